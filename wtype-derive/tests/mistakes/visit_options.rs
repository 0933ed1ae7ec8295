use wtype_core::visit::{Visit, VisitMut};

struct Foreign;

#[derive(Visit, VisitMut)]
#[visit(iter)]
#[visit(skip(span))]
enum Options {
    #[visit(with = module)]
    OnVariant(Foreign),
    Unknown(#[visit(ignore)] Foreign),
    Empty(#[visit] Foreign),
    Two(#[visit(skip, iter)] Foreign),
    Value(#[visit(skip = true)] Foreign),
    Quoted(#[visit(with = "module")] Foreign),
    NoPath(#[visit(with)] Foreign),
    Crate(#[visit(crate = wtype_core)] Foreign),
}

#[derive(Visit)]
union Union {
    byte: u8,
}

#[derive(Visit, VisitMut)]
struct Mixed<'a>(Vec<(&'static str, &'a str)>);

mod wrong {
    pub fn visit<V>(_: &super::Foreign, _: &mut V) {}
}

#[derive(Visit, VisitMut)]
struct With(#[visit(with = wrong)] Foreign);

fn main() {}
