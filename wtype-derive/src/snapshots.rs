//! Keeps a few expansions in the repository, so that a change to generated code can be read in a diff.

use std::path::Path;
use std::{env, fs};

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Attribute;
use syn::parse::{Parse, ParseStream, Parser};
use syn::visit_mut::VisitMut;

#[track_caller]
fn assert_snapshot(name: &str, declaration: TokenStream) {
    let expansion = crate::term::expand(declaration.clone()).expect("the declaration is valid");
    assert_stored(name, quote!(#[derive(WType)] #declaration #expansion));
}

/// On a type, the attribute leaves its work to a derive, which is run here as the compiler would run it.
#[track_caller]
fn assert_attribute_snapshot(name: &str, options: TokenStream, item: TokenStream) {
    let mut expansion = crate::attribute::expand(options, item);
    if syn::parse2::<syn::DeriveInput>(expansion.clone()).is_ok() {
        expansion.extend(crate::attribute::on_type::expand(expansion.clone()).expect("the type is valid"));
    }
    let mut file = syn::parse2(expansion).expect("the expansion is valid");
    LaterSteps.visit_file_mut(&mut file);
    assert_stored(name, quote!(#file));
}

/// Runs the hidden attribute on code, as the compiler would in a plain build.
struct LaterSteps;

impl LaterSteps {
    fn run<T: Parse + ToTokens>(item: &mut T) {
        let split =
            |input: ParseStream<'_>| Ok((Attribute::parse_outer(input)?, input.parse::<TokenStream>()?));
        let (attributes, rest) = split.parse2(item.to_token_stream()).expect("it is an item");
        let [attribute] = &attributes[..] else { return };
        let mut step = attribute.meta.require_list().expect("it has arguments").tokens.clone();
        if attribute.path().is_ident("cfg_attr") {
            let Some(TokenTree::Group(arguments)) = step.into_iter().last() else { return };
            step = arguments.stream();
        }
        if step.to_string().starts_with('[') {
            *item = syn::parse2(crate::attribute::on_code::expand(step, rest)).expect("it is an item still");
            Self::run(item);
        }
    }
}

impl VisitMut for LaterSteps {
    fn visit_item_mut(&mut self, item: &mut syn::Item) {
        match item {
            syn::Item::Fn(_) | syn::Item::Impl(_) => Self::run(item),
            _ => return,
        }
        syn::visit_mut::visit_item_mut(self, item);
    }

    fn visit_impl_item_mut(&mut self, item: &mut syn::ImplItem) {
        Self::run(item);
    }
}

#[track_caller]
fn assert_stored(name: &str, expansion: TokenStream) {
    let text = prettyplease::unparse(&syn::parse_quote!(#expansion));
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

#[test]
fn the_attribute_on_a_type_expands_as_before() {
    assert_attribute_snapshot(
        "safe_type",
        quote!(Drop, fields = PathFields),
        quote! {
            #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
            pub enum Path {
                Root,
                Up { name: String, below: Box<Path> },
            }
        },
    );
}

#[test]
fn the_attribute_on_an_impl_expands_as_before() {
    assert_attribute_snapshot(
        "safe_impl",
        quote!(),
        quote! {
            impl Display for Path {
                fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                    self.below().map_or(Ok(()), |below| write!(f, "{below}/"))
                }
            }
        },
    );
}

#[test]
fn the_attribute_on_a_function_expands_as_before() {
    assert_attribute_snapshot(
        "safe_function",
        quote!(),
        quote! {
            fn levels(path: &Path, (step, _): (usize, String)) -> usize {
                path.below().map_or(0, |below| step + levels(below, (step, String::new())))
            }
        },
    );
}

#[test]
fn the_attribute_on_an_async_function_expands_as_before() {
    assert_attribute_snapshot(
        "safe_async",
        quote!(),
        quote! {
            async fn levels(path: &Path) -> usize {
                let Some(below) = path.below() else { return 0 };
                Box::pin(levels(below)).await + 1
            }
        },
    );
}
