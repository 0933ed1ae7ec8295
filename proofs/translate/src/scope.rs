//! What each Rust variable holds at one point of one path through a method.
//!
//! A variable holds a Coq term, and an assignment changes which. Every Coq binder has a name of its own, so a term
//! means the same wherever it is put.
//!
//! The only `&mut` is `&mut self`, and the references that patterns take into it. Each is a *place*: a value, and a
//! function from its replacement to the new `*self`. A write would leave the other places out of date, so after a
//! write none may be used.

use std::cell::Cell;
use std::rc::Rc;

use quote::ToTokens;
use syn::Result;

use crate::syntax::{refuse, text};

#[derive(Clone)]
pub(crate) struct Value {
    pub(crate) term: String,
    pub(crate) is_place: bool,
}

impl Value {
    pub(crate) fn plain(term: impl Into<String>) -> Self {
        Self { term: term.into(), is_place: false }
    }

    pub(crate) fn unit() -> Self {
        Self::plain("tt")
    }

    /// The value itself, or what is at the place. Nothing can be written through the result.
    pub(crate) fn read(&self) -> String {
        if self.is_place { format!("(read {})", self.term) } else { self.term.clone() }
    }
}

#[derive(Clone)]
pub(crate) struct Variable {
    pub(crate) name: String,
    pub(crate) value: Value,
    pub(crate) mutable: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Scope {
    /// Innermost last.
    pub(crate) variables: Vec<Variable>,
    /// `*self`, in a method with `&mut self`.
    pub(crate) root: Option<String>,
    pub(crate) written: bool,
    pub(crate) in_closure: bool,
    binders: Rc<Cell<usize>>,
}

impl Scope {
    pub(crate) fn fresh(&self, name: &str) -> String {
        self.binders.set(self.binders.get() + 1);
        format!("{name}_{}", self.binders.get())
    }

    pub(crate) fn declare(&mut self, name: &impl ToTokens, value: Value, mutable: bool) {
        self.variables.push(Variable { name: text(name), value, mutable });
    }

    /// Forgets all but the first `count` variables, as the end of a block does.
    pub(crate) fn keep(mut self, count: usize) -> Self {
        self.variables.truncate(count);
        self
    }

    pub(crate) fn get(&self, name: &impl ToTokens) -> Result<Value> {
        let value = &self.variables[self.find(name)?].value;
        if value.is_place && self.written {
            return refuse(name, "a use of a `&mut` after a write");
        }
        Ok(value.clone())
    }

    pub(crate) fn assign(&mut self, name: &impl ToTokens, value: Value) -> Result<()> {
        self.allow_effect(name)?;
        let index = self.find(name)?;
        let variable = &mut self.variables[index];
        if !variable.mutable || variable.value.is_place != value.is_place {
            return refuse(name, "a change to anything but a `mut` variable of the same kind");
        }
        variable.value = value;
        Ok(())
    }

    pub(crate) fn write(&mut self, at: &impl ToTokens, place: &Value, new: &Value) -> Result<()> {
        self.allow_effect(at)?;
        if !place.is_place || self.written {
            return refuse(at, "a write but the first, or to anything but a part of `&mut self`");
        }
        self.root = Some(format!("(write {} {})", place.term, new.read()));
        self.written = true;
        Ok(())
    }

    /// A closure becomes a plain function, so it may not change anything, loop or return.
    pub(crate) fn allow_effect(&self, at: &impl ToTokens) -> Result<()> {
        if self.in_closure { refuse(at, "this in a closure") } else { Ok(()) }
    }

    fn find(&self, name: &impl ToTokens) -> Result<usize> {
        let index = self.variables.iter().rposition(|variable| variable.name == text(name));
        index.map_or_else(|| refuse(name, "this name"), Ok)
    }
}
