//! The items of the file, and the signatures of its methods.

use proc_macro2::Span;
use syn::visit::Visit;
use syn::{Attribute, Error, FnArg, ImplItem, ImplItemFn, Item, ItemEnum, Result, ReturnType};

use crate::body::{Body, Method, finish};
use crate::patterns::pattern;
use crate::scope::{Scope, Value};
use crate::syntax::{cases, indent, refuse, text};
use crate::types::Types;

/// Any other import could give a known name or method another meaning.
const IMPORTS: &[&str] = &[
    "std::borrow::Borrow",
    "std::cmp::Ordering",
    "std::mem",
    "std::ops::RangeBounds",
    "wtype_core::{Picture,WType}",
];

/// Any other attribute could remove or rewrite code.
const ATTRIBUTES: &[&str] = &["default", "derive", "doc", "inline", "must_use", "wtype"];

struct UnknownAttribute<'a>(Option<&'a Attribute>);

impl<'a> Visit<'a> for UnknownAttribute<'a> {
    fn visit_attribute(&mut self, attribute: &'a Attribute) {
        if !ATTRIBUTES.contains(&text(attribute.path()).as_str()) {
            self.0.get_or_insert(attribute);
        }
    }
}

/// The file's enum and the named methods, as Coq. A method may call those that are named before it.
pub(crate) fn translate(source: &str, names: &[String]) -> Result<String> {
    let file = syn::parse_file(source)?;
    let mut unknown = UnknownAttribute(None);
    unknown.visit_file(&file);
    if let Some(attribute) = unknown.0 {
        return refuse(attribute, "this attribute");
    }
    let (item, functions) = enum_and_functions(&file.items)?;
    let types = Types::new(item)?;
    let mut coq = format!("From Source Require Import Rust.\n\n{}", types.declaration()?);
    let mut methods = Vec::new();
    for name in names {
        let Some(function) = functions.iter().find(|function| function.sig.ident == name) else {
            return Err(Error::new(item.ident.span(), format!("`{}` has no method `{name}`", item.ident)));
        };
        let (definition, method) = method(&types, &methods, function)?;
        coq += &definition;
        methods.push(method);
    }
    Ok(coq)
}

fn enum_and_functions(items: &[Item]) -> Result<(&ItemEnum, Vec<&ImplItemFn>)> {
    let first_enum =
        items.iter().find_map(|item| if let Item::Enum(item) = item { Some(item) } else { None });
    let own = first_enum.ok_or_else(|| Error::new(Span::call_site(), "the file has no enum"))?;
    let parameters = text(&own.generics);
    let mut functions = Vec::new();
    for item in items {
        match item {
            Item::Enum(item) if item.ident == own.ident => {}
            Item::Use(import) if IMPORTS.contains(&text(&import.tree).as_str()) => {}
            // In a pattern, any other name would look like a variable or a constructor.
            Item::Const(item) if text(&item.ident).chars().all(|c| c.is_ascii_uppercase()) => {}
            Item::Impl(block)
                if block.trait_.is_none()
                    && text(&block.generics) == parameters
                    && text(&block.self_ty) == format!("{}{parameters}", own.ident) =>
            {
                for item in &block.items {
                    let ImplItem::Fn(function) = item else { return refuse(item, "this item") };
                    functions.push(function);
                }
            }
            _ => return refuse(item, "a file with this item"),
        }
    }
    Ok((own, functions))
}

fn method(types: &Types<'_>, methods: &[Method], function: &ImplItemFn) -> Result<(String, Method)> {
    let signature = &function.sig;
    if signature.asyncness.is_some() {
        return refuse(signature, "this signature");
    }
    let types = &types.clone().with(&signature.generics)?;
    let mut scope = Scope::default();
    let mut inputs = String::new();
    let mut patterns = Vec::new();
    for input in &signature.inputs {
        match input {
            FnArg::Receiver(receiver) => {
                let binder = scope.fresh("self");
                inputs += &format!(" ({binder} : {})", types.own());
                let value = match text(receiver).as_str() {
                    "self" | "mutself" | "&self" => Value::plain(binder),
                    "&mutself" => {
                        Value { term: format!("(whole {})", scope.root.insert(binder)), is_place: true }
                    }
                    _ => return refuse(receiver, "this receiver"),
                };
                scope.declare(&receiver.self_token, value, text(receiver) == "mutself");
            }
            FnArg::Typed(input) => {
                let binder = scope.fresh("argument");
                inputs += &format!(" ({binder} : {})", types.translate(&input.ty)?);
                patterns.push((pattern(types, &input.pat, &Value::plain(&binder), &mut scope)?, binder));
            }
        }
    }
    let mut output = match &signature.output {
        ReturnType::Type(_, ty) => types.translate(ty)?,
        ReturnType::Default => "unit".to_owned(),
    };
    let changes_self = scope.root.is_some();
    if changes_self {
        output = format!("({} * {output})", types.own());
    }
    let body = Body { types, methods }.block(&function.block.stmts, scope, &finish)?;
    let body = patterns.into_iter().rfold(body, |body, (pattern, binder)| cases(&binder, &[(pattern, body)]));
    let definition = format!(
        "\nDefinition {}{}{}\n  (turns : nat){inputs} : option {output} :=\n{}.\n",
        types.member(&signature.ident),
        types.implicit_parameters(),
        types.instances(&signature.generics)?,
        indent(&body),
    );
    Ok((definition, Method { name: text(&signature.ident), changes_self }))
}
