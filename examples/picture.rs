//! Draws a search tree with Graphviz. This is the picture in the README.
//!
//! ```sh
//! cargo run --example picture | dot -Tsvg -Nfontname=Helvetica -Efontname=Helvetica > docs/tree.svg
//! ```

use bst::Bst;

fn main() {
    let tree = Bst::new().insert(5, 'e').insert(2, 'b').insert(8, 'h').insert(3, 'c');
    print!("{}", tree.display_dot());
}
