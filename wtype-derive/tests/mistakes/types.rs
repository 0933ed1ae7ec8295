use wtype_core::WType;

#[derive(WType)]
union Bits {
    number: u32,
}

#[derive(WType)]
enum Stream {
    Cons(u8, Box<Stream>),
    Fork(Box<[Stream; 2]>),
}

#[derive(WType)]
#[repr(C, packed)]
struct Packed(u8, Option<Box<Packed>>);

#[derive(WType)]
#[wtype(part_of = Selfish)]
struct Selfish(Vec<Selfish>);

#[derive(WType)]
struct Absurd(
    Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<
    Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<Vec<
    Self>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>,
);

fn main() {}
