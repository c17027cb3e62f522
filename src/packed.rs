//! Long lists as bytes, for the messages between the page and its workers.
//!
//! Making a JavaScript object for each vertex and edge would freeze the page. A field that can be
//! long is therefore marked `#[serde(with = "crate::packed")]`, and is sent as one typed array. Both
//! sides come from the same build, so the encoding has no version. It must never be stored.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serializer};

/// A value that can be encoded as bytes. [`packed_struct`] and [`packed_enum`] implement it.
pub trait Packed: Sized {
    /// Appends this value to `bytes`.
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

/// Implements [`Packed`] for a struct, by packing the named fields in turn. Leaving a field out
/// does not compile.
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

/// Implements [`Packed`] for an enum, by packing the variant's position in the list and then its
/// named fields. Leaving a variant out does not compile.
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
                        return Some(Self::$variant $({
                            $($field: $crate::packed::Packed::unpack(bytes)?),+
                        })?);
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
                let own_bytes = bytes.split_off(..size_of::<Self>())?;
                Some(Self::from_le_bytes(own_bytes.try_into().ok()?))
            }
        }
    )+};
}
packed_numbers!(u8, u32, usize, f32, f64);

macro_rules! packed_tuple {
    ($($item:ident $index:tt),+) => {
        impl<$($item: Packed),+> Packed for ($($item,)+) {
            fn pack(&self, bytes: &mut Vec<u8>) {
                $(self.$index.pack(bytes);)+
            }

            fn unpack(bytes: &mut &[u8]) -> Option<Self> {
                Some(($($item::unpack(bytes)?,)+))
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
        // A damaged length must not reserve more room than the bytes could fill.
        let mut items = Vec::with_capacity(length.min(bytes.len()));
        for _ in 0..length {
            items.push(T::unpack(bytes)?);
        }
        Some(items)
    }
}
