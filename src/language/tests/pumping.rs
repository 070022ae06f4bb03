use proptest::prelude::*;

use super::*;
use crate::language::{Bounds, Pump, PumpingLength};
use crate::testing::{grammar, oracle, random_grammar, seeded};

fn split(grammar: &Grammar, text: &str) -> Option<(Pump, [String; 5])> {
    let pump = Pump::find(&forest(grammar, text), Bounds::STEPS, &Watch::default()).unwrap()?;
    let parts = pump.parts().map(|part| text[part.start..part.end].to_owned());
    Some((pump, parts))
}

/// Whether `S ⇒* u X z`, `X ⇒* v X y` and `X ⇒* x` hold for some variable and some split, by trying all.
fn can_pump(text: &str, word: &str) -> bool {
    let (plain, length) = (grammar(text), word.len());
    let own_words = oracle::languages(&plain, length);
    plain.vocabulary().variables().any(|variable| {
        let with_hole = grammar(&format!("{text};{}=#", plain.vocabulary().variable_name(variable)));
        let forms = oracle::languages(&with_hole, length + 1);
        let spans = |from: usize, to: usize| {
            (from..=to).flat_map(move |start| (start..=to).map(move |end| (start, end)))
        };
        spans(0, length).any(|(start, end)| {
            forms[0].contains(&format!("{}#{}", &word[..start], &word[end..]))
                && spans(start, end).filter(|&inner| inner != (start, end)).any(|(first, last)| {
                    own_words[variable.index()].contains(&word[first..last])
                        && forms[variable.index()].contains(&format!(
                            "{}#{}",
                            &word[start..first],
                            &word[last..end]
                        ))
                })
        })
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn pumps_exactly_when_some_tree_repeats(text in random_grammar()) {
        let grammar = grammar(&text);
        for word in oracle::language(&grammar, 3) {
            let found = split(&grammar, &word);
            prop_assert_eq!(found.is_some(), can_pump(&text, &word), "{}", word);
            let Some((pump, [u, v, x, y, z])) = found else { continue };
            prop_assert!(v.len() + y.len() > 0);
            for times in 0..4 {
                let (tree, repeats) = pump.pumped(&grammar, times);
                let leaves: String = tree.nodes().iter().filter_map(|node| node.symbol?.terminal()).map(|terminal| grammar.vocabulary().terminal_name(terminal)).collect();
                prop_assert_eq!(&leaves, &format!("{u}{}{x}{}{z}", v.repeat(times), y.repeat(times)));
                prop_assert!(accepts(&grammar, &leaves));
                prop_assert!(repeats.iter().all(|&node| tree.nodes()[node].symbol == pump.tree.nodes()[pump.outer].symbol));
            }
        }
    }
}

#[test]
fn looks_past_the_first_tree() {
    assert_eq!(split(&grammar("S=aab|A;A=aA|b"), "aab").unwrap().1, ["a", "a", "b", "", ""]);
}

#[test]
fn the_split_is_the_lowest_and_so_within_the_pumping_length() {
    let grammar = grammar("S=aSb|;U=UUUU");
    assert_eq!(
        PumpingLength::new(&grammar, &crate::analysis::Usefulness::new(&grammar)).length.small(),
        Some(9)
    );
    assert_eq!(split(&grammar, "aaaaaaabbbbbbb").unwrap().1, ["aaaaaa", "a", "", "b", "bbbbbb"]);
}
