//! Markdown tables of ratios, and the choice of rows from the command line.

use std::env;

use crate::timing::{Rival, fastest};

/// Whether the command line asks for `name`.
///
/// It does if each argument occurs in `name`, ignoring case. An argument may offer alternatives, as in
/// `'get|insert'`. Options are skipped, because Cargo passes `--bench`.
pub fn selected(name: &str) -> bool {
    matches(name, env::args().skip(1))
}

fn matches(name: &str, arguments: impl Iterator<Item = String>) -> bool {
    let name = name.to_lowercase();
    arguments
        .filter(|argument| !argument.starts_with('-'))
        .all(|argument| argument.to_lowercase().split('|').any(|word| name.contains(word)))
}

/// A table that is printed row by row.
///
/// The first column is the subject's own figure. Each later one is the subject's figure divided by that
/// peer's, so the subject leads where a ratio is below 1.
#[derive(Debug)]
pub struct Table {
    title: String,
    header: Option<String>,
    columns: usize,
}

impl Table {
    /// A table whose `rivals` are the subject and then its peers. It prints nothing before its first row.
    pub fn new(title: &str, rivals: &[&str]) -> Self {
        let rule = "---:|".repeat(rivals.len());
        let header = format!("\n### {title}\n\n| Work | {} |\n|---|{rule}", rivals.join(" | ÷ "));
        Self { title: title.to_owned(), header: Some(header), columns: rivals.len() }
    }

    /// Whether the title and `row` together are [`selected`]. Ask before a costly preparation.
    pub fn wants(&self, row: &str) -> bool {
        selected(&format!("{} {row}", self.title))
    }

    /// If the row is wanted, times the rivals and prints it. One round does `operations` operations, and the
    /// subject's figure is the time of one.
    ///
    /// # Panics
    ///
    /// If there are more rivals than columns.
    pub fn time(&mut self, row: &str, operations: usize, rivals: &mut [Rival<'_>]) {
        if self.wants(row) {
            let each = |round: &std::time::Duration| round.as_nanos() as f64 / operations as f64;
            self.figures(row, "ns", &fastest(rivals).iter().map(each).collect::<Vec<_>>());
        }
    }

    /// Prints a row of figures in `unit`, the subject's first. Columns past the last figure show a dash.
    ///
    /// # Panics
    ///
    /// If there is no figure, or more figures than columns.
    pub fn figures(&mut self, row: &str, unit: &str, figures: &[f64]) {
        assert!((1..=self.columns).contains(&figures.len()), "{row}: expected 1 to {} figures", self.columns);
        if let Some(header) = self.header.take() {
            println!("{header}");
        }
        let mut cells = vec![format!("{} {unit}", rounded(figures[0]))];
        cells.extend(figures[1..].iter().map(|peer| rounded(figures[0] / peer)));
        cells.resize(self.columns, "–".to_owned());
        println!("| {row} | {} |", cells.join(" | "));
    }
}

/// Two or three significant digits, and every digit before the point.
fn rounded(figure: f64) -> String {
    let decimals = match figure {
        100.0.. | 0.0 => 0,
        10.0.. => 1,
        0.1.. => 2,
        _ => (1.0 - figure.log10().floor()) as usize,
    };
    format!("{figure:.decimals$}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_must_match_one_alternative_of_every_argument() {
        let wanted = |arguments: &[&str]| matches("Get, u64", arguments.iter().map(|&word| word.to_owned()));
        assert!(wanted(&[]) && wanted(&["--bench", "get"]) && wanted(&["insert|get", "U64"]));
        assert!(!wanted(&["get", "string"]));
    }

    #[test]
    fn small_ratios_keep_two_digits() {
        assert_eq!(
            [1234.5678, 12.34, 0.987, 0.000_123, 0.0].map(rounded),
            ["1235", "12.3", "0.99", "0.00012", "0"]
        );
    }
}
