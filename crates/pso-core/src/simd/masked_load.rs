//! The workspace's only `unsafe`. The safe partial loads of `pulp` go through a jump table, which
//! costs a tenth of a whole evaluation.

#![allow(unsafe_code)]

use std::arch::x86_64::{__m256d, __m512d};

use pulp::cast;
use pulp::x86::{V3, V4};

/// The first four of `values`, with zeros where it has fewer.
#[inline(always)]
pub(super) fn up_to_four(cpu: V3, values: &[f64]) -> __m256d {
    let len = cpu.avx._mm256_set1_epi64x(values.len() as i64);
    let mask = cpu.avx2._mm256_cmpgt_epi64(len, cast([0_i64, 1, 2, 3]));
    // SAFETY: only lanes below `values.len()` are in the mask, and the others touch no memory.
    unsafe { cpu.avx._mm256_maskload_pd(values.as_ptr(), mask) }
}

/// The first eight of `values`, with zeros where it has fewer.
#[inline(always)]
pub(super) fn up_to_eight(cpu: V4, values: &[f64]) -> __m512d {
    let mask = ((1_u32 << values.len().min(8)) - 1) as u8;
    // SAFETY: only lanes below `values.len()` are in the mask, and the others touch no memory.
    unsafe { cpu.avx512f._mm512_maskz_loadu_pd(mask, values.as_ptr()) }
}
