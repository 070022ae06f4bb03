//! What a reader has to say about a text.

use std::ops::Range;

use super::{Flip, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub span: Option<Range<usize>>,
    pub help: Option<String>,
    pub flip: Option<Flip>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// There is no grammar.
    Error,
    /// The grammar is probably not what its author meant.
    Warning,
    /// A choice that the reader made. The message stands alone on one line.
    Note,
}

impl Diagnostic {
    pub(super) fn help(&mut self, help: impl Into<String>) -> &mut Self {
        self.help = Some(help.into());
        self
    }

    pub(super) fn flip(&mut self, flip: Flip) -> &mut Self {
        self.flip = Some(flip);
        self
    }

    pub(super) fn new(severity: Severity, span: Option<Span>, message: String) -> Self {
        Self { severity, message, span, help: None, flip: None }
    }
}

/// The user's text in backticks, cut short and with nothing in it that a terminal would act on.
pub(super) fn cite(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut cited = String::from("`");
    for (count, character) in text.chars().enumerate() {
        if count == LONGEST {
            cited.push('…');
            break;
        }
        if character.is_control() {
            cited.extend(character.escape_default());
        } else {
            cited.push(character);
        }
    }
    cited + "`"
}

/// The first few of `names`, cited, as a phrase.
pub(super) fn cite_some<Name: AsRef<str>>(names: &[Name]) -> String {
    const MOST: usize = 4;
    let mut cited: Vec<String> = names.iter().take(MOST).map(|name| cite(name.as_ref())).collect();
    if names.len() > MOST {
        cited.push(format!("{} more", names.len() - MOST));
    }
    match cited.pop() {
        Some(last) if !cited.is_empty() => format!("{} and {last}", cited.join(", ")),
        last => last.unwrap_or_default(),
    }
}
