//! A walk through Gustavo Arengas's paper "Certified binary search tree on W-types".
//!
//! ```sh
//! cargo run --example paper
//! ```

use bst::{Bst, Bt, spec};
use wtype_core::WType;

#[derive(WType, Debug)]
enum Expr {
    Num(i64),
    Neg(Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
}

fn main() {
    w_types();
    search_trees();
}

fn w_types() {
    println!("SECTION 2: W-TYPES\n");
    println!("#[derive(WType)]\nenum Expr {{ Num(i64), Neg(Box<Expr>), Add(Box<Expr>, Box<Expr>) }}");

    println!("\nDefinition 1. A shape is a constructor with holes for children. Its arity counts the holes.");
    for shape in [ExprShape::Num(5), ExprShape::Neg(()), ExprShape::Add((), ())] {
        println!("  {shape:?} has arity {}", shape.arity());
    }

    println!("\nsup makes a term from a shape and a child for each hole.");
    let term = Expr::sup(ExprShape::Add((), ()), |position| match position {
        0 => Expr::Num(5),
        _ => Expr::sup(ExprShape::Neg(()), |_| Expr::Num(2)),
    });
    print_indented(term.display_tree());
    if let Err(error) = Expr::try_sup(ExprShape::Add((), ()), [Expr::Num(1)]) {
        println!("  Add with one child is refused: {error}");
    }

    println!("\nProposition 2. The projections take a term apart again.");
    println!("  pr1 = {:?}", term.pr1());
    println!("  pr2(1) = {:?}", term.pr2(1));

    println!("\nind_w computes from the bottom up. A step gets a shape and the results of its children.");
    term.ind_w::<i64>(|shape, _children, results| {
        let value = match shape {
            ExprView::Num(n) => *n,
            ExprView::Neg(()) => -results[0],
            ExprView::Add((), ()) => results[0] + results[1],
        };
        println!("  {shape:?} with {results:?} gives {value}");
        value
    });

    println!("\nProposition 5. The complexity of a term is its height, and 0 if it is minimal.");
    for subterm in term.postorder() {
        println!("  comp({subterm:?}) = {}", subterm.comp());
    }
    let deep = (0..1_000_000).fold(term, |below, _| Expr::Neg(Box::new(below)));
    let comp = deep.comp();
    deep.dispose();
    println!("  Under a million more Negs, comp = {comp}, and the stack does not overflow.");
}

fn search_trees() {
    println!("\nSECTION 3: BINARY SEARCH TREES\n");
    println!("#[derive(WType)]\nenum Bt<K, V> {{ Empty, Cons(K, V, Box<Self>, Box<Self>) }}");

    println!("\nDefinition 9. Insert 5, 2 and 8.");
    let tree = Bt::Empty.insert(5, "five").insert(2, "two").insert(8, "eight");
    print_indented(tree.display_tree());

    println!("\nDefinition 10. Search finds what insert put there (Proposition 11).");
    for key in [2, 3] {
        println!("  search({key}) = {:?}", tree.search(&key));
    }

    println!("\nDefinition 13. Rank holds if the keys are in order and within bounds.");
    for bounds in [2..=8, 3..=8] {
        println!("  rank({bounds:?}) = {}", tree.rank(bounds.clone()));
    }

    println!("\nAs printed, rank refuses adjacent keys, so Proposition 18 fails. This crate repairs it.");
    let adjacent = Bt::Empty.insert(1, ()).insert(2, ());
    println!("  printed:  rank(0, {{1, 2}}, 3) = {}", spec::printed_rank(0, &adjacent, 3) == Some(true));
    println!("  repaired: rank(0, {{1, 2}}, 3) = {}", spec::rank(0, &adjacent, 3) == Some(true));

    println!("\nDefinition 16. A Bst is a tree that has a rank, and insert keeps it one (Proposition 18).");
    let under_7 = Bt::Cons(7, "seven", Box::new(tree.clone()), Box::new(Bt::Empty));
    for (name, tree) in [("The tree above", tree), ("The same tree to the left of 7", under_7)] {
        match Bst::try_from(tree) {
            Ok(ordered) => {
                let keys = Vec::from_iter(ordered.insert(3, "three").into_iter().map(|(key, _)| key));
                println!("  {name} is accepted. With 3 inserted, its keys are {keys:?}.");
            }
            Err(error) => println!("  {name} is refused:\n    {error}"),
        }
    }
}

fn print_indented(picture: impl ToString) {
    for line in picture.to_string().lines() {
        println!("  {line}");
    }
}
