//! The manual's recipe for untrusted input: each bad input gets its error, within a cap on memory and time.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use wtype_core::stack_safe;

use crate::formats::{Format, OwnLimit, assert_refused};
use crate::inputs::{Input, list, lists, map, maps};
use crate::stack::on_small_stack;

const MAX_BYTES: usize = 64 << 10;

#[stack_safe(max_depth = 32)]
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Request {
    tree: Tree,
    tagged: Option<Tagged>,
    loose: Option<Loose>,
    open: Option<Open>,
}

#[stack_safe(Drop, max_depth = 32)]
#[derive(Default, Serialize, Deserialize)]
struct Tree {
    below: Vec<Tree>,
}

#[stack_safe(Drop, max_depth = 32)]
#[derive(Serialize, Deserialize)]
#[serde(tag = "t")]
enum Tagged {
    End,
    Not { c: Box<Tagged> },
}

#[stack_safe(Drop, max_depth = 32, placeholder = Loose::Number(0))]
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Loose {
    Number(i64),
    List(Vec<Loose>),
}

#[stack_safe(Drop, max_depth = 32)]
#[derive(Serialize, Deserialize)]
struct Open {
    #[serde(flatten)]
    rest: BTreeMap<String, Open>,
}

fn read(format: Format, own_limit: OwnLimit, bytes: &[u8]) -> Result<Request, String> {
    if bytes.len() > MAX_BYTES {
        return Err("the input is too long".into());
    }
    if format == Format::Yaml {
        let count = |wanted: &[u8]| bytes.iter().filter(|byte| wanted.contains(byte)).count();
        if count(b"[{") > 500 || (count(b"&") > 0 && count(b"*") > 0) {
            return Err("the input has too many brackets, or may have aliases".into());
        }
    }
    format.read(bytes, own_limit)
}

fn tree(depth: usize) -> Input {
    map([("below", list([]))]).under(depth, |below| map([("below", list([below]))]))
}

fn refuses_bad_input(format: Format, own_limit: OwnLimit) {
    let read_field = |field, input| read(format, own_limit, &map([(field, input)]).to(format));
    let tagged =
        |depth| map([("t", Input::Text("End"))]).under(depth, |c| map([("c", c), ("t", Input::Text("Not"))]));
    let open = |depth| map([]).under(depth, |below| map([("a", below)]));
    let shapes: [(_, _, &dyn Fn(usize) -> Input); 4] = [
        ("tree", "Tree", &tree),
        ("tagged", "Tagged", &tagged),
        ("loose", "Loose", &lists),
        ("open", "Open", &open),
    ];

    // What stops input that is far too deep, where it is read by the format alone.
    let far_too_deep = match (format, own_limit) {
        (Format::Yaml, _) => "too many brackets",
        (_, OwnLimit::Off) => "levels that its max_depth of 32 allows",
        (Format::Json, _) => "recursion limit exceeded",
        (Format::Cbor, _) => "RecursionLimitExceeded",
        _ => "depth limit exceeded",
    };
    for (field, name, shape) in shapes {
        assert!(read_field(field, shape(32)).is_ok(), "{field}");
        let too_deep = format!("`{name}` is nested deeper than its max_depth of 32");
        assert_refused(read_field(field, shape(33)), &too_deep);
        let unbuffered = field == "tree" && format != Format::Yaml;
        assert_refused(read_field(field, shape(3000)), if unbuffered { &too_deep } else { far_too_deep });
        // Writing the input counts against the cap on memory too, so it is no deeper than it must be.
        let past_the_length = 3100 * MAX_BYTES / shape(3000).to(format).len();
        assert_refused(read_field(field, shape(past_the_length)), "too long");

        let whole = map([(field, shape(32))]).to(format);
        assert!((1..whole.len()).all(|end| read(format, own_limit, &whole[..end]).is_err()), "{field}");
    }

    for junk in [lists(30_000), maps(10_000)] {
        let in_a_tree = map([("junk", junk.clone()), ("below", list([]))]);
        for result in [read_field("junk", junk), read_field("tree", in_a_tree)] {
            // JSON is skipped in a loop.
            if format == Format::Json {
                assert!(result.is_ok())
            } else {
                assert_refused(result, far_too_deep)
            }
        }
    }

    // An untagged enum copies all of this at each level.
    let wide = Input::List(vec![Input::Number(1); 32_000]).under(40, |below| list([below]));
    assert_refused(read_field("loose", wide), "`Loose` is nested deeper than its max_depth of 32");
}

/// Runs `work` in a process of its own, with 256 MiB for its heap and stacks, and 20 seconds of the processor.
fn capped(work: fn()) {
    if !cfg!(target_os = "linux") || std::env::var_os("WTYPE_TEST_IS_CAPPED").is_some() {
        return on_small_stack(work);
    }
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", r#"ulimit -c 0 && ulimit -d 262144 && ulimit -t 20 && exec "$@""#, "sh"]);
    shell.arg(std::env::current_exe().unwrap()).args(["--exact", std::thread::current().name().unwrap()]);
    let output = shell.env("WTYPE_TEST_IS_CAPPED", "1").env("RUST_BACKTRACE", "0").output().unwrap();
    let (out, errors) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(out.contains("ok. 1 passed"), "{}\n{out}{errors}", output.status);
}

#[test]
fn json() {
    capped(|| [OwnLimit::On, OwnLimit::Off].into_iter().for_each(|it| refuses_bad_input(Format::Json, it)));
}

/// `list` starts a list that claims 2³² − 1 items, and `field` starts a map with the one key `loose`.
fn refuses_false_lengths(format: Format, field: &[u8], list: &[u8]) {
    let input = [field, &list.repeat(10_000)].concat();
    assert_refused(read(format, OwnLimit::Off, &input), "levels that its max_depth of 32 allows");
}

