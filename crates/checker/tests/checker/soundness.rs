//! On all small teams, no step that the checker accepts leads from true facts to a false one.
//!
//! Nothing here knows what a rule says. Candidate steps are enumerated, and the checker chooses.

use std::collections::{BTreeMap, BTreeSet};

use entail_checker::{Kind, check};

use crate::definitions::{Atom, KINDS, Team, small_teams};
use crate::support::{one_step, with_names};

const PLAIN_RULES: [&str; 14] = [
    "FD1",
    "FD2",
    "FD3",
    "UMI1",
    "UMI2",
    "UMI3",
    "UMDE1",
    "UMDE2",
    "UMDE3",
    "UMI-UMDE",
    "UIND1",
    "UIND2",
    "UMI-UIND",
    "CONSTANT-UIND",
];
const CYCLE_RULES: [&str; 4] = ["CYCLE-UMDE", "CYCLE-UMI", "CYCLE-UIND", "CYCLE-MIXED"];

/// Atoms by their position in a `World`.
type List = Vec<usize>;

/// At most 128 atoms, and the ways in which some teams make them true.
struct World {
    atoms: Vec<Atom>,
    written: Vec<String>,
    /// A bit for each atom that holds, with a team in which just those do.
    truths: BTreeMap<u128, Team>,
}

/// What the accepted instances of a rule came to.
#[derive(Default)]
struct Findings {
    accepted: usize,
    /// Facts, a conclusion, and a team that satisfies the facts and not the conclusion.
    unsound: Vec<(Vec<Atom>, Atom, Team)>,
}

impl World {
    fn new(atoms: Vec<Atom>, teams: Vec<Team>, satisfies: fn(&Team, &Atom) -> bool) -> Self {
        assert!(atoms.len() <= 128);
        let truth = |team: &Team| {
            atoms.iter().rev().fold(0, |bits, atom| bits << 1 | u128::from(satisfies(team, atom)))
        };
        let truths = teams.into_iter().map(|team| (truth(&team), team)).collect();
        World { written: atoms.iter().map(Atom::to_string).collect(), atoms, truths }
    }

    fn ask(&self, rule: &str, uses: &[usize], conclusions: &[usize]) -> Result<(), String> {
        let written = |list: &[usize]| Vec::from_iter(list.iter().map(|&i| &self.written[i][..]));
        let body = one_step(rule, &written(uses), &written(conclusions));
        let text = with_names(r#""a" "b" "c" "d""#, &body);
        check(text.as_bytes()).map(drop).map_err(|rejection| rejection.reason())
    }

    /// Every list of conclusions that starts with `start` and that the checker accepts.
    fn conclusions(&self, rule: &str, uses: &[usize], start: &[usize]) -> Vec<List> {
        let (mut found, mut previous) = (Vec::new(), Ok(()));
        for next in 0..self.atoms.len() {
            let list = [start, &[next]].concat();
            let outcome = self.ask(rule, uses, &list);
            match &outcome {
                Ok(()) => found.push(list),
                Err(reason) if reason.ends_with("found no more") => {
                    found.extend(self.conclusions(rule, uses, &list));
                }
                // A complaint about a conclusion quotes it, so this one is about the facts.
                Err(_) if outcome == previous => break,
                Err(_) => {}
            }
            previous = outcome;
        }
        found
    }

    fn examine<'a>(&self, rule: &str, candidates: impl IntoIterator<Item = &'a List>) -> Findings {
        let mut findings = Findings::default();
        for uses in candidates {
            for conclusions in self.conclusions(rule, uses, &[]) {
                findings.accepted += 1;
                for conclusion in conclusions {
                    let refutes = |truth: u128| {
                        uses.iter().all(|i| truth >> i & 1 == 1) && truth >> conclusion & 1 == 0
                    };
                    if let Some((_, team)) = self.truths.iter().find(|(truth, _)| refutes(**truth))
                    {
                        let facts = uses.iter().map(|&i| self.atoms[i].clone()).collect();
                        findings.unsound.push((
                            facts,
                            self.atoms[conclusion].clone(),
                            team.clone(),
                        ));
                    }
                }
            }
        }
        findings
    }

    #[track_caller]
    fn assert_sound(&self, rule: &str, candidates: &BTreeSet<List>) {
        let Findings { accepted, unsound } = self.examine(rule, candidates);
        assert!(accepted > 0, "no instance of {rule} was accepted");
        assert!(unsound.is_empty(), "{rule} is unsound: {:?}", unsound[0]);
    }

    fn position(&self, atom: &Atom) -> usize {
        self.atoms.iter().position(|other| other == atom).unwrap()
    }

