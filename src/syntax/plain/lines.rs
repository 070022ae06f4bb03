//! Sorts the lines into rules, their continuations, directives, comments and prose.

use rustc_hash::FxHashSet;

use super::head::{Head, WEAK_ARROWS, head, without_bullet};
use super::header::{self, Section};
use super::token::{Gap, Kind, Lexer, Token};
use crate::syntax::diagnostic::cite;
use crate::syntax::draft::Draft;
use crate::syntax::lexical::{BARS, arrow, is_blank, is_line_end, is_word_character, span_in};
use crate::syntax::{Mark, directive};

/// A left side and all that follows its arrow, continuation lines included.
pub struct Statement<'a> {
    pub head: Token<'a>,
    pub arrow: Token<'a>,
    pub body: Vec<Token<'a>>,
}

enum Line<'a> {
    Rule(Head<'a>),
    Blank,
    Other,
}

pub fn statements<'a>(text: &'a str, draft: &mut Draft) -> Vec<Statement<'a>> {
    let mut lines = significant_lines(text, draft);
    let weak_arrow = weak_arrow(&lines);
    for (source, line) in &mut lines {
        if matches!(line, Line::Rule(head) if !is_rule(source, head, weak_arrow)) {
            *line = Line::Other;
        }
    }
    let heads =
        || lines.iter().filter_map(|(_, line)| if let Line::Rule(head) = line { Some(head) } else { None });
    let mut sorter = Sorter {
        text,
        lexer: Lexer::new(text, heads(), draft.characters.is_some()),
        names: heads().map(|head| &*head.name).collect(),
        statements: Vec::new(),
        section: None,
        indentation: 0,
        follows_rule: false,
        lists_alternatives: false,
        draft,
    };
    for (source, line) in &lines {
        match line {
            Line::Rule(head) => sorter.rule(source, head),
            Line::Blank => sorter.follows_rule = false,
            Line::Other => sorter.other(source),
        }
    }
    sorter.statements
}

/// Reads the directives and drops the comments.
fn significant_lines<'a>(text: &'a str, draft: &mut Draft) -> Vec<(&'a str, Line<'a>)> {
    let mut lines = Vec::new();
    let mut comment_end = 0;
    let mut unclosed = FxHashSet::default();
    for mut line in text.split(is_line_end) {
        let span = span_in(text, line);
        line = &text[comment_end.clamp(span.start, span.end)..span.end];
        for (opening, closing) in [("/*", "*/"), ("(*", "*)"), ("<!--", "-->")] {
            let start = span.end - line.trim_start_matches(is_blank).len();
            if text[start..span.end].starts_with(opening) && !unclosed.contains(opening) {
                let Some(length) = text[start + 2..].find(closing) else {
                    draft.error(start..start + 2, format!("expected `{closing}` to close this comment"));
                    unclosed.insert(opening);
                    continue;
                };
                comment_end = start + 2 + length + closing.len();
                draft.mark(start..comment_end, Mark::Comment);
                line = &text[comment_end.min(span.end)..span.end];
            }
        }
        let content = line.trim_matches(is_blank);
        if content.is_empty() {
            lines.push((line, Line::Blank));
        } else if is_comment(content) {
            draft.mark(span_in(text, content), Mark::Comment);
        } else if !directive::read(text, line, draft) {
            lines.push((line, head(line).map_or(Line::Other, Line::Rule)));
        }
    }
    lines
}

pub fn is_comment(content: &str) -> bool {
    let is_ruler = content.len() >= 3 && content.chars().all(|next| "-=_*─━".contains(next));
    is_ruler
        || ["#", "//", "-- ", "```", "~~~", "; ", ";;"].iter().any(|mark| content.starts_with(mark))
        || (content.starts_with('%') && directive::keyword(content).is_err())
}

