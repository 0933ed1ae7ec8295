//! Keeps a few expansions in the repository, so that a change to generated code can be read in a diff.

use std::path::Path;
use std::{env, fs};

use proc_macro2::TokenStream;
use quote::quote;

#[track_caller]
fn assert_snapshot(name: &str, declaration: TokenStream) {
    let expansion = crate::expand(declaration.clone()).expect("the declaration is valid");
    let text = prettyplease::unparse(&syn::parse_quote!(#[derive(WType)] #declaration #expansion));
    // A blank line before each item, which a token stream cannot hold.
    let text = ["\n", "\n    ", "\n        "].into_iter().fold(text, |text, margin| {
        text.replace(&format!("{margin}}}{margin}"), &format!("{margin}}}\n{margin}"))
    });
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/snapshots/{name}.expanded.rs"));
    if env::var_os("SNAPSHOTS").is_some_and(|value| value == "overwrite") {
        fs::write(&path, &text).expect("the snapshot can be written");
    }
    let stored = fs::read_to_string(&path).expect("the snapshot exists");
    assert!(stored == text, "{name} expands differently; run with SNAPSHOTS=overwrite, and read the diff");
}

#[test]
fn an_enum_expands_as_before() {
    assert_snapshot(
        "expr",
        quote! {
            pub enum Expr {
                Num(i64),
                Add(Box<Expr>, Box<Expr>),
                Call { name: String, args: Vec<Expr> },
            }
        },
    );
}

#[test]
fn stack_safe_traits_expand_as_before() {
    assert_snapshot(
        "list",
        quote! {
            #[wtype(stack_safe(Drop, Clone, Debug, PartialEq, PartialOrd, Hash))]
            enum List<T> {
                Nil,
                Cons(T, Rc<Self>),
            }
        },
    );
}

#[test]
fn a_recursive_part_expands_as_before() {
    assert_snapshot(
        "stmt",
        quote! {
            #[wtype(part_of = Expr)]
            struct If {
                test: Expr,
                otherwise: Option<Box<If>>,
            }
        },
    );
}
