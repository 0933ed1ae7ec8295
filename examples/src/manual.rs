//! Runs the code in the README and in the manual as doctests.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme: "README.md",
    adopting: "docs/adopting.md",
    concepts: "docs/concepts.md",
    depth: "docs/depth.md",
    formats: "docs/formats.md",
    map: "docs/map.md",
    passes: "docs/passes.md",
    serde: "docs/serde.md",
    testing: "docs/testing.md",
    types: "docs/types.md",
    visit: "docs/visit.md",
}
