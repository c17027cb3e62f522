// Starts the worker that reads files. A failure to load is reported, so that the page hears of it and does not wait for ever.
/* global wasm_bindgen */

importScripts("reader.js");
// @ts-expect-error: reader.js, which the build makes, defines it.
wasm_bindgen({ module_or_path: "reader_bg.wasm" }).catch(reportError);
