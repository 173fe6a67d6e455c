//! A certifying reasoner for functional dependencies, unary marginal identities, unary marginal
//! distribution equivalences and unary inclusions.
//!
//! Each verdict comes with a derivation or a counter-team, which an independent checker has
//! already verified. The logic is that of Minna Hirvonen, *The Implication Problem for Functional
//! Dependencies and Variants of Marginal Distribution Equivalences*.
//!
//! ```
//! use entail::{Atom, Problem};
//!
//! let mut problem: Problem = "zip -> city; city -> state; ? zip -> state".parse()?;
//! problem.add_goal(Atom::fd(["city"], ["zip"]));
//! let solution = problem.prove()?;
//! assert!(solution.verdicts()[0].is_implied());
//! assert!(!solution.verdicts()[1].is_implied());
//!
//! let claim = entail::check(solution.certificate().as_bytes())?;
//! assert_eq!(claim.premises().len(), 2);
//! # Ok::<(), entail::Error>(())
//! ```

mod certify;
mod cli;
mod error;
mod pipe;
mod problem;
mod verify;

#[doc(hidden)]
pub use cli::command_line;
pub use entail_checker::Claim;
pub use error::{Error, ErrorKind};
pub use problem::{Atom, Problem, Solution, Verdict};
pub use verify::check;

#[cfg(doctest)]
#[doc = include_str!("../../../book/src/reference/library.md")]
struct BookSnippets;
