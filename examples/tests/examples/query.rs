use crate::run;

#[test]
fn columns_are_listed_and_renamed_through_every_helper_type() {
    let expected = r#"columns: {"minimum", "name", "price", "stock"}
with price renamed to cost: {"cost", "minimum", "name", "stock"}
(SELECT name, CASE WHEN (stock > 0) THEN cost ELSE 0 END FROM (SELECT name, cost, stock FROM products) WHERE (cost > (SELECT minimum FROM limits)))
"#;
    assert_eq!(run("query", &[]), expected);
}
