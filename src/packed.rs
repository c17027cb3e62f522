//! Long lists as bytes, for the messages between the page and its workers.
//!
//! A JavaScript object for each vertex and edge would hold up the page. So a field that can be long is marked
//! `#[serde(with = "crate::packed")]`, and crosses as one typed array. Both sides are of one build, so the layout has no
//! version and is never stored.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serializer};

/// A value with a layout as bytes. Use [`packed_struct`] or [`packed_enum`] to give it one.
pub trait Packed: Sized {
    fn pack(&self, bytes: &mut Vec<u8>);
    /// Takes one value off the front of `bytes`.
    fn unpack(bytes: &mut &[u8]) -> Option<Self>;
}

pub fn serialize<S: Serializer>(value: &impl Packed, serializer: S) -> Result<S::Ok, S::Error> {
    let mut bytes = Vec::new();
    value.pack(&mut bytes);
    serializer.serialize_bytes(&bytes)
}

pub fn deserialize<'de, T: Packed, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    let bytes = serde_bytes::ByteBuf::deserialize(deserializer)?;
    T::unpack(&mut &bytes[..]).ok_or_else(|| D::Error::custom("a packed list is damaged"))
}

/// Packs the named fields in turn. Leaving one out does not compile.
macro_rules! packed_struct {
    ($name:ty { $($field:ident),+ }) => {
        impl $crate::packed::Packed for $name {
            fn pack(&self, bytes: &mut Vec<u8>) {
                $($crate::packed::Packed::pack(&self.$field, bytes);)+
            }

            fn unpack(bytes: &mut &[u8]) -> Option<Self> {
                Some(Self { $($field: $crate::packed::Packed::unpack(bytes)?),+ })
            }
        }
    };
}
pub(crate) use packed_struct;

/// Packs the variant's place in the list, then its named fields. Leaving a variant out does not compile.
macro_rules! packed_enum {
    ($name:ty { $($variant:ident $({ $($field:ident),+ })?),+ }) => {
        const _: () = {
            enum Tag { $($variant),+ }
            impl $crate::packed::Packed for $name {
                fn pack(&self, bytes: &mut Vec<u8>) {
                    match self {
                        $(Self::$variant $({ $($field),+ })? => {
                            bytes.push(Tag::$variant as u8);
                            $($($crate::packed::Packed::pack($field, bytes);)+)?
                        })+
                    }
                }

                fn unpack(bytes: &mut &[u8]) -> Option<Self> {
                    let tag = *bytes.split_off_first()?;
                    $(if tag == Tag::$variant as u8 {
                        return Some(Self::$variant $({ $($field: $crate::packed::Packed::unpack(bytes)?),+ })?);
                    })+
                    None
                }
            }
        };
    };
}
pub(crate) use packed_enum;

macro_rules! packed_numbers {
    ($($number:ty),+) => {$(
        impl Packed for $number {
            fn pack(&self, bytes: &mut Vec<u8>) {
                bytes.extend_from_slice(&self.to_le_bytes());
            }

            fn unpack(bytes: &mut &[u8]) -> Option<Self> {
                Some(Self::from_le_bytes(bytes.split_off(..size_of::<Self>())?.try_into().ok()?))
            }
        }
    )+};
}
packed_numbers!(u8, u32, usize, f32, f64);

macro_rules! packed_tuple {
    ($($kind:ident $place:tt),+) => {
        impl<$($kind: Packed),+> Packed for ($($kind,)+) {
            fn pack(&self, bytes: &mut Vec<u8>) {
                $(self.$place.pack(bytes);)+
            }

            fn unpack(bytes: &mut &[u8]) -> Option<Self> {
                Some(($($kind::unpack(bytes)?,)+))
            }
        }
    };
}
packed_tuple!(A 0, B 1);
packed_tuple!(A 0, B 1, C 2);

impl Packed for bool {
    fn pack(&self, bytes: &mut Vec<u8>) {
        bytes.push(u8::from(*self));
    }

    fn unpack(bytes: &mut &[u8]) -> Option<Self> {
        Some(*bytes.split_off_first()? != 0)
    }
}

impl Packed for String {
    fn pack(&self, bytes: &mut Vec<u8>) {
        self.len().pack(bytes);
        bytes.extend_from_slice(self.as_bytes());
    }

    fn unpack(bytes: &mut &[u8]) -> Option<Self> {
        let length = usize::unpack(bytes)?;
        Some(str::from_utf8(bytes.split_off(..length)?).ok()?.to_owned())
    }
}

impl<T: Packed> Packed for [T; 2] {
    fn pack(&self, bytes: &mut Vec<u8>) {
        self.iter().for_each(|item| item.pack(bytes));
    }

    fn unpack(bytes: &mut &[u8]) -> Option<Self> {
        Some([T::unpack(bytes)?, T::unpack(bytes)?])
    }
}

impl<T: Packed> Packed for Option<T> {
    fn pack(&self, bytes: &mut Vec<u8>) {
        self.is_some().pack(bytes);
        self.iter().for_each(|item| item.pack(bytes));
    }

    fn unpack(bytes: &mut &[u8]) -> Option<Self> {
        if bool::unpack(bytes)? {
            T::unpack(bytes).map(Some)
        } else {
            Some(None)
        }
    }
}

impl<T: Packed> Packed for Vec<T> {
    fn pack(&self, bytes: &mut Vec<u8>) {
        self.len().pack(bytes);
        self.iter().for_each(|item| item.pack(bytes));
    }

    fn unpack(bytes: &mut &[u8]) -> Option<Self> {
        let length = usize::unpack(bytes)?;
        let mut items = Vec::with_capacity(length.min(bytes.len()));
        for _ in 0..length {
            items.push(T::unpack(bytes)?);
        }
        Some(items)
    }
}
