//! Every rewrite, from the grammar to its saved log and its printed result, against brute force.

use std::collections::BTreeSet;

use proptest::prelude::*;
use regex_automata::meta::Regex;

use super::{Alphabet, Names, conversion, saved_log};
use crate::grammar::{Grammar, Rule, Symbol, Variable};
use crate::limit::Watch;
use crate::syntax::{self, ReadOptions};
use crate::testing::oracle::{self, Language};
use crate::testing::{grammar, random_grammar, random_regex, seeded};
use crate::transform::{self, Fault, Goal, Log, Note, Operation, Pass, Rewrite, Step, Workbench};

const LONGEST: usize = 5;

fn words(grammar: &Grammar) -> Language {
    oracle::language(grammar, LONGEST)
}

fn printed(log: &Log) -> String {
    syntax::write(&log.result(), false)
}

/// The result's start and rules, in no order.
fn spelt(log: &Log) -> (String, BTreeSet<String>) {
    let (result, names) = (log.result(), Names::new(log.vocabulary(), Alphabet::Unicode));
    (
        names.variable(result.start()).plain(),
        result.rules().iter().map(|rule| names.rule(rule).plain()).collect(),
    )
}

fn typed(text: &str) -> Grammar {
    syntax::read(text, &ReadOptions::default()).grammar.unwrap()
}

fn convert(source: &Grammar, goal: Goal) -> Log {
    transform::convert(source, goal, &Watch::default()).unwrap()
}

fn by_hand(source: &Grammar, rewrites: &[Rewrite]) -> Result<Log, Fault> {
    transform::by_hand(source, rewrites, &Watch::default())
}

fn combine(operation: Operation, first: &Grammar, second: Option<&Grammar>) -> Log {
    transform::combine(operation, first, second, &Watch::default()).unwrap()
}

fn intersect(source: &Grammar, pattern: &str) -> Log {
    combine(Operation::Intersection, source, syntax::read_regex(pattern).grammar.as_ref())
}

fn sentences(log: &Log) -> Vec<String> {
    let names = Names::new(log.vocabulary(), Alphabet::Unicode);
    (0..log.steps().len()).map(|step| conversion::sentence(log, &names, step).plain()).collect()
}

/// What must hold of every log: its result, its file, its printed form, and the answers about its rules.
#[track_caller]
fn check(log: &Log, expected: &Language) {
    assert_eq!(&words(&log.result()), expected);
    assert_eq!(&words(&typed(&printed(log))), expected);
    let saved = saved_log::write(log).unwrap();
    let replayed = saved_log::read(&saved).unwrap();
    assert_eq!((replayed.steps(), replayed.passes()), (log.steps(), log.passes()));
    assert_eq!((saved_log::write(&replayed).unwrap(), printed(&replayed)), (saved, printed(log)));
    let mut standing: BTreeSet<usize> = (0..log.source().rules().len()).collect();
    let mut next = standing.len();
    for (index, step) in log.steps().iter().enumerate() {
        assert!(
            step.removed.iter().all(|&rule| standing.remove(&rule) && log.removed_by(rule) == Some(index))
        );
        assert_eq!(std::mem::replace(&mut next, step.added.end), step.added.start);
        for rule in step.added.clone() {
            assert!(standing.insert(rule) && log.added_by(rule) == Some(index));
            assert!(log.origins(rule).iter().all(|&origin| origin < step.added.start));
        }
        assert!(step.removed.iter().chain(&step.reason.rule()).all(|&rule| log.stands_at(rule, index)));
    }
    assert_eq!(standing, log.result().rules().iter().map(|rule| log.number_of(rule).unwrap()).collect());
    let listing = log.listing();
    assert_eq!(listing.iter().copied().collect::<BTreeSet<_>>(), (0..next).collect());
    let groups = listing.chunk_by(|&first, &second| log.rule(first).left == log.rule(second).left).count();
    assert_eq!(groups, listing.iter().map(|&rule| log.rule(rule).left).collect::<BTreeSet<_>>().len());
    let passes = log.passes().into_iter().flat_map(|(pass, steps)| steps.map(move |_| pass));
    assert!(passes.eq(log.steps().iter().map(|step| step.pass)));
}

