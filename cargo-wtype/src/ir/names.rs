//! Demangled names, without their generic arguments.

use std::fmt;

/// What all instances of a function have in common.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Name {
    /// A method's path runs through its type. A closure's is that of its function.
    pub(crate) path: Vec<String>,
    /// The trait of the impl, and how many segments of `path` are the type.
    implements: Option<(String, usize)>,
    pub(crate) is_closure: bool,
}

impl Name {
    pub(crate) fn parse(name: &str) -> Self {
        let name =
            ["&", "mut ", "dyn "].iter().fold(name.trim(), |name, prefix| name.trim_start_matches(prefix));
        let mut parsed = Self { path: Vec::new(), implements: None, is_closure: false };
        for (index, segment) in split(name, "::").into_iter().enumerate() {
            match segment.strip_prefix('<').and_then(|inner| inner.strip_suffix('>')) {
                Some(inner) if index == 0 => {
                    let parts = split(inner, " as ");
                    parsed = Self::parse(parts[0]);
                    // What a derive declares inside a method belongs to that method's trait.
                    if let (None, Some(name)) = (&parsed.implements, parts.get(1)) {
                        parsed.implements = Some((Self::parse(name).path.join("::"), parsed.path.len()));
                    }
                }
                Some(_) => {}
                None if segment.starts_with("{closure") => parsed.is_closure = true,
                None if segment.starts_with('{') => {}
                None => {
                    let is_path = segment.starts_with(|first: char| first.is_alphabetic() || first == '_');
                    let word = if is_path { segment.split('<').next().unwrap_or(segment) } else { segment };
                    parsed.path.push(word.trim_start_matches("r#").to_owned());
                    parsed.is_closure = false;
                }
            }
        }
        parsed
    }

    pub(crate) fn last(&self) -> &str {
        self.path.last().map_or("", String::as_str)
    }

    pub(crate) fn trait_path(&self) -> Option<&str> {
        self.implements.as_ref().map(|(path, _)| path.as_str())
    }

    pub(crate) fn trait_name(&self) -> Option<&str> {
        self.trait_path()?.rsplit("::").next()
    }

    /// The type of the trait's impl.
    pub(crate) fn implementor(&self) -> Option<Self> {
        let (_, length) = self.implements.as_ref()?;
        Some(Self { path: self.path[..*length].to_vec(), implements: None, is_closure: false })
    }

    /// `Type::method`, or the last segment alone.
    pub(crate) fn short(&self) -> String {
        match &self.path[..] {
            [.., ty, method] if ty.starts_with(char::is_uppercase) => format!("{ty}::{method}"),
            _ => self.last().to_owned(),
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.implements {
            Some((name, length)) => {
                let (ty, method) = self.path.split_at(*length);
                write!(f, "<{} as {name}>::{}", ty.join("::"), method.join("::"))
            }
            None => f.write_str(&self.path.join("::")),
        }
    }
}

/// Splits at each `separator` that is outside all brackets.
pub(crate) fn split<'a>(text: &'a str, separator: &str) -> Vec<&'a str> {
    let (bytes, mut parts) = (text.as_bytes(), Vec::new());
    let (mut start, mut depth) = (0, 0);
    for (at, byte) in bytes.iter().enumerate() {
        match byte {
            _ if depth == 0 && at >= start && bytes[at..].starts_with(separator.as_bytes()) => {
                parts.push(&text[start..at]);
                start = at + separator.len();
            }
            b'<' | b'(' | b'[' | b'{' => depth += 1,
            b'>' if bytes[..at].ends_with(b"-") => {}
            b'>' | b')' | b']' | b'}' => depth -= 1,
            _ => {}
        }
    }
    parts.push(&text[start..]);
    parts
}

#[cfg(test)]
mod tests {
    use super::Name;

    #[test]
    fn instances_and_closures_have_the_name_of_their_function() {
        for (instance, name, is_closure) in [
            ("a::walk::<fn(u8) -> a::B<u8>>::{closure#0}", "a::walk", true),
            ("<a::Tree<u8>>::map::<[u8; 3]>", "a::Tree::map", false),
            ("<&mut a::Tree<u8> as core::ops::Add<u8>>::add", "<a::Tree as core::ops::Add>::add", false),
            ("<(u8, a::B) as a::Print>::print", "<(u8, a::B) as a::Print>::print", false),
            (
                "<<a::B as s::Read>::read::Seed as s::Visitor>::visit::<u8>",
                "<a::B as s::Read>::read::Seed::visit",
                false,
            ),
            ("a::outer::{closure#1}::inner", "a::outer::inner", false),
        ] {
            let parsed = Name::parse(instance);
            assert_eq!((parsed.to_string().as_str(), parsed.is_closure), (name, is_closure));
        }
    }
}
