//! Finds a type's declaration by its path, since the IR gives no position for one.

use std::collections::HashMap;
use std::rc::Rc;

use super::Source;
use super::items::Item;

type Declaration<'a> = (&'a Rc<Source>, &'a Item);

/// The types of one crate, by each ending of the path that their file and the items around them suggest.
pub(crate) struct Types<'a>(HashMap<Vec<String>, (usize, Declaration<'a>)>);

impl<'a> Types<'a> {
    pub(crate) fn new(files: &[&'a Rc<Source>]) -> Self {
        let mut types = HashMap::<_, (usize, _)>::new();
        for &source in files {
            let file = source.path.with_extension("");
            let folders = file.iter().map(|part| part.to_string_lossy().into_owned());
            let folders: Vec<_> = folders.filter(|it| !["mod", "lib", "main"].contains(&&**it)).collect();
            for item in source.items().iter().filter(|item| item.is_type() && item.name.is_some()) {
                let mut path: Vec<_> = source.outward(item).filter_map(|outer| outer.name.clone()).collect();
                path.extend(folders.iter().rev().cloned());
                path.reverse();
                for start in 0..path.len() {
                    // Of two that fit as well, the one nearer the root has less that is unexplained.
                    let known = types.entry(path[start..].to_vec()).or_insert((start, (source, item)));
                    if start < known.0 {
                        *known = (start, (source, item));
                    }
                }
            }
        }
        Self(types)
    }

    /// The type that fits most of `path`, which starts below the crate.
    pub(crate) fn find(&self, path: &[String]) -> Option<Declaration<'a>> {
        (0..path.len()).find_map(|start| self.0.get(&path[start..])).map(|(_, declaration)| *declaration)
    }

    /// The type that a derive may have made this one for, as it makes `ExprView` for `Expr`.
    pub(crate) fn companion(&self, path: &[String]) -> Option<Declaration<'a>> {
        let (name, module) = path.split_last()?;
        let (stem, _) = name.rsplit_once(char::is_uppercase)?;
        self.find(&[module, &[stem.to_owned()]].concat())
    }
}
