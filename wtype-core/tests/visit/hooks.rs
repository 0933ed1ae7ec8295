//! How hooks are chosen, and the forms in which they can be written.

use std::borrow::Cow;
use std::ops::ControlFlow;

use wtype_core::visit::{self, Visit, VisitMut, Visitor, VisitorMut, visitor};

use crate::all;
use crate::grammar::{Block, Expr, Function, Name, Stmt, add, function, variable};

#[test]
fn a_closure_reads_parents_first_and_changes_children_first() {
    let mut sum = add(add(Expr::Number(1), Expr::Number(2)), Expr::Number(4));
    let sizes: Vec<_> = all::<Expr>(&sum).iter().map(|expr| all::<Expr>(expr).len()).collect();
    assert_eq!(sizes, [5, 3, 1, 1, 1]);
    visit::for_each_mut(&mut sum, |expr: &mut Expr| {
        if let [left, right] = all::<i64>(expr)[..] {
            *expr = Expr::Number(left + right);
        }
    });
    assert_eq!(sum, Expr::Number(7));
}

#[test]
fn a_replacement_is_not_visited() {
    let mut expr = variable(1);
    visit::for_each_mut(&mut expr, |expr: &mut Expr| *expr = add(expr.clone(), expr.clone()));
    assert_eq!(expr, add(variable(1), variable(1)));
}

#[test]
fn an_error_below_a_node_spares_it_the_closure() {
    let (mut sum, mut calls) = (add(variable(1), variable(2)), 0);
    let outcome = visit::try_for_each_mut(&mut sum, |_: &mut Expr| {
        calls += 1;
        Err("no")
    });
    assert_eq!((outcome, calls), (Err("no"), 1));
}

#[derive(Default)]
struct Free<'ast> {
    bound: Vec<&'ast Name>,
    free: Vec<u32>,
}

#[visitor]
impl<'ast> Free<'ast> {
    const OUTERMOST: usize = 0;

    fn block(&mut self, block: &Block) {
        let outer = self.bound.len();
        self.walk(block);
        self.bound.truncate(outer);
    }

    fn stmt(&mut self, stmt: &'ast Stmt) {
        let Stmt::Let(name, value) = stmt else { return self.walk(stmt) };
        self.visit(value);
        self.bound.push(name);
    }

    #[expect(clippy::needless_arbitrary_self_type)]
    fn function(self: &mut Self, Function { parameter, body }: &'ast Function) {
        self.bound.push(parameter);
        self.visit(body);
        self.bound.pop();
    }

    #[allow(clippy::needless_lifetimes)]
    fn name<'own>(&mut self, name: &'own Name) {
        if !self.bound.contains(&name) {
            self.free.push(name.0);
        }
    }
}

#[test]
fn hooks_steer_the_walk_and_keep_borrows() {
    let inner = function(2, vec![Stmt::Let(Name(3), add(variable(1), variable(2)))]);
    let program = vec![Stmt::Let(Name(1), variable(1)), Stmt::Let(Name(4), add(inner, variable(3)))];
    let mut pass = Free::default();
    pass.visit(&program);
    assert_eq!((pass.free, pass.bound.len()), (vec![1, 3], Free::OUTERMOST));
}

struct First;

#[visitor]
impl<'ast> First {
    fn name(&mut self, name: &'ast Name) -> ControlFlow<&'ast Name> {
        ControlFlow::Break(name)
    }

    fn prune(&mut self, _: &Function) -> std::ops::ControlFlow<&'ast Name, ()> {
        ControlFlow::Continue(())
    }

    #[cfg(any())]
    fn absent(&mut self, _: &Missing) {}

    #[cfg_attr(all(), cfg(any()), inline)]
    fn other_name(&mut self, _: &Name) {}
}

#[test]
fn visit_calls_the_hook_and_walk_does_not() {
    let (expr, inner) =
        (add(function(1, vec![]), variable(2)), Function { parameter: Name(3), body: vec![] });
    assert_eq!(First.visit(&expr), ControlFlow::Break(&Name(2)));
    assert_eq!(First.visit(&inner), ControlFlow::Continue(()));
    assert_eq!(First.walk(&inner), ControlFlow::Break(&Name(3)));
    assert_eq!(
        First.visit_each([&Expr::Number(0), &variable(4), &variable(5)]),
        ControlFlow::Break(&Name(4))
    );
}

