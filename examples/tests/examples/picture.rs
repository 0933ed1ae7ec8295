use crate::run;

/// Graphviz's layout differs between versions, so the drawing is compared by its labels and its edges.
#[test]
fn the_committed_drawing_is_of_the_graph_that_the_example_prints() {
    let graph = run("picture", &[]);
    let drawing = include_str!("../../../docs/tree.svg").replace("&#39;", "'").replace("&#45;&gt;", " -> ");

    let mut labels = Vec::from_iter(graph.lines().filter_map(|line| between(line, "label=\"", "\"")));
    let mut drawn = Vec::from_iter(drawing.lines().filter_map(|line| between(line, "\">", "</text>")));
    labels.sort_unstable();
    drawn.sort_unstable();
    assert_eq!(labels, drawn);
    assert_eq!(labels.iter().filter(|&&label| label == "left").count(), 4);

    for edge in graph.lines().filter(|line| line.contains("->")) {
        assert!(
            drawing.contains(&format!("<title>{}</title>", between(edge, "  ", " [").unwrap())),
            "{edge}"
        );
    }
}

fn between<'a>(line: &'a str, before: &str, after: &str) -> Option<&'a str> {
    Some(line.split_once(before)?.1.split_once(after)?.0)
}
