//! The Language view, and the rewrites of the Convert view.

use insta::assert_snapshot;

use super::*;

const MARKED: &str = "S -> Aba | bAZ | b\nA -> Xb | bZa\nB -> bAA\nX -> aZa | aaa\nZ -> ZAbA";

#[test]
fn replays() {
    let mut driver = Driver::typed(MARKED, "b");
    assert_snapshot!("usefulness", driver.keys("3 ↓ Shift-Tab /").write("X→").keys("Enter").screen());
    assert_snapshot!("finite", driver.keys("Tab ↓").screen());
    assert_snapshot!("infinite", Driver::open("sample:self-embedding").keys("3 ↓ ↓").screen());
    assert_snapshot!("emptiness", Driver::open("sample:emptiness").keys("3 . . . .").screen());
}

#[test]
fn evidence() {
    let mut driver = Driver::open("sample:baaba");
    assert_snapshot!("words", driver.keys("3 ↓ ↓ ↓ → → → → ↓").screen());
    assert_snapshot!("ambiguity", driver.keys("Esc ↓").screen());
    assert_snapshot!("comparison", driver.keys("↓ Enter /").write("anbn").keys("Enter Enter").screen());
    assert_snapshot!("pumping", Driver::open("sample:anbn").keys("w a b Enter 3 G .").screen());
}

#[test]
fn useless_variables_are_marked_in_every_view() {
    let mut driver = Driver::typed(MARKED, "b");
    for keys in ["1", "2", "3 G"] {
        driver.keys(keys).shows("✗→ Z A b A").shows("✗→ b A A").hides("✗→ a Z a");
    }
}

#[test]
fn an_empty_language_gets_its_reason() {
    Driver::typed("S -> Sa | Sb", "a")
        .keys("3")
        .shows("every rule of S needs S")
        .shows("The language is empty");
}

#[test]
fn enter_parses_the_word_of_an_answer() {
    let mut driver = Driver::open("sample:anbn");
    driver.keys("3 ↓ ↓ ↓ Enter ↓ ↓ Enter").shows("[1 Parse]").shows("word  a a b b ").shows("✓ accepted");
    Driver::open("sample:catalan")
        .keys("3 G ↑ ↑ Enter")
        .shows("Tree 1 of 2")
        .shows("Tree 2 of 2")
        .shows("The trees part here");
}

#[test]
fn a_search_says_how_far_it_went_and_goes_further() {
    let mut driver = Driver::typed(&format!("S -> aS | b | {}b", "a".repeat(20)), "b");
    driver
        .keys("3 G ↑ ↑")
        .shows("not up to 16")
        .shows("A longer one may")
        .keys("L 3 0 Enter")
        .shows("The grammar is ambiguous");
}

#[test]
fn random_words_are_of_the_selected_length() {
    let mut driver = Driver::open("sample:palindromes");
    driver
        .keys("3 ↓ ↓ ↓ Enter → → → → → → → → → → → →")
        .shows("Word 1 of 64 of length 12")
        .keys("R")
        .hides("Word 1 of")
        .shows("of 64 of length 12");
}

#[test]
fn pumping_turns_up_and_down() {
    let mut driver = Driver::open("sample:anbn");
    driver.keys("w a b Enter 3 G ,").shows("i = 0").keys(". . . Enter").shows("word  a a a b b b ");
    driver.keys("w a Enter 3").shows("tree to pump");
}

#[test]
fn a_replay_stops_at_a_breakpoint() {
    Driver::open("sample:emptiness")
        .keys("3 B /")
        .write("B")
        .keys("Enter Enter c")
        .play_out()
        .shows("● B  Round 2");
}

#[test]
fn shows_the_other_forms() {
    assert_snapshot!(
        "greibach",
        Driver::typed("E -> E+T | T\nT -> i", "i")
            .keys("2 r /")
            .write("Greib")
            .keys("Enter Enter } } } } .")
            .screen()
    );
}

#[test]
fn rewrites_by_hand_undo_and_redo() {
    let mut driver = Driver::typed("S -> aA | aB\nA -> x\nB -> y", "ax");
    assert_snapshot!("offers", driver.keys("2 a").screen());
    assert_snapshot!("by_hand", driver.keys("↓ Enter Tab /").write("A→").keys("Enter Esc a Enter").screen());
    driver
        .keys("g a ↓ ↓ ↓ Enter Q Enter")
        .shows("Q")
        .shows("Pass 3")
        .keys("u")
        .hides("Pass 3")
        .keys("U")
        .shows("Pass 3");
    driver
        .keys("g a ↓ ↓ Enter")
        .shows("! ")
        .shows("Pass 3")
        .hides("Pass 4")
        .keys("u u u")
        .shows("CNF by sipser");
}
