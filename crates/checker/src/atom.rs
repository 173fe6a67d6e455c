//! Atoms, and flat lists of them.

use crate::{limits::Budget, rejection::Result};

/// The four kinds of atom.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// A functional dependency, `X -> Y`.
    Fd,
    /// A unary marginal identity, `x ~ y`.
    Identity,
    /// A unary marginal distribution equivalence, `x ~* y`.
    Equivalence,
    /// A unary inclusion, `x <= y`.
    Inclusion,
}

/// An atom over the positions of a claim's variables.
///
/// The sides of an FD are strictly ascending. The other kinds have one variable on each side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Atom<'a> {
    /// What the atom says of its sides.
    pub kind: Kind,
    /// The variables before the sign.
    pub left: &'a [u32],
    /// The variables after the sign.
    pub right: &'a [u32],
}

/// A list of atoms in two allocations.
#[derive(Debug, Default)]
pub(crate) struct Atoms {
    /// Each atom's kind, and where its left and its right side start in `variables`.
    pub(crate) heads: Vec<(Kind, u32, u32)>,
    pub(crate) variables: Vec<u32>,
}

impl Atoms {
    pub(crate) fn len(&self) -> usize {
        self.heads.len()
    }

    /// The atom at `index`, which is below `len`.
    pub(crate) fn at(&self, index: usize) -> Atom<'_> {
        let (kind, start, middle) = self.heads[index];
        let end = self.heads.get(index + 1).map_or(self.variables.len(), |next| next.1 as usize);
        let (left, right) = self.variables[start as usize..end].split_at((middle - start) as usize);
        Atom { kind, left, right }
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = Atom<'_>> {
        (0..self.len()).map(|index| self.at(index))
    }

    pub(crate) fn push(&mut self, atom: Atom, budget: &mut Budget) -> Result<()> {
        let start = self.variables.len();
        budget.reserve(&mut self.variables, atom.left.len() + atom.right.len())?;
        self.variables.extend(atom.left.iter().chain(atom.right));
        budget.push(&mut self.heads, (atom.kind, start as u32, (start + atom.left.len()) as u32))
    }

    pub(crate) fn clear(&mut self) {
        self.heads.clear();
        self.variables.clear();
    }
}
