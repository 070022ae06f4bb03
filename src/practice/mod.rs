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
pub type Mark = Result<(), Text>;

pub struct Question<'source> {
    pub prompt: Text,
    /// How an answer is typed.
    pub form: &'static str,
    /// It can be typed as it stands.
    pub solution: Text,
    marker: Box<dyn Fn(&str) -> Mark + 'source>,
}

impl<'source> Question<'source> {
    fn new(
        prompt: Text,
        form: &'static str,
        solution: Text,
        marker: impl Fn(&str) -> Mark + 'source,
    ) -> Self {
        Self { prompt, form, solution, marker: Box::new(marker) }
    }

    pub fn mark(&self, answer: &str) -> Mark {
        (self.marker)(answer)
    }
}

const NAMES: &str = "names in any order, or none";

/// What doesn't belong is told first, and then the first of `wanted` that is missing.
fn compare<Member: PartialEq>(
    given: &[Member],
    wanted: &[Member],
    on_extra: impl FnOnce(&Member) -> Text,
    on_missing: impl FnOnce(&Member) -> Text,
) -> Mark {
    if let Some(extra) = given.iter().find(|member| !wanted.contains(member)) {
        return Err(on_extra(extra));
    }
    wanted.iter().find(|member| !given.contains(member)).map_or(Ok(()), |missing| Err(on_missing(missing)))
}

fn listed(members: impl IntoIterator<Item = Text>, separator: &str) -> Text {
    Some(Text::join(members, separator)).filter(|list| list.width() > 0).unwrap_or("none".into())
}
