//! Variables, and the values that they hold at one point of one path through a function.
//!
//! A value lies in a slot. A `&mut` is the number of a slot. To borrow a part of a value, its slot is opened:
//! it then holds a constructor and a slot for each field, so reading the whole sees what was written to the
//! parts. A shared reference is a copy, since what it points to cannot change while it lives.

use quote::ToTokens;
use syn::Result;

use crate::syntax::{apply, refuse, text};

pub(crate) type Slot = usize;

#[derive(Clone)]
pub(crate) enum Value {
    Term(String),
    Mut(Slot),
    /// Two values, of which at least one holds a `&mut`.
    Pair(Box<[Value; 2]>),
}

impl Value {
    pub(crate) fn term(term: impl Into<String>) -> Self {
        Self::Term(term.into())
    }

    pub(crate) fn unit() -> Self {
        Self::term("tt")
    }

    /// The value, to be moved. A `&mut` that went into a term would lose the writes through it.
    pub(crate) fn owned(&self, at: &impl ToTokens) -> Result<String> {
        match self {
            Self::Term(term) => Ok(term.clone()),
            _ => refuse(at, "a `&mut` that is stored or returned"),
        }
    }

    pub(crate) fn slot(&self, at: &impl ToTokens) -> Result<Slot> {
        match self {
            Self::Mut(slot) => Ok(*slot),
            _ => refuse(at, "a change through what is not known to be a `&mut`"),
        }
    }
}

#[derive(Clone)]
enum Contents {
    Whole(String),
    Open(String, Vec<Slot>),
    /// A part of a value that has since been replaced or opened again. rustc allows no use of it.
    Gone,
}

#[derive(Clone)]
pub(crate) struct Variable {
    pub(crate) name: String,
    pub(crate) slot: Slot,
    /// Whether it is a `&mut` to the slot, and not its owner.
    pub(crate) borrows: bool,
    pub(crate) mutable: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Scope {
    pub(crate) variables: Vec<Variable>,
    slots: Vec<Contents>,
    /// What the function's `&mut` parameters point to. It returns their last values.
    pub(crate) lent: Vec<Slot>,
    pub(crate) in_closure: bool,
    names: usize,
}

impl Scope {
    /// A name that no other in the definition has.
    pub(crate) fn fresh(&mut self, hint: &str) -> String {
        self.names += 1;
        format!("{}_{}", hint.trim_start_matches("r#"), self.names)
    }

    /// Ends all but the first `count` variables.
    pub(crate) fn keep(mut self, count: usize) -> Self {
        self.variables.truncate(count);
        self
    }

    pub(crate) fn allow_effect(&self, at: &impl ToTokens) -> Result<()> {
        if self.in_closure { refuse(at, "an effect in a closure") } else { Ok(()) }
    }

    pub(crate) fn store(&mut self, term: String) -> Slot {
        self.slots.push(Contents::Whole(term));
        self.slots.len() - 1
    }

    pub(crate) fn declare(&mut self, name: &impl ToTokens, value: &Value, mutable: bool) -> Result<()> {
        let (slot, borrows) = match value {
            Value::Mut(slot) => (*slot, true),
            _ => (self.store(value.owned(name)?), false),
        };
        self.variables.push(Variable { name: text(name), slot, borrows, mutable });
        Ok(())
    }

    pub(crate) fn variable(&mut self, name: &impl ToTokens) -> Option<&mut Variable> {
        self.variables.iter_mut().rfind(|variable| variable.name == text(name))
    }

    pub(crate) fn read(&self, slot: Slot, at: &impl ToTokens) -> Result<String> {
        match &self.slots[slot] {
            Contents::Whole(term) => Ok(term.clone()),
            Contents::Open(head, parts) => {
                Ok(apply(head, &parts.iter().map(|&part| self.read(part, at)).collect::<Result<Vec<_>>>()?))
            }
            Contents::Gone => refuse(at, "a borrow that has ended"),
        }
    }

    /// The value, or what it points to, to be looked at.
    pub(crate) fn shared(&self, value: &Value, at: &impl ToTokens) -> Result<String> {
        match value {
            Value::Mut(slot) => self.read(*slot, at),
            _ => value.owned(at),
        }
    }

    pub(crate) fn write(&mut self, slot: Slot, term: String, at: &impl ToTokens) -> Result<()> {
        self.set(slot, Contents::Whole(term), at)
    }

    /// From now on the slot's value is `head` applied to those of `parts`.
    pub(crate) fn open(
        &mut self,
        slot: Slot,
        head: &str,
        parts: Vec<Slot>,
        at: &impl ToTokens,
    ) -> Result<()> {
        self.set(slot, Contents::Open(head.to_owned(), parts), at)
    }

    /// The slots of the fields, if the slot has been opened as `constructor`.
    pub(crate) fn parts(&self, slot: Slot, constructor: &str) -> Option<&[Slot]> {
        match &self.slots[slot] {
            Contents::Open(head, parts) if head == constructor => Some(parts),
            _ => None,
        }
    }

    pub(crate) fn is_gone(&self, slot: Slot) -> bool {
        matches!(self.slots[slot], Contents::Gone)
    }

    pub(crate) fn holds(&self, whole: Slot, part: Slot) -> bool {
        whole == part
            || matches!(&self.slots[whole], Contents::Open(_, parts) if parts.iter().any(|&it| self.holds(it, part)))
    }

    fn set(&mut self, slot: Slot, contents: Contents, at: &impl ToTokens) -> Result<()> {
        self.allow_effect(at)?;
        match std::mem::replace(&mut self.slots[slot], contents) {
            Contents::Whole(_) => Ok(()),
            Contents::Open(_, parts) => {
                parts.into_iter().try_for_each(|part| self.set(part, Contents::Gone, at))
            }
            Contents::Gone => refuse(at, "a borrow that has ended"),
        }
    }
}
