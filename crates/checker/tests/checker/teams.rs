//! A compact team satisfies exactly the atoms that its expansion does.

use entail_checker::{Kind, check};
use fastrand::Rng;

use crate::definitions::{Atom, KINDS, Team, spaced};
use crate::support::{accepted, certificate, numbered_names, rejected, with_names};

/// Rows with their counts. `None` is a fresh cell.
struct Compact(Vec<(u64, Vec<Option<u32>>)>);

impl Compact {
    /// One row for each copy. The fresh value #n is the number -n.
    fn expanded(&self) -> Team {
        let mut fresh = vec![0; self.0[0].1.len()];
        let mut value = |(x, cell): (usize, &Option<u32>)| {
            fresh[x] -= i64::from(cell.is_none());
            cell.map_or(fresh[x], i64::from)
        };
        let copies = self.0.iter().flat_map(|(count, cells)| (0..*count).map(move |_| cells));
        Team(copies.map(|cells| (1, cells.iter().enumerate().map(&mut value).collect())).collect())
    }

    fn written(&self) -> String {
        let cell = |cell: &Option<u32>| cell.map_or("*".into(), |value| value.to_string());
        let row = |(count, cells): &(_, Vec<_>)| {
            format!("(row {count} ({}))", spaced(cells.iter().map(cell)))
        };
        format!("(team {})", spaced(self.0.iter().map(row)))
    }
}

/// How often each kind of atom was found false and true.
#[derive(Default)]
struct Tally([[usize; 2]; 4]);

impl Tally {
    /// Premises take shortcuts that goals do not, so each atom is tried as both. What must pass
    /// shares one certificate; what must fail needs its own, and is tried for `singly` atoms.
    fn compare(&mut self, team: &Compact, atoms: &[Atom], singly: usize) {
        let (names, written) = (numbered_names(team.0[0].1.len()), team.written());
        let (expansion, mut premises, mut verdicts) = (team.expanded(), Vec::new(), String::new());
        for (index, atom) in atoms.iter().enumerate() {
            let holds = expansion.satisfies(atom);
            self.0[atom.kind as usize][usize::from(holds)] += 1;
            if holds {
                premises.push(format!("(premise {} {atom})", premises.len() + 1));
            } else {
                verdicts += &format!("(not-implied {atom})");
            }
            if index < singly {
                let (body, reason) = match holds {
                    true => {
                        (format!("{written} (not-implied {atom})"), "the team satisfies the goal")
                    }
                    false => (format!("(premise 1 {atom}) {written}"), "the team does not satisfy"),
                };
                assert!(rejected(with_names(&names, &body)).starts_with(reason), "{body}");
            }
        }
        let id = premises.len() + 1;
        let trivial = format!("(step {id} FD1 () (fd () ())) (implied (fd () ()) {id})");
        let body = format!("{} {written} {verdicts} {trivial}", premises.concat());
        let claim = accepted(with_names(&names, &body));
        assert_eq!(claim.premises().len() + claim.verdicts().len(), atoms.len() + 1);
    }

    fn assert_both_outcomes(&self, least: usize) {
        assert!(self.0.as_flattened().iter().all(|&count| count >= least), "{:?}", self.0);
    }
}

/// Columns are often made from earlier ones, since atoms seldom hold between independent columns.
fn random_team(rng: &mut Rng, height: usize, width: usize) -> Compact {
    let most = rng.u64(1..=3);
    let counts =
        Vec::from_iter((0..height).map(|_| if rng.bool() { 1 } else { rng.u64(1..=most) }));
    let mut columns: Vec<Vec<Option<u32>>> = Vec::new();
    for _ in 0..width {
        let values = rng.choice([1, 2, 3, height as u32]).unwrap();
        let fresh = rng.choice([0, 0, 3, 9]).unwrap();
        let cell = |rng: &mut Rng| (rng.u32(..10) >= fresh).then(|| rng.u32(..values));
        let mut column = match rng.choice(&columns).filter(|_| rng.u32(..4) > 0) {
            Some(earlier) => earlier.clone(),
            None => (0..height).map(|_| cell(rng)).collect(),
        };
        match rng.u32(..5) {
            0 => column.iter_mut().flatten().for_each(|value| *value += 1),
            1 => column.iter_mut().flatten().for_each(|value| *value /= 2),
            2 => column.swap(rng.usize(..height), rng.usize(..height)),
            3 => column[rng.usize(..height)] = cell(rng),
            _ => {}
        }
        columns.push(column);
    }
    let row = |(row, count)| (count, columns.iter().map(|column: &Vec<_>| column[row]).collect());
    Compact(counts.into_iter().enumerate().map(row).collect())
}

fn random_atoms(rng: &mut Rng, variables: &[u32], count: usize) -> Vec<Atom> {
    let mut atom = |kind| {
        let mut side = || {
            let length = if kind == Kind::Fd { rng.choice([0, 1, 1, 1, 2, 3]).unwrap() } else { 1 };
            let mut side = rng.choose_multiple(variables.iter().copied(), length);
            side.sort_unstable();
            side
        };
        Atom { kind, left: side(), right: side() }
    };
    KINDS.into_iter().chain([Kind::Fd; 2]).cycle().take(count).map(&mut atom).collect()
}

