//! A price list that keeps every version: snapshots by `clone`, changes by `diff`, percentiles by `nth`.
//!
//! ```sh
//! cargo run --example versions
//! ```

use bst::{BstMap, BstSet, Change};

/// One version of the list. Cloning it takes constant time, however long it is.
#[derive(Clone, Default)]
struct Prices {
    by_item: BstMap<String, u32>,
    /// The same entries in order of price.
    by_price: BstSet<(u32, String)>,
}

impl Prices {
    fn set(&mut self, item: &str, price: u32) {
        self.withdraw(item);
        self.by_item.insert(item.to_owned(), price);
        self.by_price.insert((price, item.to_owned()));
    }

    fn withdraw(&mut self, item: &str) {
        if let Some((item, price)) = self.by_item.remove_entry(item) {
            self.by_price.remove(&(price, item));
        }
    }

    /// The least price that `percent` per cent of the items do not exceed.
    fn percentile(&self, percent: usize) -> Option<u32> {
        let rank = (self.by_price.len() * percent).div_ceil(100);
        self.by_price.nth(rank.saturating_sub(1)).map(|(price, _)| *price)
    }
}

fn main() {
    let mut prices = Prices::default();
    for number in 1..=1000 {
        prices.set(&format!("item {number:04}"), 10 * number);
    }
    let mut history = vec![prices.clone()];

    prices.set("item 0007", 20_000);
    prices.withdraw("item 0250");
    history.push(prices.clone());

    prices.set("item 1001", 30_000);
    prices.set("item 0007", 70);
    history.push(prices);

    for (number, version) in history.iter().enumerate() {
        let [median, high] = [50, 99].map(|percent| version.percentile(percent).expect("the list has items"));
        println!(
            "version {number}: {} items, median {median}, 99th percentile {high}",
            version.by_item.len()
        );

        // The versions share nearly all of their entries, and `diff` passes over those.
        let previous = &history[number.saturating_sub(1)];
        for change in previous.by_item.diff(&version.by_item) {
            match change {
                Change::Added(item, price) => println!("  {item} added at {price}"),
                Change::Removed(item, _) => println!("  {item} withdrawn"),
                Change::Updated(item, old, new) => println!("  {item} from {old} to {new}"),
            }
        }
    }
}
