use std::process::Command;

use serde_json::Value;

use crate::{error_of, pipe, stdout_of};

#[test]
fn every_kind_of_value_is_drawn_down_to_the_given_level() {
    let text = r#"{"b": [null, true, -1, 18446744073709551615, 0.5, [[]]], "a": "é\n"}"#;
    let expected = r#"depth 3, size 10
Object([("b", _), ("a", _)])
├─ Array([_, _, _, _, _, _])
│  ├─ Null
│  ├─ Bool(true)
│  ├─ Integer(-1)
│  ├─ Integer(18446744073709551615)
│  ├─ Float(0.5)
│  └─ Array([_])
│     └─ … 1 more
└─ Text("é\n")
"#;
    assert_eq!(stdout_of(pipe("json", &["-", "2"], text)), expected);
    assert_eq!(stdout_of(pipe("json", &["-", "2"], format!("\u{FEFF}{text}\r\n"))), expected);
}

#[test]
fn every_number_is_printed_as_it_was_written() {
    let integers =
        ["-0", "9007199254740993", "100000000000000000001", "-9223372036854775809", &"7".repeat(60)];
    let floats = ["94.52706955539223", "0.10000000000000000000001", "1.0", "1e400", "-2.5E-400", "1E+2"];
    for (kind, numbers) in [("Integer", &integers[..]), ("Float", &floats)] {
        for number in numbers {
            assert_eq!(
                stdout_of(pipe("json", &["-"], number)),
                format!("depth 0, size 1\n{kind}({number})\n")
            );
        }
    }
}

#[test]
fn cargos_metadata_has_the_depth_and_size_that_plain_recursion_finds() {
    fn measure(value: &Value) -> (usize, usize) {
        let children = value.as_array().into_iter().flatten();
        let children = children.chain(value.as_object().into_iter().flat_map(|members| members.values()));
        children.map(measure).fold((0, 1), |(depth, size), child| (depth.max(child.0 + 1), size + child.1))
    }
    let metadata = Command::new(env!("CARGO")).args(["metadata", "--format-version=1", "--no-deps"]).output();
    let metadata = stdout_of(metadata.unwrap());
    let (depth, size) = measure(&serde_json::from_str(&metadata).unwrap());
    assert!(stdout_of(pipe("json", &["-"], metadata)).starts_with(&format!("depth {depth}, size {size}\n")));
}

#[test]
fn deep_nesting_is_read_and_is_refused_if_cut_short() {
    let text = format!("{}0{}", r#"[{"k":"#.repeat(100_000), "}]".repeat(100_000));
    assert!(stdout_of(pipe("json", &["-"], &text)).starts_with("depth 200000, size 200001\n"));
    let message = error_of(pipe("json", &["-"], &text[..650_000]));
    assert_eq!(message, "not JSON: line 1, column 650001: Unexpected end of file");
}

#[test]
fn bad_input_is_named() {
    for (text, place) in [
        ("", "line 1, column 1: Unexpected end of file"),
        ("[1,\r\n 2,]", "line 2, column 4: Trailing commas"),
        ("{}\n{}", "line 2, column 1:"),
        (r#"{"a":}"#, "line 1, column 6:"),
        (r#"{"a":]"#, "line 1, column 6:"),
        ("]", "line 1, column 1:"),
        ("[1}", "line 1, column 3:"),
        ("[01]", "line 1, column 3:"),
        (r#"1 "a"#, "line 1, column 3:"),
    ] {
        let message = error_of(pipe("json", &["-"], text));
        assert!(message.starts_with(&format!("not JSON: {place}")), "{text}: {message}");
    }
    assert_eq!(error_of(pipe("json", &["-", "all"], "{}")), "`all` is not a number of levels to draw");
}
