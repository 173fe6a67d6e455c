//! Variables, atoms and problems, and the notations that they are read from and printed in.
//!
//! This crate is internal to `entail`, which is the library to depend on.

mod atom;
mod decode;
mod latex;
mod limits;
mod lines;
mod names;
mod nearest;
mod print;
mod problem;
mod read;
mod report;
mod text;
mod write;

pub use atom::{Atom, Atoms, Kind, Var};
pub use decode::{DecodeError, decode};
pub use latex::write_latex;
pub use limits::{MAX_FILE_BYTES, read_bounded};
pub use names::Names;
pub use print::quoted;
pub use problem::{Class, Origin, Problem};
pub use read::{NonUnary, Options, Reader};
pub use report::{Error, Warning};
pub use text::{normalized, printable};
pub use write::{write_deps, write_json, write_statements};
