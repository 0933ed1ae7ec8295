use wtype_core::stack_safe;

#[stack_safe]
const fn constant() {}

#[stack_safe(Drop, max_depth = 3)]
fn options_of_a_type() {}

#[stack_safe]
mod module {}

#[stack_safe]
trait Whole {}

trait Required {
    #[stack_safe]
    fn required();
}

struct Type;

#[stack_safe]
impl Whole for Type {}

#[stack_safe(max_depth = 3)]
impl Required for Type {
    fn required() {}
}

#[stack_safe]
fn mistake_in_the_body(n: u8) -> String {
    n
}

fn main() {}
