//! The stream in a checkpoint. How far ahead draws are made depends on the instruction set, so whole
//! unread steps are taken back first.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Random;
use super::xoshiro::{Generators, STEP};
use crate::simd::InstructionSet;

#[derive(Serialize, Deserialize)]
struct Stored {
    generators: Generators,
    unread: Vec<i32>,
}

pub(crate) fn serialize<S: Serializer>(random: &Random, serializer: S) -> Result<S::Ok, S::Error> {
    let (unread, mut generators) =
        (&random.draws[random.next..random.end], random.generators.clone());
    (0..unread.len() / STEP).for_each(|_| generators.step_back());
    Stored { generators, unread: unread[..unread.len() % STEP].to_vec() }.serialize(serializer)
}

pub(crate) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Random, D::Error> {
    let Stored { generators, unread } = Stored::deserialize(deserializer)?;
    let mut random = Random {
        generators,
        next: 0,
        end: unread.len(),
        draws: unread,
        instructions: InstructionSet::PORTABLE,
    };
    random.reserve(random.end);
    Ok(random)
}
