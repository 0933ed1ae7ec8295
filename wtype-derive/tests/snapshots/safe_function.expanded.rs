fn levels(path: &Path, __argument1: (usize, String)) -> usize {
    ::wtype_core::__private::needs_std!(
        ::core::compile_error!("`#[stack_safe]` on a function needs wtype-core's feature `std`; enable it in Cargo.toml");
    );
    ::wtype_core::__private::call(
        ::wtype_core::__private::PhantomData,
        #[cfg_attr(not(debug_assertions), inline(always))]
        move || -> usize {
            let path = path;
            let mut __argument1 = __argument1;
            let (step, _) = __argument1;
            match () {
                () => {
                    path.below()
                        .map_or(0, |below| step + levels(below, (step, String::new())))
                }
            }
        },
    )
}

