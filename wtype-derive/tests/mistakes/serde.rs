#[derive(wtype_core::WType, serde::Deserialize)]
#[wtype(stack_safe(Serialize, Deserialize))]
#[serde(remote = "Self")]
struct Plan(Vec<Plan>);

fn main() {}
