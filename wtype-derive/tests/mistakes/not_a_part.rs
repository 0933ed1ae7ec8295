use wtype_core::WType;

#[derive(WType)]
#[wtype(parts(Forgotten))]
enum Expr {
    Leaf,
    Helper(Forgotten),
}

struct Forgotten(Box<Expr>);

#[derive(WType)]
#[wtype(parts(Stmt))]
struct Block(Vec<Stmt>);

#[derive(WType)]
struct Stmt(Block);

fn main() {}
