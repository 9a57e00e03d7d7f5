//! The shape that every formula has.

use pso_core::Context;

/// A formula, given the point and the weights that its catalogue entry prepared.
pub(crate) type Formula = fn(&[f64], &[f64], &mut Context) -> f64;

/// Turns a body over `simd`, the point and the weights into a [`Formula`] for all instruction sets.
macro_rules! formula {
    ($(#[$doc:meta])* $name:ident($simd:ident, $point:ident, $weights:pat) $body:block) => {
        $(#[$doc])*
        pub(crate) fn $name(point: &[f64], weights: &[f64], context: &mut pso_core::Context) -> f64 {
            #[allow(dead_code, reason = "most formulas take no weights")]
            struct Body<'a>(&'a [f64], &'a [f64]);
            impl pso_core::simd::Kernel for Body<'_> {
                type Output = f64;
                #[inline(always)]
                fn run<S: pso_core::simd::Simd>(self, $simd: S) -> f64 {
                    let Body($point, $weights) = self;
                    $body
                }
            }
            context.instruction_set().run(Body(point, weights))
        }
    };
}
pub(crate) use formula;