#[test]
fn all_teams_of_two_rows_and_two_variables() {
    let cells = [Some(0), Some(1), None];
    let row = |i: usize| (1 + i as u64 / 9, vec![cells[i % 3], cells[i / 3 % 3]]);
    let (mut tally, mut atoms) = (Tally::default(), Atom::all(2));
    for first in 0..18 {
        tally.compare(&Compact(vec![row(first)]), &atoms, atoms.len());
        for second in first..18 {
            atoms.rotate_left(5);
            tally.compare(&Compact(vec![row(first), row(second)]), &atoms, 5);
        }
    }
    tally.assert_both_outcomes(100);
}

#[test]
fn small_teams() {
    let (mut rng, mut tally) = (Rng::with_seed(1), Tally::default());
    for height in (1..=7).cycle().take(150) {
        let team = random_team(&mut rng, height, 4);
        tally.compare(&team, &random_atoms(&mut rng, &[0, 1, 2, 3], 24), 6);
    }
    tally.assert_both_outcomes(100);
}

#[test]
fn teams_of_more_rows_than_a_word_has_bits() {
    let (mut rng, mut tally) = (Rng::with_seed(2), Tally::default());
    for height in [63, 64, 65, 70, 128, 129] {
        let team = random_team(&mut rng, height, 4);
        tally.compare(&team, &random_atoms(&mut rng, &[0, 1, 2, 3], 18), 6);
    }
    tally.assert_both_outcomes(3);
}

#[test]
fn one_pair_of_rows_is_found_wherever_it_stands() {
    let atoms = ["b->c", "bd->c", "ab->c", "c->b", "->d", "->b"].map(Atom::parse);
    for (height, first, second) in [(64, 0, 63), (65, 63, 64), (128, 64, 127), (131, 1, 130)] {
        let row = |i| (1, vec![None, Some(if i == second { first } else { i }), Some(i), Some(0)]);
        let mut tally = Tally::default();
        tally.compare(&Compact((0..height).map(row).collect()), &atoms, atoms.len());
        assert_eq!(tally.0[Kind::Fd as usize], [3, 3]);
    }
}

#[test]
fn teams_of_more_variables_than_a_signature_has_bits() {
    let (mut rng, mut tally) = (Rng::with_seed(3), Tally::default());
    let variables = [0, 1, 64, 127, 128, 129, 255, 256];
    for height in [2, 2, 3, 3, 4, 5] {
        let team = random_team(&mut rng, height, 257);
        tally.compare(&team, &random_atoms(&mut rng, &variables, 60), 12);
    }
    tally.assert_both_outcomes(3);
}

#[test]
fn variables_that_share_a_bit_are_told_apart() {
    for (x, y) in [(1, 129), (129, 1), (127, 128), (128, 0), (64, 65)] {
        // Only `x` repeats a value in the first team, and only `y` varies in the second.
        let first = |row| (1, (0..130).map(|z| Some(if z == x { 0 } else { row })).collect());
        let second = |row| (1, (0..130).map(|z| Some(if z == y { row } else { 0 })).collect());
        let atoms = [Atom::unary(Kind::Fd, x, y), Atom::unary(Kind::Fd, y, x)];
        let mut tally = Tally::default();
        tally.compare(&Compact(vec![first(0), first(1)]), &atoms, 2);
        tally.compare(&Compact(vec![second(0), second(1)]), &atoms, 2);
        assert_eq!(tally.0[Kind::Fd as usize], [2, 2]);
    }
}

#[test]
fn variables_that_share_a_bit_do_not_cancel() {
    let row = |first| format!("(row 1 ({first} {}))", "0 ".repeat(128));
    let body = format!("(premise 1 (fd () (0 1 128))) (team {} {})", row(0), row(1));
    let reason = rejected(with_names(&numbered_names(129), &body));
    assert!(reason.contains("does not satisfy"), "{reason}");
}

#[test]
fn sums_of_counts_are_exact() {
    // Column `a` has the weights n + 1 and m, and `b` has m and n + 1, as numbers or fresh values.
    let holds = |atom: &str, [zero, one]: [&str; 2], n: &str, m: &str| {
        let (cells, swapped) = (format!("({zero} {one} 0 0)"), format!("({one} {zero} 0 0)"));
        let team = format!("(team (row {n} {cells}) (row 1 {cells}) (row {m} {swapped}))");
        let body = format!("(premise 1 [{atom}]) {team} (implied [{atom}] 1)");
        let outcome = check(certificate(&body).as_bytes()).map_err(|rejection| rejection.reason());
        outcome
            .inspect_err(|reason| assert!(reason.contains("does not satisfy"), "{reason}"))
            .is_ok()
    };
    let (nines, power) = ("9".repeat(300), format!("1{}", "0".repeat(300)));
    let successors = [
        (u32::MAX.to_string(), (1_u64 << 32).to_string()),
        ((1_u64 << 53).to_string(), ((1_u64 << 53) + 1).to_string()),
        (u64::MAX.to_string(), (1_u128 << 64).to_string()),
        (nines, power),
    ];
    for (n, next) in &successors {
        for (atom, cells) in [("a~b", ["0", "1"]), ("a~*b", ["*", "1"]), ("a<=b", ["*", "1"])] {
            assert!(holds(atom, cells, n, next), "{atom} with {n}");
            assert!(!holds(atom, cells, n, n), "{atom} with {n}");
            assert!(!holds(atom, cells, next, "1"), "{atom} with {n}");
        }
    }
}
