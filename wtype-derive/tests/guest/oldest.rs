//! A crate of edition 2015, where paths start at the root and some of today's keywords are names.

#![forbid(dead_code, deprecated, unused_imports)]
#![allow(bare_trait_objects)]

extern crate renamed;
#[macro_use]
extern crate serde;

/// A payload that is named from the crate's root.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Name(pub String);

pub mod visit_oldest;

/// The recursive items.
pub mod syntax {
    use std::fmt::{self, Debug};

    use renamed::stack_safe;

    /// A tree.
    #[stack_safe(Drop, fields = TreeFields, crate = renamed)]
    #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
    #[serde(default)]
    pub struct Tree {
        /// A keyword since 2024.
        pub gen: ::Name,
        /// The children.
        pub below: Vec<Tree>,
    }

    #[stack_safe(crate = renamed)]
    impl fmt::Display for Tree {
        fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
            let async = &self.gen.0;
            f.write_str(async)?;
            self.below.iter().try_for_each(|tree| fmt::Display::fmt(tree, f))
        }
    }

    /// Takes the tree apart.
    #[stack_safe(crate = renamed)]
    pub fn name(tree: Tree, gen: usize) -> Box<fmt::Display> {
        let TreeFields { gen: own, mut below } = tree.into();
        if gen == 0 {
            Box::new(own.0)
        } else {
            name(below.remove(0), gen - 1)
        }
    }

    /// Its last expression borrows an argument, which this edition drops later.
    #[stack_safe(crate = renamed)]
    pub fn length(cell: ::std::cell::RefCell<String>) -> usize {
        cell.borrow().len()
    }
}

#[test]
fn it_runs() {
    use syntax::Tree;
    let tree = |name: &str, below| Tree { gen: Name(name.to_owned()), below };
    let tree = tree("a", vec![tree("b", vec![])]);
    assert!(format!("{:?}", tree).starts_with("Tree { gen: Name(\"a\")"));
    assert_eq!((tree.to_string(), syntax::name(tree, 1).to_string()), ("ab".to_owned(), "b".to_owned()));
    assert_eq!(syntax::length("abc".to_owned().into()), 3);
}
