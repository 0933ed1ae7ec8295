fn levels(path: &Path, __argument1: (usize, String)) -> usize {
    ::wtype_core::__private::needs_std!(
        ::core::compile_error!("`#[stack_safe]` on a function needs wtype-core's feature `std`; enable it in Cargo.toml");
    );
    ::wtype_core::__private::call(
        (path, __argument1),
        #[inline(always)]
        move |(path, (step, _))| -> usize {
            let () = ();
            path.below().map_or(0, |below| step + levels(below, (step, String::new())))
        },
    )
}

