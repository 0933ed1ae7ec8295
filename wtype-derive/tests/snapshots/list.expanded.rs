#[derive(WType)]
#[wtype(stack_safe(Drop, Clone, Debug, PartialEq, PartialOrd, Hash))]
enum List<T> {
    Nil,
    Cons(T, Rc<Self>),
}

/// One node of `List`, with `R` in place of each child.
enum ListLayer<T, R> {
    /// Stands for `List::Nil`.
    Nil,
    /// Stands for `List::Cons`.
    Cons(T, R),
}

/// One borrowed node of `List`, with `R` in place of each child.
enum ListView<'a, T, R>
where
    T: 'a,
{
    /// Stands for `List::Nil`.
    Nil,
    /// Stands for `List::Cons`.
    Cons(&'a T, R),
}

/// One node of `List`, with a hole in place of each child.
type ListShape<T> = ListLayer<T, ()>;
const _: () = {
    use ::wtype_core::__private as __w;
    use __w::{OrUnknown as _, Otherwise as _};
    impl<T, R> ListLayer<T, R> {
        /// The number of children.
        #[must_use]
        fn arity(&self) -> __w::usize {
            <List<
                T,
            > as __w::Layered>::weigh_layer::<R>(self, &|_| 1, &__w::Default::default())
        }
    }

    impl<'a, T, R> ListView<'a, T, R>
    where
        T: 'a,
    {
        /// The number of children.
        #[must_use]
        fn arity(&self) -> __w::usize {
            <List<
                T,
            > as __w::Layered>::weigh_view::<R>(self, &|_| 1, &__w::Default::default())
        }
    }

    #[automatically_derived]
    impl<T> __w::InUse<List<T>> for () {
        fn mention(_: &List<T>) {}
    }

    #[automatically_derived]
    impl<T> __w::Layered for List<T> {
        type Layer<R> = ListLayer<T, R>;
        type View<'a, R> = ListView<'a, T, R> where Self: 'a;
        type __Loose = ();
        #[inline]
        fn map_layer<A, B, E>(
            __layer: ListLayer<T, A>,
            __f: &mut impl __w::FnMut(A) -> __w::Result<B, E>,
        ) -> __w::Result<ListLayer<T, B>, E> {
            match __layer {
                ListLayer::Nil => __w::Ok(ListLayer::Nil),
                ListLayer::Cons(__field0, __field1) => {
                    __w::Ok(ListLayer::Cons(__field0, __w::attempt!(__f(__field1))))
                }
            }
        }

        fn weigh_layer<R>(
            __node: &ListLayer<T, R>,
            __weight: &impl __w::Fn(&R) -> __w::usize,
            __links: &__w::Links,
        ) -> __w::usize {
            match __node {
                ListLayer::Cons(_, __field1) => __weight(__field1),
                _ => 0,
            }
        }

        fn weigh_view<'a, R>(
            __node: &ListView<'a, T, R>,
            __weight: &impl __w::Fn(&R) -> __w::usize,
            __links: &__w::Links,
        ) -> __w::usize
        where
            Self: 'a,
        {
            match __node {
                ListView::Cons(_, __field1) => __weight(__field1),
                _ => 0,
            }
        }
    }

    #[automatically_derived]
    unsafe impl<T> __w::Kernel<List<T>> for List<T> {
        const __HAS_PARTS: __w::bool = false;
        const __IS_STATIC: __w::bool = false;
        #[inline]
        fn each<'a, V>(&'a self, __shared: __w::bool, __visit: &mut V) -> __w::Flow
        where
            List<T>: 'a,
            V: __w::Visit<'a, List<T>>,
        {
            match self {
                Self::Cons(_, __field1) => {
                    let __shared = __shared || __w::Pointer::is_shared(__field1);
                    __visit.child(&**__field1, __shared)
                }
                _ => __w::Continue(()),
            }
        }

        #[inline]
        fn is_leaf(&self) -> __w::bool {
            match self {
                Self::Nil { .. } => true,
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
            fn __compare<P, const IS_ALONE: __w::bool, __Own, __T0: ?__w::Sized>() {
                unsafe {
                    ::core::arch::asm!(
                        ".ifc {sought},{}",
                        ".warning \"`every::<T>` and `every_mut::<T>` skip this field of `List`, since they search no payload. Derive `Visit` and `VisitMut`, and use `wtype_core::visit::for_each` or `for_each_mut`\"",
                        ".else", ".if {is_alone}", ".ifnc {sought},{own}",
                        ".warning \"`every` or `every_mut` is asked for a type other than `List`, which has no parts, and so finds nothing. Derive `Visit` and `VisitMut`, and use `wtype_core::visit::for_each` or `for_each_mut`\"",
                        ".endif\n.endif\n.endif\n", sym __w::symbol_of:: < __T0 >, sought
                        = sym __w::symbol_of:: < P >, own = sym __w::symbol_of:: < __Own
                        >, is_alone = const IS_ALONE as __w::u8, options(nomem, nostack,
                        preserves_flags),
                    )
                }
            }
            __compare::<P, IS_ALONE, Self, T>()
        }

        #[inline]
        fn view<'a, R, E>(
            &'a self,
            __f: &mut impl __w::FnMut(&'a List<T>) -> __w::Result<R, E>,
        ) -> __w::Result<ListView<'a, T, R>, E>
        where
            List<T>: 'a,
        {
            match self {
                Self::Nil => __w::Ok(ListView::Nil),
                Self::Cons(__field0, __field1) => {
                    __w::Ok(ListView::Cons(__field0, __w::attempt!(__f(& * * __field1))))
                }
            }
        }

        #[inline]
        fn join<R>(
            __layer: ListLayer<T, R>,
            __f: &mut impl __w::FnMut(R) -> List<T>,
        ) -> Self {
            match __layer {
                ListLayer::Nil => Self::Nil,
                ListLayer::Cons(__field0, __field1) => {
                    Self::Cons(__field0, __w::Pointer::new(__f(__field1)))
                }
            }
        }
    }

    #[automatically_derived]
    impl<T> __w::Release<List<T>> for List<T> {
        const __HAS_DROP: __w::bool = true;
        #[inline]
        fn release<'a>(self, __heap: &mut __w::Heap<'a, List<T>>)
        where
            Self: 'a,
            List<T>: 'a,
        {
            __w::is_payload::<T, List<T>, _>(<__w::Probe<T, List<T>>>::CONTENTS);
            let __node = ::core::mem::ManuallyDrop::new(self);
            match &*__node {
                Self::Nil => {}
                Self::Cons(__field0, __field1) => {
                    let (__field0, __field1) = unsafe {
                        (::core::ptr::read(__field0), ::core::ptr::read(__field1))
                    };
                    {
                        let _ = (
                            __field0,
                            __w::map_option(
                                __w::Pointer::into_last(__field1),
                                |__item| __heap.child(__item),
                            ),
                        );
                    }
                }
            }
        }
    }

    #[automatically_derived]
    unsafe impl<T> __w::Unshare<List<T>> for List<T>
    where
        for<'x> List<T>: __w::Clone,
    {
        #[inline]
        fn each_mut<'a, V>(&'a mut self, __visit: &mut V) -> __w::Flow
        where
            List<T>: 'a,
            V: __w::VisitMut<'a, List<T>> + ?__w::Sized,
        {
            match self {
                Self::Cons(_, __field1) => {
                    __w::lend_shared::<
                        _,
                        List<T>,
                        _,
                    >(
                        __field1,
                        __visit,
                        |__item, __visit| __visit.child(__item),
                        __w::Holding {
                            places: "c",
                            dropper: __w::Dropper::Whole(|__item| __w::discard::<
                                List<T>,
                                _,
                            >(
                                __item,
                                |__item, __heap| {
                                    let _ = __w::map_option(
                                        __w::Pointer::into_last(__item),
                                        |__item| __heap.child(__item),
                                    );
                                },
                            )),
                        },
                    )
                }
                _ => __w::Continue(()),
            }
        }

        #[inline]
        fn split<R>(self, __f: &mut impl __w::FnMut(List<T>) -> R) -> ListLayer<T, R> {
            let __node = ::core::mem::ManuallyDrop::new(self);
            match &*__node {
                Self::Nil => ListLayer::Nil,
                Self::Cons(__field0, __field1) => {
                    let (__field0, __field1) = unsafe {
                        (::core::ptr::read(__field0), ::core::ptr::read(__field1))
                    };
                    ListLayer::Cons(__field0, __f(__w::PointerMut::take(__field1)))
                }
            }
        }
    }

    #[automatically_derived]
    impl<T> __w::WType for List<T> {}
    #[automatically_derived]
    impl<T> __w::Holds<List<T>> for List<T> {}
    #[automatically_derived]
    impl<T> __w::Identified for List<T> {
        const IDENTITY: __w::u64 = __w::identity(
            ::core::concat!(::core::module_path!(), "::List"),
        );
    }

    #[automatically_derived]
    impl<T, S: __w::Search> __w::Reaches<S> for List<T> {
        const FOUND: __w::bool = __w::any(
            &[
                <Self as __w::Identified>::IDENTITY == S::SOUGHT,
                <__w::Ask<T, S>>::LEADS_BACK,
            ],
        );
    }

    #[automatically_derived]
    impl<T, R> __w::Clone for ListLayer<T, R>
    where
        for<'x> T: __w::CloneField<0>,
        for<'x> R: __w::CloneField<1>,
    {
        fn clone(&self) -> Self {
            match self {
                ListLayer::Nil => ListLayer::Nil,
                ListLayer::Cons(__field0, __field1) => {
                    ListLayer::Cons(
                        __w::CloneField::<0>::cloned(__field0),
                        __w::CloneField::<1>::cloned(__field1),
                    )
                }
            }
        }
    }

    #[automatically_derived]
    impl<T, R> __w::Debug for ListLayer<T, R>
    where
        for<'x> T: __w::DebugField<0>,
        for<'x> R: __w::DebugField<1>,
    {
        fn fmt(&self, __f: &mut __w::Formatter<'_>) -> __w::FmtResult {
            match self {
                ListLayer::Nil => __f.write_str("Nil"),
                ListLayer::Cons(__field0, __field1) => {
                    __w::debug_tuple(
                        __f,
                        "Cons",
                        &[
                            __w::DebugField::<0>::debug(__field0),
                            __w::DebugField::<1>::debug(__field1),
                        ],
                    )
                }
            }
        }
    }

    #[automatically_derived]
    impl<T, R> __w::PartialEq for ListLayer<T, R>
    where
        for<'x> T: __w::PartialEqField<0>,
        for<'x> R: __w::PartialEqField<1>,
    {
        fn eq(&self, __other: &Self) -> __w::bool {
            match (self, __other) {
                (ListLayer::Nil, ListLayer::Nil) => true,
                (
                    ListLayer::Cons(__field0, __field1),
                    ListLayer::Cons(__other0, __other1),
                ) => {
                    __w::PartialEqField::<0>::equal(__field0, __other0)
                        && __w::PartialEqField::<1>::equal(__field1, __other1)
                }
                _ => false,
            }
        }
    }

    #[automatically_derived]
    impl<'a, T, R> __w::Clone for ListView<'a, T, R>
    where
        T: 'a,
        for<'x> &'a T: __w::CloneField<0>,
        for<'x> R: __w::CloneField<1>,
    {
        fn clone(&self) -> Self {
            match self {
                ListView::Nil => ListView::Nil,
                ListView::Cons(__field0, __field1) => {
                    ListView::Cons(
                        __w::CloneField::<0>::cloned(__field0),
                        __w::CloneField::<1>::cloned(__field1),
                    )
                }
            }
        }
    }

    #[automatically_derived]
    impl<'a, T, R> __w::Debug for ListView<'a, T, R>
    where
        T: 'a,
        for<'x> &'a T: __w::DebugField<0>,
        for<'x> R: __w::DebugField<1>,
    {
        fn fmt(&self, __f: &mut __w::Formatter<'_>) -> __w::FmtResult {
            match self {
                ListView::Nil => __f.write_str("Nil"),
                ListView::Cons(__field0, __field1) => {
                    __w::debug_tuple(
                        __f,
                        "Cons",
                        &[
                            __w::DebugField::<0>::debug(__field0),
                            __w::DebugField::<1>::debug(__field1),
                        ],
                    )
                }
            }
        }
    }

    #[automatically_derived]
    impl<'a, T, R> __w::PartialEq for ListView<'a, T, R>
    where
        T: 'a,
        for<'x> &'a T: __w::PartialEqField<0>,
        for<'x> R: __w::PartialEqField<1>,
    {
        fn eq(&self, __other: &Self) -> __w::bool {
            match (self, __other) {
                (ListView::Nil, ListView::Nil) => true,
                (
                    ListView::Cons(__field0, __field1),
                    ListView::Cons(__other0, __other1),
                ) => {
                    __w::PartialEqField::<0>::equal(__field0, __other0)
                        && __w::PartialEqField::<1>::equal(__field1, __other1)
                }
                _ => false,
            }
        }
    }

    #[automatically_derived]
    impl<T> __w::Drop for List<T> {
        #[inline]
        fn drop(&mut self) {
            if let Self::Nil { .. } = self {
                return;
            }
            __w::drop_deep(self, || Self::Nil, __w::Some(__w::dispose::<List<T>>));
        }
    }

    __w::needs_std!(
        ::core::compile_error! {
        "only `stack_safe(Drop)` works without wtype-core's feature `std`; enable it, or use `#[derive]`"
        }
    );
    #[automatically_derived]
    impl<T> __w::Clone for List<T>
    where
        T: __w::Clone,
    {
        #[inline]
        fn clone(&self) -> Self {
            __w::clone(
                self,
                const {
                    use __w::OwnsNothingKnown as _;
                    __w::room_to_clone(
                        &[
                            (
                                0,
                                __w::size_of::<Self>(),
                                __w::Owned::<()>::CLONED_ITEM_BYTES,
                            ),
                            (
                                1usize,
                                __w::size_of::<Rc<List<T>>>(),
                                __w::Owned::<Rc<List<T>>>::CLONED_ITEM_BYTES,
                            ),
                            (
                                1usize,
                                __w::size_of::<T>(),
                                __w::Owned::<T>::CLONED_ITEM_BYTES,
                            ),
                        ],
                    )
                },
                move || match self {
                    Self::Nil => Self::Nil,
                    Self::Cons(__field0, __field1) => {
                        Self::Cons(
                            __w::Clone::clone(__field0),
                            __w::Clone::clone(__field1),
                        )
                    }
                },
            )
        }
    }

    #[automatically_derived]
    impl<T> __w::Debug for List<T>
    where
        T: __w::Debug,
    {
        fn fmt(&self, __f: &mut __w::Formatter<'_>) -> __w::FmtResult {
            __w::debug(
                __f,
                |__f| match self {
                    Self::Nil => __f.write_str("Nil"),
                    Self::Cons(__field0, __field1) => {
                        __w::debug_tuple(__f, "Cons", &[&__field0, &__field1])
                    }
                },
            )
        }
    }

    #[automatically_derived]
    impl<T> __w::PartialEq for List<T>
    where
        T: __w::PartialEq,
    {
        #[inline]
        fn eq(&self, __other: &Self) -> __w::bool {
            if __w::is_low() {
                return __w::grow(move || __w::PartialEq::eq(self, __other));
            }
            match (self, __other) {
                (Self::Nil, Self::Nil) => true,
                (Self::Cons(__field0, __field1), Self::Cons(__other0, __other1)) => {
                    __w::PartialEq::eq(__field0, __other0)
                        && __w::PartialEq::eq(__field1, __other1)
                }
                _ => false,
            }
        }
    }

    #[automatically_derived]
    impl<T> __w::PartialOrd for List<T>
    where
        T: __w::PartialOrd,
    {
        #[inline]
        fn partial_cmp(&self, __other: &Self) -> __w::Option<__w::Ordering> {
            if __w::is_low() {
                return __w::grow(move || __w::PartialOrd::partial_cmp(self, __other));
            }
            match (self, __other) {
                (Self::Nil, Self::Nil) => __w::Some(__w::Ordering::Equal),
                (Self::Cons(__field0, __field1), Self::Cons(__other0, __other1)) => {
                    match __w::PartialOrd::partial_cmp(__field0, __other0) {
                        __w::Some(__w::Ordering::Equal) => {}
                        __order => return __order,
                    }
                    __w::PartialOrd::partial_cmp(__field1, __other1)
                }
                _ => {
                    let __discriminant = |__node: &Self| -> ::core::primitive::isize {
                        match __node {
                            Self::Nil { .. } => 0,
                            Self::Cons { .. } => 1,
                        }
                    };
                    __w::PartialOrd::partial_cmp(
                        &__discriminant(self),
                        &__discriminant(__other),
                    )
                }
            }
        }
    }

    #[automatically_derived]
    impl<T> __w::Hash for List<T>
    where
        T: __w::Hash,
    {
        #[inline]
        fn hash<H: __w::Hasher>(&self, __state: &mut H) {
            if __w::is_low() {
                return __w::grow(move || __w::Hash::hash(self, __state));
            }
            __w::Hash::hash(&__w::discriminant(self), __state);
            match self {
                Self::Nil => {}
                Self::Cons(__field0, __field1) => {
                    __w::Hash::hash(__field0, __state);
                    __w::Hash::hash(__field1, __state);
                }
            }
        }
    }
};
const _: () = {
    use ::wtype_core::__private as __w;
    use __w::{OrUnknown as _, Otherwise as _};
    #[cfg(not(clippy))]
    const _: () = {
        struct __Payloads;
        #[automatically_derived]
        impl<T> __w::Payloads<(__w::PhantomData<T>,)> for __Payloads
        where
            T: 'static,
        {
            const LEAD_BACK: &'static [__w::bool] = &[
                <__w::Ask<T, __w::SearchFor<List<T>>>>::LEADS_BACK
                    & !<__w::Probe<T, List<T>>>::HOLDS,
            ];
        }

        #[warn(warnings)]
        fn __other_roots() {
            {
                trait WType {
                    #[deprecated(
                        note = "`T` holds `List<T>`: traversals skip those children. Add `#[wtype(parts(T))]` to this type and `#[wtype(part_of = List<T>)]` to `T`, or derive `Visit` for both and use `wtype_core::visit`; if these are not children, mark the field `#[wtype(payload)]`"
                    )]
                    fn finds_every_child(&self) {}
                }
                impl WType for __w::Answer<true> {}
                __w::Answer::<
                    {
                        __w::answer_at(
                            <__w::AskEach<
                                __Payloads,
                                (__w::PhantomData<__w::u8>,),
                            >>::LEAD_BACK,
                            0usize,
                        )
                    },
                >
                    .finds_every_child();
            }
        }
    };
    #[cfg(clippy)]
    const _: () = {
        #[automatically_derived]
        impl<T> ::core::panic::UnwindSafe for List<T>
        where
            for<'x> __w::Seen<Self, (T, Rc<List<T>>)>: ::core::panic::UnwindSafe,
        {}
        #[automatically_derived]
        impl<T> ::core::panic::RefUnwindSafe for List<T>
        where
            for<'x> __w::Seen<Self, (T, Rc<List<T>>)>: ::core::panic::RefUnwindSafe,
        {}
        #[automatically_derived]
        impl<T> __w::Switches for List<T> {}
    };
};
