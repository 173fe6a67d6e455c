//! The classes that `--class` names.

use entail_atoms::Kind;
use fastrand::Rng;

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Class {
    /// FDs alone
    Fd,
    /// FDs and ~
    #[value(alias = "fd+umi")]
    FdUmi,
    /// FDs, ~ and ~*: the paper's full class
    #[value(alias = "fd+umi+umde")]
    FdUmiUmde,
    /// FDs and <=
    #[value(alias = "fd+uind")]
    FdUind,
    /// All four kinds
    Mixed,
}

impl Class {
    /// One of its kinds other than FDs, if it has any.
    pub(super) fn other_kind(self, random: &mut Rng) -> Kind {
        let kinds: &[Kind] = match self {
            Class::Fd => &[Kind::Fd],
            Class::FdUmi => &[Kind::Identity],
            Class::FdUmiUmde => &[Kind::Identity, Kind::Equivalence],
            Class::FdUind => &[Kind::Inclusion],
            Class::Mixed => &[Kind::Identity, Kind::Equivalence, Kind::Inclusion],
        };
        kinds[random.usize(..kinds.len())]
    }

    /// One of its kinds, FDs at least half of the time.
    pub(super) fn any_kind(self, random: &mut Rng) -> Kind {
        if random.bool() { Kind::Fd } else { self.other_kind(random) }
    }
}
