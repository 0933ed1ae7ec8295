//! bst's feature `serde`.

use bst::{Bst, BstMap, Bt};

macro_rules! both_ways {
    ($label:literal, $ty:ty, $value:expr) => {
        let (json, bytes) =
            (serde_json::to_string(&$value).unwrap(), postcard::to_allocvec(&$value).unwrap());
        show!($label, json, serde_json::from_str::<$ty>(&json).unwrap());
        show!($label, bytes, postcard::from_bytes::<$ty>(&bytes).unwrap());
    };
}

pub fn run() {
    let ordered = Bst::new().insert(4_u16, 'd').insert(300, 'z').insert(1, 'a');
    both_ways!("Bt", Bt<u16, char>, *ordered);
    both_ways!("Bst", Bst<u16, char>, ordered);
    both_ways!("BstMap", BstMap<u16, char>, BstMap::from(ordered.clone()));

    let disordered = "[[1,0],[2,0],null,null,null]";
    show!("disordered Bt", serde_json::from_str::<Bt<u8, u8>>(disordered).is_ok());
    show!(
        "refused",
        [disordered, "[[1,0],null]", "[null,null]"]
            .map(|text| { serde_json::from_str::<Bst<u8, u8>>(text).is_err() })
    );
    show!("map in any order", serde_json::from_str::<BstMap<u8, u8>>(r#"{"2":0,"1":0,"2":5}"#).ok());
}
