//! Picks the instruction set at run time.

use std::fmt;
use std::str::FromStr;
use std::sync::OnceLock;

#[cfg(target_arch = "x86_64")]
use pulp::x86::{V3, V4};

use super::Kernel;
use super::portable::Portable;
#[cfg(target_arch = "x86_64")]
use super::{avx2::Avx2, avx512::Avx512};
use crate::error::Error;

/// An instruction set that this processor has: `scalar`, `avx2` or `avx512`.
///
/// The choice changes the speed and never the result.
#[derive(Clone, Copy)]
pub struct InstructionSet(Choice);

#[derive(Clone, Copy)]
enum Choice {
    Scalar,
    #[cfg(target_arch = "x86_64")]
    Avx2(V3),
    #[cfg(target_arch = "x86_64")]
    Avx512(V4),
}

impl InstructionSet {
    pub(crate) const PORTABLE: Self = Self(Choice::Scalar);

    /// The one that the environment variable `PSO_SIMD` names, or else the fastest.
    ///
    /// The variable is read once. A name that is unknown, or that this processor lacks, is an error.
    pub fn active() -> Result<Self, Error> {
        static ACTIVE: OnceLock<Result<InstructionSet, Error>> = OnceLock::new();
        let choose = || match std::env::var_os("PSO_SIMD") {
            Some(name) if !name.is_empty() => name.to_string_lossy().parse(),
            _ => Ok(Self::available().pop().unwrap_or(Self::PORTABLE)),
        };
        ACTIVE.get_or_init(choose).clone()
    }

    /// All that this processor has, slowest first.
    pub fn available() -> Vec<Self> {
        let choices = [
            Some(Choice::Scalar),
            #[cfg(target_arch = "x86_64")]
            V3::try_new().map(Choice::Avx2),
            #[cfg(target_arch = "x86_64")]
            V4::try_new().map(Choice::Avx512),
        ];
        choices.into_iter().flatten().map(Self).collect()
    }

    /// The name, as `PSO_SIMD` takes it.
    pub fn name(self) -> &'static str {
        match self.0 {
            Choice::Scalar => "scalar",
            #[cfg(target_arch = "x86_64")]
            Choice::Avx2(_) => "avx2",
            #[cfg(target_arch = "x86_64")]
            Choice::Avx512(_) => "avx512",
        }
    }

    /// Runs `kernel`, compiled for this instruction set.
    #[inline(always)]
    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self.0 {
            Choice::Scalar => run_portable(kernel),
            #[cfg(target_arch = "x86_64")]
            Choice::Avx2(cpu) => cpu.vectorize(
                #[inline(always)]
                || kernel.run(Avx2(cpu)),
            ),
            #[cfg(target_arch = "x86_64")]
            Choice::Avx512(cpu) => cpu.vectorize(
                #[inline(always)]
                || kernel.run(Avx512(cpu)),
            ),
        }
    }
}

/// Out of line, so that its large stack frame does not slow the callers of the other paths.
#[inline(never)]
fn run_portable<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Portable)
}

impl FromStr for InstructionSet {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let available = Self::available();
        let found = available.iter().find(|set| set.name().eq_ignore_ascii_case(name.trim()));
        found.copied().ok_or_else(|| Error::InstructionSet {
            name: name.to_owned(),
            available: available.iter().map(|set| set.name()).collect(),
        })
    }
}

impl fmt::Display for InstructionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for InstructionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
