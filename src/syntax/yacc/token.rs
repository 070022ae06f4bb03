//! The tokens of a yacc file. Code in braces is one token, whatever it holds.

use std::borrow::Cow;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_until, take_while, take_while_m_n, take_while1};
use nom::character::complete::{anychar, char, none_of, one_of};
use nom::combinator::{map_opt, recognize, value};
use nom::multi::{fold_many_m_n, many0_count};
use nom::sequence::{delimited, preceded};

use crate::syntax::draft::Draft;
use crate::syntax::lexical::{
    LONGEST_BRACKETED, Parsed, block_comment, code_point, is_blank, is_word_character, no_match,
    rest_of_line, span_in,
};
use crate::syntax::{Mark, Span};

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: Cow<'a, str>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Number,
    /// In single quotes.
    Character,
    /// In double quotes, and so perhaps an alias.
    String,
    /// Its text has no `%`.
    Directive,
    Code,
    /// `<type>`, or the `[name]` that an action knows a symbol by.
    Annotation,
    Separator,
    Sign,
}

impl Token<'_> {
    pub fn is_sign(&self, sign: &str) -> bool {
        self.kind == Kind::Sign && self.text == sign
    }

    pub fn is_symbol(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Character | Kind::String)
    }
}

/// The tokens before the second `%%`.
pub fn tokens<'a>(text: &'a str, draft: &mut Draft) -> Vec<Token<'a>> {
    let (mut tokens, mut rest, mut separators) = (Vec::new(), text, 0);
    loop {
        let input = rest.trim_start_matches(is_blank);
        let start = span_in(text, input).start;
        let Some(first) = input.chars().next() else { return tokens };
        // `#` lines come from a preprocessor, and are comments in the yaccs of other languages.
        let line_comment = recognize((alt((tag("//"), tag("#"))), rest_of_line));
        if let Ok((after, comment)) =
            alt((block_comment("/*", "*/"), block_comment("(*", "*)"), line_comment, prologue)).parse(input)
        {
            draft.mark(span_in(text, comment), Mark::Comment);
            rest = after;
            continue;
        }
        let pairs = [("/*", "*/"), ("(*", "*)"), ("%{", "%}"), ("{", "}")];
        let Ok((after, (kind, token_text))) = token(input) else {
            if let Some((opening, closing)) = pairs.into_iter().find(|pair| input.starts_with(pair.0)) {
                draft.error(
                    start..start + opening.len(),
                    format!("expected `{closing}` to close this `{opening}`"),
                );
                return tokens;
            }
            let (sign, after) = input.split_at(first.len_utf8());
            tokens.push(Token { kind: Kind::Sign, text: sign.into(), span: span_in(text, sign) });
            rest = after;
            continue;
        };
        separators += usize::from(kind == Kind::Separator);
        if separators == 2 {
            draft.mark(start..text.len(), Mark::Comment);
            return tokens;
        }
        let span = start..text.len() - after.len();
        match kind {
            Kind::Code | Kind::Annotation => draft.mark(span.clone(), Mark::Comment),
            Kind::Directive | Kind::Separator => draft.mark(span.clone(), Mark::Punctuation),
            _ => {}
        }
        tokens.push(Token { kind, text: token_text, span });
        rest = after;
    }
}

fn token(input: &str) -> Parsed<'_, (Kind, Cow<'_, str>)> {
    let is_name = |next: char| is_word_character(next) || ".-$".contains(next);
    let as_kind = |kind: Kind| move |text| (kind, Cow::Borrowed(text));
    let word = |text: &str| {
        if text.starts_with(|first: char| first.is_ascii_digit()) { Kind::Number } else { Kind::Name }
    };
    alt((
        tag("%%").map(as_kind(Kind::Separator)),
        alt((code, preceded(tag("%?"), code))).map(as_kind(Kind::Code)),
        preceded(char('%'), take_while1(is_name)).map(as_kind(Kind::Directive)),
        // Bison marks an alias for translation as `_("text")`.
        alt((string('"'), delimited(tag("_("), string('"'), char(')'))))
            .map(|text| (Kind::String, Cow::Owned(text))),
        take_while1(is_name).map(|text| (word(text), Cow::Borrowed(text))),
        string('\'').map(|text| (Kind::Character, Cow::Owned(text))),
        alt((type_tag, recognize((char('['), take_while(|next| is_name(next) || next == ' '), char(']')))))
            .map(as_kind(Kind::Annotation)),
    ))
    .parse(input)
}

