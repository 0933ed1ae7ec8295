use bst::{Bst, Bt};

fn main() {
    let disordered = Bt::Cons(1, (), Box::new(Bt::Empty.insert(2, ())), Box::new(Bt::Empty));
    let _ = Bst { tree: disordered, len: 2 };
}
