//! The tests of this crate, in one binary.

mod compact;
mod definitions;
mod evaluating;
mod mining;
mod reading;
mod sample;
mod weights;
mod writing;
