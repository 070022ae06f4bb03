//! One line of moves, in any of the shapes that textbooks use.
//!
//! Brackets are common symbols, as in `δ(q, (, Z) = {(q, (Z)}`, so a string ends only where what comes
//! next could follow it.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{char, one_of};
use nom::combinator::{eof, opt, peek, recognize, verify};
use nom::sequence::preceded;

use super::atoms::{Atom, Form, atom, blanks, name, sign};
use crate::syntax::lexical::{BARS, Parsed, arrow, first_arrow, is_blank};

/// Each result repeats its left side, so one of the two must be short for reading to take linear time.
const MOST_RESULTS_OF_A_LONG_SIDE: usize = 16;
const LONGEST_SHORT_SIDE: usize = 200;

#[derive(Clone)]
pub struct Written<'a> {
    pub from: Atom<'a>,
    pub read: Vec<Atom<'a>>,
    pub pop: Vec<Atom<'a>>,
    pub to: Atom<'a>,
    pub push: Vec<Atom<'a>>,
    pub source: &'a str,
    pub shape: Shape,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// `δ(p, a, Z) = {(q, AZ)}` or `p a, Z -> AZ q`
    Usual,
    /// `p, a, Z -> q, AZ`, where nothing ends what is pushed.
    Open,
    /// `((p, a, Z), (q, AZ))`, as Lewis and Papadimitriou write.
    Pair,
    /// `δ(p, a, Z) = {[q, AZ]}`, as Sudkamp writes.
    Square,
    /// `(p, a, Z, q, AZ)`
    Flat,
}

pub struct Fault<'a> {
    pub rest: &'a str,
    pub expected: &'static str,
}

type Outcome<'a, Value> = Result<Value, Fault<'a>>;

/// Whether the line is a move, or is surely meant as one.
pub fn is_likely(line: &str) -> bool {
    let is_named = (alt((tag("δ"), tag("𝛿"), tag("delta"))), sign("(")).parse(line).is_ok();
    let is_latex = line.split_once("\\delta").is_some_and(|(before, after)| {
        after.trim_start().trim_start_matches("\\left").starts_with('(')
            && first_arrow(before).is_none()
            && !before.contains("\\to")
            && !before.contains("arrow")
            && !before.contains('=')
    });
    is_named || is_latex || parse(line, false).is_ok()
}

/// `δ(`, however it is typed.
pub fn function(input: &str) -> Parsed<'_, &str> {
    let name = alt((tag("δ"), tag("𝛿"), tag("Δ"), tag("∂"), tag("\\delta"), tag("delta"), tag("d")));
    recognize((name, sign("("))).parse(input)
}

/// The moves of a line, and its comment.
pub fn parse(line: &str, takes_every_class: bool) -> Outcome<'_, (Vec<Written<'_>>, &str)> {
    let moves = |rest| Line { rest, takes_every_class, moves: Vec::new() }.moves();
    // `#` is a common symbol too, so it begins a comment only after a whole move.
    let marks = [" # ", " // "].into_iter().filter_map(|mark| line.find(mark));
    let is_set_off =
        |&at: &usize| line[..at].ends_with([' ', '}', ')', ';']) || line[at..].starts_with(" //");
    let commented =
        marks.filter(is_set_off).find_map(|at| Some((moves(line[..at].trim_end()).ok()?, &line[at..])));
    commented.map_or_else(|| Ok((moves(line)?, &line[line.len()..])), Ok)
}

struct Line<'a> {
    rest: &'a str,
    takes_every_class: bool,
    moves: Vec<Written<'a>>,
}

/// What the results of one move share.
struct Left<'a> {
    from: Atom<'a>,
    read: Vec<Atom<'a>>,
    pop: Vec<Atom<'a>>,
    /// The text from the move's start on, its length up to the first result, and how many moves precede.
    onward: &'a str,
    length: usize,
    earlier: usize,
}

impl<'a> Line<'a> {
    fn moves(mut self) -> Outcome<'a, Vec<Written<'a>>> {
        if alt((function, sign("("))).parse(self.rest).is_err() {
            self.arrow_form()?;
        }
        while !self.rest.is_empty() {
            self.bracket_form()?;
        }
        Ok(self.moves)
    }

