//! A cross-section of the core's tests: the oracle against enumeration, every algorithm once, and
//! all that could differ between platforms.
//!
//! `scripts/test quick` runs it natively, and `scripts/test wasm` runs it in a browser. No other
//! test binary runs in wasm, so a test that depends on SIMD, on the width of `usize` or on the size
//! of the stack belongs here. Most modules are shared with the other test binaries.

mod algorithms;
mod generators;
#[cfg(target_arch = "wasm32")]
mod messages;

#[path = "../oracle/exact.rs"]
mod exact;
#[path = "../formats/limits.rs"]
mod limits;
#[path = "../best/repeatable.rs"]
mod repeatable;
#[path = "../oracle/sampler.rs"]
mod sampler;

// The library's own tests do not run in wasm, since they would compile the whole core once more.
// The SIMD module stands alone, so it is compiled here with its test against the plain version.
#[path = "../../src/oracle/methods/simd/mod.rs"]
#[allow(dead_code, unused_imports, reason = "only its test is wanted")]
mod simd;

/// That test takes its random numbers from this path.
mod oracle {
    pub mod seed {
        pub use reachlab::internal::oracle::Seed;
    }
}

#[path = "../best/support.rs"]
#[allow(dead_code, reason = "only some of the tests of `best` are here")]
mod best_support;
#[path = "../common/mod.rs"]
mod common;
#[path = "../formats/support.rs"]
#[allow(dead_code, reason = "only some of the tests of the formats are here")]
mod formats_support;

/// Each shared module looks for the helpers of its own binary under this name.
mod support {
    pub use crate::best_support::*;
    pub use crate::formats_support::*;
}
