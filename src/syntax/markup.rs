//! Rewrites LaTeX, HTML and Markdown as the text that they would show.

use std::borrow::Cow;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while_m_n};
use nom::character::complete::{alpha1, anychar, char, one_of, space0};
use nom::combinator::{opt, recognize};
use nom::sequence::{delimited, preceded};

use super::diagnostic::cite;
use super::draft::Draft;
use super::lexical::{Parsed, arrow, first_arrow, is_line_end, quoted, span_in};
use super::{Format, Span, detect};

/// LaTeX's commands and HTML's entities, by what they show.
const SIGNS: &[(&str, &str)] = &[
    (
        "→",
        "to rightarrow longrightarrow Rightarrow Longrightarrow mapsto ra rarr rArr produces Coloneqq coloneqq",
    ),
    ("|", "mid vert textbar | bigm verbar"),
    ("ε", "epsilon varepsilon eps epsi emptystring textepsilon"),
    ("λ", "lambda"),
    ("Λ", "Lambda"),
    ("<", "langle lt textless lang"),
    (">", "rangle gt textgreater rang"),
    ("'", "prime apos #39"),
    ("\"", "quot"),
    ("&", "amp"),
    ("{", "lbrace"),
    ("}", "rbrace"),
    ("*", "ast star"),
    ("×", "times"),
    ("÷", "div"),
    ("·", "cdot"),
    ("∧", "land wedge"),
    ("∨", "lor vee"),
    ("¬", "neg lnot"),
    ("∪", "cup"),
    ("∩", "cap"),
    ("∅", "emptyset varnothing"),
    ("…", "dots ldots cdots"),
    ("α", "alpha"),
    ("β", "beta"),
    ("γ", "gamma"),
    ("Σ", "Sigma"),
    (" ", ", ; : > nbsp enspace"),
    ("  ", "quad qquad"),
    ("\n", "\\ newline cr par item"),
    ("", "! [ ] ( ) left right big Big nonumber notag displaystyle noindent hline centering tt bf it rm"),
];
const AUTOMATON_SIGNS: &[(&str, &str)] = &[
    ("δ", "delta"),
    ("Δ", "Delta"),
    ("Γ", "Gamma"),
    ("⊥", "bot perp"),
    ("⊢", "vdash"),
    ("∋", "ni"),
    ("$", "$"),
    ("#", "#"),
];
/// Commands whose argument is one symbol or plain text.
const FONTS: &str = "text texttt textbf textit textrm textsf textsc emph mathrm mathit mathtt mathbf mathsf mathcal mbox underline operatorname";
/// Commands that show nothing, and neither do their arguments.
const SILENT: &str = "begin end label tag hspace vspace documentclass usepackage phantom color";
const TAGS: &str = "br li sub b i em strong code pre p tt span div var";

/// Where each piece of a rewritten text came from: its start there, and its span in the original.
#[derive(Default)]
pub struct Origins(Vec<(usize, Span)>);

impl Origins {
    pub fn of(&self, span: &Span) -> Span {
        let piece =
            |at: usize| self.0[..self.0.partition_point(|piece| piece.0 <= at)].last().map(|piece| &piece.1);
        match (piece(span.start), piece(span.end.saturating_sub(1).max(span.start))) {
            (Some(first), Some(last)) => first.start..last.end,
            _ => span.clone(),
        }
    }
}

