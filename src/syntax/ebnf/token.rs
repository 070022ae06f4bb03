//! The tokens of every EBNF dialect. Nothing here fails: a stray character is a sign.

use std::borrow::Cow;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_till1, take_until, take_while, take_while1};
use nom::character::complete::{char, digit0, digit1, one_of, space0};
use nom::combinator::{opt, recognize};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded};
use rustc_hash::FxHashSet;

use super::class::class;
use crate::grammar::CharacterClass;
use crate::syntax::lexical::{
    BARS, LONGEST_BRACKETED, Parsed, angle_name, arrow, block_comment, code_point, in_angles, indentation,
    is_blank, is_line_end, is_word_character, quoted, raw_quoted, rest_of_line, span_in, typed,
};
use crate::syntax::{Span, directive};

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: Cow<'a, str>,
    pub span: Span,
    /// Whether no white space stands before it.
    pub is_glued: bool,
    /// If it begins a line: its indentation, and whether a blank line stands before.
    pub line: Option<(usize, bool)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Angled,
    Quoted,
    Class(CharacterClass),
    /// ISO's `? … ?`.
    Prose,
    /// A regular expression between slashes.
    Pattern,
    /// `{2}`, `{2,}` or `{2,5}` after an item.
    Count(u32, Option<u32>),
    Arrow,
    Ellipsis,
    Sign,
    Comment,
    /// A whole line that begins with `%` or `@`.
    Directive,
}

impl Token<'_> {
    pub fn is_sign(&self, signs: &str) -> bool {
        self.kind == Kind::Sign && signs.contains(&*self.text)
    }

    pub fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Angled)
    }

    pub fn ends_item(&self) -> bool {
        matches!(
            self.kind,
            Kind::Name
                | Kind::Angled
                | Kind::Quoted
                | Kind::Class(_)
                | Kind::Pattern
                | Kind::Prose
                | Kind::Count(..)
        ) || self.is_sign(")]}")
    }
}

/// What a first pass over the text found.
#[derive(Default)]
pub struct Context {
    pub names: FxHashSet<String>,
    /// Whether the text marks its options with `?`.
    pub has_question_marks: bool,
    /// Whether a backslash is an ordinary character, as the standards have it, and begins no escape.
    pub is_raw: bool,
}

pub fn tokens<'a>(text: &'a str, context: &Context) -> Vec<Token<'a>> {
    let mut lexer = Lexer { context, unclosed: Vec::new() };
    let (mut tokens, mut rest) = (Vec::<Token<'a>>::new(), text);
    let mut follows_item = false;
    loop {
        let input = rest.trim_start_matches(is_blank);
        let Some(first) = input.chars().next() else { return tokens };
        let blank = &rest[..rest.len() - input.len()];
        let breaks = blank.matches(is_line_end).count() - blank.matches("\r\n").count();
        let own_line = blank.rsplit(is_line_end).next().unwrap_or(blank);
        let line = (breaks > 0 || tokens.is_empty()).then(|| (indentation(own_line), breaks > 1));
        let is_glued = blank.is_empty();
        let (after, (kind, token_text)) =
            lexer.token(input, line.is_some(), is_glued, follows_item).unwrap_or_else(|| {
                let (sign, after) = input.split_at(first.len_utf8());
                (after, (Kind::Sign, if BARS.contains(first) { "|".into() } else { typed(sign) }))
            });
        let span = span_in(text, &input[..input.len() - after.len()]);
        let token = tokens.push_mut(Token { kind, text: token_text, span, is_glued, line });
        if token.kind != Kind::Comment {
            follows_item = token.ends_item() || token.is_sign("*+");
        }
        rest = after;
    }
}

struct Lexer<'a> {
    context: &'a Context,
    /// Comment marks that never close, which need not be searched for again.
    unclosed: Vec<&'static str>,
}

