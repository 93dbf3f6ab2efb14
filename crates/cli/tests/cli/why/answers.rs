//! Picking the answer set.

use crate::support::{Run, run, strings};

fn atoms(run: Run) -> String {
    strings(&run.json("why")["answer_set"]).join(" ")
}

fn with_answer(program: &str, answer: &str, options: &[&str]) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, answer).unwrap();
    run(&[&["why", "a", "-", "--format", "json", "--answer", file.path().to_str().unwrap()], options].concat(), program)
}

#[test]
fn by_number_and_by_literals() {
    let why = |options: &[&str]| run(&[&["why", "a", "-", "--format", "json"], options].concat(), "1 {a; b; -c} 1.");
    let mut all = ["1", "2", "3"].map(|number| atoms(why(&["--model", number])));
    all.sort();
    assert_eq!(all, ["-c", "a", "b"]);
    assert_eq!((atoms(why(&["--given", "not a, not b"])), atoms(why(&["--given", "-c"]))), ("-c".into(), "-c".into()));
    assert!(why(&["--model", "4"]).err.contains("the program has 3 answer sets"));
    assert_eq!(why(&["--given", "a, b"]).code, 1);
    assert_eq!(atoms(run(&["why", "a", "-", "--format", "json"], "1 {a; b}. #minimize{2 : a; 1 : b}.")), "b");
}

#[test]
fn from_clingos_output_with_hidden_atoms_filled_in() {
    let program = "1 {a; -b; c(\"x y\")} 1. h :- -b. #show a/0. #show -b/0. #show c/1. #show 7 : a.";
    let text = "clingo version 5.8.0\nReading from p.lp\nSolving...\nAnswer: 1 (Time: 0.001s)\n-b\nAnswer: 2\n7 a\nSATISFIABLE\n\nModels : 2\n";
    let json =
        r#"{"Call": [{"Witnesses": [{"Value": ["a", "7"], "Costs": [2]}, {"Value": ["c(\"x y\")"], "Costs": [1]}]}]}"#;
    let cases: [(&str, &[&str], &str); 6] = [
        (text, &[], "h -b"),
        (text, &["--model", "2"], "a"),
        (json, &[], "c(\"x y\")"),
        ("-b\r\nSATISFIABLE\r\n", &[], "h -b"),
        ("h. -b.", &[], "h -b"),
        (r#"{"version": 1, "models": [{"true": ["h", "-b"]}]}"#, &[], "h -b"),
    ];
    for (answer, options, expected) in cases {
        assert_eq!(atoms(with_answer(program, answer, options)), expected, "{answer}");
    }
    assert!(with_answer("a. {h}. #show a/0.", "a", &[]).err.contains("fits several answer sets"));
}

#[test]
fn what_is_no_answer_set_gets_its_fault() {
    #[rustfmt::skip]
    let cases = [
        ("{a; b}.\n:- a, b.", "a b", "it breaks `:- a, b.`\n --> <stdin>:2:1"),
        ("{p(1)}. q(X) :- p(X).", "p(1)", "it lacks q(1), which follows by `q(1) :- p(1).`"),
        ("1 {a; b} 1.", "a b", "it breaks the bound of `1 {a; b} 1.` with the value 2"),
        ("a. b.", "a", "it lacks the fact b"),
        ("a :- b. b :- c.", "a b", "b lacks support"),
        ("a :- b. b :- a.", "a b", "a lacks support"),
        ("a.", "a zebra", "zebra lacks support"),
        ("{a; -a}.", "a -a", "both a and its classical negation"),
        ("a ; b.", "a b", "lacks support"),
        ("{a; b; h}. g :- a, b. :- not h. :- g. #show a/0. #show b/0.", "a b", "it breaks `:- g.`"),
        ("{h}. a :- h. b :- c. #show a/0. #show b/0.", "a b", "b lacks support"),
        ("a.", "Solving...\nUNSATISFIABLE", "holds no answer"),
        ("{a}.", "\n", "is empty"),
        ("a.", "{}", "it lacks the fact a"),
        ("a.", "a p(X)", "expected an atom with no variable"),
    ];
    for (program, answer, expected) in cases {
        let run = with_answer(program, answer, &[]);
        assert!(run.code == 2 && run.err.contains(expected), "{program}: {run:?}");
    }
}

#[test]
fn a_byte_order_mark_inside_json_is_passed_over() {
    assert_eq!(atoms(with_answer("{a}.", r#"{"answer_set":["\ufeffa"]}"#, &[])), "a");
}
