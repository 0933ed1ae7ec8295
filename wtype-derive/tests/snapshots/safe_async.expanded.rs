fn levels(path: &Path) -> impl ::core::future::Future<Output = usize> {
    ::wtype_core::__private::needs_std!(
        ::core::compile_error!("`#[stack_safe]` on a function needs wtype-core's feature `std`; enable it in Cargo.toml");
    );
    ::wtype_core::__private::guard_future(
        || 0,
        async move {
            if let ::wtype_core::__private::Some(__result) = ::wtype_core::__private::None::<
                usize,
            > {
                return __result;
            }
            let path = path;
            match () {
                () => {
                    let Some(below) = path.below() else { return 0 };
                    Box::pin(levels(below)).await + 1
                }
            }
        },
    )
}

