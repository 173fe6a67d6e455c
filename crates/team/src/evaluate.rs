//! What it means for an atom to hold in a table.

use std::cmp::Reverse;

use entail_atoms::{Atom, Atoms, Kind, Var};

use crate::groups::{Groups, leaders};
use crate::weights::{Mass, Measure, Weights, multiset};
use crate::{Outcome, Table, Witness, parallel};

/// The most pairs of outcomes in a witness.
const SHOWN: usize = 12;

impl Table {
    /// For each atom, `None` if it holds, and otherwise why not.
    ///
    /// The variables are the table's columns: see [`Table::columns_for`].
    pub fn evaluate(&self, atoms: &Atoms) -> Vec<Option<Witness>> {
        parallel::map(0..atoms.len(), self.rows(), |index| {
            let atom = atoms.get(index);
            match (atom.kind, &self.weights) {
                (Kind::Fd, _) => self.dependence(atom),
                (Kind::Inclusion, _) => self.inclusion(atom),
                (_, Weights::U32(measure)) => self.marginals(atom, measure),
                (_, Weights::U128(measure)) => self.marginals(atom, measure),
                (_, Weights::Big(measure)) => self.marginals(atom, measure),
            }
        })
    }

    fn dependence(&self, Atom { left, right, .. }: Atom<'_>) -> Option<Witness> {
        if left.iter().any(|&var| self.column(var).values() == self.rows()) {
            return None;
        }
        let leaders = leaders(self.group(left));
        let right = right.iter().filter(|var| left.binary_search(var).is_err());
        let row = right.clone().filter_map(|&var| self.dissenter(&leaders, var)).min()?;
        let columns: Vec<Var> = left.iter().chain(right).copied().collect();
        let rows = [leaders[row] as usize, row].map(|row| self.excerpt(row, &columns));
        Some(Witness::Rows { columns, rows })
    }

    /// The first row that differs from its leader in this column.
    pub(crate) fn dissenter(&self, leaders: &[u32], var: Var) -> Option<usize> {
        let codes = &self.column(var).codes;
        (0..leaders.len()).find(|&row| codes.get(row) != codes.get(leaders[row] as usize))
    }

    fn inclusion(&self, Atom { left, right, .. }: Atom<'_>) -> Option<Witness> {
        let Groups { sides: [lefts, rights], bound } = self.group_together(left, right);
        let mut present = vec![false; bound];
        rights.iter().for_each(|&group| present[group as usize] = true);
        let has_null = |row| left.iter().any(|&var| self.column(var).is_null(row));
        let row = (0..self.rows()).find(|&row| !present[lefts[row] as usize] && !has_null(row))?;
        Some(Witness::Missing(self.excerpt(row, left)))
    }

    fn marginals<M: Mass>(&self, atom: Atom<'_>, measure: &Measure<M>) -> Option<Witness> {
        let marginal = |vars, groups: Vec<u32>, bound| {
            let masses = measure.masses(groups.iter().copied(), bound);
            Marginal { table: self, measure, vars, groups, masses }
        };
        if atom.kind == Kind::Identity {
            let Groups { sides: [left, right], bound } = self.group_together(atom.left, atom.right);
            identity(&marginal(atom.left, left, bound), &marginal(atom.right, right, bound))
        } else {
            let [left, right] = [atom.left, atom.right].map(|vars| {
                let Groups { sides: [groups], bound } = self.group(vars);
                marginal(vars, groups, bound)
            });
            equivalence(&left, &right)
        }
    }
}

/// The distribution of one side of an atom.
struct Marginal<'a, M> {
    table: &'a Table,
    measure: &'a Measure<M>,
    vars: &'a [Var],
    /// The group of each row.
    groups: Vec<u32>,
    /// The mass of each group, zero where no row is in it.
    masses: Vec<M>,
}

impl<M: Mass> Marginal<'_, M> {
    fn outcome(&self, group: u32) -> Option<Outcome> {
        let row = self.groups.iter().position(|&other| other == group)?;
        let probability = self.measure.probability(&self.masses[group as usize]);
        Some(Outcome { value: self.table.excerpt(row, self.vars), probability })
    }

    /// The groups that have rows, the likeliest first.
    fn ranking(&self) -> Vec<u32> {
        let mass = |group: u32| &self.masses[group as usize];
        let mut groups: Vec<u32> = (0..self.masses.len() as u32).collect();
        groups.retain(|&group| !mass(group).is_zero());
        groups.sort_by_key(|&group| Reverse(mass(group)));
        groups
    }
}

fn identity<M: Mass>(left: &Marginal<'_, M>, right: &Marginal<'_, M>) -> Option<Witness> {
    let (x, y) = (&left.masses, &right.masses);
    if x == y {
        return None;
    }
    let occurring = (0..x.len()).filter(|&group| !x[group].is_zero() || !y[group].is_zero());
    let (groups, omitted) = choose(occurring, |group| x[group] != y[group]);
    let pair = |group| [left.outcome(group as u32), right.outcome(group as u32)];
    let mut pairs: Vec<_> = groups.into_iter().map(pair).collect();
    pairs.sort_by_cached_key(|pair| pair.iter().flatten().next().map(|o| o.value.cells.clone()));
    Some(Witness::Distributions { pairs, omitted })
}

fn equivalence<M: Mass>(left: &Marginal<'_, M>, right: &Marginal<'_, M>) -> Option<Witness> {
    if multiset(left.masses.clone()) == multiset(right.masses.clone()) {
        return None;
    }
    let sides = [left, right].map(|side| (side, side.ranking()));
    let masses = |rank: usize| {
        sides.each_ref().map(|(side, ranking)| Some(&side.masses[*ranking.get(rank)? as usize]))
    };
    let ranks = 0..sides[0].1.len().max(sides[1].1.len());
    let (ranks, omitted) = choose(ranks, |rank| matches!(masses(rank), [x, y] if x != y));
    let pair =
        |rank: usize| sides.each_ref().map(|(side, ranking)| side.outcome(*ranking.get(rank)?));
    Some(Witness::Distributions { pairs: ranks.into_iter().map(pair).collect(), omitted })
}

/// The places to show, ascending, with preference for those that differ; and the number left out.
fn choose(
    places: impl Iterator<Item = usize> + Clone,
    differs: impl Fn(usize) -> bool,
) -> (Vec<usize>, usize) {
    let differing = places.clone().filter(|&place| differs(place));
    let agreeing = places.clone().filter(|&place| !differs(place));
    let mut chosen: Vec<usize> = differing.chain(agreeing).take(SHOWN).collect();
    chosen.sort_unstable();
    let omitted = places.count() - chosen.len();
    (chosen, omitted)
}
