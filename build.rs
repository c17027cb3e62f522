//! Two settings that `Cargo.toml` cannot express.

use std::env;

fn main() {
    // `cfg(corpus)` is set when `REACHLAB_CORPUS` names the folder of real networks, so that the
    // tests that need it are reported as skipped without it.
    println!("cargo::rustc-check-cfg=cfg(corpus)");
    println!("cargo::rerun-if-env-changed=REACHLAB_CORPUS");
    if env::var_os("REACHLAB_CORPUS").is_some_and(|folder| !folder.is_empty()) {
        println!("cargo::rustc-cfg=corpus");
    }

    // The shipped page leaves out the names of its functions. Cargo's `strip` would also remove the
    // list of target features, which wasm-bindgen reads.
    let is = |variable: &str, value: &str| env::var(variable).is_ok_and(|found| found == value);
    if is("CARGO_CFG_TARGET_ARCH", "wasm32") && is("PROFILE", "release") {
        println!("cargo::rustc-link-arg-bins=--strip-all");
        println!("cargo::rustc-link-arg-bins=--keep-section=target_features");
    }
}
