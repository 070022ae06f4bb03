//! One line of moves, in any of the shapes that textbooks use.
//!
//! Brackets are common symbols, as in `δ(q, (, Z) = {(q, (Z)}`, so a string ends only where what comes
//! next could follow it.

use std::borrow::Cow;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while1};
use nom::character::complete::{char, one_of, satisfy};
use nom::combinator::{consumed, eof, opt, peek, recognize, verify};
use nom::multi::many0_count;
use nom::sequence::preceded;

use crate::grammar::CharacterClass;
use crate::syntax::lexical::{
    LONGEST_BRACKETED, PRIMES, Parsed, arrow, class, is_blank, is_word_character, quoted,
};
use crate::syntax::plain::bare_name;

/// A name or a sign, before it is known whether a run of letters is several symbols.
#[derive(Clone, Debug)]
pub struct Atom<'a> {
    pub form: Form,
    pub text: Cow<'a, str>,
    pub source: &'a str,
    /// Whether a space stands before it.
    pub is_apart: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    Word,
    Sign,
    Quoted,
    Class(CharacterClass),
}

#[derive(Clone)]
pub struct Written<'a> {
    pub from: Atom<'a>,
    pub read: Vec<Atom<'a>>,
    pub pop: Vec<Atom<'a>>,
    pub to: Atom<'a>,
    pub push: Vec<Atom<'a>>,
    pub source: &'a str,
}

pub struct Fault<'a> {
    pub rest: &'a str,
    pub expected: &'static str,
}

type Outcome<'a, Value> = Result<Value, Fault<'a>>;

/// Whether the line is a move, or is surely meant as one.
pub fn is_likely(line: &str) -> bool {
    let is_named = (alt((tag("δ"), tag("delta"), tag("\\delta"))), sign("(")).parse(line).is_ok();
    is_named || parse(line, false).is_ok()
}

/// The moves of a line, and its comment.
pub fn parse(line: &str, takes_every_class: bool) -> Outcome<'_, (Vec<Written<'_>>, &str)> {
    let moves = |rest| Line { whole: rest, rest, takes_every_class }.moves();
    // `#` is a common symbol too, so it begins a comment only after a whole move.
    let marks = [" # ", " // "].into_iter().filter_map(|mark| line.find(mark));
    let is_set_off = |&at: &usize| line[..at].ends_with([' ', '}', ')']);
    let commented =
        marks.filter(is_set_off).find_map(|at| Some((moves(line[..at].trim_end()).ok()?, &line[at..])));
    commented.map_or_else(|| Ok((moves(line)?, &line[line.len()..])), Ok)
}

struct Line<'a> {
    whole: &'a str,
    rest: &'a str,
    takes_every_class: bool,
}

impl<'a> Line<'a> {
    fn moves(mut self) -> Outcome<'a, Vec<Written<'a>>> {
        let function = alt((tag("δ"), tag("𝛿"), tag("Δ"), tag("∂"), tag("\\delta"), tag("delta"), tag("d")));
        if !self.takes((opt(function), sign("("))) {
            return Ok(vec![self.arrow_form()?]);
        }
        // Lewis and Papadimitriou write a move as a pair: `((p, a, β), (q, γ))`.
        let is_pair = self.takes(sign("("));
        let from = self.expect(name, "the name of a state")?;
        self.expect(sign(","), "`,` after the state")?;
        let too_soon = recognize((sign(")"), equals));
        let read = self.string(peek(alt((sign(","), too_soon))), "`,` and what the move pops")?;
        self.expect(sign(","), "`,` and what the move pops")?;
        let pop = match is_pair {
            true => self.string((sign(")"), sign(",")), "`),` after what the move pops")?,
            false => self.string((sign(")"), equals), "`) =` after what the move pops")?,
        };
        let is_set = self.takes(brace("{"));
        let end = || (verify(opt(brace("}")), move |brace| brace.is_some() == is_set), line_end);
        let mut moves = Vec::new();
        if self.takes(end()) && is_set || self.takes((preceded(blanks, one_of("∅Øø")), line_end)) {
            return Ok(moves);
        }
        loop {
            self.rest = self.rest.trim_start_matches(is_blank);
            let from_here = self.rest;
            self.expect(sign("("), "`(`, a state and what the move pushes")?;
            let to = self.expect(name, "the name of a state")?;
            self.expect(sign(","), "`,` and what the move pushes")?;
            let further = || (opt(preceded(blanks, one_of(",|"))), peek((sign("("), name, sign(","))));
            let closing = verify(opt(sign(")")), move |closing| closing.is_some() || !is_pair);
            let push = match (is_pair, is_set) {
                (true, _) => {
                    self.string((sign(")"), closing, line_end), "`))` after what the move pushes")?
                }
                (false, _) => self.string(
                    (sign(")"), alt((recognize(further()), recognize(end())))),
                    if is_set { "`)}` after what the move pushes" } else { "`)` after what the move pushes" },
                )?,
            };
            let source = if moves.is_empty() { self.whole } else { from_here };
            let source = &source[..source.len() - self.rest.len()];
            moves.push(Written {
                from: from.clone(),
                read: read.clone(),
                pop: pop.clone(),
                to,
                push,
                source,
            });
            if self.rest.is_empty() {
                return Ok(moves);
            }
        }
    }

