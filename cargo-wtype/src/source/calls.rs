//! What the source has at the position of a call.

use super::{Source, is_in_word};

/// How many bytes of an expression are read.
const REACH: usize = 1000;

#[derive(Debug, PartialEq)]
pub(crate) enum Written<'a> {
    Call(&'a str),
    /// Or anything else that hides the call.
    Macro(&'a str),
}

/// The calls of the chain that starts at a position. rustc places a method's call at its name, and an older one at its
/// receiver.
pub(crate) fn at(source: &Source, line: usize, column: usize) -> Vec<Written<'_>> {
    let rest = &source.text()[source.line(line).start..];
    in_chain(rest.char_indices().nth(column.saturating_sub(1)).map_or("", |(at, _)| &rest[at..]))
}

fn in_chain(text: &str) -> Vec<Written<'_>> {
    let (mut found, mut depth, mut has_call) = (Vec::new(), 0, false);
    for (at, letter) in text.char_indices().take_while(|(at, _)| *at < REACH) {
        let word = || &text[text[..at].trim_end_matches(is_in_word).len()..at];
        match letter {
            '(' | '[' | '{' if depth > 0 => depth += 1,
            ')' | ']' | '}' if depth > 0 => depth -= 1,
            _ if depth > 0 => {}
            '(' => {
                found.extend((!word().is_empty()).then(|| Written::Call(word())));
                (depth, has_call) = (1, true);
            }
            '[' => depth = 1,
            '!' if !has_call => return vec![Written::Macro(word())],
            _ if is_in_word(letter) || letter.is_whitespace() || ".:?".contains(letter) => {}
            _ => break,
        }
    }
    if has_call { found } else { vec![Written::Macro("")] }
}

#[cfg(test)]
mod tests {
    use super::Written::{Call, Macro};
    use super::in_chain;

    #[test]
    fn a_chain_has_its_own_calls_and_not_those_of_its_arguments_or_neighbours() {
        assert_eq!(in_chain("self.list[f(0)]\n    .eval(g(x))?.not() + h()"), [Call("eval"), Call("not")]);
        assert_eq!(in_chain("Node::eval(&**inner); next()"), [Call("eval")]);
        assert_eq!(in_chain("(self.step)(x)"), []);
        assert_eq!(in_chain("write!(out, \"a\")"), [Macro("write")]);
        assert_eq!(in_chain("Derived)]"), [Macro("")]);
    }
}
