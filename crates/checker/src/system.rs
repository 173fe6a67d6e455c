//! Which axiomatization a certificate stays within.

use std::fmt;

use crate::atom::Kind;

/// A class of atoms with its rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum System {
    /// Armstrong's axioms.
    Fd,
    /// FDs and marginal identities, from section 4.1 of the paper.
    FdUmi,
    /// FDs, marginal identities and marginal distribution equivalences, from section 3.1.
    FdUmiUmde,
    /// FDs and inclusions, from section 4.1.
    FdUind,
    /// All atoms and all rules.
    Mixed,
}

use System::{Fd, FdUind, FdUmi, FdUmiUmde, Mixed};

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(["FD", "FD+UMI", "FD+UMI+UMDE", "FD+UIND", "mixed"][*self as usize])
    }
}

/// A set of systems, a bit for each. `Mixed` has everything, so it is in the set whatever its bit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Systems(u8);

impl Default for Systems {
    fn default() -> Self {
        Self::with(Kind::Fd)
    }
}

impl Systems {
    pub(crate) const fn only(system: System) -> Self {
        Systems(1 << system as u8)
    }

    /// The systems that have atoms of this kind.
    pub(crate) const fn with(kind: Kind) -> Self {
        match kind {
            Kind::Fd => Systems(u8::MAX),
            Kind::Identity => Systems(Self::only(FdUmi).0 + Self::only(FdUmiUmde).0),
            Kind::Equivalence => Self::only(FdUmiUmde),
            Kind::Inclusion => Self::only(FdUind),
        }
    }

    pub(crate) fn narrow(&mut self, to: Systems) {
        self.0 &= to.0;
    }

    pub(crate) fn first(self) -> System {
        let has = |system: &System| self.0 & Self::only(*system).0 != 0;
        [Fd, FdUmi, FdUmiUmde, FdUind].into_iter().find(has).unwrap_or(Mixed)
    }
}
