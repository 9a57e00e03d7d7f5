//! Seeds that depend on who uses them, not on the order of use.

/// A seed for the thing that `identity` names, such as `["pso", "sphere", "30", "run 4"]`.
///
/// Each part's length and then its bytes are stirred into `master`, so `["ab", "c"]` and
/// `["a", "bc"]` differ. The mapping never changes.
pub fn derive_seed(master: u64, identity: &[&str]) -> u64 {
    identity.iter().fold(stir(0, master), |seed, part| {
        part.bytes().map(u64::from).fold(stir(seed, part.len() as u64), stir)
    })
}

/// The first output of SplitMix64 (Steele, Lea and Flood, 2014) started at `seed ^ word`.
#[inline]
pub(crate) fn stir(seed: u64, word: u64) -> u64 {
    let z = (seed ^ word).wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

#[cfg(test)]
mod tests {
    use rand::{RngCore, SeedableRng};
    use rand_xoshiro::SplitMix64;

    use super::*;

    #[test]
    fn a_derived_seed_is_splitmix_applied_to_each_word() {
        let words = [7, 2, u64::from(b'a'), u64::from(b'b'), 1, u64::from(b'c')];
        let expected =
            words.iter().fold(0, |seed, word| SplitMix64::seed_from_u64(seed ^ word).next_u64());
        assert_eq!(derive_seed(7, &["ab", "c"]), expected);
        assert_ne!(derive_seed(7, &["a", "bc"]), expected);
    }
}
