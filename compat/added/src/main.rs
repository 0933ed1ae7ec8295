//! Uses each name added since 5fe384b, so that its generic and generated code is built and run by the oldest Rust.

mod attribute;
mod collections;
mod keys;
mod limit;
mod passes;

fn main() {
    let small_stack = std::thread::Builder::new().stack_size(512 << 10);
    small_stack.spawn(run).unwrap().join().unwrap();
    println!("the added names work");
}

fn run() {
    attribute::run();
    collections::run();
    keys::run();
    limit::run();
    passes::run();
}
