//! `solve --via` and `convert`.

use serde_json::json;

use crate::support::{run, strings};

fn convert(to: &str, input: &str) -> String {
    let run = run(&["convert", "--to", to, "-"], input);
    assert_eq!((run.code, run.err.as_str()), (0, ""), "{to}: {input}");
    run.out
}

#[test]
fn an_odd_loop_gets_cf2_models_with_their_rules() {
    let result =
        run(&["solve", "examples/rota.lp", "--via", "cf2", "-n", "0", "--rules", "--format", "json"], "").json("solve");
    let models = result["models"].as_array().unwrap();
    let with_ann = models.iter().find(|model| strings(&model["true"]) == ["covered", "onCall(ann)"]).unwrap();
    let place = |line| json!({"file": "examples/rota.lp", "line": line});
    assert_eq!(models.len(), 3);
    assert_eq!(with_ann["rules"][1], json!({"text": "covered :- not onCall(bob).", "sources": [place(5), place(2)]}));
}

#[test]
fn the_direct_method_counts_what_it_drops() {
    let run =
        run(&["solve", "-", "--via", "stable", "--direct", "--format", "json"], "a :- p, not b. b :- q, not a. p.");
    assert_eq!((run.code, &run.json("solve")["inconsistent"]), (1, &json!(1)));
}

#[test]
fn unfolding_stops_at_its_limit_and_names_the_atom() {
    let program = "s(0). i(0..29).\ns(I+1) :- s(I), i(I), not l(I).\ns(I+1) :- s(I), i(I), not r(I).";
    for command in [["solve", "--via", "naive"], ["convert", "--to", "unfolded"]] {
        let run = run(&[&command[..], &["-", "--max-unfolding", "500"]].concat(), program);
        assert!(run.code == 3 && run.err.contains("at s(8)") && run.err.contains("--max-unfolding"), "{run:?}");
    }
}

#[test]
fn a_framework_survives_every_format() {
    let apx = "arg(a).\narg(b).\narg(c).\natt(a,b).\natt(b,c).\natt(c,c).\n";
    for format in ["apx", "tgf", "iccma", "program", "unfolded"] {
        assert_eq!(convert("apx", &convert(format, apx)), apx, "{format}");
    }
    assert_eq!(
        convert("program", "p af 3\n1 2\n2 3\n3 3\n"),
        "a(1).\na(2) :- not a(1).\na(3) :- not a(2), not a(3).\n"
    );
    assert_eq!(convert("program", "Ann\n-b\n#\nAnn -b"), "a(\"Ann\").\na(\"-b\") :- not a(\"Ann\").\n");
}

#[test]
fn converted_programs_keep_their_models() {
    let program = "n(1..2). a(X) :- n(X), not b(X). b(X) :- n(X), not a(X). c :- a(X). p :- b(1), not p.";
    for (format, task, count) in [("iccma", "CE-PR", 4), ("apx", "CE-ST", 2), ("tgf", "CE-CO", 9), ("aba", "CE-PR", 4)]
    {
        assert_eq!(run(&["af", "-p", task, "-f", "-"], convert(format, program)).out, format!("{count}\n"), "{format}");
    }
    let program = format!("{program} #const k=7. :- a(2). #show c/0. #show k : b(2).");
    let answers = |text: &str| run(&["solve", "-", "-n", "0"], text).out;
    assert_eq!(
        [answers(&convert("unfolded", &program)), answers(&program)],
        ["Answer set 1:\n7 c\n\n1 answer set in all.\n"; 2]
    );
}

#[test]
fn pictures_show_rules_as_text() {
    let program = "a :- not b. a :- not c. d(\"<x>\").";
    assert!(convert("dot", program).contains("a :- not c."));
    assert!(convert("svg", program).contains("&lt;x&gt;"));
}

#[test]
fn constraints_are_left_out_aloud() {
    let run = run(&["convert", "--to", "tgf", "-"], "a.\n:- a.");
    assert!(
        run.code == 0 && run.err.starts_with("warning: a framework has no constraints") && run.err.contains(":2"),
        "{run:?}"
    );
}

#[test]
fn a_broken_framework_gets_its_line() {
    let run = run(&["convert", "--to", "program", "-"], "p af 2\n1 3\n");
    assert!(run.code == 2 && run.err.contains("<stdin>:2") && run.err.contains("out of range"), "{run:?}");
}
