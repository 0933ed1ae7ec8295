//! wtype's operations beside plain recursion and the crates that people use today.
//!
//! `cargo bench -p wtype-benches --bench terms [-- WORDS]` prints every table, or only the rows that contain the
//! words.

mod arithmetic;
mod edge;
mod folds;
mod inputs;
mod json;
mod memory;
mod scaling;
mod traits;

use wtype_benches::CountingAllocator;

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

fn main() {
    if scaling::run_if_measured() {
        return;
    }
    inputs::on_thread(inputs::HUGE_STACK, || {
        folds::tables();
        traits::table();
        json::table();
        memory::table();
    });
    edge::table();
    scaling::table();
}
