#[derive(WType)]
pub enum Expr {
    Num(i64),
    Add(Box<Expr>, Box<Expr>),
    Call { name: String, args: Vec<Expr> },
}

/// One node of `Expr`, with `R` in place of each child.
pub enum ExprLayer<R> {
    /// Stands for `Expr::Num`.
    Num(i64),
    /// Stands for `Expr::Add`.
    Add(R, R),
    /// Stands for `Expr::Call`.
    Call {
        /// Stands for `name`.
        name: String,
        /// Stands for `args`.
        args: ::wtype_core::__private::Vec<R>,
    },
}

/// One borrowed node of `Expr`, with `R` in place of each child.
pub enum ExprView<'a, R> {
    /// Stands for `Expr::Num`.
    Num(&'a i64),
    /// Stands for `Expr::Add`.
    Add(R, R),
    /// Stands for `Expr::Call`.
    Call {
        /// Stands for `name`.
        name: &'a String,
        /// Stands for `args`.
        args: ::wtype_core::__private::Vec<R>,
    },
}

/// One node of `Expr`, with a hole in place of each child.
pub type ExprShape = ExprLayer<()>;
const _: () = {
    use ::wtype_core::__private as __w;
    use __w::{OrUnknown as _, Otherwise as _};
    impl<R> ExprLayer<R> {
        /// The number of children.
        #[must_use]
        pub fn arity(&self) -> __w::usize {
            <Expr as __w::Layered>::weigh_layer::<
                R,
            >(self, &|_| 1, &__w::Default::default())
        }
    }

    impl<'a, R> ExprView<'a, R> {
        /// The number of children.
        #[must_use]
        pub fn arity(&self) -> __w::usize {
            <Expr as __w::Layered>::weigh_view::<
                R,
            >(self, &|_| 1, &__w::Default::default())
        }
    }

    #[automatically_derived]
    impl __w::InUse<Expr> for () {
        fn mention(_: &Expr) {}
    }

    #[automatically_derived]
    impl __w::Layered for Expr {
        type Layer<R> = ExprLayer<R>;
        type View<'a, R> = ExprView<'a, R> where Self: 'a;
        type __Loose = ();
        #[inline]
        fn map_layer<A, B, E>(
            __layer: ExprLayer<A>,
            __f: &mut impl __w::FnMut(A) -> __w::Result<B, E>,
        ) -> __w::Result<ExprLayer<B>, E> {
            match __layer {
                ExprLayer::Num(__field0) => __w::Ok(ExprLayer::Num(__field0)),
                ExprLayer::Add(__field0, __field1) => {
                    __w::Ok(
                        ExprLayer::Add(
                            __w::attempt!(__f(__field0)),
                            __w::attempt!(__f(__field1)),
                        ),
                    )
                }
                ExprLayer::Call { name: __field0, args: __field1 } => {
                    __w::Ok(ExprLayer::Call {
                        name: __field0,
                        args: __w::attempt!(
                            __w::try_map_sequence(__field1, | __item | __f(__item))
                        ),
                    })
                }
            }
        }

        fn weigh_layer<R>(
            __node: &ExprLayer<R>,
            __weight: &impl __w::Fn(&R) -> __w::usize,
            __links: &__w::Links,
        ) -> __w::usize {
            match __node {
                ExprLayer::Add(__field0, __field1) => {
                    (__weight(__field0)) + (__weight(__field1))
                }
                ExprLayer::Call { name: _, args: __field1 } => {
                    __w::sum(__field1, |__item| __weight(__item))
                }
                _ => 0,
            }
        }

        fn weigh_view<'a, R>(
            __node: &ExprView<'a, R>,
            __weight: &impl __w::Fn(&R) -> __w::usize,
            __links: &__w::Links,
        ) -> __w::usize
        where
            Self: 'a,
        {
            match __node {
                ExprView::Add(__field0, __field1) => {
                    (__weight(__field0)) + (__weight(__field1))
                }
                ExprView::Call { name: _, args: __field1 } => {
                    __w::sum(__field1, |__item| __weight(__item))
                }
                _ => 0,
            }
        }
    }

    #[automatically_derived]
    unsafe impl __w::Kernel<Expr> for Expr {
        const __HAS_PARTS: __w::bool = false;
        const __IS_STATIC: __w::bool = true;
        #[inline]
        fn each<'a, V>(&'a self, __shared: __w::bool, __visit: &mut V) -> __w::Flow
        where
            Expr: 'a,
            V: __w::Visit<'a, Expr>,
        {
            match self {
                Self::Add(__field0, __field1) => {
                    (__visit.child(&**__field0, __shared))?;
                    __visit.child(&**__field1, __shared)
                }
                Self::Call { name: _, args: __field1 } => {
                    __w::each(__field1, |__item| __visit.child(__item, __shared))
                }
                _ => __w::Continue(()),
            }
        }

        #[inline]
        fn is_leaf(&self) -> __w::bool {
            match self {
                Self::Num { .. } => true,
                _ => false,
            }
        }

        #[cfg(
            all(
                debug_assertions,
                not(clippy),
                any(target_arch = "x86_64", target_arch = "aarch64")
            )
        )]
        fn __warn_if_payload<P, const IS_ALONE: __w::bool>() {
            fn __compare<
                P,
                const IS_ALONE: __w::bool,
                __Own,
                __T0: ?__w::Sized,
                __T1: ?__w::Sized,
            >() {
                unsafe {
                    ::core::arch::asm!(
                        ".ifc {sought},{}",
                        ".warning \"`every::<i64>` and `every_mut::<i64>` skip this field of `Expr`, since they search no payload. Derive `Visit` and `VisitMut`, and use `wtype_core::visit::for_each` or `for_each_mut`\"",
                        ".else", ".ifc {sought},{}",
                        ".warning \"`every::<String>` and `every_mut::<String>` skip this field of `Expr`, since they search no payload. Derive `Visit` and `VisitMut`, and use `wtype_core::visit::for_each` or `for_each_mut`\"",
                        ".else", ".if {is_alone}", ".ifnc {sought},{own}",
                        ".warning \"`every` or `every_mut` is asked for a type other than `Expr`, which has no parts, and so finds nothing. Derive `Visit` and `VisitMut`, and use `wtype_core::visit::for_each` or `for_each_mut`\"",
                        ".endif\n.endif\n.endif\n.endif\n", sym __w::symbol_of:: < __T0
                        >, sym __w::symbol_of:: < __T1 >, sought = sym __w::symbol_of:: <
                        P >, own = sym __w::symbol_of:: < __Own >, is_alone = const
                        IS_ALONE as __w::u8, options(nomem, nostack, preserves_flags),
                    )
                }
            }
            __compare::<P, IS_ALONE, Self, i64, String>()
        }

        #[inline]
        fn view<'a, R, E>(
            &'a self,
            __f: &mut impl __w::FnMut(&'a Expr) -> __w::Result<R, E>,
        ) -> __w::Result<ExprView<'a, R>, E>
        where
            Expr: 'a,
        {
            match self {
                Self::Num(__field0) => __w::Ok(ExprView::Num(__field0)),
                Self::Add(__field0, __field1) => {
                    __w::Ok(
                        ExprView::Add(
                            __w::attempt!(__f(& * * __field0)),
                            __w::attempt!(__f(& * * __field1)),
                        ),
                    )
                }
                Self::Call { name: __field0, args: __field1 } => {
                    __w::Ok(ExprView::Call {
                        name: __field0,
                        args: __w::attempt!(
                            __w::try_map_sequence(__field1, | __item | __f(__item))
                        ),
                    })
                }
            }
        }

        #[inline]
        fn join<R>(__layer: ExprLayer<R>, __f: &mut impl __w::FnMut(R) -> Expr) -> Self {
            match __layer {
                ExprLayer::Num(__field0) => Self::Num(__field0),
                ExprLayer::Add(__field0, __field1) => {
                    Self::Add(
                        __w::Pointer::new(__f(__field0)),
                        __w::Pointer::new(__f(__field1)),
                    )
                }
                ExprLayer::Call { name: __field0, args: __field1 } => {
                    Self::Call {
                        name: __field0,
                        args: __w::collect(__field1, |__item| __f(__item)),
                    }
                }
            }
        }
    }

    #[automatically_derived]
    impl __w::Release<Expr> for Expr {
        #[inline]
        fn release<'a>(self, __heap: &mut __w::Heap<'a, Expr>)
        where
            Self: 'a,
            Expr: 'a,
        {
            __w::has_no_drop::<Self, _>(<__w::Probe<Self>>::DROP);
            match self {
                Self::Num(__field0) => {
                    let _ = (__field0,);
                }
                Self::Add(__field0, __field1) => {
                    let _ = (
                        __w::map_option(
                            __w::Pointer::into_last(__field0),
                            |__item| __heap.child(__item),
                        ),
                        __w::map_option(
                            __w::Pointer::into_last(__field1),
                            |__item| __heap.child(__item),
                        ),
                    );
                }
                Self::Call { name: __field0, args: __field1 } => {
                    let _ = (
                        __field0,
                        __w::map_sequence(__field1, |__item| __heap.child(__item)),
                    );
                }
            }
        }
    }

    #[automatically_derived]
    unsafe impl __w::Unshare<Expr> for Expr {
        #[inline]
        fn each_mut<'a, V>(&'a mut self, __visit: &mut V) -> __w::Flow
        where
            Expr: 'a,
            V: __w::VisitMut<'a, Expr> + ?__w::Sized,
        {
            use __w::{OrDoubted as _, OrRebuilt as _};
            match self {
                Self::Add(__field0, __field1) => {
                    ({
                        let __item = __w::target(__field0, __visit);
                        __visit.child(__item)
                    })?;
                    {
                        let __item = __w::target(__field1, __visit);
                        __visit.child(__item)
                    }
                }
                Self::Call { name: _, args: __field1 } => {
                    __w::each(
                        __w::Lending(__field1).__checked(__visit),
                        |__item| __visit.child(__item),
                    )
                }
                _ => __w::Continue(()),
            }
        }

        #[inline]
        fn split<R>(self, __f: &mut impl __w::FnMut(Expr) -> R) -> ExprLayer<R> {
            __w::has_no_drop::<Self, _>(<__w::Probe<Self>>::DROP);
            match self {
                Self::Num(__field0) => ExprLayer::Num(__field0),
                Self::Add(__field0, __field1) => {
                    ExprLayer::Add(
                        __f(__w::PointerMut::take(__field0)),
                        __f(__w::PointerMut::take(__field1)),
                    )
                }
                Self::Call { name: __field0, args: __field1 } => {
                    ExprLayer::Call {
                        name: __field0,
                        args: __w::map_sequence(__field1, |__item| __f(__item)),
                    }
                }
            }
        }
    }

    #[automatically_derived]
    impl __w::WType for Expr {}
    #[automatically_derived]
    impl __w::Holds<Expr> for Expr {}
    #[automatically_derived]
    impl __w::Identified for Expr {
        const IDENTITY: __w::u64 = __w::identity(
            ::core::concat!(::core::module_path!(), "::Expr"),
        );
    }

    #[automatically_derived]
    impl<S: __w::Search> __w::Reaches<S> for Expr {
        const FOUND: __w::bool = __w::any(
            &[<Self as __w::Identified>::IDENTITY == S::SOUGHT],
        );
    }

    #[automatically_derived]
    impl<R> __w::Clone for ExprLayer<R>
    where
        for<'x> i64: __w::CloneField<0>,
        for<'x> R: __w::CloneField<1>,
        for<'x> String: __w::CloneField<2>,
        for<'x> ::wtype_core::__private::Vec<R>: __w::CloneField<3>,
    {
        fn clone(&self) -> Self {
            match self {
                ExprLayer::Num(__field0) => {
                    ExprLayer::Num(__w::CloneField::<0>::cloned(__field0))
                }
                ExprLayer::Add(__field0, __field1) => {
                    ExprLayer::Add(
                        __w::CloneField::<1>::cloned(__field0),
                        __w::CloneField::<1>::cloned(__field1),
                    )
                }
                ExprLayer::Call { name: __field0, args: __field1 } => {
                    ExprLayer::Call {
                        name: __w::CloneField::<2>::cloned(__field0),
                        args: __w::CloneField::<3>::cloned(__field1),
                    }
                }
            }
        }
    }

    #[automatically_derived]
    impl<R> __w::Debug for ExprLayer<R>
    where
        for<'x> i64: __w::DebugField<0>,
        for<'x> R: __w::DebugField<1>,
        for<'x> String: __w::DebugField<2>,
        for<'x> ::wtype_core::__private::Vec<R>: __w::DebugField<3>,
    {
        fn fmt(&self, __f: &mut __w::Formatter<'_>) -> __w::FmtResult {
            match self {
                ExprLayer::Num(__field0) => {
                    __w::debug_tuple(
                        __f,
                        "Num",
                        &[__w::DebugField::<0>::debug(__field0)],
                    )
                }
                ExprLayer::Add(__field0, __field1) => {
                    __w::debug_tuple(
                        __f,
                        "Add",
                        &[
                            __w::DebugField::<1>::debug(__field0),
                            __w::DebugField::<1>::debug(__field1),
                        ],
                    )
                }
                ExprLayer::Call { name: __field0, args: __field1 } => {
                    __w::debug_struct(
                        __f,
                        "Call",
                        &[
                            ("name", __w::DebugField::<2>::debug(__field0)),
                            ("args", __w::DebugField::<3>::debug(__field1)),
                        ],
                    )
                }
            }
        }
    }

    #[automatically_derived]
    impl<R> __w::PartialEq for ExprLayer<R>
    where
        for<'x> i64: __w::PartialEqField<0>,
        for<'x> R: __w::PartialEqField<1>,
        for<'x> String: __w::PartialEqField<2>,
        for<'x> ::wtype_core::__private::Vec<R>: __w::PartialEqField<3>,
    {
        fn eq(&self, __other: &Self) -> __w::bool {
            match (self, __other) {
                (ExprLayer::Num(__field0), ExprLayer::Num(__other0)) => {
                    __w::PartialEqField::<0>::equal(__field0, __other0)
                }
                (
                    ExprLayer::Add(__field0, __field1),
                    ExprLayer::Add(__other0, __other1),
                ) => {
                    __w::PartialEqField::<1>::equal(__field0, __other0)
                        && __w::PartialEqField::<1>::equal(__field1, __other1)
                }
                (
                    ExprLayer::Call { name: __field0, args: __field1 },
                    ExprLayer::Call { name: __other0, args: __other1 },
                ) => {
                    __w::PartialEqField::<2>::equal(__field0, __other0)
                        && __w::PartialEqField::<3>::equal(__field1, __other1)
                }
                _ => false,
            }
        }
    }

    #[automatically_derived]
    impl<'a, R> __w::Clone for ExprView<'a, R>
    where
        for<'x> &'a i64: __w::CloneField<0>,
        for<'x> R: __w::CloneField<1>,
        for<'x> &'a String: __w::CloneField<2>,
        for<'x> ::wtype_core::__private::Vec<R>: __w::CloneField<3>,
    {
        fn clone(&self) -> Self {
            match self {
                ExprView::Num(__field0) => {
                    ExprView::Num(__w::CloneField::<0>::cloned(__field0))
                }
                ExprView::Add(__field0, __field1) => {
                    ExprView::Add(
                        __w::CloneField::<1>::cloned(__field0),
                        __w::CloneField::<1>::cloned(__field1),
                    )
                }
                ExprView::Call { name: __field0, args: __field1 } => {
                    ExprView::Call {
                        name: __w::CloneField::<2>::cloned(__field0),
                        args: __w::CloneField::<3>::cloned(__field1),
                    }
                }
            }
        }
    }

    #[automatically_derived]
    impl<'a, R> __w::Debug for ExprView<'a, R>
    where
        for<'x> &'a i64: __w::DebugField<0>,
        for<'x> R: __w::DebugField<1>,
        for<'x> &'a String: __w::DebugField<2>,
        for<'x> ::wtype_core::__private::Vec<R>: __w::DebugField<3>,
    {
        fn fmt(&self, __f: &mut __w::Formatter<'_>) -> __w::FmtResult {
            match self {
                ExprView::Num(__field0) => {
                    __w::debug_tuple(
                        __f,
                        "Num",
                        &[__w::DebugField::<0>::debug(__field0)],
                    )
                }
                ExprView::Add(__field0, __field1) => {
                    __w::debug_tuple(
                        __f,
                        "Add",
                        &[
                            __w::DebugField::<1>::debug(__field0),
                            __w::DebugField::<1>::debug(__field1),
                        ],
                    )
                }
                ExprView::Call { name: __field0, args: __field1 } => {
                    __w::debug_struct(
                        __f,
                        "Call",
                        &[
                            ("name", __w::DebugField::<2>::debug(__field0)),
                            ("args", __w::DebugField::<3>::debug(__field1)),
                        ],
                    )
                }
            }
        }
    }

    #[automatically_derived]
    impl<'a, R> __w::PartialEq for ExprView<'a, R>
    where
        for<'x> &'a i64: __w::PartialEqField<0>,
        for<'x> R: __w::PartialEqField<1>,
        for<'x> &'a String: __w::PartialEqField<2>,
        for<'x> ::wtype_core::__private::Vec<R>: __w::PartialEqField<3>,
    {
        fn eq(&self, __other: &Self) -> __w::bool {
            match (self, __other) {
                (ExprView::Num(__field0), ExprView::Num(__other0)) => {
                    __w::PartialEqField::<0>::equal(__field0, __other0)
                }
                (
                    ExprView::Add(__field0, __field1),
                    ExprView::Add(__other0, __other1),
                ) => {
                    __w::PartialEqField::<1>::equal(__field0, __other0)
                        && __w::PartialEqField::<1>::equal(__field1, __other1)
                }
                (
                    ExprView::Call { name: __field0, args: __field1 },
                    ExprView::Call { name: __other0, args: __other1 },
                ) => {
                    __w::PartialEqField::<2>::equal(__field0, __other0)
                        && __w::PartialEqField::<3>::equal(__field1, __other1)
                }
                _ => false,
            }
        }
    }
};
#[cfg(clippy)]
const _: () = {
    use ::wtype_core::__private as __w;
    use __w::{OrUnknown as _, Otherwise as _};
    #[cfg(clippy)]
    const _: () = {
        #[automatically_derived]
        impl ::core::panic::UnwindSafe for Expr
        where
            for<'x> __w::Seen<
                Self,
                (i64, Box<Expr>, String, Vec<Expr>),
            >: ::core::panic::UnwindSafe,
        {}
        #[automatically_derived]
        impl ::core::panic::RefUnwindSafe for Expr
        where
            for<'x> __w::Seen<
                Self,
                (i64, Box<Expr>, String, Vec<Expr>),
            >: ::core::panic::RefUnwindSafe,
        {}
        #[automatically_derived]
        impl __w::Switches for Expr {}
    };
};
