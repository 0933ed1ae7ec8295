//! The attribute on an `impl` block.

use std::fmt::{self, Debug, Display, Formatter};

use serde::de::{SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use wtype_core::stack_safe;

use crate::{DEEP, chain, on_small_stack};

struct Nest(Vec<Nest>);

#[stack_safe]
impl Nest {
    #![allow(clippy::unused_self)]

    const EMPTY: Self = Self::new();

    const fn new() -> Self {
        Self(Vec::new())
    }

    fn depth(&self) -> usize {
        self.0.first().map_or(0, |below| below.depth() + 1)
    }

    fn innermost(&mut self) -> &mut Self {
        if self.0.is_empty() { self } else { self.0[0].innermost() }
    }

    #[stack_safe(room = 64 << 10)]
    #[expect(clippy::boxed_local)]
    fn into_depth(mut self: Box<Self>) -> usize {
        self.0.pop().map_or(0, |below| Box::new(below).into_depth() + 1)
    }
}

#[stack_safe]
impl Drop for Nest {
    fn drop(&mut self) {
        self.0.clear();
    }
}

#[stack_safe]
impl Display for Nest {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|below| write!(f, "({below})"))
    }
}

#[stack_safe]
impl Debug for Nest {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(&self.0).finish()
    }
}

#[stack_safe(max_depth = 50_000)]
impl Serialize for Nest {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq(&self.0)
    }
}

#[stack_safe(max_depth = 50_000)]
impl<'de> Deserialize<'de> for Nest {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Ok(Self(Vec::deserialize(from)?))
    }
}

/// Counts levels, and recurses with no `Deserialize` in between.
#[derive(Clone, Copy)]
struct Levels;

impl<'de> serde::de::DeserializeSeed<'de> for Levels {
    type Value = usize;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<usize, D::Error> {
        from.deserialize_seq(self)
    }
}

#[stack_safe(max_depth = 50_000)]
impl<'de> Visitor<'de> for Levels {
    type Value = usize;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<usize, A::Error> {
        Ok(items.next_element_seed(self)?.map_or(0, |below| below + 1))
    }
}

fn deep() -> Nest {
    chain(Nest::EMPTY, |below| Nest(vec![below]))
}

#[test]
fn each_method_is_safe() {
    on_small_stack(|| {
        let mut deep = deep();
        deep.innermost().0.push(Nest::new());
        assert_eq!((deep.depth(), deep.to_string().len()), (DEEP + 1, 2 * DEEP + 2));
        assert_eq!(format!("{deep:?}").len(), 2 * DEEP + 4);
        assert_eq!(Box::new(deep).into_depth(), DEEP + 1);
    });
}

#[test]
fn pretty_debug_has_room_for_its_indentation() {
    let nest = (0..500).fold(Nest::EMPTY, |below, _| Nest(vec![below]));
    assert_eq!(on_small_stack(|| format!("{nest:#?}")).lines().count(), 1001);
}

#[test]
fn impls_of_serde_count_levels() {
    fn reader(text: &str) -> serde_json::Deserializer<serde_json::de::StrRead<'_>> {
        let mut reader = serde_json::Deserializer::from_str(text);
        reader.disable_recursion_limit();
        reader
    }
    on_small_stack(|| {
        let text = serde_json::to_string(&deep()).unwrap();
        assert_eq!(Nest::deserialize(&mut reader(&text)).unwrap().depth(), DEEP);
        assert_eq!(reader(&text).deserialize_seq(Levels).unwrap(), DEEP);
        let deeper = format!("[{text}]");
        let errors = [
            serde_json::to_string(&Nest(vec![deep()])).unwrap_err(),
            Nest::deserialize(&mut reader(&deeper)).unwrap_err(),
            reader(&deeper).deserialize_seq(Levels).unwrap_err(),
        ];
        assert!(errors.iter().all(|error| error.to_string().contains("max_depth of 50000")), "{errors:?}");
    });
}

#[test]
fn traits_that_share_a_name_with_serdes_are_only_guarded() {
    trait Visitor {
        fn visit_nest(&mut self, nest: &Nest);

        #[stack_safe]
        fn depth(&self, nest: &Nest) -> usize {
            nest.0.first().map_or(0, |below| self.depth(below) + 1)
        }
    }
    #[stack_safe]
    impl Visitor for usize {
        fn visit_nest(&mut self, nest: &Nest) {
            *self += 1;
            nest.0.iter().for_each(|below| self.visit_nest(below));
        }
    }
    on_small_stack(|| {
        let mut nodes = 0_usize;
        nodes.visit_nest(&deep());
        assert_eq!((nodes, nodes.depth(&deep())), (DEEP + 1, DEEP));
    });
}
