//! One question for the other implementation: premises and a single goal.

use entail_atoms::{Atom, Kind, Problem, Var};
use serde_json::{Value, json};

use crate::certify::{Destination, Question};
use crate::cli::Result;

/// An atom that is easy to edit.
#[derive(Clone, PartialEq)]
pub(super) struct Statement {
    pub(super) kind: Kind,
    pub(super) sides: [Vec<Var>; 2],
}

impl Statement {
    pub(super) fn new(kind: Kind, left: &[Var], right: &[Var]) -> Self {
        Statement { kind, sides: [left.to_vec(), right.to_vec()] }
    }

    pub(super) fn atom(&self) -> Atom<'_> {
        Atom::new(self.kind, &self.sides[0], &self.sides[1])
    }
}

#[derive(Clone)]
pub(super) struct Case {
    pub(super) names: Vec<String>,
    pub(super) premises: Vec<Statement>,
    pub(super) goal: Statement,
}

impl Case {
    /// A case for each goal of a problem.
    pub(super) fn all_of(problem: &Problem) -> impl Iterator<Item = Case> {
        let statement = |atom: Atom<'_>| Statement::new(atom.kind, atom.left, atom.right);
        problem.goals.iter().map(move |goal| Case {
            names: problem.names.iter().map(str::to_owned).collect(),
            premises: problem.premises.iter().map(statement).collect(),
            goal: statement(goal),
        })
    }

    pub(super) fn problem(&self) -> Problem {
        let mut problem = Problem::default();
        for name in &self.names {
            problem.names.intern(name);
        }
        problem.premises.extend(self.premises.iter().map(Statement::atom));
        problem.goals.push(self.goal.atom());
        problem
    }

    /// Whether the goal is implied, by a certificate that the checker accepted.
    pub(super) fn truth(&self) -> Result<bool> {
        let problem = self.problem();
        let question = Question::of(&problem);
        let claim = question
            .certify(Destination::Nowhere, |writer| question.answer(writer, None, |_, _| {}))?;
        Ok(claim.verdicts().all(|(_, implied)| implied))
    }

    /// The id and the line of the protocol. The id is a digest of the rest, so an answer that was
    /// recorded for another problem is never taken for this one's.
    pub(super) fn request(&self) -> (String, String) {
        let problem = self.problem();
        let atom = |atom: Atom<'_>| -> Value {
            let kind = match atom.kind {
                Kind::Fd => "fd",
                Kind::Identity => "umi",
                Kind::Equivalence => "umde",
                Kind::Inclusion => "uind",
            };
            let [left, right] =
                [atom.left, atom.right].map(|side| crate::cli::show::named(&problem.names, side));
            json!({ "kind": kind, "left": left, "right": right })
        };
        let premises: Vec<Value> = problem.premises.iter().map(atom).collect();
        let mut request = json!({ "id": "", "variables": self.names, "premises": premises, "goal": atom(problem.goals.get(0)) });
        let id = format!("{:016x}", fnv1a(request.to_string().as_bytes()));
        request["id"] = id.as_str().into();
        (id, request.to_string())
    }
}

/// The 64-bit FNV-1a hash. Recorded answers outlive releases, so the digest must never change.
fn fnv1a(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}