/// Straight from the definition: whether some variable can come first in a form that it derives.
fn is_left_recursive(grammar: &Grammar) -> bool {
    let vanishes = oracle::languages(grammar, 0);
    let mut leads = BTreeSet::<(Variable, Variable)>::new();
    for rule in grammar.rules() {
        for variable in rule.right.iter().map_while(|symbol| symbol.variable()) {
            leads.insert((rule.left, variable));
            if vanishes[variable.index()].is_empty() {
                break;
            }
        }
    }
    for middle in grammar.vocabulary().variables() {
        let into: Vec<_> = leads.iter().filter(|pair| pair.1 == middle).map(|pair| pair.0).collect();
        let out: Vec<_> = leads.iter().filter(|pair| pair.0 == middle).map(|pair| pair.1).collect();
        leads.extend(into.iter().flat_map(|&from| out.iter().map(move |&to| (from, to))));
    }
    leads.iter().any(|(from, to)| from == to)
}

fn has_form(grammar: &Grammar, goal: Goal) -> bool {
    let (rules, start) = (grammar.rules(), Symbol::Variable(grammar.start()));
    let is_greibach = |rule: &Rule| match rule.right.split_first() {
        None => rule.left == grammar.start() && rules.iter().all(|other| !other.right.contains(&start)),
        Some((first, rest)) => {
            first.terminal().is_some() && rest.iter().all(|next| next.variable().is_some())
        }
    };
    match goal {
        Goal::Gnf => rules.iter().all(is_greibach),
        Goal::NoLeftRecursion => !is_left_recursive(grammar),
        _ => {
            rules.iter().map(|rule| (rule.left, rule.right.first())).collect::<BTreeSet<_>>().len()
                == rules.len()
        }
    }
}

fn replay<'log>(log: &Log, steps: impl Iterator<Item = &'log Step>) -> Result<Log, Fault> {
    let (watch, vocabulary) = (Watch::default(), log.vocabulary().as_ref().clone());
    let mut workbench = Workbench::new(log.source().clone(), vocabulary, log.goal(), &watch)
        .with_second(log.second().cloned());
    for step in steps {
        workbench.apply(step.pass, step.reason.clone())?;
    }
    workbench.finish()
}

/// Leaving a step out must never give a log that passes for right and is wrong.
fn check_gap(log: &Log, gap: usize, expected: &Language) {
    let kept = log.steps().iter().enumerate().filter(|(index, _)| *index != gap % log.steps().len());
    if let Ok(replayed) = replay(log, kept.map(|(_, step)| step)) {
        assert_eq!(&words(&replayed.result()), expected);
    }
}

