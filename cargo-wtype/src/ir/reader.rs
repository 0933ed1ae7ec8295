//! Reads one file of IR, a line at a time. A line of an unknown form is an error, since it might hide a call.

use std::collections::HashMap;
use std::io::BufRead;
use std::mem;
use std::path::PathBuf;
use std::rc::Rc;

use anyhow::{Context, Result, bail, ensure};

use super::text::{self, Call};
use super::{Id, IndirectCall, Position, Program, Symbol, Value};

/// The starts of the lines outside functions that say nothing about calls.
const IGNORED: &[&str] =
    &[";", "%", "$", "declare ", "attributes ", "source_filename ", "target ", "module asm"];

/// The rarer instructions that neither call nor take room, though they may mention a symbol.
const PLAIN: &str = "insertvalue icmp unreachable landingpad resume switch \
    select phi zext sext trunc ptrtoint ptrtoaddr inttoptr bitcast addrspacecast add sub mul udiv sdiv urem srem and or xor \
    shl lshr ashr fadd fsub fmul fdiv frem fneg fcmp fptrunc fpext fptoui fptosi uitofp sitofp freeze fence \
    cmpxchg atomicrmw extractelement insertelement shufflevector va_arg cleanuppad cleanupret catchpad catchret \
    catchswitch indirectbr";

pub(super) fn read(program: &mut Program, mut input: impl BufRead) -> Result<()> {
    let mut reader = Reader {
        program,
        word: 0,
        private: HashMap::new(),
        body: None,
        wanted: HashMap::new(),
        placed: Vec::new(),
        files: HashMap::new(),
        has_ended: false,
        has_unplaced: false,
    };
    let (mut line, mut previous) = (String::new(), String::new());
    for number in 1.. {
        line.clear();
        if input.read_line(&mut line)? == 0 {
            break;
        }
        let text = line.trim_end();
        reader.line(text, &previous).with_context(|| format!("line {number}, `{text:.80}`"))?;
        mem::swap(&mut line, &mut previous);
    }
    reader.finish()
}

struct Reader<'p> {
    program: &'p mut Program,
    /// The bytes in a pointer.
    word: u64,
    /// The symbols whose names mean something only in this file.
    private: HashMap<String, Id>,
    body: Option<Body>,
    /// The metadata that is still to come, by its number.
    wanted: HashMap<u64, Vec<Want>>,
    /// Each function, the number of its file's metadata, and its line.
    placed: Vec<(Id, u64, usize)>,
    files: HashMap<u64, PathBuf>,
    /// Whether the metadata has begun, which comes last.
    has_ended: bool,
    /// Whether a function came with no position, as a few that the compiler writes do.
    has_unplaced: bool,
}

enum Want {
    Function(Id),
    Call(Id, usize),
}

/// The function that is being read.
struct Body {
    id: Id,
    /// What it has been seen to do. It is thrown away if another file has defined the function.
    found: Symbol,
    head: String,
    /// The registers that were loaded from a vtable, and their slots.
    loaded: HashMap<String, u64>,
    /// The registers that hold what a closure returned.
    results: HashMap<String, Id>,
    /// The number of the location of each indirect call.
    locations: Vec<Option<u64>>,
    /// Whether the last line was an indirect `invoke`, whose location is on the next.
    awaits_location: bool,
}

