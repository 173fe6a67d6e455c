//! What a certificate proves, and how that is stated.

use std::fmt::{self, Write};
use std::ops::Range;

use crate::atom::{Atom, Atoms, Kind};
use crate::limits::Budget;
use crate::rejection::{Result, counted};
use crate::system::{System, Systems};

/// What a verified certificate proves. Only [`check`](crate::check) makes one.
///
/// It displays as its whole statement, in lines that no name can forge.
#[derive(Debug)]
pub struct Claim(pub(crate) Statement);

/// What a certificate has claimed so far. It becomes a `Claim` when all of the input is verified.
#[derive(Debug, Default)]
pub(crate) struct Statement {
    /// All names, one after the other, and where each ends.
    pub(crate) names: String,
    pub(crate) name_ends: Vec<u32>,
    pub(crate) premises: Atoms,
    pub(crate) goals: Atoms,
    /// The verdict on each goal.
    implied: Vec<bool>,
    pub(crate) converse: bool,
    /// The systems that have every atom and rule so far.
    pub(crate) systems: Systems,
}

impl Claim {
    /// The names of the variables. Atoms refer to them by position.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.variables()
    }

    /// The premises, in order.
    pub fn premises(&self) -> impl ExactSizeIterator<Item = Atom<'_>> {
        self.0.premises.iter()
    }

    /// Each goal in order, and whether the premises imply it.
    pub fn verdicts(&self) -> impl ExactSizeIterator<Item = (Atom<'_>, bool)> {
        self.0.verdicts()
    }

    /// Whether the goals also imply the premises, so that the two are equivalent.
    pub fn has_converse(&self) -> bool {
        self.0.converse
    }

    /// The first system that has every rule used, and the kind of every premise and goal.
    pub fn system(&self) -> System {
        self.0.systems.first()
    }

    /// The atom as a problem file spells it. A variable that the claim lacks is shown as `#7`.
    pub fn show(&self, atom: Atom) -> String {
        let mut text = String::new();
        let _ = self.0.write_atom(&mut text, atom); // A string takes every write.
        text
    }
}

impl Statement {
    pub(crate) fn variables(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.width()).map(|x| self.name(x))
    }

    pub(crate) fn verdicts(&self) -> impl ExactSizeIterator<Item = (Atom<'_>, bool)> {
        self.goals.iter().zip(self.implied.iter().copied())
    }

    pub(crate) fn width(&self) -> usize {
        self.name_ends.len()
    }

    fn name(&self, x: usize) -> &str {
        &self.names[self.span(x)]
    }

    fn span(&self, x: usize) -> Range<usize> {
        let start = x.checked_sub(1).map_or(0, |before| self.name_ends[before]);
        start as usize..self.name_ends[x] as usize
    }

    pub(crate) fn add_premise(&mut self, premise: Atom, budget: &mut Budget) -> Result<()> {
        self.admit(premise, budget)?;
        self.premises.push(premise, budget)
    }

    pub(crate) fn add_verdict(
        &mut self,
        goal: Atom,
        implied: bool,
        budget: &mut Budget,
    ) -> Result<()> {
        self.admit(goal, budget)?;
        self.goals.push(goal, budget)?;
        budget.push(&mut self.implied, implied)
    }

    /// Pays for stating the atom: with long names, a short certificate has a huge statement.
    fn admit(&mut self, atom: Atom, budget: &mut Budget) -> Result<()> {
        self.systems.narrow(Systems::with(atom.kind));
        let variables = atom.left.iter().chain(atom.right);
        let bytes: usize = variables.map(|&x| self.span(x as usize).len()).sum();
        // An escape takes up to six bytes for one.
        budget.has_room(bytes.saturating_mul(6))?;
        budget.spend(16 * bytes as u64)
    }

    /// The atom in backquotes for a message, with each side cut short if it is long.
    pub(crate) fn brief(&self, atom: Atom) -> String {
        let (left, right) = (self.brief_side(atom.left), self.brief_side(atom.right));
        let [before, after] = sign(atom);
        format!("`{left}{before}{after}{right}`")
    }

    pub(crate) fn brief_side(&self, side: &[u32]) -> String {
        const LONGEST: usize = 60;
        let mut text = String::new();
        let _ = self.write_side(&mut text, side.iter().copied().take(LONGEST));
        if let Some((cut, _)) = text.char_indices().nth(LONGEST) {
            text.replace_range(cut.., "...");
        }
        text
    }

    fn write_atom(&self, out: &mut impl Write, atom: Atom) -> fmt::Result {
        self.write_side(out, atom.left.iter().copied())?;
        sign(atom).iter().try_for_each(|part| out.write_str(part))?;
        self.write_side(out, atom.right.iter().copied())
    }

    fn write_side(&self, out: &mut impl Write, side: impl Iterator<Item = u32>) -> fmt::Result {
        for (index, x) in side.enumerate() {
            if index > 0 {
                out.write_str(", ")?;
            }
            match x as usize {
                x if x < self.width() => write_name(out, self.name(x))?,
                x => write!(out, "#{x}")?,
            }
        }
        Ok(())
    }
}