fn concatenation(first: &Language, second: &Language) -> Language {
    let joined = first.iter().flat_map(|head| second.iter().map(move |tail| format!("{head}{tail}")));
    joined.filter(|word| word.len() <= LONGEST).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn each_form_is_reached_with_the_whole_language(text in random_grammar(), gap in 0..500usize) {
        let source = grammar(&text);
        let expected = words(&source);
        for goal in [Goal::Gnf, Goal::NoLeftRecursion, Goal::LeftFactored] {
            let log = convert(&source, goal);
            check(&log, &expected);
            check_gap(&log, gap, &expected);
            prop_assert!(has_form(&log.result(), goal), "{:?}", goal);
            prop_assert_eq!(&words(&log.grammar_at(gap % log.steps().len())), &expected);
        }
    }

    #[test]
    fn left_corners_reach_both_forms_too(text in random_grammar(), gap in 0..500usize) {
        let source = grammar(&text);
        for goal in [Goal::Gnf, Goal::NoLeftRecursion] {
            let log = transform::by_left_corners(&source, goal, &Watch::default()).unwrap();
            check(&log, &words(&source));
            check_gap(&log, gap, &words(&source));
            prop_assert!(has_form(&log.result(), goal), "{:?}", goal);
        }
    }

    #[test]
    fn rewrites_in_any_order_keep_the_language(
        text in random_grammar(),
        picks in prop::collection::vec((0..8usize, 0..1000usize, "[SABX]|S_0|A'|two words"), 1..9),
    ) {
        let (source, mut rewrites) = (grammar(&text), Vec::new());
        let mut log = by_hand(&source, &[]).unwrap();
        for (kind, pick, name) in picks {
            let variable = log.vocabulary().nth_variable(pick % log.vocabulary().variable_count()).unwrap();
            rewrites.push(match kind {
                0 => Rewrite::Inline(variable),
                1 => Rewrite::Factor(variable),
                2 => Rewrite::LeftRecursion(variable),
                3 => Rewrite::Rename(variable, name),
                _ => Rewrite::Pass(Rewrite::passes()[pick % Rewrite::passes().len()]),
            });
            match by_hand(&source, &rewrites) {
                Ok(longer) => {
                    prop_assert!(longer.steps().starts_with(log.steps()) && longer.passes().len() == rewrites.len());
                    log = longer;
                }
                Err(fault) => {
                    prop_assert!(matches!(fault, Fault::Declined(_) | Fault::Swells { .. }), "{}", fault);
                    rewrites.pop();
                }
            }
        }
        check(&log, &words(&source));
        prop_assert_eq!(saved_log::read(&saved_log::write(&log).unwrap()).unwrap().rewrites(), Some(rewrites));
    }

    #[test]
    fn a_conversion_can_be_carried_on_by_hand_unless_it_loses_words(text in random_grammar()) {
        let source = grammar(&text);
        for goal in Goal::all() {
            let log = convert(&source, goal);
            let is_whole = words(&log.result()) == words(&source)
                && !log.notes().contains(&Note::FellBackToLeftCorners)
                && !goal.passes().contains(&Pass::ShortRules);
            let carried_on = log.rewrites().map(|rewrites| spelt(&by_hand(&source, &rewrites).unwrap()));
            prop_assert_eq!(carried_on, is_whole.then(|| spelt(&log)), "{:?}", goal);
        }
    }

    #[test]
    fn each_operation_gives_its_language(
        texts in [random_grammar(), random_grammar()],
        pattern in random_regex(),
        gap in 0..500usize,
    ) {
        let [first, second] = texts.map(|text| grammar(&text));
        let (ours, theirs) = (words(&first), words(&second));
        let star = (0..LONGEST).fold(Language::from([String::new()]), |some, _| &some | &concatenation(&some, &ours));
        let matcher = Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let cases = [
            (combine(Operation::Union, &first, Some(&second)), &ours | &theirs),
            (combine(Operation::Concatenation, &first, Some(&second)), concatenation(&ours, &theirs)),
            (combine(Operation::Star, &first, None), star),
            (combine(Operation::Reversal, &first, None), ours.iter().map(|word| word.chars().rev().collect()).collect()),
            (intersect(&first, &format!("/{pattern}/")), ours.iter().filter(|word| matcher.is_match(word)).cloned().collect()),
        ];
        for (log, expected) in &cases {
            check(log, expected);
            check_gap(log, gap, expected);
            prop_assert_eq!(log.rewrites(), None);
        }
        let product = cases[4].0.result();
        let cleaned = by_hand(&product, &[Rewrite::Pass(Pass::UselessSymbols)]);
        prop_assert!(product.rules().is_empty() || cleaned.unwrap().result().rules().len() == product.rules().len());
    }
}

#[test]
fn the_steps_read_as_a_student_writes_them() {
    let (sums, tangled) =
        (typed("E -> E + T | T\nT -> a | ( E )"), typed("S -> A a | b\nA -> A c | S d | ε"));
    let (nested, branches) = (typed("S -> a S b | ε"), typed("S -> i E t S | i E t S e S | a\nE -> b | ε"));
    let condition = branches.vocabulary().find_variable("E").unwrap();
    let picked = [Rewrite::Inline(condition), Rewrite::Rename(branches.start(), "If".to_owned())];
    let logs = [
        convert(&typed("A -> B C\nB -> C A | b\nC -> A B | a"), Goal::Gnf),
        transform::by_left_corners(&sums, Goal::Gnf, &Watch::default()).unwrap(),
        convert(&sums, Goal::NoLeftRecursion),
        convert(&tangled, Goal::NoLeftRecursion),
        convert(&branches, Goal::LeftFactored),
        by_hand(&branches, &picked).unwrap(),
        combine(Operation::Union, &nested, Some(&tangled)),
        combine(Operation::Star, &sums, None),
        combine(Operation::Reversal, &tangled, None),
        intersect(&nested, "(aa)*b*"),
    ];
    let told = logs.map(|log| format!("{}\n{}", sentences(&log).join("\n"), printed(&log)));
    insta::assert_snapshot!(told.join("\n"));
}

