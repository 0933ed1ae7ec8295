struct Items(Vec<Value>);

#[derive(wtype_core::WType)]
struct Value(#[wtype(like = Vec<Self>)] Items);

fn main() {}