/// What stands between the sides of an atom, up to its sign and after it.
fn sign(atom: Atom) -> [&'static str; 2] {
    let sign = match atom.kind {
        Kind::Fd if atom.left.is_empty() => "->",
        Kind::Fd => " ->",
        Kind::Identity => " ~",
        Kind::Equivalence => " ~*",
        Kind::Inclusion => " <=",
    };
    [sign, if atom.right.is_empty() { " {}" } else { " " }]
}

fn write_name(out: &mut impl Write, name: &str) -> fmt::Result {
    let is_word =
        |part: &str| !part.is_empty() && part.chars().all(|c| c.is_alphanumeric() || c == '_');
    if name != "vars" && name.split(['.', '-']).all(is_word) {
        return out.write_str(name);
    }
    out.write_char('"')?;
    for c in name.chars() {
        match c {
            '"' | '\\' | '\n' | '\r' | '\t' => write!(out, "{}", c.escape_default())?,
            c if is_invisible(c) => write!(out, "{}", c.escape_unicode())?,
            c => out.write_char(c)?,
        }
    }
    out.write_char('"')
}

/// Unicode's control, separator and format characters, but for the space. The last include all
/// that set the direction of text.
fn is_invisible(c: char) -> bool {
    let is_format = matches!(u32::from(c),
        0xAD | 0x600..=0x605 | 0x61C | 0x6DD | 0x70F | 0x890 | 0x891 | 0x8E2 | 0x180E
        | 0x200B..=0x200F | 0x202A..=0x202E | 0x2060..=0x206F | 0xFEFF | 0xFFF9..=0xFFFB | 0x110BD
        | 0x110CD | 0x13430..=0x1343F | 0x1BCA0..=0x1BCA3 | 0x1D173..=0x1D17A | 0xE0001..=0xE007F);
    c.is_control() || (c.is_whitespace() && c != ' ') || is_format
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let claim = &self.0;
        let variables = counted(claim.width(), "variable");
        let premises = counted(claim.premises.len(), "premise");
        let verdicts = counted(claim.goals.len(), "verdict");
        writeln!(f, "verified: {variables}, {premises}, {verdicts}, system {}", self.system())?;
        f.write_str(if claim.width() == 0 { "variables: {}" } else { "variables: " })?;
        claim.write_side(f, 0..claim.width() as u32)?;
        for premise in self.premises() {
            f.write_str("\npremise: ")?;
            claim.write_atom(f, premise)?;
        }
        for (goal, implied) in self.verdicts() {
            f.write_str(if implied { "\nimplied: " } else { "\nnot implied: " })?;
            claim.write_atom(f, goal)?;
        }
        f.write_str(if claim.converse { "\nconverse: the goals imply every premise" } else { "" })
    }
}
