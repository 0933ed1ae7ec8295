//! Indexes the words of a text file in a `BstMap`, and looks words up. A query that ends in `*` is a prefix.
//!
//! ```sh
//! cargo run --example words -- LICENSE-APACHE patent 'warrant*'
//! ```

use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::LazyLock;

use bst::BstMap;
use caseless::Caseless;
use regex::Regex;
use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;

/// Each word under its [`key`].
type Index = BstMap<String, Word>;

#[derive(Clone)]
struct Word {
    /// How it was first written, in lower case. A key is no spelling: it has "ss" for "ß", and no final sigma.
    spelling: String,
    /// The line of each occurrence.
    lines: Vec<usize>,
}

fn main() -> ExitCode {
    wtype_examples::with_text("words [--encoding NAME] FILE [WORD | PREFIX*]...", |text, queries, out| {
        let index = index(text);
        let count: usize = index.values().map(|word| word.lines.len()).sum();
        writeln!(out, "{count} words, {} distinct", index.len())?;
        Ok(queries.iter().try_for_each(|query| look_up(&index, query, out))?)
    })
}

fn index(text: &str) -> Index {
    // A terminal's colour code ends in a letter, which would join the next word.
    let colours = Regex::new("\x1B\\[[0-9;]*[mK]").expect("the pattern is valid");
    let mut index = Index::new();
    for (number, line) in (1..).zip(colours.replace_all(text, "").lines()) {
        for word in line.unicode_words().map(plain).filter(|word| !word.is_empty()) {
            let new = || Word { spelling: word.to_lowercase(), lines: Vec::new() };
            index.entry(key(&word)).or_insert_with(new).lines.push(number);
        }
    }
    index
}

/// A word without its typography: ligatures, wide letters, soft hyphens and other unseen marks, curly apostrophes.
fn plain(word: &str) -> String {
    static UNSEEN: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"\p{Default_Ignorable_Code_Point}").expect("the pattern is valid"));
    UNSEEN.replace_all(word, "").nfkc().collect::<String>().replace(['’', '‘', 'ʼ'], "'")
}

/// What all the cases of a [`plain`] word have in common. Unlike lower case, folding does not depend on a letter's
/// place in the word, so the key of a prefix is a prefix of the key.
fn key(word: &str) -> String {
    let folded: String = word.nfd().default_case_fold().nfkc().collect();
    // The Turkish İ folds to an i with a second dot.
    folded.replace("i\u{307}", "i")
}

fn look_up(index: &Index, query: &str, out: &mut dyn Write) -> io::Result<()> {
    let query = plain(query);
    let found = match key(&query).strip_suffix('*') {
        Some(prefix) => {
            index.range(prefix.to_owned()..).take_while(|(key, _)| key.starts_with(prefix)).collect()
        }
        None => Vec::from_iter(index.get_key_value(&key(&query))),
    };
    if found.is_empty() {
        return match Vec::from_iter(query.unicode_words()).as_slice() {
            [] | [_] => writeln!(out, "{}: not found", query.to_lowercase()),
            words => writeln!(out, "{query}: not one word; ask for each of {}", words.join(", ")),
        };
    }
    found.into_iter().try_for_each(|(_, Word { spelling, lines })| {
        writeln!(out, "{spelling}: {} on lines {lines:?}", lines.len())
    })
}
