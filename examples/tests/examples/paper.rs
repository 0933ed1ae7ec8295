use crate::run;

#[test]
fn the_walk_shows_each_result_in_the_papers_order() {
    let output = run("paper", &[]);
    let mut lines = output.lines().map(str::trim);
    for expected in [
        "Num(5) has arity 0",
        "Add((), ()) has arity 2",
        "└─ Neg(_)",
        "pr1 = Add((), ())",
        "pr2(1) = Some(Neg(Num(2)))",
        "Add((), ()) with [5, -2] gives 3",
        "comp(Add(Num(5), Neg(Num(2)))) = 2",
        "Under a million more Negs, comp = 1000002, and the stack does not overflow.",
        r#"├─ left: Cons(2, "two", _, _)"#,
        r#"search(2) = Some("two")"#,
        "search(3) = None",
        "rank(2..=8) = true",
        "rank(3..=8) = false",
        "printed:  rank(0, {1, 2}, 3) = false",
        "repaired: rank(0, {1, 2}, 3) = true",
        "The tree above is accepted. With 3 inserted, its keys are [2, 3, 5, 8].",
        "key 8 is out of place: it is in the left subtree of key 7, so it must be less than that",
    ] {
        assert!(lines.any(|line| line == expected), "`{expected}` is missing or out of order in:\n{output}");
    }
}
