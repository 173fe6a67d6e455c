//! What a certificate proves, and how that is stated.

use std::{fmt, fmt::Write, ops::Range};

use crate::rejection::{Result, abbreviated, counted};

use crate::{Atom, atom::Atoms, limits::Budget};

/// What a verified certificate proves. Only [`check`](crate::check) makes one.
///
/// It displays as its whole statement, in lines that no name can forge.
#[derive(Debug)]
pub struct Claim(pub(crate) Statement);

impl Claim {
    /// The names of the variables. Atoms refer to them by position.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.0.spans.len() as u32).map(|x| self.0.name(x))
    }

    /// The premises, in order.
    pub fn premises(&self) -> impl ExactSizeIterator<Item = Atom<'_>> {
        self.0.premises.iter()
    }

    /// Each goal in order, and whether the premises imply it.
    pub fn verdicts(&self) -> impl ExactSizeIterator<Item = (Atom<'_>, bool)> {
        self.0.goals.iter().zip(self.0.implied.iter().copied())
    }

    /// Whether the goals also imply the premises, so that the two are equivalent.
    pub fn has_converse(&self) -> bool {
        self.0.converse
    }

    /// The first system that has every rule used, and the kind of every premise and goal.
    pub fn system(&self) -> System {
        use System::*;
        [Fd, FdUmi, FdUmiUmde, FdUind, Mixed][self.0.ruled_out.trailing_ones() as usize]
    }

    /// The atom as a problem file spells it. A variable that the claim lacks is shown as `#7`.
    pub fn show(&self, atom: Atom) -> String {
        spell(atom, |side| Names(&self.0, side))
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let variables = counted(self.variables().len(), "variable");
        let premises = counted(self.premises().len(), "premise");
        let verdicts = counted(self.verdicts().len(), "verdict");
        writeln!(f, "verified: {variables}, {premises}, {verdicts}, system {}", self.system())?;
        let all: Vec<u32> = (0..self.0.spans.len() as u32).collect();
        write!(f, "variables: {}", Names(&self.0, &all))?;
        self.premises().try_for_each(|premise| write!(f, "\npremise: {}", self.show(premise)))?;
        for (goal, implied) in self.verdicts() {
            write!(f, "\n{}implied: {}", if implied { "" } else { "not " }, self.show(goal))?;
        }
        f.write_str(if self.0.converse { "\nconverse: the goals imply every premise" } else { "" })
    }
}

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

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(["FD", "FD+UMI", "FD+UMI+UMDE", "FD+UIND", "mixed"][*self as usize])
    }
}

/// A set of systems, with the first as the lowest bit. `Mixed` is in all of these.
pub(crate) type Systems = u8;
pub(crate) const ALL: Systems = 0b11111;
pub(crate) const IDENTITIES: Systems = 0b10110;
pub(crate) const UMI: Systems = 0b10010;
pub(crate) const UMDE: Systems = 0b10100;
pub(crate) const UIND: Systems = 0b11000;
pub(crate) const MIXED: Systems = 0b10000;

/// What a certificate has claimed so far. It becomes a `Claim` when all of the input is verified.
#[derive(Debug, Default)]
pub(crate) struct Statement {
    /// All names, one after the other, and where each stands.
    pub(crate) names: String,
    pub(crate) spans: Vec<Range<u32>>,
    pub(crate) premises: Atoms,
    pub(crate) goals: Atoms,
    /// The verdict on each goal.
    pub(crate) implied: Vec<bool>,
    pub(crate) converse: bool,
    /// The systems that lack an atom or a rule so far.
    pub(crate) ruled_out: Systems,
}

impl Statement {
    pub(crate) fn name(&self, x: u32) -> &str {
        let Range { start, end } = self.spans[x as usize];
        &self.names[start as usize..end as usize]
    }

    /// Accounts for the kinds of the premises and goals, and for stating them: with long names, a
    /// short certificate has a huge statement.
    pub(crate) fn finish(&mut self, budget: &mut Budget) -> Result<()> {
        self.premises.iter().chain(self.goals.iter()).try_for_each(|Atom { kind, left, right }| {
            self.ruled_out |= ![ALL, IDENTITIES, UMDE, UIND][kind as usize];
            let bytes = left.iter().chain(right).map(|&x| self.spans[x as usize].len()).sum();
            // An escape takes up to six bytes for one, and whoever calls `show` may copy them.
            budget.spend(budget.room_for(bytes, 16)? as u64)
        })
    }

    /// The atom in backquotes for a message, with each side cut short if it is long.
    pub(crate) fn brief(&self, atom: Atom) -> String {
        format!("`{}`", spell(atom, |side| self.brief_side(side)))
    }

    pub(crate) fn brief_side(&self, side: &[u32]) -> String {
        abbreviated(Names(self, &side[..side.len().min(32)]).to_string())
    }
}

fn spell<'a, T: fmt::Display>(atom: Atom<'a>, side: impl Fn(&'a [u32]) -> T) -> String {
    let sign = ["->", "~", "~*", "<="][atom.kind as usize];
    let left = if atom.left.is_empty() { String::new() } else { format!("{} ", side(atom.left)) };
    format!("{left}{sign} {}", side(atom.right))
}

/// Variables as a problem file lists them.
struct Names<'a>(&'a Statement, &'a [u32]);

impl fmt::Display for Names<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (index, &x) in self.1.iter().enumerate() {
            f.write_str(if index > 0 { ", " } else { "" })?;
            let is_known = (x as usize) < self.0.spans.len();
            if is_known { write_name(f, self.0.name(x)) } else { write!(f, "#{x}") }?;
        }
        f.write_str(if self.1.is_empty() { "{}" } else { "" })
    }
}

fn write_name(f: &mut fmt::Formatter, name: &str) -> fmt::Result {
    let is_word = |part: &str| part.chars().all(|c| c.is_alphanumeric() || c == '_');
    if name != "vars" && name.split(['.', '-']).all(|part| !part.is_empty() && is_word(part)) {
        return f.write_str(name);
    }
    f.write_char('"')?;
    for c in name.chars() {
        let is_hidden = c.is_control() || (c.is_whitespace() && c != ' ') || is_format(c);
        let is_escaped = is_hidden || c == '"' || c == '\\';
        if is_escaped { write!(f, "{}", c.escape_default()) } else { f.write_char(c) }?;
    }
    f.write_char('"')
}

/// Unicode's format characters, which include all that set the direction of text.
fn is_format(c: char) -> bool {
    matches!(u32::from(c), 0xAD | 0x600..=0x605 | 0x61C | 0x6DD | 0x70F | 0x890 | 0x891 | 0x8E2
        | 0x180E | 0x200B..=0x200F | 0x202A..=0x202E | 0x2060..=0x206F | 0xFEFF | 0xFFF9..=0xFFFB
        | 0x110BD | 0x110CD | 0x13430..=0x1343F | 0x1BCA0..=0x1BCA3 | 0x1D173..=0x1D17A
        | 0xE0001..=0xE007F)
}
