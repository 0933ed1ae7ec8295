//! A recursive-descent parser. Every cycle of calls passes through `atom`, so one `stack_safe` is enough.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = atom { ("*" | "/") atom }
//! atom    = [ "-" ] number | name | "-" atom | "(" sum ")"
//!         | "let" name "=" sum "in" sum | "if" sum "then" sum "else" sum
//! ```

use unicode_ident::{is_xid_continue, is_xid_start};
use wtype_core::{WType, stack_safe};

use crate::{Expr, ExprLayer};

type Parsed<'a> = Result<Expr<'a>, String>;

pub(crate) fn parse(text: &str) -> Parsed<'_> {
    let mut parser = Parser { text, rest: text.trim_start() };
    let expr = parser.sum()?;
    if parser.rest.is_empty() { Ok(expr) } else { Err(parser.expected("an operator")) }
}

struct Parser<'a> {
    text: &'a str,
    /// Starts at a token, or is empty.
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn sum(&mut self) -> Parsed<'a> {
        self.chain(['+', '-'], |parser| parser.chain(['*', '/'], Self::atom))
    }

    fn chain(&mut self, operators: [char; 2], operand: fn(&mut Self) -> Parsed<'a>) -> Parsed<'a> {
        let mut left = operand(self)?;
        while let Some(op) = operators.into_iter().find(|op| self.rest.starts_with(*op)) {
            self.advance();
            left = Expr::from_layer(ExprLayer::Op(op, left, operand(self)?));
        }
        Ok(left)
    }

    fn atom(&mut self) -> Parsed<'a> {
        stack_safe(|| {
            Ok(Expr::from_layer(match self.peek() {
                "(" => {
                    let inner = self.sum_after("(")?;
                    return self.skip(")").map(|()| inner);
                }
                "-" => {
                    self.advance();
                    // The least integer has no positive twin, so a number is read together with its sign.
                    if self.is_at_number() {
                        ExprLayer::Num(self.number("-")?)
                    } else {
                        ExprLayer::Op('-', Expr::Num(0), self.atom()?)
                    }
                }
                "let" => ExprLayer::Let {
                    name: self.skip("let").and_then(|()| self.name("a name"))?,
                    value: self.sum_after("=")?,
                    body: self.sum_after("in")?,
                },
                "if" => ExprLayer::If {
                    nonzero: self.sum_after("if")?,
                    then: self.sum_after("then")?,
                    otherwise: self.sum_after("else")?,
                },
                _ if self.is_at_number() => ExprLayer::Num(self.number("")?),
                _ => ExprLayer::Var(self.name("an expression")?),
            }))
        })
    }

    fn sum_after(&mut self, token: &str) -> Parsed<'a> {
        self.skip(token)?;
        self.sum()
    }

    fn is_at_number(&self) -> bool {
        self.rest.starts_with(|c: char| c.is_ascii_digit())
    }

    fn number(&mut self, sign: &str) -> Result<i64, String> {
        let number =
            [sign, self.peek()].concat().parse().map_err(|_| self.expected("an integer of 64 bits"))?;
        self.advance();
        Ok(number)
    }

    fn name(&mut self, wanted: &str) -> Result<&'a str, String> {
        let name = self.peek();
        if !name.starts_with(|c| is_xid_start(c) || c == '_')
            || ["let", "in", "if", "then", "else"].contains(&name)
        {
            return Err(self.expected(wanted));
        }
        self.advance();
        Ok(name)
    }

    fn skip(&mut self, token: &str) -> Result<(), String> {
        if self.peek() != token {
            return Err(self.expected(&format!("`{token}`")));
        }
        self.advance();
        Ok(())
    }

    /// A word or a number, or else one character.
    fn peek(&self) -> &'a str {
        let word = self.rest.find(|c| !is_xid_continue(c)).unwrap_or(self.rest.len());
        &self.rest[..word.max(self.rest.chars().next().map_or(0, char::len_utf8))]
    }

    fn advance(&mut self) {
        self.rest = self.rest[self.peek().len()..].trim_start();
    }

    fn expected(&self, wanted: &str) -> String {
        let (before, found) = match self.peek() {
            "" => (self.text.trim_end(), "the end".into()),
            token => (&self.text[..self.text.len() - self.rest.len()], format!("`{token}`")),
        };
        let line = before.split('\n').count();
        let column = 1 + before.chars().rev().take_while(|c| *c != '\n').count();
        format!("line {line}, column {column}: expected {wanted}, found {found}")
    }
}
