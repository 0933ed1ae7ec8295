//! The visitors that a project writes by hand: a method for each type, which by default walks it. They check no stack.

macro_rules! visitor {
    ($($mutability:tt)?) => {
        use crate::grammar::{Call, DataType, Expr, Ident, Item, Path, Query, Table};

        pub(crate) trait Pass: Sized {
            type Error;

            fn ident(&mut self, _: &$($mutability)? Ident) -> Result<(), Self::Error> {
                Ok(())
            }

            fn path(&mut self, path: &$($mutability)? Path) -> Result<(), Self::Error> {
                for ident in &$($mutability)? path.0 {
                    self.ident(ident)?;
                }
                Ok(())
            }

            fn data_type(&mut self, data_type: &$($mutability)? DataType) -> Result<(), Self::Error> {
                match data_type {
                    DataType::Text(_) => Ok(()),
                    DataType::Named(path) => self.path(path),
                    DataType::Array(inner) => self.data_type(inner),
                }
            }

            fn expr(&mut self, expr: &$($mutability)? Expr) -> Result<(), Self::Error> {
                walk_expr(self, expr)
            }

            fn call(&mut self, call: &$($mutability)? Call) -> Result<(), Self::Error> {
                self.path(&$($mutability)? call.name)?;
                for argument in &$($mutability)? call.arguments {
                    self.expr(argument)?;
                }
                if let Some(filter) = &$($mutability)? call.filter { self.expr(filter) } else { Ok(()) }
            }

            fn table(&mut self, table: &$($mutability)? Table) -> Result<(), Self::Error> {
                match table {
                    Table::Named(path, alias) => {
                        self.path(path)?;
                        if let Some(alias) = alias { self.ident(alias) } else { Ok(()) }
                    }
                    Table::Derived(query, alias) => {
                        self.query(query)?;
                        self.ident(alias)
                    }
                    Table::Join(join) => {
                        self.table(&$($mutability)? join.left)?;
                        self.table(&$($mutability)? join.right)?;
                        self.expr(&$($mutability)? join.on)
                    }
                }
            }

            fn query(&mut self, query: &$($mutability)? Query) -> Result<(), Self::Error> {
                walk_query(self, query)
            }
        }

        pub(crate) fn walk_expr<P: Pass>(pass: &mut P, expr: &$($mutability)? Expr) -> Result<(), P::Error> {
            match expr {
                Expr::Column(path) => pass.path(path),
                Expr::Literal(_) => Ok(()),
                Expr::Not(inner) => pass.expr(inner),
                Expr::Binary(left, _, right) => {
                    pass.expr(left)?;
                    pass.expr(right)
                }
                Expr::Cast(inner, data_type) => {
                    pass.expr(inner)?;
                    pass.data_type(data_type)
                }
                Expr::Call(call) => pass.call(call),
                Expr::Case(arms, otherwise) => {
                    for arm in arms {
                        pass.expr(&$($mutability)? arm.condition)?;
                        pass.expr(&$($mutability)? arm.result)?;
                    }
                    if let Some(otherwise) = otherwise { pass.expr(otherwise) } else { Ok(()) }
                }
                Expr::Exists(query) => pass.query(query),
            }
        }

        pub(crate) fn walk_query<P: Pass>(pass: &mut P, query: &$($mutability)? Query) -> Result<(), P::Error> {
            for item in &$($mutability)? query.items {
                if let Item::Expr(expr, alias) = item {
                    pass.expr(expr)?;
                    if let Some(alias) = alias {
                        pass.ident(alias)?;
                    }
                }
            }
            pass.table(&$($mutability)? query.from)?;
            if let Some(filter) = &$($mutability)? query.filter {
                pass.expr(filter)?;
            }
            for order in &$($mutability)? query.order {
                pass.expr(&$($mutability)? order.key)?;
            }
            Ok(())
        }
    };
}

pub(crate) mod read {
    visitor!();
}

pub(crate) mod write {
    visitor!(mut);
}
