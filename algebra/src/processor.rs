//! What the linked FLINT needs of the processor.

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
