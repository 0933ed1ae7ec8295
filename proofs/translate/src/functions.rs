//! Whole functions, each written after those that it calls.

use std::cell::RefCell;

use quote::ToTokens;
use syn::{Error, FnArg, Result, ReturnType, Type};

use crate::control::finish;
use crate::items::{Code, Module, Routine};
use crate::patterns::pattern;
use crate::scope::{Scope, Value};
use crate::syntax::{cases, indent, refuse, text};
use crate::types::Types;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Passing {
    Owned,
    Shared,
    Mut,
}

#[derive(Clone, Copy)]
pub(crate) struct Callee<'a> {
    module: &'a Module<'a>,
    pub(crate) routine: &'a Routine<'a>,
}

pub(crate) struct Program<'a> {
    modules: &'a [Module<'a>],
    /// Each definition with its name.
    written: RefCell<Vec<(String, String)>>,
    /// The functions that are under way: each with its file, and whether it calls itself.
    begun: RefCell<Vec<(String, &'a str, bool)>>,
}

/// What the translation of a function's body needs.
pub(crate) struct Body<'a> {
    pub(crate) program: &'a Program<'a>,
    pub(crate) types: Types<'a>,
}

/// The types of the files, which are paths with their text, and the named functions. A file's types may hold
/// those of the files before it.
pub(crate) fn translate(files: &[(String, String)], names: &[String]) -> std::result::Result<String, String> {
    let locate = |path: &str, error: Error| format!("{path}:{}: {error}", error.span().start().line);
    let (mut parsed, mut modules) = (Vec::new(), Vec::new());
    for (path, source) in files {
        parsed.push((path, syn::parse_file(source).map_err(|error| locate(path, error))?));
    }
    for (path, file) in &parsed {
        modules.push(Module::read(path, file).map_err(|error| locate(path, error))?);
    }
    let mut coq = String::new();
    for module in &modules {
        coq += &Types::new(&modules, module).declarations().map_err(|error| locate(module.path, error))?;
    }
    let program = Program { modules: &modules, written: RefCell::default(), begun: RefCell::default() };
    for name in names {
        let callee = name.split_once("::").and_then(|(owner, name)| program.find(Some(owner), name));
        let callee = callee.ok_or_else(|| format!("the files have no function `{name}`"))?;
        let failed_in = || program.begun.borrow().last().map_or("", |begun| begun.1);
        program.require(callee, name).map_err(|error| locate(failed_in(), error))?;
    }
    let definitions = String::from_iter(program.written.take().into_iter().map(|written| written.1));
    Ok(format!(
        "From WType Require Import Rust.\nSet Warnings \"-abstract-large-number\".\n{coq}\nSection Code.\nContext `{{Target}}.\n{definitions}\nEnd Code.\n"
    ))
}

pub(crate) fn passing(routine: &Routine<'_>) -> Vec<Passing> {
    let Code::Function(signature, _) = routine.code else { return Vec::new() };
    Vec::from_iter(signature.inputs.iter().map(|input| match input {
        FnArg::Receiver(it) if text(it) == "&mutself" => Passing::Mut,
        FnArg::Receiver(it) if text(it) == "&self" => Passing::Shared,
        FnArg::Receiver(_) => Passing::Owned,
        FnArg::Typed(it) => match &*it.ty {
            Type::Reference(it) if it.mutability.is_some() => Passing::Mut,
            Type::Reference(_) => Passing::Shared,
            _ => Passing::Owned,
        },
    }))
}

