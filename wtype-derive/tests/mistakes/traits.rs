use std::rc::Rc;

use wtype_core::WType;

struct Opaque;

#[derive(WType)]
#[wtype(stack_safe(Clone, Debug))]
struct Rose(Opaque, Vec<Rose>);

#[derive(WType)]
#[wtype(stack_safe(PartialEq, Eq))]
struct Weighted(f64, Vec<Weighted>);

#[derive(WType)]
struct Shared(Option<Rc<Shared>>);

fn main() {
    let _ = Shared(None).into_layer();
}
