//! Other attribute macros see what the user wrote, in whichever order the attributes stand.

use std::pin::pin;
use std::sync::{Arc, Mutex};
use std::task::Poll;

use async_trait::async_trait;
use tracing::span::{Attributes, Id, Record};
use tracing::{Event, Metadata, Subscriber, instrument};
use wtype_core::stack_safe;

use crate::futures::poll;
use crate::{DEEP, on_small_stack};

#[derive(Clone, Default)]
struct Log(Arc<Mutex<Vec<String>>>);

impl Log {
    fn push(&self, line: impl ToString) {
        self.0.lock().unwrap().push(line.to_string());
    }
}

impl Subscriber for Log {
    fn enabled(&self, _: &Metadata<'_>) -> bool {
        true
    }

    fn new_span(&self, span: &Attributes<'_>) -> Id {
        self.push(format_args!("{} {}", span.metadata().name(), span.values()));
        Id::from_u64(1)
    }

    fn record(&self, _: &Id, _: &Record<'_>) {}

    fn record_follows_from(&self, _: &Id, _: &Id) {}

    fn event(&self, _: &Event<'_>) {
        self.push("event");
    }

    fn enter(&self, _: &Id) {
        self.push("enter");
    }

    fn exit(&self, _: &Id) {
        self.push("exit");
    }
}

#[async_trait]
trait Resolve {
    async fn resolve(&self, hops: (usize, u8)) -> usize;
}

/// Declares the same code for each placing of the attribute.
macro_rules! placings {
    ($($module:ident: $(#[$outermost:meta])?, $(#[$on_impl:meta])?, $(#[$above:meta])?, $(#[$below:meta])?;)*) => {
        $(mod $module {
            use super::*;

            struct Aliases;

            $(#[$outermost])?
            #[async_trait]
            $(#[$on_impl])?
            impl Resolve for Aliases {
                $(#[$above])?
                #[instrument(skip(self))]
                $(#[$below])?
                async fn resolve(&self, (hops, kind): (usize, u8)) -> usize {
                    tracing::info!("inside");
                    if hops == 0 { 0 } else { self.resolve((hops - 1, kind)).await + 1 }
                }
            }

            $(#[$outermost])?
            $(#[$on_impl])?
            impl Aliases {
                $(#[$above])?
                #[instrument(ret)]
                $(#[$below])?
                fn now((hops, kind): (usize, u8)) -> usize {
                    if hops == 0 { 0 } else { Self::now((hops - 1, kind)) + 1 }
                }

                $(#[$above])?
                #[instrument(ret)]
                $(#[$below])?
                async fn later((hops, kind): (usize, u8)) -> usize {
                    if hops == 0 { 0 } else { Box::pin(Self::later((hops - 1, kind))).await + 1 }
                }
            }

            pub(super) fn run(hops: usize) {
                assert_eq!(poll(Aliases.resolve((hops, 7)).as_mut()), Poll::Ready(hops));
                assert_eq!(poll(pin!(Aliases::later((hops, 7)))), Poll::Ready(hops));
                assert_eq!(Aliases::now((hops, 7)), hops);
            }
        })*
    };
}

placings! {
    plain: , , , ;
    outermost: #[stack_safe], , , ;
    on_impl: , #[stack_safe], , ;
    above: , , #[stack_safe], ;
    below: , , , #[stack_safe];
}

#[test]
fn spans_and_their_fields_are_the_same_and_any_depth_is_safe() {
    let logged = |run: fn(usize), hops| {
        let log = Log::default();
        on_small_stack(|| tracing::subscriber::with_default(log.clone(), || run(hops)));
        log.0.lock().unwrap().clone()
    };
    let expected = logged(plain::run, 2);
    assert!(
        expected.iter().any(|line| line.contains("hops: 2")) && expected[1..3] == ["enter", "event"],
        "{expected:?}"
    );
    for run in [outermost::run, on_impl::run, above::run, below::run] {
        assert_eq!(logged(run, 2), expected);
        logged(run, DEEP / 5);
    }
}
