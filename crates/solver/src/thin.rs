//! The part of a cover that sweeps can do for a long list: they drop most of its redundant FDs,
//! and tell which of the rest need no closer look.

use entail_atoms::{Atom, Atoms, Kind, Var};

use crate::lanes::{LANES, Mask, close_lanes, is_narrow, shortest_first};

/// FDs equivalent to those among `atoms`, each with one right variable that is not on its left.
/// A few may still follow from the others.
pub(crate) fn thinned(variables: usize, atoms: &Atoms) -> Atoms {
    let mut fds = Atoms::default();
    for fd in atoms.iter().filter(|atom| atom.kind == Kind::Fd) {
        for &var in fd.right.iter().filter(|var| fd.left.binary_search(var).is_err()) {
            fds.push(Atom::new(Kind::Fd, fd.left, &[var]));
        }
    }
    if !suits_sweeps(variables, &fds) {
        return fds;
    }
    without_implied_by_others(variables, without_implied_by_shorter(variables, &fds))
}

fn suits_sweeps(variables: usize, atoms: &Atoms) -> bool {
    is_narrow(variables) && atoms.len() > LANES
}

/// For each atom, false if it is known that under `fds` its left side needs every variable.
pub(crate) fn may_be_shortened(variables: usize, atoms: &Atoms, fds: &Atoms) -> Vec<bool> {
    if !suits_sweeps(variables, atoms) {
        return vec![true; atoms.len()];
    }
    let fds = shortest_first(fds).into_iter().map(|index| fds.get(index as usize)).collect();
    let mut may = vec![false; atoms.len()];
    let mut drops = atoms.iter().enumerate().flat_map(|(index, atom)| {
        (0..atom.left.len())
            .map(move |place| (index, [&atom.left[..place], &atom.left[place + 1..]].concat()))
    });
    loop {
        let batch: Vec<(usize, Vec<Var>)> = drops.by_ref().take(LANES).collect();
        if batch.is_empty() {
            return may;
        }
        let goals =
            batch.iter().map(|(index, left)| Atom::new(Kind::Fd, left, atoms.get(*index).right));
        let goals: Vec<Atom<'_>> = goals.collect();
        let implied = close_lanes(variables, &[], &fds, &goals, |_| Mask::ALL, |_, _, _| {});
        for (lane, (index, _)) in batch.iter().enumerate() {
            may[*index] |= implied.contains(lane);
        }
    }
}

/// For each of these FDs, false if it is known that all the others do not imply it.
pub(crate) fn may_be_redundant(variables: usize, fds: &Atoms) -> Vec<bool> {
    if !suits_sweeps(variables, fds) {
        return vec![true; fds.len()];
    }
    let batches = (0..fds.len()).step_by(LANES).map(|start| start..fds.len().min(start + LANES));
    let verdicts = batches.flat_map(|batch| {
        let goals: Vec<Atom<'_>> = batch.clone().map(|index| fds.get(index)).collect();
        let enabled = |index: usize| {
            let mut own = Mask::default();
            if batch.contains(&index) {
                own.insert(index - batch.start);
            }
            !own
        };
        let implied = close_lanes(variables, &[], fds, &goals, enabled, |_, _, _| {});
        (0..batch.len()).map(move |lane| implied.contains(lane))
    });
    verdicts.collect()
}

/// Keeps each FD that those kept from earlier batches do not imply.
fn without_implied_by_shorter(variables: usize, fds: &Atoms) -> Atoms {
    let mut kept = Atoms::default();
    for batch in shortest_first(fds).chunks(LANES) {
        let goals: Vec<Atom<'_>> = batch.iter().map(|&index| fds.get(index as usize)).collect();
        let implied = close_lanes(variables, &[], &kept, &goals, |_| Mask::ALL, |_, _, _| {});
        let lanes = goals.into_iter().enumerate();
        kept.extend(lanes.filter(|&(lane, _)| !implied.contains(lane)).map(|(_, fd)| fd));
    }
    kept
}

/// Drops FDs from the last to the first. Inside a batch each may use only those before it, so all
/// that are implied can go together.
fn without_implied_by_others(variables: usize, mut fds: Atoms) -> Atoms {
    let mut later = vec![Mask::default(); LANES];
    for lane in (0..LANES - 1).rev() {
        later[lane] = later[lane + 1];
        later[lane].insert(lane + 1);
    }
    let mut end = fds.len();
    while end > 0 {
        let start = end.saturating_sub(LANES);
        let lane = |index: usize| (start..end).contains(&index).then(|| index - start);
        let goals: Vec<Atom<'_>> = (start..end).map(|index| fds.get(index)).collect();
        let enabled = |index: usize| lane(index).map_or(Mask::ALL, |lane| later[lane]);
        let implied = close_lanes(variables, &[], &fds, &goals, enabled, |_, _, _| {});
        let stays = |index: &usize| !lane(*index).is_some_and(|lane| implied.contains(lane));
        fds = (0..fds.len()).filter(stays).map(|index| fds.get(index)).collect();
        end = start;
    }
    fds
}
