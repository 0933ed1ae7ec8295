//! Moves the fields out of a node whose type implements `Drop`, which no pattern can (E0509).

use proc_macro2::TokenStream;
use quote::quote;

use super::arms::Bound;
use super::context::Context;
use super::variants::Form;
use crate::input::model::Variant;

impl<'m> Context<'m> {
    /// Statements that consume `self`, and a match that binds its fields by value. The type's `Drop` does not run.
    pub(crate) fn moving_out(
        &self,
        arm: impl Fn(&'m Variant<'m>, &[Bound<'m>]) -> TokenStream,
    ) -> TokenStream {
        let matched = self.match_each(Form::Own, quote!(&*__node), |variant, fields| {
            let body = arm(variant, fields);
            if fields.is_empty() {
                return body;
            }
            let names: Vec<_> = fields.iter().map(|(_, name)| name).collect();
            // SAFETY: after this arm `__node` is never dropped or used, and each of its fields is read exactly once. All
            // are read before anything can panic, and from then on they are ordinary variables that unwinding drops.
            // What this rests on is named from `::core`, since `crate = …` lets safe code supply any `__w`.
            quote!({
                let (#(#names,)*) = unsafe { (#(::core::ptr::read(#names),)*) };
                #body
            })
        });
        quote!(let __node = ::core::mem::ManuallyDrop::new(self); #matched)
    }
}
