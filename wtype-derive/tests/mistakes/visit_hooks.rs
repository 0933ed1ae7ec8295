use wtype_core::visit::{Visit, Visitor, visitor};

#[derive(Visit)]
struct Name;

struct Signatures;

#[visitor]
impl Signatures {
    fn name(&mut self, name: &Name) {
        self.walk(name);
    }
    fn new() {}
    fn shared(&self, _: &u8) {}
    fn two(&mut self, _: &u8, _: usize) {}
    fn by_value(&mut self, _: u8) {}
    fn generic<T>(&mut self, _: &T) {}
    fn any(&mut self, _: &impl Clone) {}
    async fn later(&mut self, _: &u8) {}
    const fn early(&mut self, _: &u8) {}
    unsafe fn trusting(&mut self, _: &u8) {}
    fn again(&mut self, _: &Name) {}
    fn changing(&mut self, _: &mut u16) {}
}

type Names = Vec<Name>;
struct Foreign;
struct Types;

#[visitor]
impl Types {
    fn list(&mut self, _: &Vec<Name>) {}
    fn alias(&mut self, _: &Names) {}
}

struct Unvisited;

#[visitor]
impl Unvisited {
    fn foreign(&mut self, _: &Foreign) {}
    fn fallible(&mut self, _: &u8) -> Result<(), ()> {
        Ok(())
    }
}

struct Counting;

#[visitor]
impl Counting {
    fn count(&mut self, _: &Name) -> usize {
        1
    }
}

struct Lifetimes<'a, 'b>(&'a u8, &'b u8);

#[visitor]
impl<'a, 'b> Lifetimes<'a, 'b> {
    fn first(&mut self, _: &'a u8) {}
    fn second(&mut self, _: &'b u16) {}
    fn kept(&mut self, _: &'a mut u32) {}
}

macro_rules! hooks {
    () => {};
}

#[visitor(fast)]
impl Name {
    hooks!();
}

#[visitor]
impl Foreign {}

#[visitor]
impl Unpin for Counting {}

#[visitor]
struct Misplaced;

fn main() {}