/// `None` if the text has no markup.
pub fn rewrite(text: &str, draft: &mut Draft) -> Option<String> {
    let rule_lines = || text.split(is_line_end).filter(|line| !line.trim_start().starts_with(['#', '%']));
    let has = |starts: &[&str]| rule_lines().any(|line| has_unquoted(line, starts));
    let is_latex = text.contains('\\')
        && has(&[
            "\\to",
            "\\rightarrow",
            "\\longrightarrow",
            "\\Rightarrow",
            "\\mid",
            "\\epsilon",
            "\\varepsilon",
            "\\lambda",
            "\\langle",
        ]);
    let mut variables = tags_with_rules(text);
    variables.retain(|tag| !has(&[&tag.replace('<', "</")]));
    let is_html = text.contains(['&', '<'])
        && (has(&["&rarr;", "-&gt;", "&epsilon;", "&lt;", "</sub>", "<br/>"])
            || !variables.contains(&"<br>") && has(&["<br>"]));
    let is_markdown = text.contains(['`', '*']) && rule_lines().any(|line| markdown_wrapper(line).is_some());
    // A quote in a class would hide where the quoted text is.
    let has_classes = || text.lines().any(|line| line.starts_with("%characters"));
    let is_typeset = text.contains('\\') && rule_lines().any(is_typeset_move);
    if !(is_latex || is_html || is_markdown || is_typeset) || has_classes() {
        return None;
    }
    let is_automaton = match detect::named_format(text, draft) {
        Some(Format::Pda) if is_typeset => true,
        None | Some(Format::Plain | Format::Ebnf) if is_latex || is_html || is_markdown => false,
        _ => return None,
    };
    let mut rewriter =
        Rewriter { text, shown: String::new(), origins: Vec::new(), braces: Vec::new(), is_automaton, draft };
    for line in text.split_inclusive(is_line_end) {
        let is_aside = line.trim_start().starts_with(['#', '%']);
        let (wrapper, mut rest) = (markdown_wrapper(line), line);
        // An automaton's plain lines, such as `stack: $`, have signs of LaTeX as symbols.
        let is_latex = if is_automaton { line.contains('\\') || is_in_dollars(line) } else { is_latex };
        let has_dollars = is_automaton && is_in_dollars(line);
        let (mut depth, last_bracket) = (0_usize, line.rfind(')').unwrap_or(0));
        while let Some(first) = rest.chars().next() {
            // Even between dollars, people leave the backslash off the `$` in `(q, a, $)`.
            depth = (depth + usize::from(first == '(')).saturating_sub(usize::from(first == ')'));
            let is_inside = depth > 0 && line.len() - rest.len() < last_bracket;
            let is_symbol =
                is_automaton && (first == '$' && !has_dollars || is_inside && "$&%".contains(first));
            let replacement = (wrapper
                .and_then(|wrapper| rest.strip_prefix(wrapper))
                .map(|after| (after, Cow::Borrowed(""))))
            .or_else(|| (is_latex && !is_symbol).then(|| rewriter.latex(rest))?)
            .or_else(|| {
                (is_html && !variables.iter().any(|tag| rest.starts_with(tag))).then(|| html(rest))?
            });
            let (own, after) = rest.split_at(first.len_utf8());
            let (after, shown) = replacement.filter(|_| !is_aside).unwrap_or((after, own.into()));
            if !shown.is_empty() {
                rewriter
                    .origins
                    .push((rewriter.shown.len(), span_in(text, &rest[..rest.len() - after.len()])));
                rewriter.shown += &shown;
            }
            rest = after;
        }
    }
    rewriter.draft.origins = Origins(rewriter.origins);
    Some(rewriter.shown)
}

/// Whether `<name>` alone would make a text pass for HTML, unless it heads a rule.
pub fn is_telling_tag(name: &str) -> bool {
    name == "br"
}

/// The tags that head a rule, as in `<div> ::= <term> / <factor>`. Unless one is also closed, it is a variable.
fn tags_with_rules(text: &str) -> Vec<&str> {
    let mut tags = Vec::new();
    for (at, _) in text.match_indices('<') {
        let opening: Parsed<'_, _> = recognize((char('<'), alpha1, char('>'))).parse(&text[at..]);
        let Ok((rest, tag)) = opening else { continue };
        if tags.contains(&tag) || !is_among(tag.trim_matches(['<', '>']), TAGS) {
            continue;
        }
        let rest = rest.trim_start();
        let has_arrow =
            arrow(rest).is_ok() || ["=", ":", "-&gt;", "&rarr;"].iter().any(|sign| rest.starts_with(sign));
        // In `S → a<br> → b` the tag comes after something of a rule.
        let before = text[..at].trim_end_matches([' ', '\t']);
        let is_first = !before.ends_with(|last: char| last.is_alphanumeric() || last == '>');
        if has_arrow && is_first {
            tags.push(tag);
        }
    }
    tags
}

