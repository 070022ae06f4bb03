//! The program, on files of each format.

use std::path::Path;

use assert_cmd::Command;

struct Outcome {
    status: i32,
    output: String,
    remarks: String,
}

fn run(folder: &Path, arguments: &[&str]) -> Outcome {
    let done =
        Command::new(env!("CARGO_BIN_EXE_cykle")).current_dir(folder).args(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome { status: done.status.code().unwrap(), output: text(done.stdout), remarks: text(done.stderr) }
}

fn folder_with(name: &str, text: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), text).unwrap();
    folder
}

#[test]
fn one_language_in_every_format() {
    let files = [
        ("pairs.txt", "S → aSb | ε"),
        ("pairs.pcfg", "S -> 'a' S 'b' [0.5] | [0.5]"),
        ("pairs.ebnf", "S = [ 'a', S, 'b' ] ;"),
        ("pairs.abnf", "S = [ \"a\" S \"b\" ]"),
        ("pairs.y", "%%\nS: 'a' S 'b' { count++; } | ;"),
    ];
    for (name, text) in files {
        let folder = folder_with(name, text);
        let converted = run(folder.path(), &["convert", name, "--to", "cnf", "--output", "normal.cfg"]);
        assert_eq!(converted.status, 0, "{}", converted.remarks);
        for file in [name, "normal.cfg"] {
            let statuses =
                ["", "aabb", "aab"].map(|word| run(folder.path(), &["parse", "-q", file, word]).status);
            assert_eq!(statuses, [0, 0, 1], "{name} as {file}");
        }
    }
}

#[test]
fn a_normal_form_is_saved_for_jflap() {
    let folder = folder_with("pairs.cfg", "S → aSb | ε");
    assert_eq!(
        run(folder.path(), &["convert", "pairs.cfg", "--to", "cnf", "--output", "pairs.jff"]).status,
        0
    );
    let statuses = ["aabb", "abb"].map(|word| run(folder.path(), &["parse", "-q", "pairs.jff", word]).status);
    assert_eq!(statuses, [0, 1]);
}

#[test]
fn a_doubtful_reading_names_its_flag_and_a_skipped_line_its_number() {
    let folder = folder_with("pasted.txt", "S -> aSb | e\nDue on Friday");
    let guessed = run(folder.path(), &["parse", "pasted.txt", "ab"]);
    assert_eq!(guessed.status, 0);
    assert!(
        guessed.remarks.contains("--epsilon none") && guessed.remarks.contains("pasted.txt:2:1"),
        "{}",
        guessed.remarks
    );
    assert_eq!(run(folder.path(), &["parse", "pasted.txt", "aeb", "--epsilon", "none"]).status, 0);
}

#[test]
fn a_character_level_rejection_gives_line_and_column() {
    let folder = folder_with("rows.abnf", "rows = 1*(1*DIGIT LF)");
    std::fs::write(folder.path().join("word"), "12\n3x\n").unwrap();
    let rejected = run(folder.path(), &["parse", "rows.abnf", "--input", "word"]);
    assert!(rejected.output.contains("line 2, column 2"), "{}", rejected.output);
}