impl<'a> Program<'a> {
    /// Without an owner, the first that a type has.
    pub(crate) fn find(&self, owner: Option<&str>, name: &str) -> Option<Callee<'a>> {
        let all = self
            .modules
            .iter()
            .flat_map(|module| module.routines.iter().map(move |routine| Callee { module, routine }));
        all.into_iter().find(|Callee { routine, .. }| {
            routine.name == name && owner.map_or(routine.block.is_some(), |owner| routine.owner == owner)
        })
    }

    /// Translates `callee` if that is still to do, and returns how to call it.
    pub(crate) fn require(&'a self, callee: Callee<'a>, at: &impl ToTokens) -> Result<String> {
        let name = format!("{}_{}", callee.routine.owner, callee.routine.name);
        match &mut self.begun.borrow_mut()[..] {
            [.., last] if last.0 == name => {
                last.2 = true;
                return Ok(format!("{name}_within depth"));
            }
            begun if begun.iter().any(|begun| begun.0 == name) => return refuse(at, "mutual recursion"),
            _ => {}
        }
        if !self.written.borrow().iter().any(|written| written.0 == name) {
            self.begun.borrow_mut().push((name.clone(), callee.module.path, false));
            let definition = self.define(&name, callee)?;
            self.begun.borrow_mut().pop();
            self.written.borrow_mut().push((name.clone(), definition));
        }
        Ok(name)
    }

    fn define(&'a self, name: &str, Callee { module, routine }: Callee<'a>) -> Result<String> {
        let mut types = Types::new(self.modules, module);
        let mut generics = Vec::from_iter(routine.block.map(|block| &block.generics));
        if let Code::Function(signature, _) = routine.code {
            generics.push(&signature.generics);
        }
        let [mut parameters, mut instances] = [String::new(), String::new()];
        for generics in generics {
            types = types.with(generics)?;
            let binders = types.binders(generics)?;
            (parameters, instances) = (parameters + &binders[0], instances + &binders[1]);
        }
        let own = routine.block.map_or(Ok(String::new()), |block| types.translate(&block.self_ty))?;
        types.bound.push(("Self".to_owned(), own.clone()));
        types.owner = routine.owner.clone();
        let body = Body { program: self, types };
        let (inputs, output, code) = match routine.code {
            // Its argument tells Coq the type parameters.
            Code::Constant(expr) if routine.block.is_some() => {
                let code = body.expr(expr, Scope::default(), &|value, scope| finish(&value, &scope, expr))?;
                (format!(" (_ : Of {own})"), "nat".to_owned(), code)
            }
            Code::Constant(expr) => return refuse(expr, "this constant"),
            Code::Function(..) => body.function(routine, &own)?,
        };
        let (binders, code) = (parameters + &instances, indent(&code));
        Ok(if self.begun.borrow().last().is_some_and(|begun| begun.2) {
            format!(
                "\nFixpoint {name}_within{binders} (depth : nat)\n {inputs} {{struct depth}} : run {output} :=\n  \
                 match depth with O => Fails | S depth =>\n{code}\n  end.\n\
                 Definition {name}{binders} := {name}_within{} USIZE_MAX.\n",
                String::from_iter(
                    body.types
                        .bound
                        .iter()
                        .filter(|it| it.0 == it.1)
                        .map(|it| format!(" ({0} := {0})", it.0))
                ),
            )
        } else {
            format!("\nDefinition {name}{binders}\n {inputs} : run {output} :=\n{code}.\n")
        })
    }
}

impl Body<'_> {
    /// The binders of its parameters, the type of its outcome, and its code.
    fn function(&self, routine: &Routine<'_>, own: &str) -> Result<(String, String, String)> {
        let Code::Function(signature, block) = routine.code else { unreachable!("constants have no body") };
        if !text(signature).trim_start_matches("const").starts_with("fn") {
            return refuse(signature, "this signature");
        }
        let (mut scope, mut inputs, mut outputs, mut patterns) =
            (Scope::default(), String::new(), Vec::new(), Vec::new());
        for (input, mode) in signature.inputs.iter().zip(passing(routine)) {
            let (hint, ty) = match input {
                FnArg::Receiver(it)
                    if ["self", "mutself", "&self", "&mutself"].contains(&text(it).as_str()) =>
                {
                    ("self".to_owned(), own.to_owned())
                }
                FnArg::Receiver(it) => return refuse(it, "this receiver"),
                FnArg::Typed(it) => (
                    if let syn::Pat::Ident(name) = &*it.pat {
                        text(&name.ident)
                    } else {
                        "argument".to_owned()
                    },
                    self.types.translate(if let Type::Reference(to) = &*it.ty {
                        &to.elem
                    } else {
                        &it.ty
                    })?,
                ),
            };
            let binder = scope.fresh(&hint);
            inputs += &format!(" ({binder} : {ty})");
            let mut value = Value::term(&binder);
            if mode == Passing::Mut {
                let slot = scope.store(binder.clone());
                scope.lent.push(slot);
                outputs.push(ty);
                value = Value::Mut(slot);
            }
            match input {
                FnArg::Receiver(it) => scope.declare(&it.self_token, &value, text(it) == "mutself")?,
                FnArg::Typed(it) => {
                    patterns.push((pattern(&self.types, &it.pat, &value, &mut scope)?, binder))
                }
            }
        }
        outputs.push(match &signature.output {
            ReturnType::Type(_, ty) => self.types.translate(ty)?,
            ReturnType::Default => "unit".to_owned(),
        });
        let code =
            self.block(&block.stmts, scope, &|value, scope| finish(&value, &scope, &signature.ident))?;
        let code =
            patterns.into_iter().rfold(code, |code, (pattern, binder)| cases(&binder, &[(pattern, code)]));
        Ok((inputs, format!("({})", outputs.join(" * ")), code))
    }
}
