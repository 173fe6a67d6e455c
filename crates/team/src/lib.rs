//! Teams and tables: reading them, writing them, and what it means for an atom to hold.
//!
//! This crate is internal to `entail`, which is the library to depend on.

mod compact;
mod satisfies;

pub use compact::{Cell, Row, Team};
