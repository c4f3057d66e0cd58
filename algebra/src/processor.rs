//! What the linked FLINT needs of the processor, and what the kernels take from it.

/// Says what this processor lacks, if FLINT would die on it of an illegal instruction.
pub fn check_processor() -> Result<(), &'static str> {
    #[cfg(all(target_arch = "x86_64", flint_has_fft_small))]
    {
        use std::is_x86_feature_detected as has;
        if !(has!("avx2") && has!("bmi2") && has!("fma") && has!("lzcnt") && has!("movbe")) {
            return Err(
                "this build needs a processor with AVX2, BMI2 and FMA (x86-64-v3: Intel's Haswell, \
                 AMD's Zen, or later); on this one, build it from source",
            );
        }
    }
    Ok(())
}

/// Runs a kernel, compiled also for AVX2 and BMI2. That takes effect only in what is inlined.
#[inline(always)]
pub(crate) fn vectorised<T>(kernel: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("bmi2") {
        #[target_feature(enable = "avx2,bmi2")]
        fn enabled<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        // SAFETY: the processor has both features that the function enables.
        return unsafe { enabled(kernel) };
    }
    kernel()
}