/// The sign that this file has for an arrow, if it has few real ones.
fn weak_arrow(lines: &[(&str, Line<'_>)]) -> Option<&'static str> {
    let count = |test: &dyn Fn(&Head<'_>) -> bool| {
        let counts = |(source, line): &&(&str, Line<'_>)| matches!(line, Line::Rule(head) if test(head) && (!head.is_weak() || header::section(source).is_none()));
        lines.iter().filter(counts).count()
    };
    let strong = count(&|head| !head.is_weak());
    let counts = WEAK_ARROWS.iter().rev().map(|&sign| (sign, count(&|head| head.arrow == sign)));
    counts.max_by_key(|pair| pair.1).filter(|pair| strong == 0 || pair.1 > 4 * strong).map(|pair| pair.0)
}

fn is_rule(source: &str, head: &Head<'_>, weak_arrow: Option<&str>) -> bool {
    if !head.is_weak() {
        return true;
    }
    // With `:` for an arrow, `start: expr` is a rule, and `Terminals: a b` is still none.
    let is_header = header::section(source).is_some() && head.name.starts_with(char::is_uppercase);
    let is_list = head.body.contains('{') && head.body.contains(',') || head.name.len() > 1;
    weak_arrow == Some(head.arrow) && !(is_header && is_list)
}

struct Sorter<'a, 'b> {
    text: &'a str,
    lexer: Lexer<'a>,
    names: FxHashSet<&'b str>,
    statements: Vec<Statement<'a>>,
    /// The header whose list may go on in the next line.
    section: Option<Section>,
    /// Of the latest rule's first line.
    indentation: usize,
    /// Whether the line before was part of a rule.
    follows_rule: bool,
    /// Whether the latest rule has nothing after its arrow, and then an alternative on each line.
    lists_alternatives: bool,
    draft: &'b mut Draft,
}

impl<'a> Sorter<'a, '_> {
    fn rule(&mut self, source: &'a str, head: &Head<'a>) {
        let kind = if head.is_angled { Kind::Angled } else { Kind::Word };
        let mut statement = Statement {
            head: Token {
                kind,
                text: head.name.clone(),
                span: span_in(self.text, head.source),
                gap: Gap::Line,
            },
            arrow: self.token(Kind::Arrow, head.arrow),
            body: Vec::new(),
        };
        self.lexer.tokens(head.body, false, &mut statement.body);
        self.lists_alternatives = statement.body.is_empty();
        self.statements.push(statement);
        (self.section, self.indentation, self.follows_rule) = (None, indentation(source), true);
    }

    fn token(&self, kind: Kind, source: &'a str) -> Token<'a> {
        Token { kind, text: source.into(), span: span_in(self.text, source), gap: Gap::Line }
    }

    fn other(&mut self, source: &'a str) {
        let content = source.trim_matches(is_blank);
        if self.continue_rule(source, content) {
            self.follows_rule = true;
            return;
        }
        self.follows_rule = false;
        if let Some((section, rest)) = header::section(content) {
            self.draft.mark(span_in(self.text, content).start..span_in(self.text, rest).start, Mark::Comment);
            self.section = Some(section).filter(|&section| section != Section::Rules && rest.is_empty());
            if section != Section::Rules {
                return header::declare(self.text, section, rest, self.draft);
            }
            let inside = rest.strip_prefix('{').map(|rest| rest.strip_suffix('}').unwrap_or(rest));
            let rules = inside.unwrap_or(rest);
            match head(rules) {
                Some(head) => self.rule(source, &head),
                None if rules.trim().is_empty() => {}
                None => self.stray(content),
            }
        } else if let Some(section) = self.section.take() {
            header::declare(self.text, section, content, self.draft);
        } else {
            self.stray(content);
        }
    }

    fn continue_rule(&mut self, source: &'a str, content: &'a str) -> bool {
        let bar = self.token(Kind::Bar, &content[..0]);
        let Some(statement) = self.statements.last_mut() else { return false };
        let last = statement.body.last();
        let own_arrow = content.strip_prefix(&*statement.arrow.text).filter(|_| statement.arrow.text != "-");
        let mut rest = content;
        if let Some(after) = arrow(content).ok().map(|(after, _)| after).or(own_arrow) {
            rest = after;
            if last.is_some() {
                statement.body.push(bar);
            }
        } else if content.starts_with(|first| BARS.contains(first)) || content == ";" || content == "." {
            // A bar before the first alternative, on a line of its own, only lines the list up.
            if last.is_none() && content.len() > 1 && statement.arrow.text != ":" {
                rest = content.trim_start_matches(|first| BARS.contains(first));
                let message =
                    "the `|` before the first alternative adds no empty one; write `ε` if it should";
                self.draft.note(span_in(self.text, &content[..content.len() - rest.len()]), message);
            }
            self.lists_alternatives = false;
        } else if !self.follows_rule
            || first_arrow(content).is_some_and(|(_, arrow)| arrow == statement.arrow.text)
        {
            return false;
        } else if last.is_some_and(|last| last.is_sign("\\")) {
            statement.body.pop();
        } else if last.is_some_and(|last| last.kind == Kind::Bar) {
            self.lists_alternatives = false;
        } else if indentation(source) <= self.indentation {
            return false;
        } else if self.lists_alternatives && last.is_some() {
            statement.body.push(bar);
        } else if last.is_some() {
            let message =
                "this indented line goes on with the alternative above; begin it with `|` if it is a new one";
            self.draft.note(span_in(self.text, content), message);
        }
        self.lexer.tokens(rest, true, &mut statement.body);
        true
    }

    /// A line that is no part of a rule: an error if it was meant as one, and else skipped.
    fn stray(&mut self, content: &'a str) {
        let span = span_in(self.text, content);
        let bare = without_bullet(content);
        if let Some((at, arrow)) = first_arrow(bare) {
            return self.bad_left_side(bare[..at].trim_end(), arrow);
        }
        let first = bare.split(is_blank).next().unwrap_or(bare);
        let name = first.trim_matches(['<', '>']);
        if self.statements.is_empty() && first == content && self.names.contains(name) {
            return header::declare(self.text, Section::Start, content, self.draft);
        }
        let is_capital = name.chars().filter(|next| next.is_alphabetic()).count() == 1
            && name.starts_with(char::is_uppercase);
        let is_name = self.names.contains(name) || is_capital || first.starts_with('<');
        let is_prose =
            bare.split(' ').filter(|word| word.len() > 2 && word.chars().all(char::is_lowercase)).count() > 1;
        let is_rule =
            bare.contains('|') || (is_name && !(self.statements.is_empty() && !self.names.is_empty()));
        if content.starts_with(|first| BARS.contains(first)) {
            self.draft.error(span, "expected a rule before this alternative");
        } else if is_rule && !is_prose && !bare.starts_with("L(") && !bare.starts_with("L =") {
            let name_length =
                bare.find(|next| !is_word_character(next) && !"<>'".contains(next)).unwrap_or(bare.len());
            let rest = bare[name_length..].trim_start();
            let found = rest.split(is_blank).next().filter(|found| !found.is_empty()).unwrap_or(bare);
            let message = format!("expected an arrow such as `->` after {}", cite(&bare[..name_length]));
            self.draft
                .error(span_in(self.text, found), message)
                .help("begin the line with `#` if it is no rule");
        } else {
            self.draft.skip(span);
        }
    }

    fn bad_left_side(&mut self, left: &'a str, arrow: &'a str) {
        if left.is_empty() {
            self.draft.error(span_in(self.text, arrow), "expected a variable before the arrow");
        } else {
            self.draft
                .error(span_in(self.text, left), format!("expected one variable before the arrow, not {}", cite(left)))
                .help("a context-free rule has one symbol on its left; write a name of several words as <noun phrase>, and begin a comment with `#`");
        }
    }
}

fn first_arrow(line: &str) -> Option<(usize, &str)> {
    line.char_indices().find_map(|(at, _)| Some((at, arrow(&line[at..]).ok()?.1)))
}

fn indentation(line: &str) -> usize {
    line.chars().take_while(|&next| is_blank(next)).map(|next| if next == '\t' { 8 } else { 1 }).sum()
}
