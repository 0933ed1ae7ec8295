//! The trait `Traverse`.

use std::rc::Rc;

use wtype_core::{Event, Traverse, WType};

#[derive(WType, Clone, Debug, PartialEq)]
#[wtype(parts(Stmt))]
enum Expr {
    Num(u8),
    Pair(Rc<Expr>, Rc<Expr>),
    Block(Vec<Stmt>),
}

#[derive(WType, Clone, Debug, PartialEq)]
#[wtype(part_of = Expr)]
struct Stmt(char, Expr);

fn sample(label: char, number: u8) -> Expr {
    let leaf = Rc::new(Expr::Num(number));
    Expr::Block(vec![Stmt(label, Expr::Pair(leaf.clone(), leaf))])
}

fn count_down(expr: &mut Expr) -> bool {
    let Expr::Num(number @ 1..) = expr else { return false };
    *number -= 1;
    true
}

pub fn run() {
    let mut term = sample('a', 5);
    assert_eq!((term.walk().count(), term.walk_any().count(), term.every::<Stmt>().count()), (8, 10, 1));
    term.every_mut::<Stmt>(|stmt| stmt.0 = 'b');
    term.for_each_child_mut(|pair| pair.for_each_child_mut(|leaf| *leaf = Expr::Num(3)));
    {
        let mut walk = term.walk_mut();
        while let Some(event) = walk.next() {
            if let Event::Enter(expr) = event {
                count_down(expr);
            }
        }
    }
    assert_eq!(term, sample('b', 2));
    assert_eq!(sample('a', 5).transform_shared(count_down), sample('a', 4));
    assert_eq!(sample('a', 5).rewrite_shared(count_down), sample('a', 0));
    assert_eq!(term.try_rewrite(|expr| Ok::<_, ()>(count_down(expr))), Ok(sample('b', 0)));
}
