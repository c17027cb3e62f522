//! How a message crosses between the page and a worker: as a JavaScript value, by
//! serde-wasm-bindgen.
//!
//! Its long lists are typed arrays (see `crate::packed`), whose buffers are transferred and not
//! copied.

use js_sys::{Array, Object, Uint8Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::{JsCast, JsValue};

/// The arguments of `postMessage` for `message`: the value, and the buffers to transfer.
pub fn to_message(message: &impl Serialize) -> (JsValue, Array) {
    // A seed may not fit a JavaScript number.
    const SERIALIZER: Serializer = Serializer::new().serialize_large_number_types_as_bigints(true);
    let value = message
        .serialize(&SERIALIZER)
        .expect("every type in a message has a JavaScript form");

    // Walk the value to find every typed array in it.
    let buffers = Array::new();
    let mut pending = vec![value.clone()];
    while let Some(part) = pending.pop() {
        if let Some(bytes) = part.dyn_ref::<Uint8Array>() {
            buffers.push(&bytes.buffer());
        } else if part.is_object() {
            pending.extend(Object::values(part.unchecked_ref::<Object>()));
        }
    }
    (value, buffers)
}

/// The message that [`to_message`] made this value of.
pub fn from_message<T: DeserializeOwned>(value: JsValue) -> Result<T, String> {
    serde_wasm_bindgen::from_value(value).map_err(|error| error.to_string())
}