    /// Every list of up to two atoms of three variables, but for the names of the variables.
    fn short_lists(&self) -> BTreeSet<List> {
        let renamed = |atom: &Atom, names: [u32; 3]| {
            let side = |side: &[u32]| BTreeSet::from_iter(side.iter().map(|&x| names[x as usize]));
            let [left, right] = [side(&atom.left), side(&atom.right)].map(Vec::from_iter);
            self.position(&Atom { kind: atom.kind, left, right })
        };
        let renamings = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]]
            .map(|names| List::from_iter(self.atoms.iter().map(|atom| renamed(atom, names))));
        let least =
            |list: List| renamings.iter().map(|to| list.iter().map(|&i| to[i]).collect()).min();
        let all = 0..self.atoms.len();
        let pairs = all.clone().flat_map(|i| all.clone().map(move |j| vec![i, j]));
        pairs.chain(all.clone().map(|i| vec![i])).chain([vec![]]).filter_map(least).collect()
    }

    /// Walks from variable to variable, by atoms of every kind in either direction.
    fn walks(&self, routes: &[&[u32]]) -> BTreeSet<List> {
        let extend = |walks: Vec<List>, hop: &[u32]| {
            let both =
                |kind| [Atom::unary(kind, hop[0], hop[1]), Atom::unary(kind, hop[1], hop[0])];
            let links = KINDS.into_iter().flat_map(both).map(|atom| self.position(&atom));
            links
                .flat_map(|link| walks.iter().map(move |walk| [walk, &[link][..]].concat()))
                .collect()
        };
        routes.iter().flat_map(|route| route.windows(2).fold(vec![vec![]], extend)).collect()
    }
}

/// Every team of four equally likely rows over four variables, but for the names of the values.
fn partition_teams() -> Vec<Team> {
    let all = (0..256_i64).map(|digits| [0, 2, 4, 6].map(|shift| digits >> shift & 3));
    let is_least = |column: &[i64; 4]| {
        (0..4).all(|row| column[row] == 0 || column[..row].contains(&(column[row] - 1)))
    };
    let columns = Vec::from_iter(all.filter(is_least));
    assert_eq!(columns.len(), 15);
    let team = |digits: usize| {
        let chosen = [1, 15, 225, 3375].map(|unit| columns[digits / unit % 15]);
        Vec::from_iter((0..4).map(|row| (1, chosen.map(|column| column[row]).to_vec())))
    };
    // The order of the rows does not matter, so one order is enough for the first column.
    let teams = (0..15_usize.pow(4)).filter(|digits| columns[digits % 15].is_sorted());
    teams.map(team).map(Team).collect()
}

/// Closed ones, also through a variable twice, and open ones.
const ROUTES: [&[u32]; 6] =
    [&[0, 1, 0], &[0, 1, 2], &[0, 1, 2, 0], &[0, 1, 2, 3, 0], &[0, 1, 1, 0, 0], &[0, 1, 2, 3, 1]];

#[test]
fn every_rule_is_sound_on_three_variables() {
    let teams = [small_teams(3, 3, &[1, 2]), small_teams(3, 2, &[1, 2, 3])].concat();
    let world = World::new(Atom::all(3), teams, Team::satisfies);
    let candidates = world.short_lists();
    for rule in PLAIN_RULES.into_iter().chain(CYCLE_RULES) {
        world.assert_sound(rule, &candidates);
    }
    world.assert_sound("CYCLE-MIXED", &world.walks(&[&[0, 1, 2, 0]]));
}

#[test]
fn longer_cycles_are_sound_on_four_variables() {
    let teams = [partition_teams(), small_teams(4, 2, &[1, 2])].concat();
    let world = World::new(Atom::all_unary(4), teams, Team::satisfies);
    let candidates = world.walks(&ROUTES);
    for rule in CYCLE_RULES {
        world.assert_sound(rule, &candidates);
    }
}

/// Section 3.1 of the paper: the cycle rule fails if `~*` compares only the largest probabilities.
#[test]
fn the_cycle_rule_for_equal_maxima_is_found_unsound() {
    let with_maxima = |team: &Team, atom: &Atom| match atom.kind {
        Kind::Equivalence => {
            team.weights(atom.left[0]).last() == team.weights(atom.right[0]).last()
        }
        _ => team.satisfies(atom),
    };
    let world = World::new(Atom::all_unary(4), partition_teams(), with_maxima);
    let findings = world.examine("CYCLE-UMDE", &world.walks(&[&[0, 1, 2, 3, 0]]));
    let of_the_paper = ["a->b", "b~*c", "c->d", "d~*a"].map(Atom::parse);
    let (facts, conclusion, _) = findings.unsound.first().expect("the harness does not bite");
    assert_eq!((&facts[..], conclusion), (&of_the_paper[..], &Atom::parse("b->a")));

    // It is still an equivalence relation, so the harness must not find fault with everything.
    world.assert_sound("UMDE3", &world.walks(&[&[0, 1, 2]]));
}
