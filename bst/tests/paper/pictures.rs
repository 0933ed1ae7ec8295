//! A lone child is unmistakably on the left or on the right.

use bst::Bst;

#[test]
fn the_indented_picture_names_each_side() {
    let expected = "\
Cons(1, 'a', _, _)
├─ left: Empty
└─ right: Cons(2, 'b', _, _)
   ├─ left: Empty
   └─ right: Empty
";
    assert_eq!(Bst::new().insert(1, 'a').insert(2, 'b').display_tree().to_string(), expected);
}

#[test]
fn the_graph_names_each_side() {
    let graph = Bst::new().insert(2, 'b').insert(1, 'a').display_dot().max_depth(1).to_string();
    for line in [
        r#"n0 -> n1 [label="left"];"#,
        r#"n0 -> n2 [label="right"];"#,
        r#"n1 [label="Cons(1, 'a', _, _)"];"#,
        r#"n2 [label="Empty"];"#,
    ] {
        assert!(graph.contains(line), "{graph}");
    }
}