struct Recover(Vec<u32>);

#[visitor]
impl Recover {
    fn stmt(&mut self, stmt: &mut Stmt) -> Result<(), u32> {
        let error = self.walk(stmt).err();
        self.0.extend(error);
        Ok(())
    }

    fn name(&mut self, name: &mut Name) -> Result<(), u32> {
        Err(name.0)
    }
}

#[test]
fn a_hook_may_catch_an_error_and_go_on() {
    let mut pass = Recover(Vec::new());
    assert_eq!(pass.visit(&mut [Stmt::Let(Name(1), variable(2)), Stmt::Let(Name(3), variable(4))]), Ok(()));
    assert_eq!(pass.0, [1, 3]);
}

struct Count<T>(Vec<T>, usize);

#[visitor]
impl<'src, T: Visit<'src> + Clone> Count<T> {
    fn wanted(&mut self, node: &T) {
        self.0.push(node.clone());
        self.walk(node);
    }

    fn number(&mut self, _: &i64) {
        self.1 += 1;
    }
}

#[test]
fn a_visitor_may_be_generic() {
    let mut pass = Count::<Name>(Vec::new(), 0);
    pass.visit(&add(variable(1), Expr::Number(2)));
    assert_eq!((pass.0, pass.1), (vec![Name(1)], 1));
}

#[test]
#[should_panic = "`wanted` and `number` are hooks for the same type"]
fn a_generic_visitor_refuses_arguments_that_make_two_hooks_one() {
    Count::<i64>(Vec::new(), 0).visit(&variable(1));
}

type Operator = &'static str;

#[derive(Visit, VisitMut, Debug, PartialEq)]
enum Template<'src> {
    Text(&'src str),
    Builtin(Operator, Vec<(Cow<'static, str>, Name)>),
    Section(Vec<Template<'src>>),
}

struct Fill<'src>(&'src str);

#[visitor]
impl<'src> Fill<'src> {
    fn template(&mut self, template: &mut Template<'src>) {
        if *template == Template::Text("_") {
            *template = Template::Text(self.0)
        } else {
            self.walk(template)
        }
    }

    fn section(&mut self, section: &mut Vec<Template<'_>>) {
        section.reverse();
        self.walk(section);
    }

    fn name(&mut self, name: &mut Name) {
        name.0 += 1;
    }
}

#[test]
fn a_borrow_is_stored_in_a_tree_that_also_has_static_ones() {
    let source = String::from("filled");
    let builtin = |name| Template::Builtin("if", vec![("key".into(), Name(name))]);
    let mut template = Template::Section(vec![Template::Text("_"), builtin(1)]);
    Fill(&source).visit(&mut template);
    assert_eq!(template, Template::Section(vec![builtin(2), Template::Text("filled")]));
    assert_eq!(all::<&str>(&template), ["if", "filled"]);
}

struct Negate;

#[visitor]
impl Negate {
    fn operator(&mut self, operator: &mut &'static str) {
        *operator = "-";
    }
}

struct Trim;

#[visitor]
impl Trim {
    fn text(&mut self, text: &mut &str) {
        *text = text.trim();
    }
}

#[test]
fn a_static_borrow_is_changed_by_a_hook_that_can_store_no_shorter_one() {
    let mut sum = add(variable(1), variable(2));
    Negate.visit(&mut sum);
    assert_eq!(all::<&str>(&sum), ["-"]);

    let source = String::from(" a ");
    let mut template = Template::Section(vec![Template::Text(&source), Template::Builtin(" b ", vec![])]);
    Trim.visit(&mut template);
    assert_eq!(all::<&str>(&template), ["a", "b"]);
}

macro_rules! counter {
    ($Pass:ident, $hook:ident, $Node:ty, $Reference:ty) => {
        struct $Pass(usize);

        #[visitor]
        impl $Pass {
            fn $hook(&mut self, node: &$Node) {
                self.0 += 1;
                self.walk(node);
            }

            fn r#loop(&mut self, _: $Reference) {
                self.0 += 10;
            }
        }
    };
}

counter!(FromMacro, expr, Expr, &Name);

#[test]
fn a_macro_may_write_a_visitor() {
    let mut pass = FromMacro(0);
    pass.visit(&add(variable(1), Expr::Number(2)));
    assert_eq!(pass.0, 13);
}
