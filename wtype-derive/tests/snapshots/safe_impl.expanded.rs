impl Display for Path {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        ::wtype_core::__private::needs_std!(
            ::core::compile_error!("`#[stack_safe]` on a function needs wtype-core's feature `std`; enable it in Cargo.toml");
        );
        ::wtype_core::__private::call(
            ::wtype_core::__private::PhantomData,
            #[cfg_attr(not(debug_assertions), inline(always))]
            move || -> fmt::Result {
                let _ = &self;
                let f = f;
                match () {
                    () => self.below().map_or(Ok(()), |below| write!(f, "{below}/")),
                }
            },
        )
    }
}

