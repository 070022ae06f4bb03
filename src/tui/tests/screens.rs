//! What each view looks like.

use insta::assert_snapshot;

use super::*;

#[test]
fn parse_view() {
    assert_snapshot!(Driver::open("sample:baaba").screen());
}

#[test]
fn parse_view_wide() {
    assert_snapshot!(Driver::open("sample:english").resize(140, 40).keys("Tab ↓ →").screen());
}

#[test]
fn parse_view_narrow() {
    assert_snapshot!(Driver::open("sample:baaba").resize(50, 20).keys("w b b Enter").screen());
}

#[test]
fn wavefront_at_a_failed_split() {
    assert_snapshot!(Driver::open("sample:baaba").keys("Home } } .").screen());
}

#[test]
fn layouts() {
    let mut driver = Driver::open("sample:baaba");
    assert_snapshot!("by_length", driver.keys("m").screen());
    assert_snapshot!("pyramid", driver.keys("m").screen());
}

#[test]
fn normal_and_own_variables() {
    let mut driver = Driver::open("sample:arithmetic");
    assert_snapshot!("normal_variables", driver.screen());
    assert_snapshot!("own_variables", driver.keys("v ↓ ↓").screen());
}

#[test]
fn opened_cell() {
    let mut driver = Driver::open("sample:baaba");
    assert_snapshot!("why", driver.keys("Enter").screen());
    assert_snapshot!("why_not", driver.keys("G Enter").screen());
}

#[test]
fn long_word() {
    let mut driver = Driver::open("sample:brackets-cnf");
    driver.paste(&"(()(()))".repeat(25));
    assert_snapshot!("scrolled", driver.keys("/").write("97..104").keys("Enter").screen());
    assert_snapshot!("map", driver.keys("- +").screen());
}

#[test]
fn trees() {
    let mut driver = Driver::open("sample:dangling-else");
    assert_snapshot!("side_by_side", driver.keys("s").screen());
    assert_snapshot!("outline", driver.keys("Esc + z ↓ ↓ ↓ ↓ ↓ ←").screen());
    assert_snapshot!("derivation", driver.keys("t t ↓").screen());
}

#[test]
fn rejection() {
    assert_snapshot!(Driver::open("sample:brackets").keys("w ( ( ) Enter").screen());
}

#[test]
fn convert_view() {
    let mut driver = Driver::open("sample:nullable");
    assert_snapshot!("convert_step", driver.keys("2 } ] ]").screen());
    assert_snapshot!("convert_trace", driver.keys("End Tab g → → → Enter").screen());
}

#[test]
fn editor_with_errors() {
    assert_snapshot!(Driver::typed("S -> a S b | A\nA, B -> c\n%start\n", "").screen());
}

#[test]
fn help() {
    assert_snapshot!(Driver::open("sample:baaba").keys("?").screen());
}

#[test]
fn wide_characters_stay_aligned() {
    assert_snapshot!(
        Driver::typed("文 -> 名詞 動詞\n名詞 -> '猫' | '犬'\n動詞 -> '走る'\n", "猫 走る").screen()
    );
}
