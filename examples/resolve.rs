//! Resolves the names of a small language of several types, and then removes the bindings that nothing uses.
//!
//! ```sh
//! cargo run --example resolve
//! ```

use std::collections::HashSet;
use std::fmt::{self, Display, Formatter};

use wtype_core::stack_safe;
use wtype_core::visit::{self, Visit, VisitMut, VisitorMut, visitor};

/// A name, and the number that tells it from others that are spelled alike.
#[derive(Visit, VisitMut)]
struct Name<'src> {
    text: &'src str,
    number: usize,
}

/// A name where it is introduced. With a type of its own, no pass takes it for a use.
#[derive(Visit, VisitMut)]
struct Binder<'src>(Name<'src>);

#[derive(Visit, VisitMut)]
struct Use<'src>(Name<'src>);

#[stack_safe(Drop)]
#[derive(Visit, VisitMut)]
enum Expr<'src> {
    Number(i64),
    Variable(Use<'src>),
    Call(Box<Expr<'src>>, Box<Expr<'src>>),
    Function(Box<Function<'src>>),
    Block(Box<Block<'src>>),
}

#[derive(Visit, VisitMut)]
struct Function<'src> {
    parameter: Binder<'src>,
    body: Expr<'src>,
}

#[derive(Visit, VisitMut)]
struct Block<'src> {
    bindings: Vec<Let<'src>>,
    result: Expr<'src>,
}

#[derive(Visit, VisitMut)]
struct Let<'src> {
    binder: Binder<'src>,
    value: Expr<'src>,
    is_recursive: bool,
}

/// Gives each binder a number, and each use that of its binder. It fails with the first name that has none.
#[derive(Default)]
struct Resolve<'src> {
    scope: Vec<(&'src str, usize)>,
    binders: usize,
}

#[visitor]
impl<'src> Resolve<'src> {
    fn binder(&mut self, Binder(name): &mut Binder<'src>) -> Result<(), &'src str> {
        self.binders += 1;
        name.number = self.binders;
        self.scope.push((name.text, name.number));
        Ok(())
    }

    fn variable(&mut self, Use(name): &mut Use<'src>) -> Result<(), &'src str> {
        name.number = self.scope.iter().rfind(|(text, _)| *text == name.text).ok_or(name.text)?.1;
        Ok(())
    }

    fn binding(&mut self, binding: &mut Let<'src>) -> Result<(), &'src str> {
        if binding.is_recursive {
            return self.walk(binding);
        }
        // In `let x = x`, the value sees the outer `x`.
        self.visit(&mut binding.value)?;
        self.visit(&mut binding.binder)
    }

    /// Every scope is an expression, and ends with it.
    fn expr(&mut self, expr: &mut Expr<'src>) -> Result<(), &'src str> {
        let outer = self.scope.len();
        self.walk(expr)?;
        self.scope.truncate(outer);
        Ok(())
    }
}

/// Goes through each block from its end, so that a binding that only dead ones use is dead too.
#[derive(Default)]
struct Sweep {
    used: HashSet<usize>,
}

#[visitor]
impl Sweep {
    fn variable(&mut self, Use(name): &mut Use<'_>) {
        self.used.insert(name.number);
    }

    fn block(&mut self, block: &mut Block<'_>) {
        self.visit(&mut block.result);
        block.bindings.reverse();
        block.bindings.retain_mut(|binding| {
            let is_used = self.used.contains(&binding.binder.0.number);
            if is_used {
                self.visit(binding);
            }
            is_used
        });
        block.bindings.reverse();
    }
}

fn main() {
    let inner =
        block([("x", variable("x")), ("unused", variable("x"))], call(variable("again"), variable("x")));
    let mut program = block(
        [("x", Expr::Number(1)), ("y", Expr::Number(2)), ("again", function("n", inner))],
        variable("again"),
    );
    println!("unbound:  {:?}", Resolve::default().visit(&mut program));

    visit::for_each_mut(&mut program, |binding: &mut Let<'_>| {
        binding.is_recursive = matches!(binding.value, Expr::Function(_));
    });
    Resolve::default().visit(&mut program).expect("a function now sees itself");
    println!("resolved: {program}");

    Sweep::default().visit(&mut program);
    println!("swept:    {program}");

    let mut binders = Vec::new();
    visit::for_each(&program, |Binder(name): &Binder<'_>| binders.push(name.to_string()));
    println!("binders:  {}", binders.join(" "));
}

fn name(text: &str) -> Name<'_> {
    Name { text, number: 0 }
}

fn variable(text: &str) -> Expr<'_> {
    Expr::Variable(Use(name(text)))
}

fn call<'src>(function: Expr<'src>, argument: Expr<'src>) -> Expr<'src> {
    Expr::Call(Box::new(function), Box::new(argument))
}

fn function<'src>(parameter: &'src str, body: Expr<'src>) -> Expr<'src> {
    Expr::Function(Box::new(Function { parameter: Binder(name(parameter)), body }))
}

fn block<'src>(
    bindings: impl IntoIterator<Item = (&'src str, Expr<'src>)>,
    result: Expr<'src>,
) -> Expr<'src> {
    let bind = |(text, value)| Let { binder: Binder(name(text)), value, is_recursive: false };
    Expr::Block(Box::new(Block { bindings: bindings.into_iter().map(bind).collect(), result }))
}

impl Display for Name<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}#{}", self.text, self.number)
    }
}

#[stack_safe]
impl Display for Expr<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Variable(Use(name)) => write!(f, "{name}"),
            Self::Call(function, argument) => write!(f, "{function}({argument})"),
            Self::Function(function) => write!(f, "|{}| {}", function.parameter.0, function.body),
            Self::Block(block) => {
                write!(f, "{{ ")?;
                for Let { binder: Binder(name), value, .. } in &block.bindings {
                    write!(f, "let {name} = {value}; ")?;
                }
                write!(f, "{} }}", block.result)
            }
        }
    }
}