/// A literal with C's escapes.
fn string<'a>(quote: char) -> impl Parser<&'a str, Output = String, Error = ()> {
    let octal = map_opt(take_while_m_n(1, 3, |digit: char| digit.is_digit(8)), |digits| {
        char::from_u32(u32::from_str_radix(digits, 8).ok()?)
    });
    let control = map_opt(one_of("abtnvfr"), |letter| char::from_u32(7 + "abtnvfr".find(letter)? as u32));
    let escape = alt((
        octal,
        control,
        preceded(char('x'), code_point(1, 6)),
        preceded(char('u'), code_point(4, 4)),
        anychar,
    ));
    let plain = nom::character::complete::satisfy(move |next| next != quote && next != '\n');
    let characters = fold_many_m_n(
        0,
        LONGEST_BRACKETED,
        alt((preceded(char('\\'), escape), plain)),
        String::new,
        |mut text, next| {
            text.push(next);
            text
        },
    );
    delimited(char(quote), characters, char(quote))
}

/// `<std::vector<int>>`
fn type_tag(input: &str) -> Parsed<'_, &str> {
    let mut depth = 0;
    for (at, next) in input.char_indices().take(if input.starts_with('<') { 400 } else { 0 }) {
        match next {
            '<' => depth += 1,
            '>' if !input[..at].ends_with('-') => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return Ok((&input[at + 1..], &input[..=at]));
        }
    }
    no_match()
}

fn prologue(input: &str) -> Parsed<'_, &str> {
    let (mut rest, _) = tag("%{").parse(input)?;
    while !rest.starts_with("%}") {
        (rest, ()) = code_piece(rest)?;
    }
    Ok((&rest[2..], &input[..input.len() - rest.len() + 2]))
}

fn code(input: &str) -> Parsed<'_, &str> {
    let (mut rest, _) = char('{').parse(input)?;
    let mut depth = 1_usize;
    while depth > 0 {
        depth = depth + usize::from(rest.starts_with('{')) - usize::from(rest.starts_with('}'));
        (rest, ()) = code_piece(rest)?;
    }
    Ok((rest, &input[..input.len() - rest.len()]))
}

/// A comment, a literal or one character. A quote that doesn't close on its line is only a character.
fn code_piece(input: &str) -> Parsed<'_, ()> {
    if input.starts_with("/*") {
        return value((), block_comment("/*", "*/")).parse(input);
    }
    if input.starts_with("R\"(") {
        return value((), raw_string).parse(input);
    }
    let escaped = || preceded(char('\\'), anychar);
    let string = recognize((char('"'), many0_count(alt((escaped(), none_of("\"\n")))), char('"')));
    // Kept short, so that Rust's lifetimes and OCaml's primes don't pair up around a brace.
    let short =
        alt((recognize((escaped(), take_while_m_n(0, 8, char::is_alphanumeric))), recognize(none_of("'\n"))));
    let character = recognize((char('\''), short, char('\'')));
    let raw_in_go = recognize((char('`'), take_till(|next| next == '`' || next == '\n'), char('`')));
    let comment = recognize((tag("//"), rest_of_line));
    value(
        (),
        alt((
            comment,
            raw_string,
            string,
            character,
            single_quoted,
            raw_in_go,
            tag("\\\""),
            recognize(anychar),
        )),
    )
    .parse(input)
}

/// A string of JavaScript, PHP or Ruby, known by what stands after it.
fn single_quoted(input: &str) -> Parsed<'_, &str> {
    let inside = take_while_m_n(0, 200, |next| next != '\'' && next != '\n');
    let (rest, literal) = recognize((char('\''), inside, char('\''))).parse(input)?;
    if rest.trim_start_matches(' ').starts_with([',', ')', ';', ']', '}', '+', '.', ':']) {
        Ok((rest, literal))
    } else {
        no_match()
    }
}

/// C++'s `R"tag(…)tag"`.
fn raw_string(input: &str) -> Parsed<'_, &str> {
    let (rest, label) =
        delimited(tag("R\""), take_while_m_n(0, 16, is_word_character), char('(')).parse(input)?;
    let closing = format!("){label}\"");
    let (rest, inside) = take_until(closing.as_str()).parse(rest)?;
    Ok((&rest[closing.len()..], inside))
}
