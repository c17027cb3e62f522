// Starts a web worker. The build appends this to the worker's own script, followed by a call of
// `start`.
/* global wasm_bindgen */
/* exported start */

// A wasm trap is recognised by its type, since each browser has its own message for it. The page
// takes it to mean that memory ran out.
addEventListener("error", (event) => {
  if (!(event.error instanceof WebAssembly.RuntimeError)) return;
  event.preventDefault();
  postMessage("trap");
});

/**
 * A failure to load is reported, so that the page does not wait for ever.
 * @param {string | Promise<ArrayBuffer>} wasm Its address, or its bytes.
 */
function start(wasm) {
  // @ts-expect-error: the worker's own script defines it.
  wasm_bindgen({ module_or_path: wasm }).catch(reportError);
}
