//! The formats, behind one interface.

use serde::Serialize;
use serde::de::DeserializeOwned;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Format {
    Json,
    Cbor,
    MessagePack,
    Yaml,
    Postcard,
}

/// Whether the format keeps its own default limit on nesting. YAML's cannot be lifted, and postcard has none.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum OwnLimit {
    On,
    Off,
}

impl Format {
    pub(crate) const ALL: [Self; 5] = [Self::Json, Self::Cbor, Self::MessagePack, Self::Yaml, Self::Postcard];

    /// These describe themselves, and can read past 128 levels.
    pub(crate) const DEEP: [Self; 3] = [Self::Json, Self::Cbor, Self::MessagePack];

    pub(crate) fn write(self, value: &impl Serialize) -> Vec<u8> {
        match self {
            Self::Json => serde_json::to_vec(value).unwrap(),
            Self::Cbor => {
                let mut bytes = Vec::new();
                ciborium::into_writer(value, &mut bytes).unwrap();
                bytes
            }
            Self::MessagePack => rmp_serde::to_vec_named(value).unwrap(),
            Self::Yaml => serde_norway::to_string(value).unwrap().into_bytes(),
            Self::Postcard => postcard::to_allocvec(value).unwrap(),
        }
    }

    pub(crate) fn read<T: DeserializeOwned>(self, bytes: &[u8], own_limit: OwnLimit) -> Result<T, String> {
        let lifted = own_limit == OwnLimit::Off;
        match self {
            Self::Json => {
                let mut reader = serde_json::Deserializer::from_slice(bytes);
                if lifted {
                    reader.disable_recursion_limit();
                }
                T::deserialize(&mut reader).and_then(|value| reader.end().map(|()| value)).map_err(text)
            }
            Self::Cbor if lifted => {
                ciborium::de::from_reader_with_recursion_limit(bytes, usize::MAX).map_err(text)
            }
            Self::Cbor => ciborium::from_reader(bytes).map_err(text),
            Self::MessagePack => {
                let mut reader = rmp_serde::Deserializer::from_read_ref(bytes);
                if lifted {
                    reader.set_max_depth(usize::MAX);
                }
                T::deserialize(&mut reader).map_err(text)
            }
            Self::Yaml => serde_norway::from_slice(bytes).map_err(text),
            Self::Postcard => postcard::from_bytes(bytes).map_err(text),
        }
    }
}

fn text(error: impl ToString) -> String {
    error.to_string()
}

#[track_caller]
pub(crate) fn assert_refused<T>(result: Result<T, String>, cause: &str) {
    let error = result.err().unwrap_or_else(|| panic!("accepted, where `{cause}` was expected"));
    assert!(error.contains(cause), "expected `{cause}`, found: {error}");
}
