//! Atoms and teams as section 2 of the paper defines them, with no thought of speed.

use std::fmt;

use entail_checker::Kind::{self, *};

pub(crate) const KINDS: [Kind; 4] = [Fd, Identity, Equivalence, Inclusion];

/// Displays as a certificate writes it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Atom {
    pub(crate) kind: Kind,
    pub(crate) left: Vec<u32>,
    pub(crate) right: Vec<u32>,
}

impl Atom {
    pub(crate) fn unary(kind: Kind, x: u32, y: u32) -> Self {
        Atom { kind, left: vec![x], right: vec![y] }
    }

    /// Reads `ab->c`, `a~b`, `a~*b` or `a<=b`, where `a` is variable 0.
    pub(crate) fn parse(text: &str) -> Self {
        let signs = [("->", Fd), ("~*", Equivalence), ("~", Identity), ("<=", Inclusion)];
        let (sign, kind) = signs.into_iter().find(|(sign, _)| text.contains(sign)).unwrap();
        let (left, right) = text.split_once(sign).unwrap();
        let side = |side: &str| side.bytes().map(|letter| u32::from(letter - b'a')).collect();
        Atom { kind, left: side(left), right: side(right) }
    }

    /// Every atom with one variable on each side.
    pub(crate) fn all_unary(width: u32) -> Vec<Self> {
        let of_kind =
            |kind| (0..width * width).map(move |i| Self::unary(kind, i / width, i % width));
        KINDS.into_iter().flat_map(of_kind).collect()
    }

    pub(crate) fn all(width: u32) -> Vec<Self> {
        let set = |bits: u32| (0..width).filter(|x| bits >> x & 1 == 1).collect();
        let fd = |bits| Atom { kind: Fd, left: set(bits), right: set(bits >> width) };
        let others = Self::all_unary(width).into_iter().filter(|atom| atom.kind != Fd);
        (0..1 << (2 * width)).map(fd).chain(others).collect()
    }
}

impl From<entail_checker::Atom<'_>> for Atom {
    fn from(atom: entail_checker::Atom<'_>) -> Self {
        Atom { kind: atom.kind, left: atom.left.into(), right: atom.right.into() }
    }
}

impl fmt::Display for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (left, right) = (spaced(&self.left), spaced(&self.right));
        match self.kind {
            Fd => write!(f, "(fd ({left}) ({right}))"),
            Identity => write!(f, "(umi {left} {right})"),
            Equivalence => write!(f, "(umde {left} {right})"),
            Inclusion => write!(f, "(uind {left} {right})"),
        }
    }
}

pub(crate) fn spaced(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(" ")
}

/// Rows of values, each with a weight to which its probability is proportional.
#[derive(Clone, Debug, Default)]
pub(crate) struct Team(pub(crate) Vec<(u64, Vec<i64>)>);

impl Team {
    pub(crate) fn satisfies(&self, atom: &Atom) -> bool {
        let rows = || self.0.iter().map(|(_, row)| row);
        if atom.kind == Fd {
            let agree = |s: &[i64], t: &[i64], side: &[u32]| {
                side.iter().all(|&x| s[x as usize] == t[x as usize])
            };
            let respects = |s, t| !agree(s, t, &atom.left) || agree(s, t, &atom.right);
            return rows().all(|s| rows().all(|t| respects(s, t)));
        }
        let (x, y) = (atom.left[0], atom.right[0]);
        let is_alike = |value| self.weight(x, value) == self.weight(y, value);
        match atom.kind {
            Identity => self.column(x).chain(self.column(y)).all(is_alike),
            Equivalence => self.weights(x) == self.weights(y),
            _ => self.column(x).all(|value| self.column(y).any(|other| value == other)),
        }
    }

    /// The weights of the values of `x`, in ascending order.
    pub(crate) fn weights(&self, x: u32) -> Vec<u64> {
        let is_first = |&(row, value): &(usize, i64)| self.column(x).take(row).all(|v| v != value);
        let values = self.column(x).enumerate().filter(is_first);
        let mut weights: Vec<_> = values.map(|(_, value)| self.weight(x, value)).collect();
        weights.sort_unstable();
        weights
    }

    fn weight(&self, x: u32, value: i64) -> u64 {
        self.0.iter().filter(|(_, row)| row[x as usize] == value).map(|(weight, _)| weight).sum()
    }

    fn column(&self, x: u32) -> impl Iterator<Item = i64> {
        self.0.iter().map(move |(_, row)| row[x as usize])
    }
}

/// Every team of 1 to `most` different rows over the values 0, 1 and 2, with these weights.
pub(crate) fn small_teams(width: u32, most: usize, weights: &[u64]) -> Vec<Team> {
    let mut teams = vec![Team::default()];
    for digits in 0..3_i64.pow(width) {
        let row: Vec<_> = (0..width).map(|x| digits / 3_i64.pow(x) % 3).collect();
        for index in 0..teams.len() {
            if teams[index].0.len() < most {
                for &weight in weights {
                    teams.push(Team([&teams[index].0[..], &[(weight, row.clone())]].concat()));
                }
            }
        }
    }
    teams.split_off(1)
}
