//! Recursion as it is written by hand: one function for each type that recurses, with its matches spelled out.

use crate::queries::{Expr, Ident, Select, Source};

/// What each pass adds up.
#[inline(always)]
pub(crate) fn weight(expr: &Expr) -> i64 {
    if let Expr::Number(n) = expr { *n } else { 1 }
}

pub(crate) fn total(expr: &Expr) -> i64 {
    match expr {
        Expr::Number(n) => *n,
        Expr::Column(_) | Expr::Text(_) => 1,
        Expr::Not(inner) => 1 + total(inner),
        Expr::Binary(left, _, right) => 1 + total(left) + total(right),
        Expr::Call(call) => 1 + call.arguments.iter().map(total).sum::<i64>(),
        Expr::InList(value, list) => 1 + total(value) + list.iter().map(total).sum::<i64>(),
        Expr::Case(arms, otherwise) => {
            let arms = arms.iter().map(|arm| total(&arm.condition) + total(&arm.result));
            1 + arms.sum::<i64>() + total(otherwise)
        }
        Expr::Subquery(select) => 1 + total_in(select),
    }
}

fn total_in(select: &Select) -> i64 {
    let items = select.items.iter().map(|item| total(&item.value)).sum::<i64>();
    let from = if let Source::Nested(inner) = &select.from { total_in(inner) } else { 0 };
    items + from + select.filter.as_ref().map_or(0, total)
}

/// A pass with state. Each is compiled with its own copy of the recursion.
pub(crate) struct Visitor<Enter, Leave, Name> {
    pub(crate) enter: Enter,
    pub(crate) leave: Leave,
    pub(crate) name: Name,
}

macro_rules! recursion {
    ($expr:ident, $select:ident $(, $mutability:tt)?) => {
        impl<Enter, Leave, Name> Visitor<Enter, Leave, Name>
        where
            Enter: FnMut(&$($mutability)? Expr),
            Leave: FnMut(&$($mutability)? Expr),
            Name: FnMut(&$($mutability)? Ident),
        {
            pub(crate) fn $expr(&mut self, expr: &$($mutability)? Expr) {
                (self.enter)(expr);
                match expr {
                    Expr::Number(_) | Expr::Text(_) => {}
                    Expr::Column(name) => (self.name)(name),
                    Expr::Not(inner) => self.$expr(inner),
                    Expr::Binary(left, _, right) => {
                        self.$expr(left);
                        self.$expr(right);
                    }
                    Expr::Call(call) => {
                        (self.name)(&$($mutability)? call.name);
                        for argument in &$($mutability)? call.arguments {
                            self.$expr(argument);
                        }
                    }
                    Expr::InList(value, list) => {
                        self.$expr(value);
                        for item in list {
                            self.$expr(item);
                        }
                    }
                    Expr::Case(arms, otherwise) => {
                        for arm in arms {
                            self.$expr(&$($mutability)? arm.condition);
                            self.$expr(&$($mutability)? arm.result);
                        }
                        self.$expr(otherwise);
                    }
                    Expr::Subquery(select) => self.$select(select),
                }
                (self.leave)(expr);
            }

            fn $select(&mut self, select: &$($mutability)? Select) {
                for item in &$($mutability)? select.items {
                    self.$expr(&$($mutability)? item.value);
                    if let Some(alias) = &$($mutability)? item.alias {
                        (self.name)(alias);
                    }
                }
                match &$($mutability)? select.from {
                    Source::Table(name) => (self.name)(name),
                    Source::Nested(inner) => self.$select(inner),
                }
                if let Some(filter) = &$($mutability)? select.filter {
                    self.$expr(filter);
                }
            }
        }
    };
}

recursion!(read, read_select);
recursion!(change, change_select, mut);

pub(crate) fn read(expr: &Expr, enter: impl FnMut(&Expr), leave: impl FnMut(&Expr)) {
    Visitor { enter, leave, name: |_: &Ident| {} }.read(expr);
}

pub(crate) fn change(expr: &mut Expr, enter: impl FnMut(&mut Expr), leave: impl FnMut(&mut Expr)) {
    Visitor { enter, leave, name: |_: &mut Ident| {} }.change(expr);
}
