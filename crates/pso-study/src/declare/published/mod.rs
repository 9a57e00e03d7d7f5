//! Numbers as a paper prints them.

mod number;
mod row;

pub(crate) use number::{Printed, Published};
pub(super) use row::read;
