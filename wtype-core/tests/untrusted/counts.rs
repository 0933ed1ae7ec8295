//! What shares a count towards `max_depth`, and what does not.

use std::fmt::{self, Formatter};

use serde::de::{MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use wtype_core::{WType, stack_safe};

use crate::formats::assert_refused;

#[stack_safe(max_depth = 2)]
#[derive(Debug, Serialize, Deserialize)]
struct Chain<T>(Option<T>, Option<Box<Chain<T>>>);

#[derive(WType, Debug, Serialize, Deserialize)]
#[wtype(stack_safe(Serialize, Deserialize), max_depth = 2)]
#[serde(remote = "Self")]
struct Released<T>(Option<T>, Option<Box<Released<T>>>);

/// A chain with `depth` links above the one that holds `last`.
fn chain(depth: usize, last: &str) -> String {
    format!("{}[{last},null]{}", "[null,".repeat(depth), "]".repeat(depth))
}

fn read<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, String> {
    serde_json::from_str(text).map_err(|error| error.to_string())
}

#[test]
fn each_instance_of_a_generic_type_has_its_own_count() {
    // Going back down shows that a refusal leaves no count behind.
    for depths in [[2, 2, 2], [3, 0, 0], [0, 3, 0], [0, 0, 3], [2, 2, 3], [2, 2, 2]] {
        let text = depths.iter().fold(r#""borrowed""#.to_owned(), |last, &depth| chain(depth, &last));
        let (term, released) =
            (read::<Chain<Chain<Chain<&str>>>>(&text), read::<Released<Released<Released<&str>>>>(&text));
        if depths.contains(&3) {
            assert_refused(term, "`Chain` is nested deeper than its max_depth of 2");
            assert_refused(released, "`Released` is nested deeper than its max_depth of 2");
        } else {
            assert_eq!(serde_json::to_string(&term.unwrap()).unwrap(), text);
            assert_eq!(serde_json::to_string(&released.unwrap()).unwrap(), text);
        }
    }
}

#[test]
fn an_inner_instance_is_limited_in_writing_too() {
    let inner = (0..3).fold(Chain(Some(1), None), |below, _| Chain(None, Some(below.into())));
    let result = serde_json::to_string(&Chain(Some(inner), None));
    assert_refused(result.map_err(|error| error.to_string()), "max_depth of 2");
}

#[test]
fn the_methods_of_a_visitor_share_one_count() {
    /// The height of any nest of lists and maps.
    struct Height(usize);

    impl<'de> Deserialize<'de> for Height {
        fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
            reader.deserialize_any(Measure)
        }
    }

    struct Measure;

    #[stack_safe(max_depth = 3)]
    impl<'de> Visitor<'de> for Measure {
        type Value = Height;

        fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
            f.write_str("a list or a map")
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Height, A::Error> {
            let Some(Height(below)) = items.next_element()? else { return Ok(Height(0)) };
            Ok(Height(below + 1))
        }

        fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Height, A::Error> {
            Ok(Height(entries.next_entry::<&str, Height>()?.map_or(0, |(_, below)| below.0 + 1)))
        }
    }

    assert_refused(read::<Height>(r#"[{"a":[{"a":[]}]}]"#), "max_depth of 3");
    assert_eq!(read::<Height>(r#"[{"a":[{}]}]"#).unwrap().0, 3);
}