/// Whether a move is set in LaTeX, and doesn't just borrow `\delta` or `\epsilon` from it.
fn is_typeset_move(line: &str) -> bool {
    let line = line.trim();
    let is_displayed = is_in_dollars(line)
        || line.ends_with("\\\\")
        || ["\\(", "\\[", "\\item", "&"].iter().any(|opening| line.starts_with(opening));
    line.contains(',')
        && (is_displayed && has_unquoted(line, &["\\"])
            || has_unquoted(
                line,
                &["\\to", "\\rightarrow", "\\bot", "\\perp", "\\$", "\\#", "&=", "\\text", "\\left"],
            ))
}

/// A `$` that follows a comma or a bracket is a symbol.
fn is_in_dollars(line: &str) -> bool {
    line.split_once('$').is_some_and(|(before, after)| {
        !before.contains([',', '{', '\'', '"']) && after.contains('$') && !after.trim_start().starts_with(',')
    })
}

fn has_unquoted(mut line: &str, starts: &[&str]) -> bool {
    let mut follows_letter = false;
    while let Some(first) = line.chars().next() {
        if starts.iter().any(|start| {
            line.strip_prefix(start)
                .is_some_and(|rest| !start.starts_with('\\') || !rest.starts_with(char::is_lowercase))
        }) {
            return true;
        }
        let after_quote = (!follows_letter && "'\"".contains(first)).then(|| quoted(line).ok()).flatten();
        line = after_quote.map_or(&line[first.len_utf8()..], |(rest, _)| rest);
        follows_letter = first.is_alphanumeric() || first == '\'';
    }
    false
}

/// The mark that a line puts around its left side or its whole rule.
fn markdown_wrapper(line: &str) -> Option<&'static str> {
    let content = line.trim_start_matches(|next: char| next.is_ascii_digit() || " \t-.>".contains(next));
    let content = content.strip_prefix("* ").unwrap_or(content);

    let wraps = |mark: &&str| {
        content.strip_prefix(mark).is_some_and(|rest| {
            rest.starts_with(|first: char| first.is_alphabetic() || first == '<') && rest.contains(mark)
        })
    };
    ["**", "`"].into_iter().find(wraps).filter(|_| first_arrow(line).is_some())
}

fn sign(name: &str) -> Option<&'static str> {
    SIGNS.iter().find(|(_, names)| is_among(name, names)).map(|pair| pair.0)
}

fn is_among(name: &str, names: &str) -> bool {
    names.split(' ').any(|other| other == name)
}

fn html(input: &str) -> Option<(&str, Cow<'_, str>)> {
    let word = || take_while_m_n(1, 12, |next: char| next.is_ascii_alphanumeric() || next == '#');
    let entity: Parsed<'_, _> = delimited(char('&'), word(), char(';')).parse(input);
    if let Ok((rest, name)) = entity {
        let code = name.strip_prefix("#x").map_or_else(
            || name.strip_prefix('#')?.parse().ok(),
            |digits| u32::from_str_radix(digits, 16).ok(),
        );
        return Some((
            rest,
            code.and_then(char::from_u32)
                .map(|shown| shown.to_string().into())
                .or(sign(name).map(Cow::Borrowed))?,
        ));
    }
    let element: Parsed<'_, _> =
        delimited(char('<'), (opt(char('/')), word()), (space0, opt(char('/')), char('>'))).parse(input);
    let (rest, (closing, name)) = element.ok()?;
    let shown = match name {
        "br" | "li" => "\n",
        "sub" if closing.is_none() => "_",
        _ if is_among(name, TAGS) => "",
        _ => return None,
    };
    Some((rest, shown.into()))
}

