//! `arguendo compare`.

use serde_json::{Value, json};

use crate::support::run;

#[track_caller]
fn json(args: &[&str], input: &str) -> Value {
    run(&[&["compare", "--format", "json"], args].concat(), input).json("compare")
}

fn find<'a>(list: &'a Value, key: &str, value: &str) -> &'a Value {
    list.as_array().unwrap().iter().find(|item| item[key] == value).unwrap()
}

fn column(result: &Value, semantics: &str) -> usize {
    find(&result["semantics"], "name", semantics)["column"].as_u64().unwrap() as usize
}

#[test]
fn a_cell_has_the_values_of_all_models() {
    let result = json(&["-"], "p :- not q. q :- not p. r.");
    let cell = |semantics| &find(&result["atoms"], "atom", "p")["values"][column(&result, semantics)];
    assert_eq!(cell("stable"), &json!(["true", "false"]));
    assert_eq!(cell("well-founded"), &json!(["undefined"]));
    assert_eq!(cell("partial-stable"), &json!(["true", "undefined", "false"]));
    assert_eq!(cell("su/su"), &json!(["true"]));
    assert_eq!(find(&result["atoms"], "atom", "r")["disputed"], false);
    assert_eq!(result["origins"][0]["kind"], "even-loop");
}

#[test]
fn only_disagreements_are_shown_unless_asked() {
    let rows = |args: &[&str]| {
        let out = run(
            &[&["compare", "-", "-s", "stable,well-founded"], args].concat(),
            "p :- not q. q :- not p. r :- not s.",
        )
        .out;
        ["p  ", "q  ", "r  ", "s  "].map(|row| out.lines().any(|line| line.starts_with(row)))
    };
    assert_eq!((rows(&[]), rows(&["--all"])), ([true, true, false, false], [true; 4]));
}

#[test]
fn no_model_is_not_a_value() {
    let result = json(&["-"], "a :- not a. b :- not a.");
    let values = &find(&result["atoms"], "atom", "b")["values"];
    assert_eq!(
        (&result["columns"][column(&result, "stable")]["models"], &values[column(&result, "stable")]),
        (&json!(0), &Value::Null)
    );
    assert_eq!(values[column(&result, "via-cf2")], json!(["true"]));
}

#[test]
fn a_semantics_that_does_not_apply_says_why() {
    let result = json(&["-"], "a.\n{ b }.");
    let refused = &result["columns"][column(&result, "regular")];
    assert_eq!((&refused["status"], &refused["place"]["line"]), (&json!("unsupported"), &json!(2)));
    assert_eq!(result["columns"][column(&result, "stable")]["models"], 2);
    let text = run(&["compare", "-"], "a.\n{ b }.");
    assert!(text.code == 0 && text.out.contains("does not apply") && text.out.contains("a choice rule"), "{text:?}");
}

#[test]
fn a_limit_costs_one_column() {
    let loops = "n(1..30). a(X) :- n(X), not b(X). b(X) :- n(X), not a(X).";
    let result = json(&["-", "-s", "regular,cf2", "--max-models", "5", "--all"], loops);
    assert_eq!(find(&result["atoms"], "atom", "a(1)")["values"], json!([["true", "false"], null]));
    assert_eq!(result["columns"][0]["more_models"], true);
    assert!(result["columns"][1]["sentence"].as_str().unwrap().contains("--max-models"));
    assert_eq!(run(&["compare", "-", "-s", "cf2", "--max-models", "5"], loops).code, 3);
}

#[test]
fn the_text_fits_a_terminal() {
    for file in ["examples/attack/p2.lp", "examples/symptoms.lp", "examples/doctor.lp", "examples/seating.lp"] {
        let text = run(&["compare", file], "");
        assert!(text.code == 0 && text.out.lines().all(|line| line.chars().count() <= 100), "{}", text.out);
    }
}

#[test]
fn it_has_a_picture_and_a_page() {
    for file in ["examples/attack/p2.lp", "examples/seating.lp"] {
        for (format, start) in [("dot", "digraph"), ("svg", "<svg"), ("html", "<!")] {
            let drawn = run(&["compare", file, "--format", format], "");
            assert!(drawn.code == 0 && drawn.out.contains(start), "{format}: {drawn:?}");
        }
    }
}

#[test]
fn bad_input_is_an_error_and_no_column() {
    for (args, input, message) in [(&["-s", "stabel"][..], "a.", "via-cf2"), (&[], "a(X) :- not b(X).", "unsafe")] {
        let refused = run(&[&["compare", "-"], args].concat(), input);
        assert!(refused.code == 2 && refused.err.contains(message), "{refused:?}");
    }
}
