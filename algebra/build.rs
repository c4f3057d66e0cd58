//! Tells the crate whether FLINT was compiled for a processor with AVX2.

use std::path::Path;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(flint_has_fft_small)");
    let include = std::env::var_os("DEP_FLINT_INCLUDE_DIR").expect("flint3-sys names its headers");
    let settings = std::fs::read_to_string(Path::new(&include).join("flint/flint-config.h"));
    if settings.is_ok_and(|text| text.contains("#define FLINT_HAVE_FFT_SMALL")) {
        println!("cargo::rustc-cfg=flint_has_fft_small");
    }
}