impl Reader<'_> {
    fn line(&mut self, line: &str, previous: &str) -> Result<()> {
        if let Some(mut body) = self.body.take() {
            if line == "}" {
                return self.close(body);
            }
            self.instruction(&mut body, line, previous)?;
            self.body = Some(body);
        } else if let Some(metadata) = line.strip_prefix('!') {
            self.metadata(metadata)?;
        } else if line.starts_with("define ") {
            self.open(line)?;
        } else if let Some(constant) = line.strip_prefix('@') {
            self.constant(constant);
        } else if let Some(layout) = line.strip_prefix("target datalayout") {
            self.word = text::number_after(layout, "-p:").unwrap_or(64) / 8;
        } else if !line.is_empty() && !IGNORED.iter().any(|start| line.starts_with(start)) {
            bail!("this is no definition, declaration or metadata");
        }
        Ok(())
    }

    fn symbol(&mut self, name: &str) -> Id {
        let is_shared = name.starts_with("_R") || name.starts_with("_ZN");
        let known = if is_shared { self.program.by_name.get(name) } else { self.private.get(name) };
        if let Some(&id) = known {
            return id;
        }
        let (id, mangled) = (self.program.symbols.len(), Rc::<str>::from(name));
        match is_shared {
            true => self.program.by_name.insert(mangled.clone(), id),
            false => self.private.insert(name.to_owned(), id),
        };
        self.program.symbols.push(Symbol { mangled, ..Symbol::default() });
        id
    }

    fn constant(&mut self, line: &str) {
        let (name, value) = text::name(line);
        let pointers: Vec<Id> = text::globals(value).map(|name| self.symbol(name)).collect();
        if pointers.is_empty() {
            return;
        }
        let (mut offset, mut offsets) = (0, Vec::new());
        for ty in value.split_once(" constant <{").into_iter().flat_map(|(_, types)| text::list(types)) {
            offsets.extend(ty.starts_with("ptr").then(|| offset / self.word.max(1)));
            offset += text::size_of(ty, self.word).unwrap_or(0);
        }
        let id = self.symbol(name);
        // Words 1 and 2 of a vtable are the size and the alignment.
        if offsets.len() == pointers.len() && !offsets.iter().any(|slot| (1..=2).contains(slot)) {
            self.program.symbols[id].slots = offsets.into_iter().zip(pointers.iter().copied()).collect();
        }
        self.program.symbols[id].pointers = pointers;
    }

    fn open(&mut self, line: &str) -> Result<()> {
        ensure!(self.word > 0, "no data layout comes before the first function");
        let head = Call::parse(line).filter(|head| head.is_direct && line.ends_with('{'));
        let head = head.context("expected a function's name, parameters and opening brace")?;

        self.body = Some(Body {
            id: self.symbol(head.callee),
            found: Symbol {
                signature: Some(head.signature()),
                may_return_dyn: head.returns_two_pointers(),
                ..Symbol::default()
            },
            head: line.to_owned(),
            loaded: HashMap::new(),
            results: HashMap::new(),
            locations: Vec::new(),
            awaits_location: false,
        });
        Ok(())
    }

    fn instruction(&mut self, body: &mut Body, line: &str, previous: &str) -> Result<()> {
        // Labels and comments are not indented.
        let Some(line) = line.strip_prefix("  ") else {
            let is_known = line.is_empty() || line.starts_with(';') || text::name(line).1.starts_with(':');
            ensure!(is_known, "this is no instruction, label or comment");
            return Ok(());
        };
        // The rest of an `invoke`, a `landingpad` or a `switch`, or a record for the debugger.
        if line.starts_with([' ', ']']) {
            if let (true, Some(location)) = (mem::take(&mut body.awaits_location), body.locations.last_mut())
            {
                *location = text::number_after(line, "!dbg !");
            }
            return Ok(());
        }
        let (register, operation) = match line.strip_prefix('%').map(text::name) {
            Some((register, rest)) => (register, rest.strip_prefix(" = ").context("expected `=`")?),
            None => ("", line),
        };
        let (opcode, operands) = text::name(operation);
        let mut mentions = operands;
        match opcode {
            "alloca" => {
                let size = text::list(operands).next().and_then(|ty| text::size_of(ty, self.word));
                body.found.frame += size.context("the size of this type is not known")?;
            }
            "load" if operands.starts_with(" ptr,") && operands.contains("!invariant.load") => {
                body.loaded.insert(register.to_owned(), offset_of(operands, previous) / self.word);
            }
            "call" | "invoke" | "tail" | "musttail" | "notail" | "callbr" => {
                if let Some(call) = Call::parse(operation) {
                    mentions = call.arguments;
                    self.call(body, &call, register, opcode == "invoke");
                }
            }
            "ret" => {
                body.found.result = text::list(operands).next().and_then(|it| text::number_after(it, " "))
            }
            "load" | "store" | "br" | "getelementptr" | "extractvalue" => {}
            _ => ensure!(PLAIN.split(' ').any(|it| it == opcode), "the instruction `{opcode}` is not known"),
        }
        for name in text::globals(mentions) {
            body.found.pointers.push(self.symbol(name));
        }
        Ok(())
    }

    fn call(&mut self, body: &mut Body, call: &Call<'_>, register: &str, is_invoke: bool) {
        if !call.is_direct {
            let slot = body.loaded.get(call.callee).copied();
            body.found.indirect_calls.push(IndirectCall { signature: call.signature(), slot, at: None });
            body.locations.push(text::number_after(call.arguments, "!dbg !"));
            body.awaits_location = is_invoke;
        } else if !call.callee.starts_with("llvm.") {
            let callee = self.symbol(call.callee);
            body.found.calls.push(callee);
            if call.callee.starts_with("_RNC") {
                body.results.insert(register.to_owned(), callee);
            }
            if call.callee.contains("10wtype_core") {
                let parameters: Vec<_> = Call::parse(&body.head).iter().flat_map(Call::values).collect();
                let value = |value: &str| match parameters.iter().position(|it| *it == value) {
                    Some(index) => Value::Parameter(index),
                    None => match value.strip_prefix('%').and_then(|register| body.results.get(register)) {
                        Some(&closure) => Value::ResultOf(closure),
                        None => value.parse().map_or(Value::Unknown, Value::Constant),
                    },
                };
                body.found.arguments.push((callee, call.values().map(value).collect()));
            }
        }
    }

    fn close(&mut self, Body { id, mut found, head, locations, .. }: Body) -> Result<()> {
        let symbol = &mut self.program.symbols[id];
        if symbol.is_function() {
            return Ok(());
        }
        for ids in [&mut found.calls, &mut found.pointers] {
            ids.sort_unstable();
            ids.dedup();
            ids.shrink_to_fit();
        }
        match text::number_after(&head, "!dbg !") {
            Some(number) => self.wanted.entry(number).or_default().push(Want::Function(id)),
            None => self.has_unplaced |= symbol.mangled.starts_with("_R"),
        }
        for (index, (call, location)) in found.indirect_calls.iter().zip(locations).enumerate() {
            if let (Some(_), Some(number)) = (call.slot, location) {
                self.wanted.entry(number).or_default().push(Want::Call(id, index));
            }
        }
        *symbol = Symbol { mangled: symbol.mangled.clone(), ..found };
        Ok(())
    }

    fn metadata(&mut self, line: &str) -> Result<()> {
        self.has_ended = true;
        let (Some(number), Some((_, node))) = (text::number(line), line.split_once(' ')) else {
            return Ok(());
        };
        if node.starts_with("= !DIFile(") {
            let part = |key| text::string_after(node, key).context("expected a file's name and folder");
            self.files.insert(number, PathBuf::from(part("directory: ")?).join(part("filename: ")?));
        }
        for want in self.wanted.remove(&number).into_iter().flatten() {
            let field = |key| text::number_after(node, key).unwrap_or(0) as usize;
            match want {
                Want::Function(id) => {
                    let file = text::number_after(node, " file: !").context("expected a function's file")?;
                    self.placed.push((id, file, field(" line: ")));
                    self.program.symbols[id].is_async_body = node.contains("(name: \"{async_");
                }
                Want::Call(id, index) => {
                    self.program.symbols[id].indirect_calls[index].at =
                        Some((field("(line: "), field(" column: ")));
                }
            }
        }
        Ok(())
    }

    fn finish(self) -> Result<()> {
        ensure!(self.has_ended && self.body.is_none() && self.wanted.is_empty(), "it ends too early");
        ensure!(!self.has_unplaced || !self.placed.is_empty(), "its functions have no line numbers");
        let (program, mut indices) = (self.program, HashMap::new());
        let mut files: Vec<_> = self.files.into_iter().collect();
        files.sort();
        for (number, path) in files {
            let index = program.by_path.entry(path).or_insert_with_key(|path| {
                program.files.push(path.clone());
                program.files.len() - 1
            });
            indices.insert(number, *index);
        }
        for (id, file, line) in self.placed {
            let file = *indices.get(&file).context("it ends before a function's file is named")?;
            program.symbols[id].position = Some(Position { file, line });
        }
        Ok(())
    }
}

/// The offset that the line before a `load` added to its address.
fn offset_of(load: &str, previous: &str) -> u64 {
    let address = text::list(load).nth(1).and_then(|operand| operand.strip_prefix("ptr "));
    match previous.trim().split_once(" = getelementptr ") {
        Some((register, operands)) if Some(register) == address => {
            text::list(operands).nth(2).and_then(|offset| text::number_after(offset, " ")).unwrap_or(0)
        }
        _ => 0,
    }
}