#[test]
fn cbor() {
    capped(|| {
        [OwnLimit::On, OwnLimit::Off].into_iter().for_each(|it| refuses_bad_input(Format::Cbor, it));
        refuses_false_lengths(Format::Cbor, b"\xa1\x65loose", b"\x9a\xff\xff\xff\xff");
        let endless_text = b"\xa1\x65loose\x7b\x7f\xff\xff\xff\xff\xff\xff\xff";
        assert_refused(read(Format::Cbor, OwnLimit::On, endless_text), "UnexpectedEof");
    });
}

#[test]
fn message_pack() {
    capped(|| {
        [OwnLimit::On, OwnLimit::Off].into_iter().for_each(|it| refuses_bad_input(Format::MessagePack, it));
        refuses_false_lengths(Format::MessagePack, b"\x81\xa5loose", b"\xdd\xff\xff\xff\xff");
        let endless_text = b"\x81\xa5loose\xdb\xff\xff\xff\xff";
        assert_refused(read(Format::MessagePack, OwnLimit::On, endless_text), "unexpected end of file");
    });
}

#[test]
fn yaml() {
    capped(|| {
        refuses_bad_input(Format::Yaml, OwnLimit::On);
        let read = |text: String| read(Format::Yaml, OwnLimit::On, text.as_bytes());
        assert_refused(read(format!("loose:\n{}1", "- ".repeat(30_000))), "recursion limit exceeded");
        let at_the_most_brackets =
            format!("loose: {}{}{}", "[".repeat(500), "1,".repeat(30_000), "]".repeat(500));
        assert_refused(read(at_the_most_brackets), "recursion limit exceeded");
        let aliases = format!("junk: &a [{}]\nloose: [{}]", "1,".repeat(15_000), "*a,".repeat(10_000));
        assert_refused(read(aliases), "aliases");
    });
}

#[test]
fn postcard() {
    capped(|| {
        // A list starts with its length, and each of the three options is one byte.
        let request = |depth| [vec![1; depth], vec![0; 4]].concat();
        let read = |bytes: &[u8]| read(Format::Postcard, OwnLimit::On, bytes);
        let (custom, unexpected_end) = ("Serde Deserialization Error", "Hit the end of buffer");
        assert!(read(&request(32)).is_ok());
        assert_refused(read(&request(33)), custom);
        assert_refused(read(&request(60_000)), custom);
        assert_refused(read(&request(70_000)), "too long");
        (0..36).for_each(|end| assert_refused(read(&request(32)[..end]), unexpected_end));
        assert_refused(read(&b"\xff\xff\xff\xff\x0f".repeat(10_000)), custom);
        assert_refused(read(b"\xff\xff\xff\xff\x0f\x00"), unexpected_end);
    });
}

#[test]
fn the_default_limit_holds_against_false_lengths_and_endless_retries_too() {
    #[stack_safe(Drop)]
    #[derive(Deserialize)]
    struct Nest(Vec<Nest>);

    #[stack_safe]
    #[derive(Deserialize)]
    #[serde(untagged)]
    #[expect(dead_code)]
    enum Wrapped {
        Number(i64),
        Wrap(Box<Wrapped>),
    }

    capped(|| {
        let false_lengths = b"\x9a\xff\xff\xff\xff".repeat(20_000);
        assert_refused(Format::Cbor.read::<Nest>(&false_lengths, OwnLimit::Off), "UnexpectedEof");
        let flat = Input::List(vec![Input::Number(1); 30_000]).to(Format::Json);
        assert_refused(Format::Json.read::<Wrapped>(&flat, OwnLimit::On), "did not match any variant");
    });
}

/// No format's own limit will do for these: rmp-serde does not count variants, and postcard has none.
#[test]
fn a_foreign_type_in_a_guarded_holder_is_read_and_dropped_in_every_format() {
    #[derive(Default, Deserialize)]
    #[expect(dead_code)]
    enum Foreign {
        #[default]
        E,
        N(Box<Foreign>),
    }

    #[stack_safe(Drop, max_depth = 1)]
    #[derive(Deserialize)]
    #[serde(transparent)]
    struct Held<T: Default>(T);

    #[stack_safe(max_depth = 20_000)]
    #[derive(Deserialize)]
    #[serde(bound = "T: Default + Deserialize<'de>")]
    struct Message<T: Default>(#[expect(dead_code)] Vec<Held<T>>);

    capped(|| {
        wtype_core::set_stack_room(1 << 20);
        let too_deep = "1024 levels that its max_depth of 1 allows";
        let variants = |depth| Input::Text("E").under(depth, |below| map([("N", below)]));
        for format in Format::DEEP {
            let read = |input: Input| format.read::<Message<Foreign>>(&input.to(format), OwnLimit::Off);
            assert!(read(list([variants(1023)])).is_ok());
            assert_refused(read(list([variants(1023), variants(30_000)])), too_deep);
            let read =
                |input: Input| format.read::<Message<serde_json::Value>>(&input.to(format), OwnLimit::Off);
            assert!(read(list([maps(1024)])).is_ok());
            assert_refused(read(list([list([maps(1023), maps(10_000)])])), too_deep);
        }
        let read = |depth: usize| {
            Format::Postcard.read::<Message<Foreign>>(&[vec![1; depth + 1], vec![0]].concat(), OwnLimit::On)
        };
        assert!(read(1023).is_ok());
        assert_refused(read(30_000), "Serde Deserialization Error");
        let yaml = list([maps(400)]).to(Format::Yaml);
        assert_refused(
            Format::Yaml.read::<Message<serde_json::Value>>(&yaml, OwnLimit::On),
            "recursion limit",
        );
    });
}
