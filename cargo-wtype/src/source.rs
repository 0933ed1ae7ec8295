//! The user's source files, and the items in them.

pub(crate) mod attributes;
pub(crate) mod calls;
pub(crate) mod items;
pub(crate) mod types;

use std::cell::OnceCell;
use std::fs;
use std::ops::Range;
use std::path::PathBuf;

use self::items::Item;

const BYTE_ORDER_MARK: char = '\u{feff}';

/// A file that is read when it is first needed. One that cannot be read counts as empty.
pub(crate) struct Source {
    pub(crate) path: PathBuf,
    text: OnceCell<String>,
    line_starts: OnceCell<Vec<usize>>,
    items: OnceCell<Vec<Item>>,
}

impl Source {
    pub(crate) fn new(path: PathBuf) -> Self {
        Self { path, text: OnceCell::new(), line_starts: OnceCell::new(), items: OnceCell::new() }
    }

    pub(crate) fn text(&self) -> &str {
        self.text.get_or_init(|| fs::read_to_string(&self.path).unwrap_or_default())
    }

    /// In the order in which they begin.
    pub(crate) fn items(&self) -> &[Item] {
        self.items.get_or_init(|| items::scan(self.text()))
    }

    fn line_starts(&self) -> &[usize] {
        self.line_starts.get_or_init(|| {
            let first = if self.text().starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len_utf8() } else { 0 };
            [first].into_iter().chain(self.text().match_indices('\n').map(|(at, _)| at + 1)).collect()
        })
    }

    /// The bytes of a line, with its ending. Lines count from 1.
    pub(crate) fn line(&self, line: usize) -> Range<usize> {
        let start = |line: usize| self.line_starts().get(line.saturating_sub(1)).copied();
        let end = self.text().len();
        start(line).unwrap_or(end)..start(line.max(1) + 1).unwrap_or(end)
    }

    pub(crate) fn line_of(&self, offset: usize) -> usize {
        self.line_starts().partition_point(|start| *start <= offset).max(1)
    }

    /// The items that have a part on `line`, from the inside out.
    pub(crate) fn items_on(&self, line: usize) -> Vec<&Item> {
        let (items, line) = (self.items(), self.line(line));
        let begun = &items[..items.partition_point(|item| item.range.start < line.end)];
        let earlier = begun.partition_point(|item| item.range.start < line.start);
        let around = begun[..earlier].last().into_iter().flat_map(|last| self.outward(last));
        begun[earlier..].iter().rev().chain(around.filter(|item| item.range.end > line.start)).collect()
    }

    /// `item`, and then each one around it.
    pub(crate) fn outward<'a>(&'a self, item: &'a Item) -> impl Iterator<Item = &'a Item> {
        std::iter::successors(Some(item), |item| Some(&self.items()[item.parent?]))
    }
}

/// Where `word` stands in `text` as a whole identifier.
pub(crate) fn occurrences<'a>(text: &'a str, word: &'a str) -> impl Iterator<Item = usize> + 'a {
    let found = text.match_indices(word).map(|(at, _)| at);
    found.filter(|at| !text[..*at].ends_with(is_in_word) && !text[at + word.len()..].starts_with(is_in_word))
}

pub(crate) fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}
