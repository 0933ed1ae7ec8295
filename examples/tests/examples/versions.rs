use crate::run;

#[test]
fn each_version_keeps_its_own_percentiles_and_lists_its_changes() {
    let expected = "\
version 0: 1000 items, median 5000, 99th percentile 9900
version 1: 999 items, median 5020, 99th percentile 9920
  item 0007 from 70 to 20000
  item 0250 withdrawn
version 2: 1000 items, median 5010, 99th percentile 9910
  item 0007 from 20000 to 70
  item 1001 added at 30000
";
    assert_eq!(run("versions", &[]), expected);
}