    /// `q0 a, Z -> AZ q1`, or `q0, a, Z -> q1, AZ`.
    fn arrow_form(&mut self) -> Outcome<'a, Written<'a>> {
        let from = self.expect(name, "a move, which begins with `δ(` or with a state")?;
        let has_commas = self.takes(sign(","));
        let read = self.string(sign(","), "`,` between what the move reads and what it pops")?;
        if read.is_empty() && !has_commas {
            return Err(Fault { rest: self.rest, expected: "what the move reads, or ε" });
        }
        let is_slashed = !self.rest.contains(['>', '→']) && self.rest.contains('/');
        let separator = alt((preceded(blanks, arrow), verify(sign("/"), move |_: &str| is_slashed)));
        let pop = self.string(separator, "an arrow after what the move pops")?;
        let (to, push) = match (name, sign(",")).parse(self.rest) {
            Ok((rest, (to, _))) if !rest.is_empty() => {
                self.rest = rest;
                (to, self.string(preceded(blanks, eof), "the end of the line")?)
            }
            _ => {
                let after_arrow = self.rest;
                let mut push = self.string(line_end, "the end of the line")?;
                let count = push.len();
                let to = push.pop_if(|last| {
                    count > 1 && last.is_apart && matches!(last.form, Form::Word | Form::Quoted)
                });
                let expected = "what the move pushes, or ε, and then the state that it leads to";
                (to.ok_or(Fault { rest: after_arrow.trim_start(), expected })?, push)
            }
        };
        Ok(Written { from, read, pop, to, push, source: self.whole })
    }

    /// Symbols, up to and with what ends them.
    fn string(
        &mut self,
        mut end: impl Parser<&'a str, Error = ()>,
        expected: &'static str,
    ) -> Outcome<'a, Vec<Atom<'a>>> {
        let (mut atoms, start): (Vec<Atom<'a>>, _) = (Vec::new(), self.rest);
        loop {
            if let Ok((rest, _)) = end.parse(self.rest) {
                self.rest = rest;
                return Ok(atoms);
            }
            let Ok((rest, atom)) = atom(self.rest, self.takes_every_class) else {
                // What was taken for a symbol was more likely meant to end the string.
                let stray = atoms.iter().find(|atom| atom.form == Form::Sign && ")}=".contains(&*atom.text));
                let from = |atom: &Atom<'a>| &start[nom::Offset::offset(start, atom.source)..];
                return Err(Fault { rest: stray.map_or(self.rest.trim_start(), from), expected });
            };
            atoms.push(atom);
            self.rest = rest;
        }
    }

    fn takes(&mut self, parser: impl Parser<&'a str, Error = ()>) -> bool {
        self.expect(parser, "").is_ok()
    }

    fn expect<Value>(
        &mut self,
        mut parser: impl Parser<&'a str, Output = Value, Error = ()>,
        expected: &'static str,
    ) -> Outcome<'a, Value> {
        let (rest, value) =
            parser.parse(self.rest).map_err(|_| Fault { rest: self.rest.trim_start(), expected })?;
        self.rest = rest;
        Ok(value)
    }
}

fn blanks(input: &str) -> Parsed<'_, &str> {
    take_while(is_blank).parse(input)
}

fn sign<'a>(text: &'static str) -> impl Parser<&'a str, Output = &'a str, Error = ()> {
    preceded(blanks, tag(text))
}

/// Also as LaTeX has it.
fn brace<'a>(text: &'static str) -> impl Parser<&'a str, Output = &'a str, Error = ()> {
    preceded((blanks, opt(char('\\'))), tag(text))
}

fn equals(input: &str) -> Parsed<'_, &str> {
    preceded(blanks, alt((arrow, tag("="), tag("∋"), tag("⊢"), tag("contains")))).parse(input)
}

fn line_end(input: &str) -> Parsed<'_, &str> {
    recognize((opt(preceded(blanks, one_of(",;."))), blanks, eof)).parse(input)
}

fn name(input: &str) -> Parsed<'_, Atom<'_>> {
    preceded(blanks, alt((in_quotes, word))).parse(input)
}

fn atom(input: &str, takes_every_class: bool) -> Parsed<'_, Atom<'_>> {
    let (rest, gap) = blanks(input)?;
    let is_range = |source: &str| {
        source.starts_with("[^") || source.len() > 4 && source.contains('-') && !source.contains([' ', ','])
    };
    let near =
        &rest[..if takes_every_class { rest.len() } else { rest.floor_char_boundary(LONGEST_BRACKETED) }];
    let in_brackets =
        consumed(class).parse(near).ok().filter(|(_, (source, _))| takes_every_class || is_range(source));
    let (rest, atom) = match in_brackets {
        Some((_, (source, class))) => (
            &rest[source.len()..],
            Atom { form: Form::Class(class), text: source.into(), source, is_apart: false },
        ),
        None => {
            let other = recognize(satisfy(|next| next != ','));
            let sign = other.map(|source| Atom {
                form: Form::Sign,
                text: bare_name(source),
                source,
                is_apart: false,
            });
            alt((in_quotes, word, sign)).parse(rest)?
        }
    };
    Ok((rest, Atom { is_apart: !gap.is_empty(), ..atom }))
}

pub fn in_quotes(input: &str) -> Parsed<'_, Atom<'_>> {
    let (rest, (source, text)) = consumed(quoted).parse(input)?;
    Ok((rest, Atom { form: Form::Quoted, text, source, is_apart: false }))
}

fn word(input: &str) -> Parsed<'_, Atom<'_>> {
    let letters = || take_while1(is_word_character);
    let subscript = recognize((char('{'), letters(), char('}')));
    let command = preceded(char('\\'), alt((tag("epsilon"), tag("varepsilon"), tag("lambda"))));
    let rest_of_word = many0_count(alt((letters(), subscript, take_while1(|next| PRIMES.contains(&next)))));
    let (rest, (source, bare)) =
        consumed(alt((command, recognize((letters(), rest_of_word))))).parse(input)?;
    Ok((rest, Atom { form: Form::Word, text: bare_name(bare), source, is_apart: false }))
}
