//! The grammars and automata that are built into the program.

#[derive(Debug, PartialEq, Eq)]
pub struct Sample {
    pub name: &'static str,
    pub text: &'static str,
}

/// A sample is a `.cfg` file, unless another extension follows its name.
macro_rules! samples {
    ($($name:literal $(in $extension:literal)?),* $(,)?) => {
        &[$(Sample { name: $name, text: samples!(@text $name $($extension)?) }),*]
    };
    (@text $name:literal) => { samples!(@text $name "cfg") };
    (@text $name:literal $extension:literal) => { include_str!(concat!("../samples/", $name, ".", $extension)) };
}

/// The first is the one that the explorer opens by itself.
pub const SAMPLES: &[Sample] = samples![
    "baaba",
    "ababa",
    "aaa",
    "anbn",
    "palindromes",
    "brackets",
    "brackets-cnf",
    "nullable",
    "useless",
    "unit-cycle",
    "emptiness",
    "blue-paint",
    "self-embedding",
    "left-recursion",
    "catalan",
    "arithmetic",
    "primes",
    "dangling-else",
    "english",
    "json",
    "numbers",
    "backtracking",
    "prefix",
    "ll1",
    "ll2",
    "ll2-not-strong",
    "ll-none",
    "nullable-clash",
    "ll1-not-slr",
    "lr0",
    "lalr-not-slr",
    "lr1-not-lalr",
    "even-palindromes",
    "operators",
    "calculator",
    "calculator-conflicts",
    "pda-0n1n" in "pda",
    "pda-wwr" in "pda",
    "pda-unequal" in "pda",
    "pda-not-anbncn" in "pda",
    "anbncn",
    "composite",
];

impl Sample {
    /// The comment on its first line.
    pub fn about(&self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches("# ")
    }
}

/// The word of a `# try:` comment, which any grammar file may have.
pub fn suggested_word(text: &str) -> Option<&str> {
    text.lines().find_map(|line| line.strip_prefix("# try:")).map(str::trim)
}
