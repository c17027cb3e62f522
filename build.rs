//! Sets `cfg(corpus)` when `REACHLAB_CORPUS` names the folder of real networks, so that tests which need it are
//! reported as skipped without it. Also leaves function names out of the wasm that is shipped.

fn main() {
    println!("cargo::rustc-check-cfg=cfg(corpus)");
    println!("cargo::rerun-if-env-changed=REACHLAB_CORPUS");
    if std::env::var_os("REACHLAB_CORPUS").is_some_and(|folder| !folder.is_empty()) {
        println!("cargo::rustc-cfg=corpus");
    }
    let is = |variable: &str, value: &str| std::env::var(variable).is_ok_and(|found| found == value);
    if is("CARGO_CFG_TARGET_ARCH", "wasm32") && is("PROFILE", "release") {
        println!("cargo::rustc-link-arg-bins=--strip-all");
        // wasm-bindgen reads this section.
        println!("cargo::rustc-link-arg-bins=--keep-section=target_features");
    }
}
