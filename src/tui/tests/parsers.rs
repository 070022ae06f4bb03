//! The Parsers view.

use insta::assert_snapshot;

use super::*;

/// On the overview's row of a method.
fn parsers(sample: &str, method: &str) -> Driver {
    let mut driver = Driver::open(format!("sample:{sample}"));
    driver.keys("4 /").write(method).keys("Enter Esc");
    driver
}

#[test]
fn the_overview_sets_every_method_beside_cyk() {
    assert_snapshot!(parsers("lalr-not-slr", "SLR").screen());
}

#[test]
fn a_member_of_a_set_says_why_it_is_there() {
    assert_snapshot!(parsers("primes", "LL(1)").keys("t G ←").screen());
}

#[test]
fn the_sets_are_built_step_by_step() {
    parsers("primes", "LL(1)")
        .keys("t Home")
        .shows("FOLLOW(E)  = { }")
        .keys("} } .")
        .shows("`$` is in FOLLOW(E)");
}

#[test]
fn an_ll_conflict_offers_a_cure_that_one_key_applies() {
    let mut driver = parsers("ll2", "LL(1)");
    assert_snapshot!(driver.keys("Enter").screen());
    driver.keys("a").shows("after 1 cure").shows("has no conflict");
    driver.keys("Esc").shows("LL(1)         ✓ yes");
    driver.keys("2").shows("Left-factor");
    driver.keys("4 u").hides("after 1 cure").shows("✓ k = 2").keys("U").shows("after 1 cure");
}

#[test]
fn an_edit_drops_the_cures() {
    let mut driver = parsers("ll2", "LL(1)");
    driver
        .keys("Enter a e")
        .paste("S -> a\n")
        .keys("Esc")
        .hides("after 1 cure")
        .keys("u")
        .shows("no cure to undo");
}

#[test]
fn an_ambiguous_conflict_shows_two_trees_side_by_side() {
    assert_snapshot!("drawn", parsers("operators", "LALR").keys("Enter").resize(110, 32).screen());
    assert_snapshot!("outlined", parsers("dangling-else", "LALR").keys("Enter").screen());
}

#[test]
fn the_example_of_a_conflict_runs_up_to_it() {
    let mut driver = parsers("dangling-else", "LALR");
    driver.keys("Enter Enter").shows("In state 9 with `else` next").shows("11 of 16");
    assert_snapshot!(driver.screen());
    driver.keys("T").shows("[!s10/r1]").keys("Enter").shows("state 9 on else");
}

#[test]
fn transitions_are_followed_and_retraced() {
    let mut driver = parsers("lr0", "LALR");
    driver.keys("t t Enter Enter").shows("State 1").shows("Esc goes back to state 0");
    assert_snapshot!(driver.screen());
    driver.keys("Esc").shows("State 0").keys("Esc").shows("[Overview]");
}

#[test]
fn the_table_shows_what_precedence_settled() {
    let mut driver = parsers("calculator", "LALR");
    assert_snapshot!(driver.keys("t t t G / + Enter").screen());
}

#[test]
fn a_search_names_why_each_branch_is_dropped() {
    assert_snapshot!(parsers("ll2", "Top-down").keys("Enter g ↓ ↓ ↓").screen());
}

#[test]
fn the_tempting_parser_shows_both_of_its_faults() {
    let mut driver = parsers("backtracking", "Tempting");
    assert_snapshot!(driver.keys("Enter").screen());
    driver.keys("/").write("settles").keys("Enter").shows("Fault: commitment. A settles for");
    driver.keys("End").shows("Fault: left recursion. B is called again");
}

#[test]
fn a_run_stops_at_a_rule_and_at_a_state() {
    let mut driver = parsers("dangling-else", "LALR");
    driver
        .keys("T T Shift-Tab /")
        .write("cold")
        .keys("Enter b c")
        .play_out()
        .shows("● Test → cold")
        .shows("7 of 16");
    driver.keys("D T T G b c").play_out().shows("● state 11");
}

#[test]
fn the_greatest_k_can_be_set() {
    let mut driver = Driver::typed("S -> a a a a b | a a a a c", "aaaab");
    driver.keys("4").shows("not up to 3").keys("K 5 Enter").shows("✓ k = 5");
    driver.keys("K 0 Enter").shows("`0` is not a number from 1 on.");
}

#[test]
fn every_page_of_every_method_draws_for_an_empty_language_and_the_empty_word() {
    for (grammar, verdict) in [("S -> S a", "✗ rejected"), ("S -> eps", "✓ accepted")] {
        let mut driver = Driver::typed(grammar, "");
        driver.keys("4");
        for _ in 0..crate::parse::run::Method::ALL.len() {
            (0..6).for_each(|_| _ = driver.keys("t ↓ → . b").shows(verdict).hides("Working"));
            driver.keys("n");
        }
    }
}
