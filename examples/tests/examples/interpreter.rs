use crate::{error_of, pipe, stdout_of};

fn interpret(program: &str) -> String {
    stdout_of(pipe("interpreter", &["-"], program))
}

fn failure(program: &str) -> String {
    error_of(pipe("interpreter", &["-"], program))
}

#[test]
fn programs_have_their_values() {
    for (program, value) in [
        ("1 + 2 * 3", 7),
        ("(1+2)*3", 9),
        ("20 - 5 - 3", 12),
        ("-7 / 2 - -1", -2),
        ("-9223372036854775808", i64::MIN),
        ("1 * (- 9223372036854775808) + 9223372036854775807", -1),
        ("let x = 2 in -x - -(3) - --4 -5", -8),
        ("let x = 1 in (let x = x + 10 in x) + x", 12),
        ("let größe_2 = 4 in\r\n  größe_2 * größe_2\r\n", 16),
        ("let größe = 4 in gro\u{308}ße", 4),
        ("let संख्या = 2 in let _n = 3 in संख्या * _n", 6),
        ("if 2 - 2 then 1 / 0 else 5", 5),
        ("if -1 then 6 else undefined", 6),
    ] {
        assert!(interpret(program).ends_with(&format!("value: {value}\n")), "{program}");
    }
}

#[test]
fn the_simplifier_reaches_a_normal_form() {
    let expected = r#"size 18, simplified to size 3:
Let { name: "x", value: _, body: _ }
├─ Num(6)
└─ Var("x")
value: 6
"#;
    assert_eq!(interpret("let x = 2 * 3 in if 1 - 1 then 1 / 0 else (0 + x) * (3 - 2)"), expected);
}

#[test]
fn a_million_terms_are_parsed_evaluated_and_simplified() {
    let long = format!("let x = 1 in x{}", "+x".repeat(500_000));
    let output = interpret(&long);
    assert!(
        output.starts_with("size 1000003, simplified to size 1000003:")
            && output.ends_with("value: 500001\n")
    );

    let nested = format!("{}1{}", "1+(".repeat(500_000), ")".repeat(500_000));
    assert_eq!(interpret(&nested), "size 1000001, simplified to size 1:\nNum(500001)\nvalue: 500001\n");
}

#[test]
fn bad_syntax_gets_its_position() {
    for (program, message) in [
        ("", "line 1, column 1: expected an expression, found the end"),
        ("(1 + 2\n", "line 1, column 7: expected `)`, found the end"),
        ("let é = 1 in\r\n é + * 2", "line 2, column 6: expected an expression, found `*`"),
        ("1 × 2", "line 1, column 3: expected an operator, found `×`"),
        ("let in = 1 in 2", "line 1, column 5: expected a name, found `in`"),
        ("if 1 else 2", "line 1, column 6: expected `then`, found `else`"),
        (
            "9223372036854775808",
            "line 1, column 1: expected an integer of 64 bits, found `9223372036854775808`",
        ),
        (
            "-9223372036854775809",
            "line 1, column 2: expected an integer of 64 bits, found `9223372036854775809`",
        ),
        (&"(".repeat(100_000), "line 1, column 100001: expected an expression, found the end"),
    ] {
        assert_eq!(failure(program), message);
    }
}

#[test]
fn a_failed_evaluation_names_its_cause() {
    assert_eq!(failure("(let x = 1 in x) + x"), "`x` is not defined");
    assert_eq!(failure("3 / (1 - 1)"), "3 / 0 divides by zero");
    assert_eq!(failure("9223372036854775807 + 1"), "9223372036854775807 + 1 overflows");
    assert_eq!(failure("--9223372036854775808"), "0 - -9223372036854775808 overflows");
    assert_eq!(failure("-9223372036854775808 / -1"), "-9223372036854775808 / -1 overflows");
}