struct Rewriter<'a> {
    text: &'a str,
    shown: String,
    origins: Vec<(usize, Span)>,
    /// What each open brace shows when it closes.
    braces: Vec<&'static str>,
    is_automaton: bool,
    draft: &'a mut Draft,
}

impl<'a> Rewriter<'a> {
    fn latex(&mut self, input: &'a str) -> Option<(&'a str, Cow<'a, str>)> {
        let Ok((rest, name)) = command(input) else {
            return self.latex_character(input).map(|(rest, shown)| (rest, shown.into()));
        };
        if self.is_automaton
            && let Some(&(shown, _)) = AUTOMATON_SIGNS.iter().find(|(_, names)| is_among(name, names))
        {
            return Some((rest, shown.into()));
        }
        if is_among(name, SILENT) {
            return Some((nom::multi::many0_count(argument).parse(rest).ok()?.0, "".into()));
        }
        if let Some(inside) = rest.strip_prefix('{').filter(|_| is_among(name, FONTS)) {
            // A word in a font of its own is one symbol, even against its neighbours.
            let is_word = argument(rest).is_ok_and(|(_, word)| word.len() > 3)
                && !self.shown.ends_with(['<', '_', '{']);
            let space = if is_word { " " } else { "" };
            self.braces.push(space);
            return Some((inside, space.into()));
        }
        let spacing: Parsed<'_, _> = (
            char('['),
            take_while_m_n(1, 8, |next: char| next.is_alphanumeric() || ".-".contains(next)),
            char(']'),
        )
            .parse(rest);
        match sign(name) {
            Some("\n") => Some((spacing.map_or(rest, |(rest, _)| rest), "\n".into())),
            Some("<") => Some((rest.trim_start_matches(' '), "<".into())),
            Some(">") => {
                self.shown.truncate(self.shown.trim_end_matches(' ').len());
                self.origins.truncate(self.origins.partition_point(|piece| piece.0 < self.shown.len()));
                Some((rest, ">".into()))
            }
            Some(shown) => Some((rest, shown.into())),
            None if name.starts_with(char::is_alphabetic) => {
                self.draft.warning(
                    self.shown.len() + 1..self.shown.len() + 2,
                    format!(
                        "the LaTeX command {} is unknown, so it is read as a name",
                        cite(&self.text[span_in(self.text, name).start - 1..span_in(self.text, name).end])
                    ),
                );
                Some((rest, format!(" {name} ").into()))
            }
            None => Some((
                rest,
                if matches!(name, "#" | "$" | "&" | "%") { format!("'{name}'").into() } else { name.into() },
            )),
        }
    }

    fn latex_character(&mut self, input: &'a str) -> Option<(&'a str, &'static str)> {
        let prime: Parsed<'_, _> =
            alt((tag("^{\\prime}"), tag("^\\prime"), tag("^{'}"), tag("^'"))).parse(input);
        if let Ok((rest, _)) = prime {
            return Some((rest, "'"));
        }
        let first: Parsed<'_, _> = one_of("$&~{}%^").parse(input);
        let (rest, first) = first.ok()?;
        let shown = match first {
            '~' => " ",
            '{' => {
                let is_subscript = self.shown.ends_with('_');
                self.braces.push(if is_subscript { "}" } else { "" });
                if is_subscript { "{" } else { "" }
            }
            '}' => self.braces.pop().unwrap_or(""),
            '%' => return Some((rest.trim_start_matches(|next| !is_line_end(next)), "")),
            '^' if !rest.trim_start_matches('{').starts_with('*') => return None,
            _ => "",
        };
        Some((rest, shown))
    }
}

fn command(input: &str) -> Parsed<'_, &str> {
    preceded(char('\\'), alt((alpha1, recognize(anychar)))).parse(input)
}

fn argument(input: &str) -> Parsed<'_, &str> {
    let inside = || take_while(|next| !"{}[]\n".contains(next));
    alt((recognize((char('{'), inside(), char('}'))), recognize((char('['), inside(), char(']')))))
        .parse(input)
}
