//! Questions that a replay asks before it tells, and the marking of their answers.
//!
//! A hint names the step that was missed or the reason that fails, and leaves the conclusion to the student.

pub mod cell;
pub mod conversion;
pub mod decision;
pub mod machine;
pub mod parsers;
mod reading;
mod rules;
#[cfg(test)]
mod tests;

use crate::report::Text;

/// The error is a hint.
type Mark = Result<(), Text>;

/// The error says why the answer can't be read.
type Reading = Result<Mark, Text>;

pub enum Slip {
    Wrong(Text),
    /// It doesn't count as a try.
    Unread(Text),
}

pub struct Question<'source> {
    pub prompt: Text,
    /// How an answer is typed.
    pub form: &'static str,
    /// It can be typed as it stands.
    pub solution: Text,
    /// Whether a right answer may say something else: other names, or another move.
    pub has_others: bool,
    marker: Box<dyn Fn(&str) -> Reading + 'source>,
}

impl<'source> Question<'source> {
    fn new(
        prompt: Text,
        form: &'static str,
        solution: Text,
        marker: impl Fn(&str) -> Reading + 'source,
    ) -> Self {
        Self { prompt, form, solution, has_others: false, marker: Box::new(marker) }
    }

    fn with_others(self) -> Self {
        Self { has_others: true, ..self }
    }

    pub fn mark(&self, answer: &str) -> Result<(), Slip> {
        (self.marker)(answer).map_err(Slip::Unread)?.map_err(Slip::Wrong)
    }
}

const NAMES: &str = "names in any order, or none";

/// What doesn't belong is told first, and then the first of `wanted` that is missing.
fn compare<Member: PartialEq>(
    given: &[Member],
    wanted: &[Member],
    on_extra: impl FnOnce(&Member) -> Text,
    on_missing: impl FnOnce(&Member) -> Text,
) -> Reading {
    if let Some(extra) = given.iter().find(|member| !wanted.contains(member)) {
        return Ok(Err(on_extra(extra)));
    }
    Ok(wanted
        .iter()
        .find(|member| !given.contains(member))
        .map_or(Ok(()), |missing| Err(on_missing(missing))))
}

fn listed(members: impl IntoIterator<Item = Text>, separator: &str) -> Text {
    Some(Text::join(members, separator)).filter(|list| list.width() > 0).unwrap_or("none".into())
}
