use wtype_core::WType;

#[derive(WType)]
#[wtype(stacksafe(Drop), stack_safe(Clone, Display, Clone))]
#[wtype(layer = First, layer = Second, view = "Name", shape)]
#[wtype(parts(), parts(A, A), like = Vec<Self>)]
#[wtype(max_depth = 10, placeholder = Expr::Leaf)]
#[wtype = "stack_safe"]
enum Expr {
    Leaf,
    #[wtype(payload)]
    Variant(u8),
    Both(#[wtype(like = Vec<Self>, payload)] Vec<Self>),
    Empty(#[wtype(like = Vec<u8>)] Vec<u8>),
    Misplaced(#[wtype(parts(A))] u8),
    Valued(#[wtype(payload = true)] u8),
}

#[derive(WType)]
#[wtype(stack_safe(Serialize, Drop), custom_drop, max_depth = -1, view = Plan)]
struct Plan(Vec<Plan>);

#[derive(WType)]
#[wtype(no_children, clippy_check = Sync)]
struct Tree(Vec<Tree>);

#[derive(WType)]
#[wtype(part_of = Tree, clippy_check = Send)]
struct Forest(Vec<Tree>);

fn main() {}
