//! `display_tree` and `display_dot`.

use std::fmt::{self, Debug, Formatter};
use std::io::{ErrorKind, Write};
use std::process::{Command, Stdio};
use std::rc::Rc;

use serde_json::Value;
use wtype_core::WType;

use crate::stack::on_small_stack;

#[derive(WType)]
#[wtype(stack_safe(Drop))]
enum Doc {
    Nil,
    Text(Raw),
    List(Vec<Rc<Doc>>),
    Tag { name: &'static str, body: Box<Doc> },
}

/// Prints as it is, with no quotes or escapes.
struct Raw(String);

impl Debug for Raw {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

fn text(raw: &str) -> Doc {
    Doc::Text(Raw(raw.into()))
}

fn list(items: impl IntoIterator<Item = Doc>) -> Doc {
    Doc::List(items.into_iter().map(Rc::new).collect())
}

fn sample() -> Doc {
    list([Doc::Tag { name: "b", body: list([text("x"), Doc::Nil]).into() }, list([text("y")])])
}

fn assert_lines(picture: impl ToString, lines: &[&str]) {
    assert_eq!(picture.to_string(), lines.join("\n") + "\n");
}

#[test]
fn a_tree_shows_each_constructor_and_payload_under_its_parent() {
    let lines = [
        "List([_, _])",
        "├─ Tag { name: \"b\", body: _ }",
        "│  └─ List([_, _])",
        "│     ├─ Text(x)",
        "│     └─ Nil",
        "└─ List([_])",
        "   └─ Text(y)",
    ];
    let term = sample();
    assert_lines(term.display_tree(), &lines);
    assert_lines(term.display_tree().max_depth(3).max_nodes(7), &lines);
}

#[test]
fn a_tree_marks_each_cut_with_the_number_of_children_left_out() {
    let (term, tag) = (sample(), "├─ Tag { name: \"b\", body: _ }");
    let shallow = ["List([_, _])", tag, "│  └─ … 1 more", "└─ List([_])", "   └─ … 1 more"];
    assert_lines(term.display_tree().max_depth(1), &shallow);
    let few = ["List([_, _])", tag, "│  └─ List([_, _])", "│     └─ … 2 more", "└─ … 1 more"];
    assert_lines(term.display_tree().max_nodes(3), &few);
    assert_lines(term.display_tree().max_nodes(0), &["List([_, _])", "└─ … 2 more"]);
}

#[test]
fn positions_past_the_names_have_none() {
    let term = list([Doc::Nil, Doc::Nil]);
    assert_lines(term.display_tree().position_names(&["head"]), &["List([_, _])", "├─ head: Nil", "└─ Nil"]);
}

#[test]
fn a_label_is_one_line_of_bounded_length() {
    assert_lines(text("a\nb\r\u{1b}[0m").display_tree(), &[r"Text(a\nb\r\u{1b}[0m)"]);
    assert_lines(text(&"é".repeat(994)).display_tree(), &[&format!("Text({})", "é".repeat(994))]);
    assert_lines(text(&"é".repeat(5_000)).display_tree(), &[&format!("Text({}…", "é".repeat(995))]);
}

#[test]
fn huge_terms_are_cut_by_default_and_drawn_whole_on_request() {
    on_small_stack(|| {
        let deep = (0..200_000).fold(Doc::Nil, |below, _| list([below]));
        assert_eq!(deep.display_tree().to_string().lines().count(), 1_002);
        assert_eq!(deep.display_tree().max_depth(3_000).to_string().lines().count(), 3_002);
        assert_eq!(deep.display_dot().to_string().matches(" -> n").count(), 1_000);
        let whole = deep.display_dot().max_depth(usize::MAX).max_nodes(usize::MAX).to_string();
        assert_eq!((whole.matches(" -> n").count(), whole.contains('…')), (200_000, false));

        let wide = list((0..200_000).map(|_| Doc::Nil));
        assert!(wide.display_tree().to_string().ends_with("├─ Nil\n└─ … 100001 more\n"));
        assert!(wide.display_dot().to_string().contains("\"… 100001 more\""));
    });
}

/// Each node's text, and each edge as its ends and its text, as Graphviz would draw them.
type Drawing = (Vec<String>, Vec<(u64, u64, String)>);

/// `None` if Graphviz is not installed.
fn drawn_by_graphviz(picture: impl ToString) -> Option<Drawing> {
    let mut dot = match Command::new("dot").arg("-Tjson").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()
    {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            eprintln!("skipped: Graphviz's `dot` is not installed");
            return None;
        }
        spawned => spawned.unwrap(),
    };
    dot.stdin.take().unwrap().write_all(picture.to_string().as_bytes()).unwrap();
    let output = dot.wait_with_output().unwrap();
    assert!(output.status.success());
    let graph: Value = serde_json::from_slice(&output.stdout).unwrap();
    let all = |array: &Value| array.as_array().cloned().unwrap_or_default().into_iter();
    let text = |item: &Value| {
        Vec::from_iter(all(&item["_ldraw_"]).filter_map(|op| Some(op["text"].as_str()?.to_owned())))
            .join("\n")
    };
    let edge = |edge: Value| (edge["tail"].as_u64().unwrap(), edge["head"].as_u64().unwrap(), text(&edge));
    Some((all(&graph["objects"]).map(|node| text(&node)).collect(), all(&graph["edges"]).map(edge).collect()))
}

#[test]
fn graphviz_shows_any_payload_as_text() {
    let long = ["&".repeat(990), "\"".repeat(990), "𝄞".repeat(990)];
    let short =
        [r#""]; n0 -> n9; ""#, r"\", r"\N \G \l \n \\", "{a|<b>}", "&amp; &#65; &lt", "/* // #", "é 木"];
    for payload in short.into_iter().chain(long.iter().map(String::as_str)) {
        let Some((nodes, _)) = drawn_by_graphviz(text(payload).display_dot()) else { return };
        assert_eq!(nodes, [format!("Text({payload})")]);
    }
    let Some((nodes, _)) = drawn_by_graphviz(text("a\nb\0").display_dot()) else { return };
    assert_eq!(nodes, [r"Text(a\nb\0)"]);
}

#[test]
fn graphviz_draws_a_shared_node_once_and_labels_edges_and_cuts() {
    let shared = Rc::new(list([list([Doc::Nil, Doc::Nil])]));
    let term = Doc::List(vec![shared.clone(), text("x").into(), shared]);
    let picture = term.display_dot().max_depth(2).position_names(&["\"a\\"]);
    let Some((nodes, mut edges)) = drawn_by_graphviz(picture) else { return };
    assert_eq!(nodes, ["List([_, _, _])", "List([_])", "Text(x)", "List([_, _])", "… 2 more"]);
    edges.sort();
    let expected = [(0, 1, "\"a\\"), (0, 1, "2"), (0, 2, "1"), (1, 3, "\"a\\"), (3, 4, "")];
    assert_eq!(edges, expected.map(|(tail, head, text)| (tail, head, text.to_owned())));
}
