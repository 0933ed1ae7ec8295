#[derive()]
#[derive(::wtype_core::__private::StackSafe)]
#[__stack_safe(
    [Clone,
    Debug,
    PartialEq,
    Serialize,
    Deserialize]Drop,
    fields = PathFields
)]
pub enum Path {
    Root,
    Up { name: String, below: Box<Path> },
}

///The fields of a `Path`, which a pattern can move out. `From` converts both ways.
pub(crate) enum PathFields {
    Root,
    Up { name: String, below: Box<Path> },
}

const _: () = {
    use ::wtype_core::__private as __w;
    use __w::{OrUnknown as _, Otherwise as _};
    #[derive(Clone, Debug, PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd)]
    struct __Imports;
    #[automatically_derived]
    impl __w::IntoFields<PathFields> for Path {
        #[inline]
        fn into_fields(self) -> PathFields {
            let __node = ::core::mem::ManuallyDrop::new(self);
            match &*__node {
                Self::Root => PathFields::Root,
                Self::Up { name: __field0, below: __field1 } => {
                    let (__field0, __field1) = unsafe {
                        (::core::ptr::read(__field0), ::core::ptr::read(__field1))
                    };
                    PathFields::Up {
                        name: __field0,
                        below: __field1,
                    }
                }
            }
        }
    }

    #[automatically_derived]
    impl __w::From<Path> for PathFields {
        #[inline]
        fn from(__node: Path) -> Self {
            __w::IntoFields::into_fields(__node)
        }
    }

    #[automatically_derived]
    impl __w::From<PathFields> for Path {
        #[inline]
        fn from(__fields: PathFields) -> Self {
            match __fields {
                PathFields::Root => Self::Root,
                PathFields::Up { name: __field0, below: __field1 } => {
                    Self::Up {
                        name: __field0,
                        below: __field1,
                    }
                }
            }
        }
    }

    #[automatically_derived]
    impl __w::Debug for PathFields {
        fn fmt(&self, __f: &mut __w::Formatter<'_>) -> __w::FmtResult {
            __w::debug(
                __f,
                |__f| match self {
                    Self::Root => __f.write_str("Root"),
                    Self::Up { name: __field0, below: __field1 } => {
                        __w::debug_struct(
                            __f,
                            "Up",
                            &[("name", &__field0), ("below", &__field1)],
                        )
                    }
                },
            )
        }
    }

    #[automatically_derived]
    impl __w::Clone for PathFields {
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
                                __w::size_of::<Box<Path>>(),
                                __w::Owned::<Box<Path>>::CLONED_ITEM_BYTES,
                            ),
                            (
                                1usize,
                                __w::size_of::<String>(),
                                __w::Owned::<String>::CLONED_ITEM_BYTES,
                            ),
                        ],
                    )
                },
                move || match self {
                    Self::Root => Self::Root,
                    Self::Up { name: __field0, below: __field1 } => {
                        Self::Up {
                            name: __w::Clone::clone(__field0),
                            below: __w::Clone::clone(__field1),
                        }
                    }
                },
            )
        }
    }

    #[automatically_derived]
    impl __w::PartialEq for PathFields {
        #[inline]
        fn eq(&self, __other: &Self) -> __w::bool {
            if __w::is_low() {
                return __w::grow(move || __w::PartialEq::eq(self, __other));
            }
            match (self, __other) {
                (Self::Root, Self::Root) => true,
                (
                    Self::Up { name: __field0, below: __field1 },
                    Self::Up { name: __other0, below: __other1 },
                ) => {
                    __w::PartialEq::eq(__field0, __other0)
                        && __w::PartialEq::eq(__field1, __other1)
                }
                _ => false,
            }
        }
    }

    #[automatically_derived]
    impl __w::Drop for Path {
        #[inline]
        fn drop(&mut self) {
            if let Self::Root { .. } = self {
                return;
            }
            __w::drop_deep(
                self,
                || Self::Root,
                __w::Some(|__value| __w::dispose_in_turn(
                    __value,
                    |__node| __w::drain(
                        |__heap| __heap.child(__node),
                        <Self as __w::Open>::open,
                    ),
                )),
            );
        }
    }

    #[automatically_derived]
    impl __w::Owns<Path> for Path {
        #[inline]
        fn surrender<'a>(self, __heap: &mut __w::Heap<'a, Self>)
        where
            Self: 'a,
        {
            __heap.child(self);
        }
    }

    #[automatically_derived]
    impl __w::Open for Path {
        #[inline]
        fn open<'a>(self, __heap: &mut __w::Heap<'a, Self>)
        where
            Self: 'a,
        {
            let __node = ::core::mem::ManuallyDrop::new(self);
            match &*__node {
                Self::Root => {}
                Self::Up { name: __field0, below: __field1 } => {
                    let (__field0, __field1) = unsafe {
                        (::core::ptr::read(__field0), ::core::ptr::read(__field1))
                    };
                    {
                        {
                            use __w::Opaque as _;
                            <__w::FieldOf<Box<Path>, Self>>::surrender(__field1, __heap)
                        };
                    }
                }
            }
        }
    }

    __w::needs_std!(
        ::core::compile_error! {
        "a stack-safe `Clone` needs wtype-core's feature `std`; enable it, or add `except(Clone)`"
        }
    );
    #[automatically_derived]
    impl __w::Clone for Path {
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
                                __w::size_of::<Box<Path>>(),
                                __w::Owned::<Box<Path>>::CLONED_ITEM_BYTES,
                            ),
                            (
                                1usize,
                                __w::size_of::<String>(),
                                __w::Owned::<String>::CLONED_ITEM_BYTES,
                            ),
                        ],
                    )
                },
                move || match self {
                    Self::Root => Self::Root,
                    Self::Up { name: __field0, below: __field1 } => {
                        Self::Up {
                            name: __w::Clone::clone(__field0),
                            below: __w::Clone::clone(__field1),
                        }
                    }
                },
            )
        }
    }

    #[automatically_derived]
    impl __w::Debug for Path {
        fn fmt(&self, __f: &mut __w::Formatter<'_>) -> __w::FmtResult {
            __w::debug(
                __f,
                |__f| match self {
                    Self::Root => __f.write_str("Root"),
                    Self::Up { name: __field0, below: __field1 } => {
                        __w::debug_struct(
                            __f,
                            "Up",
                            &[("name", &__field0), ("below", &__field1)],
                        )
                    }
                },
            )
        }
    }

    #[automatically_derived]
    impl __w::PartialEq for Path {
        #[inline]
        fn eq(&self, __other: &Self) -> __w::bool {
            if __w::is_low() {
                return __w::grow(move || __w::PartialEq::eq(self, __other));
            }
            match (self, __other) {
                (Self::Root, Self::Root) => true,
                (
                    Self::Up { name: __field0, below: __field1 },
                    Self::Up { name: __other0, below: __other1 },
                ) => {
                    __w::PartialEq::eq(__field0, __other0)
                        && __w::PartialEq::eq(__field1, __other1)
                }
                _ => false,
            }
        }
    }

    __w::needs_serde!(
        { #[derive(Serialize)] #[serde(remote = "Path")] #[serde(rename(serialize =
        "Path"))] enum __Writer { Root, Up { name : String, below : Box < Path > } }
        #[automatically_derived] impl __w::serde::Serialize for Path where { fn serialize
        < S : __w::serde::Serializer > (& self, __serializer : S,) -> __w::Result <
        S::Ok, S::Error > { let __serializer = __w::ForVariants(__serializer);
        __w::write_value:: < Self, _, _ > ({ __w::thread_local!(static __COUNT :
        __w::Count = const { __w::Count::zero() }); & __COUNT }, { static __LIMIT :
        __w::Limit = __w::Limit::new("Path", __w::None, false); & __LIMIT }, move || <
        __Writer > ::serialize(self, __serializer)) } } } else { ::core::compile_error! {
        "a stack-safe `Serialize` needs wtype-core's feature `serde`; enable it in Cargo.toml, or leave this derive as it is with `#[stack_safe(except(Serialize))]`"
        } }
    );
    __w::needs_serde!(
        { #[derive(Deserialize)] #[serde(remote = "Path")] #[serde(rename(deserialize =
        "Path"))] enum __Reader { Root, Up { name : String, below : Box < Path > } }
        #[automatically_derived] impl < 'de > __w::serde::Deserialize < 'de > for Path
        where { fn deserialize < D : __w::serde::Deserializer < 'de >> (__deserializer :
        D,) -> __w::Result < Self, D::Error > { __w::read_value({
        __w::thread_local!(static __COUNT : __w::Count = const { __w::Count::zero() }); &
        __COUNT }, { static __LIMIT : __w::Limit = __w::Limit::new("Path", __w::None,
        false); & __LIMIT }, __deserializer, | __deserializer | < __Reader >
        ::deserialize(__deserializer)) } } } else { ::core::compile_error! {
        "a stack-safe `Deserialize` needs wtype-core's feature `serde`; enable it in Cargo.toml, or leave this derive as it is with `#[stack_safe(except(Deserialize))]`"
        } }
    );
};
