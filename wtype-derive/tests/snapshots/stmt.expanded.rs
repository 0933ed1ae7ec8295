#[derive(WType)]
#[wtype(part_of = Expr)]
struct If {
    test: Expr,
    otherwise: Option<Box<If>>,
}

/// One node of `If`, with `R` in place of each child.
struct IfLayer<R> {
    /// Stands for `test`.
    test: R,
    /// Stands for `otherwise`.
    otherwise: ::wtype_core::__private::Option<
        ::wtype_core::__private::Box<<If as ::wtype_core::__private::Layered>::Layer<R>>,
    >,
}

/// One borrowed node of `If`, with `R` in place of each child.
struct IfView<'a, R> {
    /// Stands for `test`.
    test: R,
    /// Stands for `otherwise`.
    otherwise: ::wtype_core::__private::Option<
        ::wtype_core::__private::Box<
            <If as ::wtype_core::__private::Layered>::View<'a, R>,
        >,
    >,
}

/// One node of `If`, with a hole in place of each child.
type IfShape = IfLayer<()>;
const _: () = {
    use ::wtype_core::__private as __w;
    use __w::{OrUnknown as _, Otherwise as _};
    impl<R> IfLayer<R> {
        /// The number of children.
        #[must_use]
        fn arity(&self) -> __w::usize {
            <If as __w::Layered>::weigh_layer::<
                R,
            >(self, &|_| 1, &__w::Default::default())
        }
    }

    impl<'a, R> IfView<'a, R> {
        /// The number of children.
        #[must_use]
        fn arity(&self) -> __w::usize {
            <If as __w::Layered>::weigh_view::<R>(self, &|_| 1, &__w::Default::default())
        }
    }

    #[automatically_derived]
    impl __w::InUse<If> for () {
        fn mention(_: &If) {}
    }

    pub struct __Loose(
        __w::PhantomData<If>,
        __w::PhantomData<<Option<Box<If>> as __w::IntoIterator>::Item>,
        __w::PhantomData<<If as __w::Layered>::__Loose>,
    );
    #[automatically_derived]
    impl __w::Layered for If {
        type Layer<R> = IfLayer<R>;
        type View<'a, R> = IfView<'a, R> where Self: 'a;
        type __Loose = __Loose;
        const __HAS_LINKS: __w::bool = true;
        #[inline]
        fn map_layer<A, B, E>(
            __layer: IfLayer<A>,
            __f: &mut impl __w::FnMut(A) -> __w::Result<B, E>,
        ) -> __w::Result<IfLayer<B>, E> {
            match __layer {
                IfLayer { test: __field0, otherwise: __field1 } => {
                    __w::Ok(IfLayer {
                        test: __w::attempt!(__f(__field0)),
                        otherwise: __w::attempt!(
                            __w::try_map_option(__field1, | __item |
                            __w::Result::map(__w::stack_safe(|| < If as __w::Layered >
                            ::map_layer(* __item, __f)), __w::Box::new))
                        ),
                    })
                }
            }
        }

        fn weigh_layer<R>(
            __node: &IfLayer<R>,
            __weight: &impl __w::Fn(&R) -> __w::usize,
            __links: &__w::Links,
        ) -> __w::usize {
            match __node {
                IfLayer { test: __field0, otherwise: __field1 } => {
                    (__weight(__field0))
                        + (__w::sum(
                            __field1,
                            |__item| {
                                __links
                                    .follow(|| <If as __w::Layered>::weigh_layer(
                                        &**__item,
                                        __weight,
                                        __links,
                                    ))
                            },
                        ))
                }
            }
        }

        fn weigh_view<'a, R>(
            __node: &IfView<'a, R>,
            __weight: &impl __w::Fn(&R) -> __w::usize,
            __links: &__w::Links,
        ) -> __w::usize
        where
            Self: 'a,
        {
            match __node {
                IfView { test: __field0, otherwise: __field1 } => {
                    (__weight(__field0))
                        + (__w::sum(
                            __field1,
                            |__item| {
                                __links
                                    .follow(|| <If as __w::Layered>::weigh_view(
                                        &**__item,
                                        __weight,
                                        __links,
                                    ))
                            },
                        ))
                }
            }
        }
    }

    #[automatically_derived]
    unsafe impl __w::Kernel<Expr> for If {
        const __HAS_PARTS: __w::bool = true;
        const __IS_STATIC: __w::bool = true;
        #[inline]
        fn each<'a, V>(&'a self, __shared: __w::bool, __visit: &mut V) -> __w::Flow
        where
            Expr: 'a,
            V: __w::Visit<'a, Expr>,
        {
            match self {
                Self { test: __field0, otherwise: __field1 } => {
                    (__visit.child(__field0, __shared))?;
                    __w::each(
                        __field1,
                        |__item| __visit.linked::<If>(&**__item, __shared),
                    )
                }
            }
        }

        #[inline]
        fn is_leaf(&self) -> __w::bool {
            false
        }

        #[cfg(
            all(
                debug_assertions,
                not(clippy),
                any(target_arch = "x86_64", target_arch = "aarch64")
            )
        )]
        fn __warn_if_payload<P, const IS_ALONE: __w::bool>() {
            fn __compare<P, const IS_ALONE: __w::bool, __Own>() {
                unsafe {
                    ::core::arch::asm!(
                        ".if {is_alone}", ".ifnc {sought},{own}",
                        ".warning \"`every` or `every_mut` is asked for a type other than `If`, which has no parts, and so finds nothing. Derive `Visit` and `VisitMut`, and use `wtype_core::visit::for_each` or `for_each_mut`\"",
                        ".endif\n.endif\n", sought = sym __w::symbol_of:: < P >, own =
                        sym __w::symbol_of:: < __Own >, is_alone = const IS_ALONE as
                        __w::u8, options(nomem, nostack, preserves_flags),
                    )
                }
            }
            __compare::<P, IS_ALONE, Self>()
        }

        #[inline]
        fn view<'a, R, E>(
            &'a self,
            __f: &mut impl __w::FnMut(&'a Expr) -> __w::Result<R, E>,
        ) -> __w::Result<IfView<'a, R>, E>
        where
            Expr: 'a,
        {
            match self {
                Self { test: __field0, otherwise: __field1 } => {
                    __w::Ok(IfView {
                        test: __w::attempt!(__f(__field0)),
                        otherwise: __w::attempt!(
                            __w::try_map_option(__field1, | __item |
                            __w::Result::map(__w::stack_safe(|| < If as __w::Kernel <
                            Expr >> ::view(& * * __item, __f)), __w::Box::new))
                        ),
                    })
                }
            }
        }

        #[inline]
        fn join<R>(__layer: IfLayer<R>, __f: &mut impl __w::FnMut(R) -> Expr) -> Self {
            match __layer {
                IfLayer { test: __field0, otherwise: __field1 } => {
                    Self {
                        test: __f(__field0),
                        otherwise: __w::map_option(
                            __field1,
                            |__item| __w::Pointer::new(
                                __w::stack_safe(|| <If as __w::Kernel<
                                    Expr,
                                >>::join(*__item, __f)),
                            ),
                        ),
                    }
                }
            }
        }
    }

    #[automatically_derived]
    impl __w::Release<Expr> for If {
        #[inline]
        fn release<'a>(self, __heap: &mut __w::Heap<'a, Expr>)
        where
            Self: 'a,
            Expr: 'a,
        {
            __w::has_no_drop::<Self, _>(<__w::Probe<Self>>::DROP);
            match self {
                Self { test: __field0, otherwise: __field1 } => {
                    let _ = (
                        __heap.child(__field0),
                        __w::map_option(
                            __field1,
                            |__item| __w::map_option(
                                __w::Pointer::into_last(__item),
                                |__item| __heap.part(__item),
                            ),
                        ),
                    );
                }
            }
        }
    }

    #[automatically_derived]
    unsafe impl __w::Unshare<Expr> for If {
        #[inline]
        fn each_mut<'a, V>(&'a mut self, __visit: &mut V) -> __w::Flow
        where
            Expr: 'a,
            V: __w::VisitMut<'a, Expr> + ?__w::Sized,
        {
            use __w::{OrDoubted as _, OrRebuilt as _};
            match self {
                Self { test: __field0, otherwise: __field1 } => {
                    (__visit.child(__field0))?;
                    __w::each(
                        __w::Lending(__field1).__checked(__visit),
                        |__item| {
                            let __item = __w::target(__item, __visit);
                            __visit.part(<__w::Probe<If, Expr>>::holder(__item))
                        },
                    )
                }
            }
        }

        #[inline]
        fn split<R>(self, __f: &mut impl __w::FnMut(Expr) -> R) -> IfLayer<R> {
            __w::has_no_drop::<Self, _>(<__w::Probe<Self>>::DROP);
            match self {
                Self { test: __field0, otherwise: __field1 } => {
                    IfLayer {
                        test: __f(__field0),
                        otherwise: __w::map_option(
                            __field1,
                            |__item| __w::Box::new(
                                __w::stack_safe(|| <__w::Probe<
                                    If,
                                    Expr,
                                >>::split(__w::PointerMut::take(__item), __f)),
                            ),
                        ),
                    }
                }
            }
        }
    }

    #[automatically_derived]
    impl __w::Part<Expr> for If
    where
        Expr: __w::WType,
    {}
    #[automatically_derived]
    impl __w::Holds<Expr> for If {}
    #[automatically_derived]
    impl __w::Identified for If {
        const IDENTITY: __w::u64 = __w::identity(
            ::core::concat!(::core::module_path!(), "::If"),
        );
    }

    #[automatically_derived]
    impl<S: __w::Search> __w::Reaches<S> for If {
        const FOUND: __w::bool = __w::any(
            &[
                <Self as __w::Identified>::IDENTITY == S::SOUGHT,
                <__w::Ask<Expr, S>>::LEADS_BACK,
                <__w::Ask<If, S>>::LEADS_BACK,
            ],
        );
    }

    #[automatically_derived]
    impl<R> __w::Clone for IfLayer<R>
    where
        for<'x> R: __w::CloneField<0>,
        R: __w::Clone,
    {
        fn clone(&self) -> Self {
            match self {
                IfLayer { test: __field0, otherwise: __field1 } => {
                    IfLayer {
                        test: __w::CloneField::<0>::cloned(__field0),
                        otherwise: <__w::Probe<
                            ::wtype_core::__private::Option<
                                ::wtype_core::__private::Box<
                                    <If as ::wtype_core::__private::Layered>::Layer<R>,
                                >,
                            >,
                        >>::cloned(__field1),
                    }
                }
            }
        }
    }

    #[automatically_derived]
    impl<R> __w::Debug for IfLayer<R>
    where
        for<'x> R: __w::DebugField<0>,
        R: __w::Debug,
    {
        fn fmt(&self, __f: &mut __w::Formatter<'_>) -> __w::FmtResult {
            match self {
                IfLayer { test: __field0, otherwise: __field1 } => {
                    __w::debug_struct(
                        __f,
                        "If",
                        &[
                            ("test", __w::DebugField::<0>::debug(__field0)),
                            (
                                "otherwise",
                                <__w::Probe<
                                    ::wtype_core::__private::Option<
                                        ::wtype_core::__private::Box<
                                            <If as ::wtype_core::__private::Layered>::Layer<R>,
                                        >,
                                    >,
                                >>::debug(__field1),
                            ),
                        ],
                    )
                }
            }
        }
    }

    #[automatically_derived]
    impl<R> __w::PartialEq for IfLayer<R>
    where
        for<'x> R: __w::PartialEqField<0>,
        R: __w::PartialEq,
    {
        fn eq(&self, __other: &Self) -> __w::bool {
            match (self, __other) {
                (
                    IfLayer { test: __field0, otherwise: __field1 },
                    IfLayer { test: __other0, otherwise: __other1 },
                ) => {
                    __w::PartialEqField::<0>::equal(__field0, __other0)
                        && <__w::Probe<
                            ::wtype_core::__private::Option<
                                ::wtype_core::__private::Box<
                                    <If as ::wtype_core::__private::Layered>::Layer<R>,
                                >,
                            >,
                        >>::equal(__field1, __other1)
                }
            }
        }
    }

    #[automatically_derived]
    impl<'a, R> __w::Clone for IfView<'a, R>
    where
        for<'x> R: __w::CloneField<0>,
        R: __w::Clone,
    {
        fn clone(&self) -> Self {
            match self {
                IfView { test: __field0, otherwise: __field1 } => {
                    IfView {
                        test: __w::CloneField::<0>::cloned(__field0),
                        otherwise: <__w::Probe<
                            ::wtype_core::__private::Option<
                                ::wtype_core::__private::Box<
                                    <If as ::wtype_core::__private::Layered>::View<'a, R>,
                                >,
                            >,
                        >>::cloned(__field1),
                    }
                }
            }
        }
    }

    #[automatically_derived]
    impl<'a, R> __w::Debug for IfView<'a, R>
    where
        for<'x> R: __w::DebugField<0>,
        R: __w::Debug,
    {
        fn fmt(&self, __f: &mut __w::Formatter<'_>) -> __w::FmtResult {
            match self {
                IfView { test: __field0, otherwise: __field1 } => {
                    __w::debug_struct(
                        __f,
                        "If",
                        &[
                            ("test", __w::DebugField::<0>::debug(__field0)),
                            (
                                "otherwise",
                                <__w::Probe<
                                    ::wtype_core::__private::Option<
                                        ::wtype_core::__private::Box<
                                            <If as ::wtype_core::__private::Layered>::View<'a, R>,
                                        >,
                                    >,
                                >>::debug(__field1),
                            ),
                        ],
                    )
                }
            }
        }
    }

    #[automatically_derived]
    impl<'a, R> __w::PartialEq for IfView<'a, R>
    where
        for<'x> R: __w::PartialEqField<0>,
        R: __w::PartialEq,
    {
        fn eq(&self, __other: &Self) -> __w::bool {
            match (self, __other) {
                (
                    IfView { test: __field0, otherwise: __field1 },
                    IfView { test: __other0, otherwise: __other1 },
                ) => {
                    __w::PartialEqField::<0>::equal(__field0, __other0)
                        && <__w::Probe<
                            ::wtype_core::__private::Option<
                                ::wtype_core::__private::Box<
                                    <If as ::wtype_core::__private::Layered>::View<'a, R>,
                                >,
                            >,
                        >>::equal(__field1, __other1)
                }
            }
        }
    }
};
