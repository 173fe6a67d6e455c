//! The names of the variables.

use std::hash::BuildHasher;

use hashbrown::HashTable;

use crate::Var;

/// Distinct names, numbered in the order of their first use.
#[derive(Clone, Debug, Default)]
pub struct Names {
    text: String,
    ends: Vec<u32>,
    table: HashTable<Var>,
    hasher: foldhash::fast::RandomState,
}

fn slice<'a>(text: &'a str, ends: &[u32], var: Var) -> &'a str {
    let start = if var == 0 { 0 } else { ends[var as usize - 1] };
    &text[start as usize..ends[var as usize] as usize]
}

impl Names {
    /// The number of variables.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there is no variable.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The name of a variable.
    pub fn get(&self, var: Var) -> &str {
        slice(&self.text, &self.ends, var)
    }

    /// The names in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len() as Var).map(|var| self.get(var))
    }

    /// The variable of this name, if there is one.
    pub fn find(&self, name: &str) -> Option<Var> {
        self.table.find(self.hasher.hash_one(name), |&var| self.get(var) == name).copied()
    }

    /// The variable of this name, added if it is new.
    pub fn intern(&mut self, name: &str) -> Var {
        self.find(name).unwrap_or_else(|| {
            let var = self.len() as Var;
            let Names { text, ends, table, hasher } = self;
            text.push_str(name);
            ends.push(text.len() as u32);
            let hash = |&var: &Var| hasher.hash_one(slice(text, ends, var));
            table.insert_unique(hash(&var), var, hash);
            var
        })
    }
}
