//! Variables, atoms and problems, and the notations that they are read from and printed in.
//!
//! This crate is internal to `entail`, which is the library to depend on.

mod atom;
mod names;
mod print;
mod problem;

pub use atom::{Atom, Atoms, Kind, Var};
pub use names::Names;
pub use print::quoted;
pub use problem::{Class, Origin, Problem};
