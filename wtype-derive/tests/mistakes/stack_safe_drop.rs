use wtype_core::stack_safe;

struct Name(String);

#[stack_safe(Drop)]
enum Boxed {
    Pair(Box<Boxed>, Box<Boxed>),
    Variable { name: Name, scope: Option<u8>, index: usize },
}

struct Call(Box<Hidden>);

#[stack_safe(Drop)]
enum Hidden {
    Variable(Name),
    Call(Call),
}

struct NonEmpty<T>(Box<T>, Vec<T>);

#[stack_safe(Drop)]
enum HalfEmptied {
    List(Name, Vec<HalfEmptied>),
    Call(NonEmpty<HalfEmptied>),
}

#[stack_safe]
#[derive(Clone)]
struct FieldLacksTheTrait(Name, Vec<Self>);

fn main() {}
