use std::cell::Cell;
use std::fmt::Debug;
use std::future::{Future, poll_fn, ready};
use std::pin::{Pin, pin};
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use crate::{Noisy, show, traits};

async fn pause() {
    let mut polls = 0..1;
    poll_fn(|_| polls.next().map_or(Poll::Ready(()), |_| Poll::Pending)).await;
}

/// Polls so many times or until it is ready, and then drops it.
fn polled<F: Future>(times: usize, future: F) -> Option<F::Output> {
    let mut future = pin!(future);
    let output = (0..times).find_map(|_| match future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    });
    println!("  polled");
    output
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
async fn dropping(a: Noisy, _: Noisy, (_b, _): (Noisy, Noisy), #[allow(unused_variables)] c: Noisy) -> usize {
    let _local = Noisy("local");
    pause().await;
    drop(a);
    Noisy("temporary").length()
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
async fn borrows<'a, T>(first: &'a [T], _unrelated: &str) -> Result<&'a T, Box<dyn Debug>> {
    pause().await;
    if first.len() > 2 {
        return Err(Box::new("long"));
    }
    Ok(first.first().ok_or_else(|| Box::new(0) as Box<dyn Debug>)?)
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
async fn large(buffer: [u8; 1000]) -> u8 {
    pause().await;
    buffer[0]
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
async fn holds_an_rc() -> u8 {
    let held = Rc::new(1);
    pause().await;
    *held
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
async fn lets_go_of_an_rc(cell: Cell<u8>) -> u8 {
    let value = *Rc::new(cell.get());
    pause().await;
    value
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
async fn elided(mut words: impl Iterator<Item = &str>, keep: impl Fn(&str) -> bool) -> Option<usize> {
    words.find(|word| keep(word)).map(str::len)
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
async fn diverges() -> ! {
    loop {
        pause().await;
    }
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
async fn makes_a_closure(n: usize) -> impl Fn(&str) -> &str {
    move |text| text.split_at(n).1
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
async unsafe fn reads(pointer: *const u8) -> u8 {
    unsafe { *pointer }
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn async_closure(mut calls: usize) -> impl AsyncFnMut(&str, (u8, Noisy)) -> usize {
    calls += 1;
    async move |text, (n, _)| {
        calls += ready(Noisy("temporary").length()).await;
        pause().await;
        text.len() + usize::from(n) + calls
    }
}

/// A future that has nothing to drop borrows only until its last use.
#[cfg_attr(guarded, wtype_core::stack_safe)]
async fn short_borrows(mut total: u8) -> u8 {
    let pinned = pin!(async { total += ready(1).await });
    polled(1, pinned);
    let mut boxed = Box::pin(async { total += ready(2).await });
    polled(1, boxed.as_mut());
    let is_small = total < 9;
    let sometimes = async { total += ready(4).await };
    if is_small {
        sometimes.await;
    }
    let mut outer = Vec::new();
    let inner = [total];
    outer.push(async { inner.len() });
    polled(1, outer.remove(0));
    total
}

type Boxed<'a> = Pin<Box<dyn Future<Output = Result<u8, String>> + Send + 'a>>;

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn blocks(n: &u8) -> Vec<Boxed<'_>> {
    let named = async move { Ok(*n) };
    let mut all: Vec<Boxed<'_>> = vec![Box::pin(named), Box::pin(async { Err("no")? })];
    all.extend((0..1).map(|_| Box::pin(async move { async { Ok(*n + 1) }.await }) as Boxed<'_>));
    all
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn opaque(noisy: Noisy) -> impl Future<Output = usize> {
    let _eager = Noisy("eager");
    async move {
        pause().await;
        noisy.length()
    }
}

trait Source {
    async fn next(&mut self, fallback: &str) -> &str;

    fn sent(&self) -> impl Future<Output = usize> + Send;

    #[cfg_attr(guarded, wtype_core::stack_safe)]
    async fn twice(&mut self) -> usize {
        self.next("").await.len() * 2
    }
}

struct Text<'a>(&'a str, Noisy);

#[cfg_attr(guarded, wtype_core::stack_safe)]
impl Source for Text<'_> {
    async fn next(&mut self, _: &str) -> &str {
        self.0
    }

    async fn sent(&self) -> usize {
        self.1.length()
    }
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
impl Text<'_> {
    async fn consume(mut self, _other: Noisy) -> usize {
        self.0 = "changed";
        pause().await;
        self.0.len()
    }
}

pub fn run() {
    let text = || Text("ab", Noisy("self"));
    for times in 0..3 {
        show!(
            polled(times, dropping(Noisy("a"), Noisy("b"), (Noisy("c"), Noisy("d")), Noisy("e"))),
            polled(times, text().consume(Noisy("other"))),
            polled(times, async_closure(0)("a", (1, Noisy("ignored")))),
            polled(times, opaque(Noisy("moved"))),
        );
    }
    show!(
        polled(2, borrows(&[1], "")),
        polled(2, borrows(&[1, 2, 3], "")),
        traits!(borrows(&[1], "")),
        traits!(large([0; 1000])),
        traits!(holds_an_rc()),
        traits!(lets_go_of_an_rc(Cell::new(1))),
        traits!(opaque(Noisy("unpolled"))),
        polled(1, elided("a bc".split(' '), |word| word != "a")),
        traits!(elided("a".split(' '), str::is_empty)),
        polled(1, short_borrows(0)),
        polled(2, diverges()).is_none(),
        polled(1, makes_a_closure(1)).map(|rest| rest("ab")),
        polled(1, unsafe { reads(&3) }),
        blocks(&1).into_iter().map(|future| polled(1, future)).collect::<Vec<_>>(),
        polled(1, text().twice()),
        polled(1, text().sent()),
    );
}
