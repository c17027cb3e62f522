// Starts the web worker. A failure to load is reported, so that the page hears of it and does not wait for ever.
/* global wasm_bindgen */

importScripts("worker.js");
// @ts-expect-error: worker.js, which the build makes, defines it.
wasm_bindgen({ module_or_path: "worker_bg.wasm" }).catch(reportError);
