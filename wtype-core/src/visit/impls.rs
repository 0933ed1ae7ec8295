//! `Visit` and `VisitMut` for the types of the standard library.

/// An `if` would not do, as a constant depends on all that it mentions.
macro_rules! by_place {
    (false, $in_place:expr, $indirect:expr) => {
        $in_place
    };
    (true, $in_place:expr, $indirect:expr) => {
        $indirect
    };
}

/// Implements `Identity` and `Visit`.
///
/// `holds` must list each type parameter that is visited, and `exact` must name all other parameters. The only lifetime
/// that the type may have is `'src`, and `borrows` must be true if it does. A type is `indirect` if what it holds
/// is behind a pointer.
macro_rules! visit {
    (
        impl[$($generics:tt)*] for $Type:ty,
        holds: [$($Held:ident),*], $(exact: $Exact:ty,)? borrows: $borrows:literal, indirect: $indirect:tt,
        |$node:pat_param, $visitor:pat_param, $outcome:pat_param| $walk:expr
    ) => {
        const _: () = {
            pub struct Marker;

            // SAFETY: the key has a marker that no other impl can name, the key of each visited parameter, and the other
            // parameters as they are. So it leaves out only `'src` and what those keys do, as `BORROWS` says.
            #[allow(clippy::extra_unused_lifetimes, reason = "only some of the types borrow")]
            unsafe impl<'src, $($generics)*> $crate::visit::identity::Identity for $Type
            where
                $($Held: $crate::visit::identity::Identity,)*
            {
                type Key = (Marker, $($Held::Key,)* $(*const $Exact)?);

                const BORROWS: bool = $borrows $(|| $Held::BORROWS)*;
                const FINGERPRINT: u64 =
                    $crate::visit::identity::fingerprint(stringify!($Type), &[$($Held::FINGERPRINT),*]);
                const LEAF: bool = true $(&& $Held::LEAF)*;
                const FLAT: bool = by_place!($indirect, true $(&& $Held::FLAT)*, Self::LEAF);
                const DESCENDS: bool = by_place!($indirect, false $(|| $Held::DESCENDS)*, false $(|| !$Held::FLAT)*);
            }
        };

        // SAFETY: the type's own lifetime is `'src`, and so by their bounds are those of its visited parameters.
        unsafe impl<'src, $($generics)*> $crate::visit::read::Visit<'src> for $Type
        where
            $($Held: $crate::visit::read::Visit<'src>,)*
        {
            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn __visit<'ast, V: $crate::visit::read::Visitor<'ast, 'src>>(
                &'ast self,
                visitor: &mut V,
                outcome: &mut V::Output,
            ) where
                'src: 'ast,
            {
                if $crate::visit::read::enter(self, visitor, outcome) {
                    Self::__walk::<V, false>(self, visitor, outcome);
                }
            }

            #[inline]
            fn __walk<'ast, V: $crate::visit::read::Visitor<'ast, 'src>, const CHECKED: bool>(
                &'ast self,
                $visitor: &mut V,
                $outcome: &mut V::Output,
            ) where
                'src: 'ast,
            {
                let $node = self;
                $walk
            }
        }
    };
}

/// Implements `VisitMut`.
macro_rules! visit_mut {
    (impl[$($generics:tt)*] for $Type:ty, |$node:pat_param, $visitor:pat_param, $outcome:pat_param| $walk:expr) => {
        impl<'src, $($generics)*> $crate::visit::write::VisitMut<'src> for $Type {
            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn __visit_mut<V: $crate::visit::write::VisitorMut<'src>>(
                &mut self,
                visitor: &mut V,
                outcome: &mut V::Output,
            ) {
                if $crate::visit::write::enter_mut(self, visitor, outcome) {
                    Self::__walk_mut::<V, false>(self, visitor, outcome);
                }
            }

            #[inline]
            fn __walk_mut<V: $crate::visit::write::VisitorMut<'src>, const CHECKED: bool>(
                &mut self,
                $visitor: &mut V,
                $outcome: &mut V::Output,
            ) {
                let $node = self;
                $walk
            }
        }
    };
}

mod inline;
mod keyed;
mod leaves;
mod pointers;
mod sequences;
