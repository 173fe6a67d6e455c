//! Printing in the notation of problem files.

use std::borrow::Cow;

use crate::{Atom, Names, Var};

/// A name as a problem file spells it: bare where that reads back the same, else in quotes.
pub fn quoted(name: &str) -> Cow<'_, str> {
    if !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_') {
        name.into()
    } else {
        format!("{name:?}").into()
    }
}

impl Names {
    /// Variables separated by commas.
    pub fn list(&self, vars: &[Var]) -> String {
        vars.iter().map(|&var| quoted(self.get(var))).collect::<Vec<_>>().join(", ")
    }

    /// An atom in its ASCII spelling.
    pub fn atom(&self, atom: Atom<'_>) -> String {
        let right = if atom.right.is_empty() { "{}".to_owned() } else { self.list(atom.right) };
        let gap = if atom.left.is_empty() { "" } else { " " };
        format!("{}{gap}{} {right}", self.list(atom.left), atom.kind.symbol())
    }
}
