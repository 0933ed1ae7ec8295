//! What the LLVM IR of a build says: the symbols, and which of them mention which.

pub(crate) mod names;
mod reader;
mod text;

use std::cell::OnceCell;
use std::collections::HashMap;
use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Context, Result};

/// An index into [`Program::symbols`].
pub(crate) type Id = usize;

/// A hash of the types that a function takes and returns, as LLVM sees them.
pub(crate) type Signature = u64;

#[derive(Default)]
pub(crate) struct Program {
    pub(crate) symbols: Vec<Symbol>,
    pub(crate) files: Vec<PathBuf>,
    by_name: HashMap<Rc<str>, Id>,
    by_path: HashMap<PathBuf, usize>,
}

/// A function or a constant. One that std has compiled already has a name and nothing else.
#[derive(Default)]
pub(crate) struct Symbol {
    pub(crate) mangled: Rc<str>,
    name: OnceCell<String>,
    /// `None` for anything but a function with a body.
    pub(crate) signature: Option<Signature>,
    pub(crate) position: Option<Position>,
    pub(crate) is_async_body: bool,
    /// Whether its result is two pointers, as a `Box<dyn Trait>` is.
    pub(crate) may_return_dyn: bool,
    /// The bytes of its variables.
    pub(crate) frame: u64,
    /// What it returns, if that is a constant.
    pub(crate) result: Option<u64>,
    pub(crate) calls: Vec<Id>,
    /// What it takes the address of.
    pub(crate) pointers: Vec<Id>,
    /// For a constant: each pointer's offset in words, if the constant is laid out as a vtable.
    pub(crate) slots: Vec<(u64, Id)>,
    pub(crate) indirect_calls: Vec<IndirectCall>,
    /// The arguments of its calls into wtype-core.
    pub(crate) arguments: Vec<(Id, Vec<Value>)>,
}

#[derive(Clone, Copy)]
pub(crate) struct Position {
    /// An index into [`Program::files`].
    pub(crate) file: usize,
    pub(crate) line: usize,
}

pub(crate) struct IndirectCall {
    pub(crate) signature: Signature,
    /// The word of a vtable that is called, or `None` for a plain pointer.
    pub(crate) slot: Option<u64>,
    /// The line and column of a call through a vtable.
    pub(crate) at: Option<(usize, usize)>,
}

/// In the order of how little is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Value {
    Constant(u64),
    Parameter(usize),
    /// What a closure returns.
    ResultOf(Id),
    Unknown,
}

impl Program {
    pub(crate) fn read(&mut self, path: &Path) -> Result<()> {
        let file = File::open(path).with_context(|| format!("cannot open the IR in {}", path.display()))?;
        reader::read(self, BufReader::with_capacity(1 << 16, file))
            .with_context(|| format!("the IR in {} has a form that is not known", path.display()))
    }
}

impl Symbol {
    /// The path, with its generic arguments.
    pub(crate) fn name(&self) -> &str {
        self.name.get_or_init(|| format!("{:#}", rustc_demangle::demangle(&self.mangled)))
    }

    pub(crate) fn is_function(&self) -> bool {
        self.signature.is_some()
    }

    /// The type that this drops, if it is drop glue.
    pub(crate) fn dropped_type(&self) -> Option<&str> {
        let may_be_glue = self.mangled.contains("4core3ptr");
        let name = may_be_glue.then(|| self.name())?.strip_prefix("core::ptr::")?;
        name.strip_prefix("drop_in_place::<").or_else(|| name.strip_prefix("drop_glue::<"))?.strip_suffix('>')
    }
}
