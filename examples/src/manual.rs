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
    depth: "docs/depth.md",
    map: "docs/map.md",
    paper: "docs/paper.md",
    passes: "docs/passes.md",
    serde: "docs/serde.md",
    types: "docs/types.md",
    visit: "docs/visit.md",
}