impl Lexer<'_> {
    fn token<'a>(
        &mut self,
        input: &'a str,
        starts_line: bool,
        is_glued: bool,
        follows_item: bool,
    ) -> Option<(&'a str, (Kind, Cow<'a, str>))> {
        let as_kind = |kind: Kind| move |text| (kind.clone(), Cow::Borrowed(text));
        let near = &input[..input.floor_char_boundary(LONGEST_BRACKETED)];
        let widen = |(rest, token): (&str, _)| (&input[near.len() - rest.len()..], token);
        if let Some(comment) = self.comment(input, near, starts_line) {
            return Some((&input[comment.len()..], (Kind::Comment, comment.into())));
        }
        if starts_line
            && (input.starts_with('@') || directive::keyword(near).is_ok_and(|(_, name)| name != "empty"))
        {
            return rest_of_line.map(as_kind(Kind::Directive)).parse(input).ok();
        }
        if is_glued
            && follows_item
            && let Ok((rest, (least, most))) = count(input)
        {
            return Some((rest, (Kind::Count(least, most), Cow::Borrowed("{"))));
        }
        if !follows_item {
            let prose = delimited(char('?'), take_till1(|next| next == '?'), char('?'))
                .map(|text| (Kind::Prose, angle_name(text)));
            let pattern = directive::slashed.map(|pattern| (Kind::Pattern, Cow::Owned(pattern)));
            if let Ok(found) = alt((prose, pattern)).parse(near)
                && !near.starts_with("/ ")
            {
                return Some(widen(found));
            }
        }
        if let Some((rest, class)) = class(input, self.context) {
            return Some((rest, (Kind::Class(class), Cow::Borrowed("["))));
        }
        if let Ok((rest, inside)) = in_angles(near)
            && inside.starts_with(char::is_alphanumeric)
        {
            return Some(widen((rest, (Kind::Angled, angle_name(inside)))));
        }
        let code =
            preceded(alt((tag("#x"), tag("U+"))), code_point(1, 8)).map(|code| Cow::Owned(code.to_string()));
        let string = |input: &'a str| {
            if input.starts_with('`') || self.context.is_raw {
                raw_quoted.map(Cow::Borrowed).parse(input)
            } else {
                quoted(input)
            }
        };
        alt((
            alt((code, string, tag("%empty").map(|_| Cow::Borrowed("")))).map(|text| (Kind::Quoted, text)),
            (|input| self.name(input)).map(|name| (Kind::Name, typed(name))),
            alt((arrow, tag("←"), tag("<-"), tag("::"))).map(as_kind(Kind::Arrow)),
            alt((tag("..."), tag(".."), tag("…"))).map(as_kind(Kind::Ellipsis)),
        ))
        .parse(input)
        .ok()
    }

    fn comment<'a>(&mut self, input: &'a str, near: &'a str, starts_line: bool) -> Option<&'a str> {
        for (opening, closing) in [("(*", "*)"), ("/*", "*/")] {
            if input.starts_with(opening) && !input.starts_with("(*)") && !self.unclosed.contains(&opening) {
                match block_comment(opening, closing).parse(input) {
                    Ok((_, comment)) => return Some(comment),
                    Err(_) => self.unclosed.push(opening),
                }
            }
        }
        let is_code = preceded(tag("#x"), code_point(1, 8)).parse(input).is_ok();
        let marks =
            ["#", "//", "-- ", "!! "].iter().chain(if starts_line { &["```", "--", "==="][..] } else { &[] });
        if !is_code && marks.into_iter().any(|mark| input.starts_with(mark)) {
            // In `<sign> ::= # | //` the marks are terminals.
            let is_terminal = |line: &str| {
                !starts_line
                    && line.split_whitespace().nth(1).map_or(line.trim_end().len() <= 2, |next| next == "|")
            };
            return rest_of_line(input).ok().map(|(_, line)| line).filter(|line| !is_terminal(line));
        }
        // The W3C numbers its rules, and names further constraints in brackets.
        let number = recognize((char('['), digit1, take_while(char::is_alphabetic), char(']'), space0));
        let constraint = recognize((
            char('['),
            space0,
            alt((tag_no_case("wfc:"), tag_no_case("vc:"), tag_no_case("nsc:"))),
            take_until("]"),
            char(']'),
        ));
        let (rest, found): (&str, &str) =
            alt((constraint, number)).parse(near).map_err(|_: nom::Err<()>| ()).ok()?;
        (found.contains(':') || (starts_line && rest.starts_with(char::is_alphabetic)))
            .then(|| found.trim_end())
    }

    /// A hyphen between letters joins them, unless both sides are names and the whole is none.
    fn name<'a>(&self, input: &'a str) -> Parsed<'a, &'a str> {
        let part = || take_while1(is_word_character);
        let (rest, whole) = recognize((part(), many0_count((char('-'), part())))).parse(input)?;
        let is_known = |name: &str| self.context.names.contains(name);
        let primed = &input[..input.len() - rest.trim_start_matches('\'').len()];
        let is_head = || arrow(input[primed.len()..].trim_start()).is_ok() && whole.len() < primed.len();
        let length = match whole.split_once('-') {
            _ if is_known(primed) || is_head() => primed.len(),
            Some((first, second)) if is_known(first) && is_known(second) && !is_known(whole) => first.len(),
            _ => whole.len(),
        };
        Ok((&input[length..], &input[..length]))
    }
}

fn count(input: &str) -> Parsed<'_, (u32, Option<u32>)> {
    let counts = (nom::character::complete::u32, opt(preceded((one_of(","), space0), digit0)));
    let (rest, (least, most)) = delimited(char('{'), counts, char('}')).parse(input)?;
    Ok((rest, (least, most.map_or(Some(least), |digits: &str| digits.parse().ok()))))
}
