//! The small, independent checker of entail's certificates.
//!
//! It reads a certificate once, never searches, and returns the [`Claim`] that it verified. The
//! format is defined in the book's chapter "The certificate format". The rules and the semantics
//! are those of Minna Hirvonen, *The Implication Problem for Functional Dependencies and Variants
//! of Marginal Distribution Equivalences*, sections 2, 3.1 and 4.1, called "the paper" here.
//!
//! ```
//! let certificate = r#"(entail-certificate (version 1) (variables "a" "b")
//!     (premise 1 (umi 0 1))
//!     (step 2 UMI2 (1) (umi 1 0))
//!     (implied (umi 1 0) 2))"#;
//! let claim = entail_checker::check(certificate.as_bytes())?;
//! let (goal, implied) = claim.verdicts().next().unwrap();
//! assert_eq!((claim.show(goal).as_str(), implied), ("b ~ a", true));
//! # Ok::<(), entail_checker::Rejection>(())
//! ```
//!
//! # Reading order
//!
//! | module | job |
//! |---|---|
//! | `atom` | atoms, and flat lists of them |
//! | `rules` | one function a rule |
//! | `team` | when a team satisfies an atom |
//! | `certificate` | the grammar, the numbering of facts, the verdicts |
//! | `tokens` | bytes into words, numbers and names |
//! | `limits` | bounds on size, memory and work |
//! | `claim`, `rejection` | what is reported |

mod atom;
mod certificate;
mod claim;
mod limits;
mod rejection;
mod rules;
mod team;
mod tokens;

pub use atom::{Atom, Kind};
pub use certificate::check;
pub use claim::{Claim, System};
pub use rejection::Rejection;
