//! Text to data and back: decoding, a reader for each format, printing, and cutting words into tokens.
//!
//! A reader fills a [`draft::Draft`] and carries on after an error, so that one run reports them all.
//! Every span is a range of bytes in the text given to [`read`]. `docs/notation.md` states the rules.

mod decode;
mod diagnostic;
mod directive;
mod draft;
mod lexical;
mod misspelling;
mod options;
mod plain;
mod split;
mod write;

use std::ops::Range;

pub use decode::{Decoded, Storage, decode, decode_verbatim};
pub use diagnostic::{Diagnostic, Severity};
pub use options::{Flip, Format, ReadOptions, SymbolStyle};
pub use split::Splitter;
pub use write::{write, write_pieces};

use crate::grammar::Grammar;
use draft::Draft;

type Span = Range<usize>;

/// A text, as it was understood.
#[derive(Clone, Debug)]
pub struct Reading {
    /// `None` exactly when some diagnostic is an error.
    pub grammar: Option<Grammar>,
    /// In the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    pub format: Format,
    /// How the text was read, in a few words.
    pub summary: String,
    /// Where each of the grammar's rules came from.
    pub rule_spans: Vec<Range<usize>>,
    /// What each stretch of the text was taken for. Sorted and disjoint.
    pub marks: Vec<(Range<usize>, Mark)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Variable,
    Terminal,
    Epsilon,
    Punctuation,
    Comment,
}

pub fn read(text: &str, options: &ReadOptions) -> Reading {
    let format = options.format.unwrap_or(Format::Plain);
    let mut draft = Draft::new(options, format);
    plain::read(text, &mut draft);
    draft.finish(text)
}

pub fn write_jflap(_grammar: &Grammar) -> Result<String, String> {
    Err("JFLAP files can't be written".to_owned())
}
