//! What the files define and import. An item that could change what a name means is refused.

use std::path::Path;

use syn::visit::Visit;
use syn::{Attribute, Block, Expr, Fields, Generics, ImplItem, Item, ItemImpl, ItemMod, ItemType};
use syn::{Result, Signature, UseTree};

use crate::library::is_reserved;
use crate::syntax::{refuse, text};

/// Any other import from another crate could give a known name or method another meaning.
const IMPORTS: &[&str] = &[
    "std::borrow::Borrow",
    "std::cmp::Ordering",
    "std::mem",
    "std::ops::RangeBounds",
    "triomphe::Arc",
    "wtype_core::Picture",
    "wtype_core::WType",
];

/// Any other attribute could remove or rewrite code.
const ATTRIBUTES: &[&str] = &["default", "derive", "doc", "inline", "must_use", "wtype"];

/// An enum, or a struct as an enum of one variant with the struct's own name.
pub(crate) struct Data<'a> {
    pub(crate) name: String,
    pub(crate) generics: &'a Generics,
    pub(crate) variants: Vec<Variant<'a>>,
}

pub(crate) struct Variant<'a> {
    pub(crate) name: String,
    pub(crate) fields: &'a Fields,
    pub(crate) is_default: bool,
}

pub(crate) enum Code<'a> {
    Function(&'a Signature, &'a Block),
    Constant(&'a Expr),
}

pub(crate) struct Routine<'a> {
    /// The type whose `impl` it stands in, or else the module.
    pub(crate) owner: String,
    pub(crate) name: String,
    pub(crate) block: Option<&'a ItemImpl>,
    pub(crate) code: Code<'a>,
}

#[derive(Default)]
pub(crate) struct Module<'a> {
    pub(crate) path: &'a str,
    pub(crate) name: String,
    pub(crate) data: Vec<Data<'a>>,
    pub(crate) aliases: Vec<&'a ItemType>,
    pub(crate) routines: Vec<Routine<'a>>,
    /// Each name that is imported from a sibling module, and that module.
    imports: Vec<(String, String)>,
}

struct UnknownAttribute<'a>(Option<&'a Attribute>);

impl<'a> Visit<'a> for UnknownAttribute<'a> {
    fn visit_attribute(&mut self, attribute: &'a Attribute) {
        if !ATTRIBUTES.contains(&text(attribute.path()).as_str()) {
            self.0.get_or_insert(attribute);
        }
    }

    /// A module that is left out takes its callers with it, or they would not compile.
    fn visit_item_mod(&mut self, module: &'a ItemMod) {
        module.attrs.iter().filter(|it| !it.path().is_ident("cfg")).for_each(|it| self.visit_attribute(it));
    }
}

impl<'a> Module<'a> {
    pub(crate) fn read(path: &'a str, file: &'a syn::File) -> Result<Self> {
        let mut unknown = UnknownAttribute(None);
        unknown.visit_file(file);
        if let Some(attribute) = unknown.0 {
            return refuse(attribute, "this attribute");
        }
        let name = Path::new(path).file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let mut module = Self { path, name, ..Self::default() };
        for item in &file.items {
            if module.add(item)?.is_some_and(|name| is_reserved(&name)) {
                return refuse(item, "a file with this item");
            }
        }
        Ok(module)
    }

    /// Returns the name that the item defines.
    fn add(&mut self, item: &'a Item) -> Result<Option<String>> {
        let name = match item {
            Item::Mod(module) if module.content.is_none() => &module.ident,
            Item::Type(alias) => {
                self.aliases.push(alias);
                &alias.ident
            }
            Item::Enum(item) => {
                let variants = Vec::from_iter(item.variants.iter().map(|variant| Variant {
                    name: text(&variant.ident),
                    fields: &variant.fields,
                    is_default: variant.attrs.iter().any(|attribute| attribute.path().is_ident("default")),
                }));
                self.data.push(Data { name: text(&item.ident), generics: &item.generics, variants });
                &item.ident
            }
            Item::Struct(item) if matches!(item.fields, Fields::Named(_)) => {
                let variant = Variant { name: text(&item.ident), fields: &item.fields, is_default: false };
                self.data.push(Data {
                    name: text(&item.ident),
                    generics: &item.generics,
                    variants: vec![variant],
                });
                &item.ident
            }
            // In a pattern, any other name would look like a variable.
            Item::Const(item) if !text(&item.ident).contains(char::is_lowercase) => {
                self.add_routine(None, text(&item.ident), Code::Constant(&item.expr));
                &item.ident
            }
            Item::Fn(item) => {
                self.add_routine(None, text(&item.sig.ident), Code::Function(&item.sig, &item.block));
                &item.sig.ident
            }
            Item::Use(import) => return self.import(&import.tree, "").map(|()| None),
            Item::Impl(block) => return self.add_impl(block).map(|()| None),
            _ => return refuse(item, "a file with this item"),
        };
        Ok(Some(text(name)))
    }

    fn add_impl(&mut self, block: &'a ItemImpl) -> Result<()> {
        match &block.trait_ {
            // The proofs assume that a clone equals its original.
            Some((name, _)) if text(name) == "Clone" => return Ok(()),
            Some(_) => return refuse(block, "a file with this item"),
            None => {}
        }
        for item in &block.items {
            let (name, code) = match item {
                ImplItem::Fn(item) => (&item.sig.ident, Code::Function(&item.sig, &item.block)),
                ImplItem::Const(item) => (&item.ident, Code::Constant(&item.expr)),
                _ => return refuse(item, "this item"),
            };
            self.add_routine(Some(block), text(name), code);
        }
        Ok(())
    }

    fn add_routine(&mut self, block: Option<&'a ItemImpl>, name: String, code: Code<'a>) {
        let owner = block.map_or(self.name.clone(), |block| text(&block.self_ty));
        let owner = owner.split('<').next().unwrap_or_default().to_owned();
        self.routines.push(Routine { owner, name, block, code });
    }

    fn import(&mut self, tree: &UseTree, prefix: &str) -> Result<()> {
        let name = match tree {
            UseTree::Path(path) => return self.import(&path.tree, &format!("{prefix}{}::", path.ident)),
            UseTree::Group(group) => {
                return group.items.iter().try_for_each(|tree| self.import(tree, prefix));
            }
            UseTree::Name(name) => text(name),
            _ => return refuse(tree, "a file with this import"),
        };
        match Vec::from_iter(prefix.split("::"))[..] {
            _ if IMPORTS.contains(&format!("{prefix}{name}").as_str()) => {}
            ["self" | "super", module, ""] if !is_reserved(&name) && name != "self" => {
                self.imports.push((name, module.to_owned()));
            }
            _ => return refuse(tree, "a file with this import"),
        }
        Ok(())
    }

    /// The module that defines what `name` means in this one.
    pub(crate) fn home(&self, name: &str) -> &str {
        self.imports.iter().find(|import| import.0 == name).map_or(&self.name, |import| &import.1)
    }
}
