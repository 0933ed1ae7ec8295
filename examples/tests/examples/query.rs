use crate::run;

#[test]
fn the_plan_is_optimised_and_its_common_table_stays_shared() {
    let expected = r#"before, reading {"old_price", "price", "stock"}:
 1 Union
 2   Limit 5
 3     Limit 20
 4       Filter (CASE WHEN (1 > 2) THEN old_price ELSE price END > (10 * 100))
 5         Filter (stock > 0)
 6           Scan products
 7   as line 4
 8   Filter (2 > 1)
 9     Scan archive
after, reading {"price", "stock"}:
 1 Union
 2   Limit 5
 3     Filter ((stock > 0) AND (price > 1000))
 4       Scan products
 5   as line 3
 6   Scan archive
"#;
    assert_eq!(run("query", &[]), expected);
}
