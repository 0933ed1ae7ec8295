//! Indexes the words of a text file in a `BstMap`, and looks words up. A query that ends in `*` is a prefix.
//!
//! ```sh
//! cargo run --example words -- LICENSE-APACHE patent 'warrant*'
//! ```

use std::io::{self, Write};
use std::process::ExitCode;

use bst::BstMap;
use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;

/// For each word, the line of each of its occurrences.
type Index = BstMap<String, Vec<usize>>;

fn main() -> ExitCode {
    wtype_examples::with_text("words [--encoding NAME] FILE [WORD | PREFIX*]...", |text, queries, out| {
        let index = index(text);
        writeln!(out, "{} words, {} distinct", index.values().map(Vec::len).sum::<usize>(), index.len())?;
        Ok(queries.iter().try_for_each(|query| look_up(&index, &normal(query), out))?)
    })
}

fn index(text: &str) -> Index {
    let mut index = Index::new();
    for (number, line) in (1..).zip(text.lines()) {
        for word in line.unicode_words() {
            index.entry(normal(word)).or_default().push(number);
        }
    }
    index
}

/// One spelling for each word, whatever its case and however its accents and apostrophes were typed.
fn normal(word: &str) -> String {
    word.to_lowercase().replace('’', "'").nfc().collect()
}

fn look_up(index: &Index, query: &str, out: &mut dyn Write) -> io::Result<()> {
    let found = match query.strip_suffix('*') {
        Some(prefix) => {
            index.range(prefix.to_owned()..).take_while(|(word, _)| word.starts_with(prefix)).collect()
        }
        None => Vec::from_iter(index.get_key_value(query)),
    };
    if found.is_empty() {
        writeln!(out, "{query}: not found")?;
    }
    found
        .into_iter()
        .try_for_each(|(word, lines)| writeln!(out, "{word}: {} on lines {lines:?}", lines.len()))
}
