use crate::run;

#[test]
fn the_search_refutes_the_printed_proposition_and_confirms_the_repair() {
    let output = run("counterexample", &[]);
    let (printed, repaired) = output.split_once("With the repaired rank:").unwrap();
    assert!(printed.contains("complexity 0: holds"), "{output}");
    assert!(
        printed.contains("complexity 1: FAILS on inserting 2 into Cons(1, (), Empty, Empty)"),
        "{output}"
    );
    let shrunk = printed.split_once("at random: FAILS").unwrap().1;
    assert_eq!(shrunk.matches("Cons").count(), 1, "{output}");

    assert!(repaired.contains("complexity 3: holds (trees: 7155, search trees: 4)"), "{output}");
    assert!(repaired.contains("at random: holds") && !repaired.contains("FAILS"), "{output}");
}
