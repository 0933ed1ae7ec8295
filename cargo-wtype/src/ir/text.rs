//! The pieces of a line of IR.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::iter;

use memchr::memchr2;

use super::Signature;

/// The name at the start of `text`, quoted or not, and what follows it.
pub(super) fn name(text: &str) -> (&str, &str) {
    if let Some(quoted) = text.strip_prefix('"') {
        return quoted.split_once('"').unwrap_or((quoted, ""));
    }
    let ends = |byte: u8| !(byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | b'$' | b'-'));
    text.split_at(text.bytes().position(ends).unwrap_or(text.len()))
}

/// Each `@name` outside strings.
pub(super) fn globals(mut text: &str) -> impl Iterator<Item = &str> {
    iter::from_fn(move || {
        loop {
            let at = memchr2(b'@', b'"', text.as_bytes())?;
            let is_global = text.as_bytes()[at] == b'@';
            let found;
            (found, text) = name(&text[at + usize::from(is_global)..]);
            if is_global {
                return Some(found);
            }
        }
    })
}

/// The items of a list, up to the bracket that closes it.
pub(super) fn list(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    iter::from_fn(move || {
        let text = rest.take()?;
        let (mut depth, mut is_quoted) = (0, false);
        for (at, byte) in text.bytes().enumerate() {
            match byte {
                b'"' => is_quoted = !is_quoted,
                _ if is_quoted => {}
                b'(' | b'[' | b'{' | b'<' => depth += 1,
                b')' | b']' | b'}' | b'>' if depth > 0 => depth -= 1,
                b')' | b']' | b'}' | b'>' | b',' if depth == 0 => {
                    rest = (byte == b',').then(|| &text[at + 1..]);
                    return Some(text[..at].trim());
                }
                _ => {}
            }
        }
        Some(text.trim())
    })
    .filter(|item| !item.is_empty())
}

/// A call or the head of a definition.
pub(super) struct Call<'a> {
    before: &'a str,
    pub(super) is_direct: bool,
    pub(super) callee: &'a str,
    /// From just after the opening parenthesis.
    pub(super) arguments: &'a str,
}

impl<'a> Call<'a> {
    /// `None` for inline assembly, and for a call of a constant address.
    pub(super) fn parse(line: &'a str) -> Option<Self> {
        let mut from = 0;
        loop {
            let at = from + memchr2(b'@', b'%', &line.as_bytes()[from..])?;
            let (callee, rest) = name(&line[at + 1..]);
            if let Some(arguments) = rest.strip_prefix('(') {
                let (before, is_direct) = (line[..at].trim_end(), line.as_bytes()[at] == b'@');
                return (!before.contains(" asm ")).then_some(Self { before, is_direct, callee, arguments });
            }
            from = line.len() - rest.len();
        }
    }

    /// It leaves out attributes, on which a call and a definition differ, but for the size of a result in memory.
    pub(super) fn signature(&self) -> Signature {
        let mut hasher = DefaultHasher::new();
        let start = match self.before.ends_with('}') {
            true => self.before.find('{'),
            false => self.before.rfind(' ').map(|space| space + 1),
        };
        self.before[start.unwrap_or(0)..].hash(&mut hasher);
        for argument in list(self.arguments) {
            argument.split(' ').next().hash(&mut hasher);
            argument.split_once("sret(").and_then(|(_, rest)| list(rest).next()).hash(&mut hasher);
        }
        hasher.finish()
    }

    pub(super) fn returns_two_pointers(&self) -> bool {
        self.before.ends_with("{ ptr, ptr }")
    }

    /// Each argument without its type.
    pub(super) fn values(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        list(self.arguments).map(|argument| argument.rsplit(' ').next().unwrap_or(argument))
    }
}

/// The number that `text` starts with.
pub(super) fn number(text: &str) -> Option<u64> {
    text[..text.bytes().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len())].parse().ok()
}

pub(super) fn number_after(text: &str, key: &str) -> Option<u64> {
    number(text.rsplit_once(key)?.1)
}

/// The string that follows `key`, with LLVM's escapes undone.
pub(super) fn string_after(text: &str, key: &str) -> Option<String> {
    let mut rest = name(text.split_once(key)?.1).0;
    let mut bytes = Vec::new();
    while let Some((plain, escaped)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        let digits = if escaped.starts_with('\\') { 1 } else { 2 };
        bytes.push(if digits == 1 { b'\\' } else { u8::from_str_radix(escaped.get(..2)?, 16).ok()? });
        rest = &escaped[digits..];
    }
    bytes.extend(rest.bytes());
    String::from_utf8(bytes).ok()
}

/// The bytes that a type takes. rustc gives variables and the parts of constants no aggregate types but arrays.
pub(super) fn size_of(ty: &str, word: u64) -> Option<u64> {
    if let Some(inner) = ty.strip_prefix(['[', '<']).and_then(|ty| ty.strip_suffix([']', '>'])) {
        let (count, item) = inner.trim_start_matches("vscale x ").split_once(" x ")?;
        return count.parse::<u64>().ok()?.checked_mul(size_of(item, word)?);
    }
    match ty {
        "half" => Some(2),
        "float" => Some(4),
        "double" => Some(8),
        "fp128" => Some(16),
        _ if ty.starts_with("ptr") => Some(word),
        _ => Some(ty.strip_prefix('i')?.parse::<u64>().ok()?.div_ceil(8)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_at_sign_in_a_string_is_no_symbol() {
        let line = r#"<{ [9 x i8] c"a@b.c \22@d", ptr @first, ptr @"se cond" }>"#;
        assert_eq!(globals(line).collect::<Vec<_>>(), ["first", "se cond"]);
    }

    #[test]
    fn a_call_has_the_signature_of_its_definition_and_no_other() {
        let signature = |line| Call::parse(line).unwrap().signature();
        let defined = signature("define hidden { ptr, i64 } @f(ptr align 8 %self, i8 zeroext %x) #0 {");
        assert_eq!(defined, signature("call { ptr, i64 } %3(ptr align 1 %_5.0, i8 7), !dbg !4"));
        assert_ne!(defined, signature("call { ptr, i64 } %3(ptr align 1 %_5.0, i16 7)"));
        assert_ne!(defined, signature("call i64 %3(ptr align 1 %_5.0, i8 7)"));
        assert_ne!(
            signature("call void %f(ptr sret([8 x i8]) %r)"),
            signature("call void %f(ptr sret([9 x i8]) %r)")
        );
    }

    #[test]
    fn escapes_in_a_path_are_undone() {
        let line = r#"!DIFile(filename: "caf\C3\A9\\a \22b\22.rs", directory: "")"#;
        assert_eq!(string_after(line, "filename: ").unwrap(), "café\\a \"b\".rs");
    }
}
