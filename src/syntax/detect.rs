//! Chooses the reader: by the caller's word, a `%format` line, the extension, and last the content.

use super::diagnostic::cite;
use super::draft::Draft;
use super::ebnf::Verdict;
use super::lexical::lines_if_any;
use super::{Flip, Format, abnf, directive, ebnf, jflap, pushdown, regex, yacc};

pub fn choose_format(text: &str, draft: &mut Draft) {
    draft.format = named_format(text, draft).unwrap_or_else(|| from_content(text, draft));
}

/// The format, if something better than a guess at the rules says what it is.
pub fn named_format(text: &str, draft: &Draft) -> Option<Format> {
    let by_extension = || match draft.options.extension.as_deref()? {
        "jff" | "jflap" => Some(Format::Jflap),
        "y" | "yy" | "ypp" | "yxx" | "y++" | "yacc" | "bison" => Some(Format::Yacc),
        "abnf" => Some(Format::Abnf),
        "ebnf" => Some(Format::Ebnf),
        "pcfg" => Some(Format::Nltk),
        "pda" => Some(Format::Pda),
        "regex" => Some(Format::Regex),
        _ => None,
    };
    (draft.options.format)
        .or_else(|| lines_if_any(text, "%format").find_map(directive::pinned_format))
        .or_else(|| lines_if_any(text, "%regex").any(regex::is_named).then_some(Format::Regex))
        .or_else(|| jflap::is_likely(text).then_some(Format::Jflap))
        .or_else(by_extension)
        .or_else(|| yacc::is_likely(text).then_some(Format::Yacc))
        .or_else(|| pushdown::is_likely(text).then_some(Format::Pda))
}

fn from_content(text: &str, draft: &mut Draft) -> Format {
    if abnf::is_likely(text) {
        return Format::Abnf;
    }
    match ebnf::weigh(text) {
        Verdict::Sure => Format::Ebnf,
        Verdict::Likely(span) => {
            let message = format!(
                "{} is read as EBNF's operator; if it is a terminal, use --format plain",
                cite(&text[span.clone()])
            );
            draft.note(span, message).flip(Flip::Format(Format::Plain));
            Format::Ebnf
        }
        Verdict::Unlikely(span) => {
            let message = format!(
                "{} is read as a terminal; for options, repeats and groups, use --format ebnf",
                cite(&text[span.clone()])
            );
            draft.note(span, message).flip(Flip::Format(Format::Ebnf));
            Format::Plain
        }
        Verdict::No => Format::Plain,
    }
}
