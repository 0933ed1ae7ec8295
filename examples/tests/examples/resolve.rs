use crate::run;

#[test]
fn each_use_finds_its_binder_and_dead_bindings_go() {
    let expected = r#"unbound:  Err("again")
resolved: { let x#1 = 1; let y#2 = 2; let again#3 = |n#4| { let x#5 = x#1; let unused#6 = x#5; again#3(x#5) }; again#3 }
swept:    { let x#1 = 1; let again#3 = |n#4| { let x#5 = x#1; again#3(x#5) }; again#3 }
binders:  x#1 again#3 n#4 x#5
"#;
    assert_eq!(run("resolve", &[]), expected);
}
