//! The choices that a caller can make in place of the reader.

use crate::grammar::Acceptance;

/// Whatever is `None` is taken from the file's directives, or else from its content.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    pub format: Option<Format>,
    /// The file's extension, in lower case and without the dot.
    pub extension: Option<String>,
    pub start: Option<String>,
    /// A symbol that means ε. With `none`, every doubtful spelling is a terminal.
    pub epsilon: Option<String>,
    pub symbols: Option<SymbolStyle>,
    /// How an automaton accepts.
    pub acceptance: Option<Acceptance>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Plain,
    Nltk,
    Ebnf,
    Abnf,
    Yacc,
    Jflap,
    Regex,
    Pda,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolStyle {
    /// Each letter is a symbol.
    Compact,
    /// A run of letters and digits is one symbol.
    Spaced,
}

/// The other reading of a doubtful choice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flip {
    Epsilon(String),
    Symbols(SymbolStyle),
    Format(Format),
    Acceptance(Acceptance),
}

impl Format {
    pub const ALL: &[Self] =
        &[Self::Plain, Self::Nltk, Self::Ebnf, Self::Abnf, Self::Yacc, Self::Jflap, Self::Regex, Self::Pda];

    pub fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Nltk => "nltk",
            Self::Ebnf => "ebnf",
            Self::Abnf => "abnf",
            Self::Yacc => "yacc",
            Self::Jflap => "jflap",
            Self::Regex => "regex",
            Self::Pda => "pda",
        }
    }
}

impl SymbolStyle {
    pub const ALL: &[Self] = &[Self::Compact, Self::Spaced];

    pub fn name(self) -> &'static str {
        match self {
            Self::Compact => "compact",
            Self::Spaced => "spaced",
        }
    }
}

impl Flip {
    pub fn apply(&self, options: &mut ReadOptions) {
        match self {
            Self::Epsilon(symbol) => options.epsilon = Some(symbol.clone()),
            Self::Symbols(style) => options.symbols = Some(*style),
            Self::Format(format) => options.format = Some(*format),
            Self::Acceptance(acceptance) => options.acceptance = Some(*acceptance),
        }
    }
}
