//! The SQL in sqlparser's own tests and documentation.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};

/// Every string and every block of documentation under `folder`. Most are not SQL, and will not parse.
pub(crate) fn candidates(folder: &Path, found: &mut BTreeSet<String>) {
    for entry in fs::read_dir(folder).expect("the source is there") {
        let path = entry.expect("the folder can be read").path();
        if path.is_dir() {
            candidates(&path, found);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let source = fs::read_to_string(path).expect("the file can be read");
            strings(source.parse().expect("it is Rust"), found);
            let blocks = source.split("```sql").skip(1).filter_map(|rest| rest.split("```").next());
            found.extend(blocks.map(|block| block.replace("///", "")));
        }
    }
}

fn strings(tokens: TokenStream, found: &mut BTreeSet<String>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => strings(group.stream(), found),
            TokenTree::Literal(literal) => {
                if let syn::Lit::Str(text) = syn::Lit::new(literal) {
                    found.insert(text.value());
                }
            }
            _ => {}
        }
    }
}
