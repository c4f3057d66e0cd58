//! Estimates in nanoseconds, for choices that must not depend on a clock.

use super::Place;

fn limb_product(limbs: f64) -> f64 {
    (10.0 + 0.6 * limbs * limbs)
        .min(2.5 * limbs.powf(1.6) + 10.0)
        .min(9.0 * limbs * (limbs + 2.0).log2() + 2000.0)
}

/// One multiplication in the unramified extension of degree d of the completion.
pub(super) fn multiplication(characteristic: u64, place: &Place, d: f64, precision: usize) -> f64 {
    let (k, degree) = (precision as f64, d * place.residue.degree() as f64);
    let words = k * place.bits() / 63.0;
    match characteristic {
        0 if words <= 1.0 => 5.0 + 8.0 * d + 2.5 * d * d,
        0 => {
            80.0 + limb_product((2.0 * d - 1.0) * 2.0 * words)
                + (2.0 * d - 1.0) * (50.0 + 1.5 * limb_product(words))
        }
        2 if degree < 64.0 => {
            let packed = k / ((63.0 + degree) / (2.0 * degree - 1.0)).floor();
            10.0 + 8.0 * k + (0.6 * packed * packed).min(6.0 * packed.powf(1.6))
        }
        p => {
            let length = k * degree;
            20.0 + 12.0 * length
                + (0.6 * length * length).min(length * (40.0 + 4.0 * (p as f64).log2()))
        }
    }
}

/// One term of a dot product in the completion.
pub(super) fn dot_term(characteristic: u64, place: &Place, precision: usize) -> f64 {
    match characteristic {
        0 => limb_product(precision as f64 * place.bits() / 63.0),
        _ => multiplication(characteristic, place, 1.0, precision),
    }
}
