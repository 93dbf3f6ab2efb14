//! Files as people save them, files that are wrong, and round trips.

use super::*;

/// The file in the ICCMA format, on one line, or the error.
fn outcome(text: &str) -> String {
    match read(text, None, 1000).map(|input| input.document) {
        Ok(Document::Abstract(framework, names)) => write(&framework, &names, Format::Iccma).replace('\n', ";"),
        Ok(Document::Assumptions(aba, names)) => write_aba(&aba, &names).replace('\n', ";"),
        Err(error) => error.to_string(),
    }
}

#[test]
fn real_files_are_read() {
    for (text, expected) in [
        ("p af 0", "p af 0;"),
        ("# made by hand\n\n p  af 3 \r\n\r\n2 1\r\n1\t2 # why\n# more\n2 1\n3 3", "p af 3;1 2;2 1;3 3;"),
        ("p af 2\n# x\n# y\n1 2\ny x\n", "p af 2;# x;# y;1 2;2 1;"),
        ("p af 2\n# 2\n# 1\n1 2\n", "p af 2;# 2;# 1;1 2;"),
        ("p af 2\n# just a comment\n1\u{a0}2\n", "p af 2;1 2;"),
        ("p aba 3\nr 3 1 1\n# c\nc 2 3\r\na 1\na 2\nr 3\n", "p aba 3;a 1;a 2;c 2 3;r 3 1;r 3;"),
        ("% c\natt(b,a). arg( a ).\r\narg (b) . arg(a).att(b,a).", "p af 2;# a;# b;2 1;"),
        ("arg(f(x, 1)). arg(\"a, b)\"). att(f(x,1),\"a, b)\").", "p af 2;# f(x,1);# \"a, b)\";1 2;"),
        ("arg(Ärger-1.5).", "p af 1;# Ärger-1.5;"),
        ("a first\r\nb\r\n\r\n#\r\nb a label\r\nb a", "p af 2;# a;# b;2 1;"),
        ("#", "p af 0;"),
    ] {
        assert_eq!(outcome(text), expected, "{text:?}");
    }
}

#[test]
fn errors_name_line_and_cause() {
    for (text, expected) in [
        ("", "line 1: not a framework"),
        ("p af 2\n\n1 3\n", "line 3: `3` is out of range"),
        ("p af 2\n1 2\n0 1\n", "line 3: `0` is out of range"),
        ("p af 2\n1 -1\n", "line 2: `-1` is out of range"),
        ("p af 2\n1 99999999999999999999999\n", "line 2: `99999999999999999999999` is out of range"),
        ("p af 2\n1\n", "line 2: expected an attack"),
        ("p af 2\n1 2 1\n", "line 2: expected an attack"),
        ("p af 2\na b\n", "line 2: expected a number, found `a`"),
        ("p af 1\n# a\na b\n", "line 3: the argument `b` is not declared"),
        ("p af x\n", "line 1: expected `p af N`"),
        ("#\np af 4000000000\n", "line 2: 4000000000 arguments or sentences are more than the limit of 1000"),
        ("p aba 2\nr 1 2\na 1\n", "line 2: this rule derives the assumption 1"),
        ("p aba 2\na 1\nc 2 1\n", "line 3: 2 has a contrary but"),
        ("p aba 2\nx 1\n", "line 2: expected `a N`"),
        ("arg(a).\n\natt(a,b).", "line 3: the argument `b` is not declared"),
        ("arg(a)\narg(b).", "line 1: expected `.`"),
        ("arg(a).\narg(\"b).\n", "line 2: expected a name"),
        ("arg(a).\nsupport(a,a).", "line 2: expected `arg(NAME).`"),
        ("a\n#\na b\n", "line 3: the argument `b` is not declared"),
        ("a\n#\na\u{1b}\n", "line 3: expected an attack: two arguments, found `a\u{fffd}`"),
    ] {
        assert!(outcome(text).starts_with(expected), "{text:?} gave {}", outcome(text));
    }
}

#[test]
fn any_names_survive_every_format() {
    let framework = Framework::new(3, [(0, 1), (2, 2), (1, 0)]).unwrap();
    for names in [["a", "f(1,\"x y\")", "-b"], ["a b", "#", "\"\\\n"], ["p", "af", "%"], ["", "(", ","]] {
        let names = Names::Listed(names.map(String::from).to_vec());
        for format in [Format::Iccma, Format::Apx, Format::Tgf] {
            let input = read(&write(&framework, &names, format), None, 3).unwrap();
            assert!(matches!(input.document, Document::Abstract(read, _) if read == framework), "{names:?}");
            assert_eq!(input.format, format);
        }
    }
}

#[test]
fn damaged_files_are_read_or_refused_on_one_of_their_lines() {
    let mut rng = fastrand::Rng::with_seed(1);
    let samples = ["p af 2\n# a\n# b\n1 2\n", "p aba 3\na 1\nc 1 2\nr 2 3\n", "arg(f(\"a\")).\natt(a,a).", "a\n#\na a"];
    for _ in 0..20_000 {
        let mut text: Vec<char> = rng.choice(samples).unwrap().chars().collect();
        for _ in 0..rng.usize(1..4) {
            let place = rng.usize(..text.len());
            text[place] = rng.choice("019 \n\r#%(),.\"\\-aé\u{a0}".chars().collect::<Vec<_>>()).unwrap();
        }
        let text = String::from_iter(text);
        if let Err(error) = read(&text, None, 1000) {
            assert!((1..=text.split(['\n', '\r']).count()).contains(&error.line), "{text:?}");
        }
    }
}