#[test]
fn a_rewrite_that_does_not_apply_says_why() {
    let source = grammar("S=aA|BS;A=Ab;B=b|");
    let [start, endless, optional] =
        ["S", "A", "B"].map(|name| source.vocabulary().find_variable(name).unwrap());
    let rename = |name: &str| Rewrite::Rename(start, name.to_owned());
    let cases = [
        (vec![Rewrite::Inline(start)], "`S` is in one of its own rules"),
        (vec![Rewrite::Inline(optional), Rewrite::Factor(optional)], "not in the grammar"),
        (vec![Rewrite::Factor(start)], "`S` has no two rules"),
        (vec![Rewrite::LeftRecursion(start)], "no direct left recursion"),
        (vec![Rewrite::LeftRecursion(endless)], "`A` derives no word"),
        (vec![Rewrite::Pass(Pass::SubstituteBack)], "`S` is left-recursive"),
        (vec![Rewrite::Pass(Pass::UnitRules)], "there is no unit rule"),
        (vec![Rewrite::Pass(Pass::ShortRules)], "can't be applied alone"),
        (vec![rename("A")], "another variable"),
        (vec![rename("a")], "a terminal"),
        (vec![rename(" ")], "at least one character"),
    ];
    for (rewrites, cause) in cases {
        let message = by_hand(&source, &rewrites).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_rule_that_comes_back_has_a_new_number() {
    let source = grammar("S=aA;A=b;B=c");
    let (old, new) =
        (source.rules()[1].left, by_hand(&source, &[Rewrite::Rename(source.rules()[1].left, "X".into())]));
    let there = Rewrite::Rename(old, "X".to_owned());
    let renamed = new.unwrap();
    assert_eq!(printed(&renamed), "S → a X\nX → b\nB → c\n");
    let back = Rewrite::Rename(renamed.vocabulary().find_variable("X").unwrap(), "A".to_owned());
    let log = by_hand(&source, &[there, back]).unwrap();
    assert_eq!(
        (log.number_of(&source.rules()[0]), log.origins(5), log.origins(3)),
        (Some(5), vec![3], vec![0])
    );
    assert_eq!((log.result().rules(), log.passes().len()), (source.rules(), 2));
}

#[test]
fn a_blow_up_falls_back_to_a_polynomial_construction() {
    let chain: String =
        (0..30).map(|index| format!("A{index} -> A{next} a | A{next} b\n", next = index + 1)).collect();
    let source = typed(&format!("{chain}A30 -> A0 a | b"));
    for goal in [Goal::Gnf, Goal::NoLeftRecursion] {
        let log = convert(&source, goal);
        assert_eq!(log.notes(), [Note::FellBackToLeftCorners]);
        assert!(has_form(&log.result(), goal) && log.result().rules().len() < 100);
    }
    let long = intersect(&typed(&format!("S -> {}\nA -> a | b", "A ".repeat(40))), "b*(ab*ab*)*");
    assert_eq!(long.notes(), [Note::SplitLongRulesFirst]);
    let wide = grammar(&format!("S={};A=a|b", "A".repeat(40)));
    assert!(matches!(by_hand(&wide, &[Rewrite::Inline(wide.rules()[1].left)]), Err(Fault::Swells { .. })));
}

#[test]
fn characters_are_reversed_and_classes_narrowed() {
    let source = typed("%characters\nS -> 'let ' [a-z]");
    let reversed = combine(Operation::Reversal, &source, None);
    assert_eq!(printed(&reversed), "%characters\nS → [a-z] ' ' 't' 'e' 'l'\n");
    let narrowed = intersect(&source, "/l.*[k-~]/");
    assert!(printed(&narrowed).contains("'let ' [k-z]\n"), "{}", printed(&narrowed));
    assert_eq!(printed(&saved_log::read(&saved_log::write(&narrowed).unwrap()).unwrap()), printed(&narrowed));
}