    fn bracket_form(&mut self) -> Outcome<'a, ()> {
        let onward = self.rest.trim_start_matches(is_blank);
        self.rest = onward;
        let is_named = self.takes(function);
        if !is_named {
            self.expect(sign("("), "a move")?;
        }
        let is_pair = self.takes(sign("("));
        let from = self.expect(name, "the name of a state")?;
        self.expect(sign(","), "`,` after the state")?;
        let too_soon = recognize((sign(")"), equals));
        let read = self.string(peek(alt((sign(","), too_soon))), "`,` and what the move pops")?;
        self.expect(sign(","), "`,` and what the move pops")?;
        if is_pair {
            let pop = self.string((sign(")"), sign(",")), "`),` after what the move pops")?;
            let left = self.left(onward, from, read, pop);
            self.expect(sign("("), "`(`, a state and what the move pushes")?;
            let end = (sign(")"), sign(")"), move_end);
            return self.result(&left, end, "`))` after what the move pushes", Shape::Pair);
        }
        let flat = || {
            verify(recognize((alt((sign(","), sign(";"))), peek((name, sign(","))))), move |_: &str| {
                !is_named
            })
        };
        let pop = self
            .string(peek(alt((recognize((sign(")"), equals)), flat()))), "`) =` after what the move pops")?;
        let left = self.left(onward, from, read, pop);
        if self.takes(flat()) {
            return self.result(&left, (sign(")"), move_end), "`)` after what the move pushes", Shape::Flat);
        }
        self.expect((sign(")"), equals), "`) =` after what the move pops")?;
        self.results(&left)
    }

    /// What follows `δ(p, a, Z) =`.
    fn results(&mut self, left: &Left<'a>) -> Outcome<'a, ()> {
        let is_set = self.takes(brace("{"));
        let closing = || preceded(opt(sign(",")), brace("}"));
        let end = || (verify(opt(closing()), move |brace| brace.is_some() == is_set), move_end);
        if is_set && self.takes(end()) || self.takes((preceded(blanks, one_of("∅Øø")), move_end)) {
            return Ok(());
        }
        loop {
            let (opening, closing, shape, expected) = match (sign("[").parse(self.rest).is_ok(), is_set) {
                (true, true) => ("[", "]", Shape::Square, "`]}` after what the move pushes"),
                (true, false) => ("[", "]", Shape::Square, "`]` after what the move pushes"),
                (false, true) => ("(", ")", Shape::Usual, "`)}` after what the move pushes"),
                (false, false) => ("(", ")", Shape::Usual, "`)` after what the move pushes"),
            };
            self.expect(sign(opening), "`(`, a state and what the move pushes")?;
            let further =
                || recognize((opt(preceded(blanks, one_of(",|"))), peek((sign(opening), name, sign(",")))));
            self.result(left, (sign(closing), peek(alt((further(), recognize(end()))))), expected, shape)?;
            if !self.takes(further()) {
                self.expect(end(), expected)?;
                // The last result takes in the closing brace.
                if let Some(last) = self.moves.last_mut() {
                    let start = nom::Offset::offset(left.onward, last.source);
                    last.source = left.onward[start..left.onward.len() - self.rest.len()].trim_end();
                }
                return Ok(());
            }
        }
    }

    /// `q0 a, Z -> AZ q1`, or `q0, a, Z -> q1, AZ | q2, Z`.
    fn arrow_form(&mut self) -> Outcome<'a, ()> {
        let onward = self.rest;
        let from = self.expect(name, "a move, which begins with `δ(` or with a state")?;
        let has_commas = self.takes(sign(","));
        let read = self.string(sign(","), "`,` between what the move reads and what it pops")?;
        if read.is_empty() && !has_commas {
            return Err(Fault { rest: self.rest, expected: "what the move reads, or ε" });
        }
        let is_slashed = !self.rest.contains(['>', '→']) && self.rest.contains('/');
        let separator = alt((preceded(blanks, arrow), verify(sign("/"), move |_: &str| is_slashed)));
        let pop = self.string(separator, "an arrow after what the move pops")?;
        let left = self.left(onward, from, read, pop);
        let expected = match first_arrow(self.rest) {
            Some(_) => "a new line for each move with an arrow",
            None => "the end of the line",
        };
        if (name, sign(",")).parse(self.rest).is_ok_and(|(rest, _)| !rest.is_empty()) {
            while !self.rest.is_empty() {
                let further = recognize((blanks, one_of(BARS), peek((name, sign(",")))));
                let end = alt((further, recognize((opt(sign(",")), blanks, eof))));
                self.result(&left, end, expected, Shape::Open)?;
            }
            return Ok(());
        }
        let after_arrow = self.rest;
        let mut push = self.string(line_end, expected)?;
        let count = push.len();
        let to =
            push.pop_if(|last| count > 1 && last.is_apart && matches!(last.form, Form::Word | Form::Quoted));
        let expected = "what the move pushes, or ε, and then the state that it leads to";
        let to = to.ok_or(Fault { rest: after_arrow.trim_start(), expected })?;
        let Left { from, read, pop, .. } = left;
        self.moves.push(Written { from, read, pop, to, push, source: onward, shape: Shape::Usual });
        Ok(())
    }

    fn left(&self, onward: &'a str, from: Atom<'a>, read: Vec<Atom<'a>>, pop: Vec<Atom<'a>>) -> Left<'a> {
        Left { from, read, pop, onward, length: onward.len() - self.rest.len(), earlier: self.moves.len() }
    }

    /// A state, a comma, what is pushed, and `end`.
    fn result(
        &mut self,
        left: &Left<'a>,
        end: impl Parser<&'a str, Error = ()>,
        expected: &'static str,
        shape: Shape,
    ) -> Outcome<'a, ()> {
        let count = self.moves.len() - left.earlier;
        if count == MOST_RESULTS_OF_A_LONG_SIDE && left.length > LONGEST_SHORT_SIDE {
            return Err(Fault {
                rest: self.rest,
                expected: "a new line, since so long a move can have only 16 results in one",
            });
        }
        // A later result stands for its move, from its bracket on.
        let bracket = usize::from(shape != Shape::Open);
        let skipped = if count == 0 { 0 } else { left.onward.len() - self.rest.len() - bracket };
        let to = self.expect(name, "the name of a state")?;
        self.expect(sign(","), "`,` and what the move pushes")?;
        let push = self.string(end, expected)?;
        let source = left.onward[skipped..left.onward.len() - self.rest.len()].trim();
        let (from, read, pop) = (left.from.clone(), left.read.clone(), left.pop.clone());
        self.moves.push(Written { from, read, pop, to, push, source, shape });
        Ok(())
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

/// The line's end, or the gap before another move.
fn move_end(input: &str) -> Parsed<'_, &str> {
    let pair = recognize((sign("("), sign("("), name, sign(",")));
    let flat = recognize((sign(","), peek((sign("("), name, sign(",")))));
    let next = recognize((
        opt(preceded(blanks, one_of(",;."))),
        blanks,
        peek(alt((recognize((function, name, sign(","))), pair))),
    ));
    alt((line_end, next, flat)).parse(input)
}
