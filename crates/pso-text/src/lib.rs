//! Text, numbers, names and tables as people save and type them.
//!
//! Its items only connect this workspace's crates, and may change in any release.
#![doc(hidden)]

mod decode;
mod error;
mod formula;
mod names;
mod number;
mod sheet;

pub use decode::decode;
pub use error::Error;
pub use formula::{guarded, unguarded};
pub use names::{check_names, file_stem, nearest, shell_quoted, suggestion};
pub use number::plain_number;
pub use sheet::{Row, Sheet, keyword};
