use wtype_core::WType;

#[derive(WType)]
#[wtype(stack_safe(Drop))]
enum Tree<T> {
    Leaf(T),
    Fork(Box<Self>, Box<Self>),
}

#[derive(WType)]
#[wtype(parts(Pair))]
struct Root(Option<Box<Pair>>);

#[derive(WType)]
#[wtype(part_of = Root, stack_safe(Drop))]
struct Pair(Root, Root);

#[derive(WType)]
struct Logged(Vec<Logged>);

impl Drop for Logged {
    fn drop(&mut self) {}
}

fn main() {}
