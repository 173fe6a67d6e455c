//! One function a rule. Each checks the facts used, then its side conditions, then the conclusions.

use crate::atom::Kind::{Equivalence, Fd, Identity, Inclusion};
use crate::atom::{Atom, Kind};
use crate::certificate::State;
use crate::rejection::{Reason, Result, require};
use crate::system::System::{FdUind, FdUmi, FdUmiUmde, Mixed};
use crate::system::Systems;

type Rule = fn(&Step) -> Result<()>;

/// Each rule's name, the systems that have it, and its check.
pub(crate) static RULES: [(&str, Systems, Rule); 18] = [
    // Section 3.1 of the paper.
    ("FD1", Systems::with(Fd), fd_reflexivity),
    ("FD2", Systems::with(Fd), |step| transitivity(step, Fd)),
    ("FD3", Systems::with(Fd), augmentation),
    ("UMI1", Systems::with(Identity), |step| reflexivity(step, Identity)),
    ("UMI2", Systems::with(Identity), |step| symmetry(step, Identity)),
    ("UMI3", Systems::with(Identity), |step| transitivity(step, Identity)),
    ("UMDE1", Systems::with(Equivalence), |step| reflexivity(step, Equivalence)),
    ("UMDE2", Systems::with(Equivalence), |step| symmetry(step, Equivalence)),
    ("UMDE3", Systems::with(Equivalence), |step| transitivity(step, Equivalence)),
    ("UMI-UMDE", Systems::only(FdUmiUmde), |step| identity_weakens(step, Equivalence)),
    ("CYCLE-UMDE", Systems::only(FdUmiUmde), |step| alternating_cycle(step, Equivalence)),
    // Section 4.1.
    ("CYCLE-UMI", Systems::only(FdUmi), |step| alternating_cycle(step, Identity)),
    ("UIND1", Systems::with(Inclusion), |step| reflexivity(step, Inclusion)),
    ("UIND2", Systems::with(Inclusion), |step| transitivity(step, Inclusion)),
    ("CYCLE-UIND", Systems::only(FdUind), |step| alternating_cycle(step, Inclusion)),
    // All four kinds together, which the paper does not treat.
    ("UMI-UIND", Systems::only(Mixed), |step| identity_weakens(step, Inclusion)),
    ("CONSTANT-UIND", Systems::only(Mixed), inclusion_in_constant),
    ("CYCLE-MIXED", Systems::only(Mixed), mixed_cycle),
];

/// `X -> Y`, where Y ⊆ X.
fn fd_reflexivity(step: &Step) -> Result<()> {
    let [] = step.uses([])?;
    let fd = step.conclusion(Fd)?;
    require(is_subset(fd.right, fd.left), || Reason::NotTrivial(step.brief(fd)))
}

/// `X -> Y` gives `X ∪ Z -> Y ∪ Z`. If any Z will do, then all that the two sides gain will.
fn augmentation(step: &Step) -> Result<()> {
    let [old] = step.uses([Fd])?;
    let new = step.conclusion(Fd)?;
    let augments = is_subset(old.left, new.left)
        && is_subset(old.right, new.right)
        && is_subset(difference(new.left, old.left), new.right)
        && is_subset(difference(new.right, old.right), new.left);
    require(augments, || Reason::NotAugmented(step.brief(old), step.brief(new)))
}

/// `x R x`.
fn reflexivity(step: &Step, kind: Kind) -> Result<()> {
    let [] = step.uses([])?;
    let x = step.conclusion(kind)?.left;
    step.concludes(Atom { kind, left: x, right: x })
}

/// `x R y` gives `y R x`.
fn symmetry(step: &Step, kind: Kind) -> Result<()> {
    let [atom] = step.uses([kind])?;
    step.concludes(atom.reversed())
}

/// `x R y` and `y R z` give `x R z`.
fn transitivity(step: &Step, kind: Kind) -> Result<()> {
    let [first, second] = step.uses([kind, kind])?;
    require(first.right == second.left, || step.unjoined(first, second))?;
    step.concludes(Atom { kind, left: first.left, right: second.right })
}

/// `x ~ y` gives `x ~* y` and `x <= y`.
fn identity_weakens(step: &Step, kind: Kind) -> Result<()> {
    let [identity] = step.uses([Identity])?;
    step.concludes(Atom { kind, ..identity })
}

/// `-> y` and `x <= y` give `x ~ y`: both have the one value of `y`, with probability 1.
fn inclusion_in_constant(step: &Step) -> Result<()> {
    let [constant, inclusion] = step.uses([Fd, Inclusion])?;
    let expected = Atom { kind: Fd, left: &[], right: inclusion.right };
    require(constant == expected, || {
        Reason::WrongFact(step.brief(expected), step.brief(constant))
    })?;
    step.concludes(Atom { kind: Identity, ..inclusion })
}

/// The paper's k-cycle rules: the links are an FD and an atom of the `other` kind in turn.
fn alternating_cycle(step: &Step, other: Kind) -> Result<()> {
    let ids = &step.0.uses;
    require(ids.len().is_multiple_of(2), || Reason::OddCycle(ids.len()))?;
    for (&id, kind) in ids.iter().zip([Fd, other].into_iter().cycle()) {
        step.of_kind(step.0.fact(id)?, kind)?;
    }
    cycle(step, other == Equivalence)
}

/// The links are `->`, `~*` and `<=` in any order.
fn mixed_cycle(step: &Step) -> Result<()> {
    for &id in &step.0.uses {
        let fact = step.0.fact(id)?;
        require(fact.kind != Identity, || Reason::IdentityLink(step.brief(fact)))?;
    }
    cycle(step, true)
}

/// A link from `x` to `y` says that `x` has at least as many values as `y`. Teams are finite, so
/// around a cycle all have equally many: each FD is a bijection, and each inclusion an equality.
fn cycle(step: &Step, gives_equivalences: bool) -> Result<()> {
    let as_link =
        |fact| if let Atom { kind: Inclusion, .. } = fact { fact.reversed() } else { fact };
    let ids = &step.0.uses;
    require(!ids.is_empty(), || Reason::EmptyCycle)?;
    for (&id, &next_id) in ids.iter().zip(ids.iter().cycle().skip(1)) {
        let (fact, next) = (step.0.fact(id)?, step.0.fact(next_id)?);
        let is_unary = fact.left.len() == 1 && fact.right.len() == 1;
        require(is_unary, || Reason::WideLink(step.brief(fact)))?;
        require(as_link(fact).right == as_link(next).left, || step.unjoined(fact, next))?;
    }

    let mut given = 0;
    for &id in ids {
        let fact = step.0.fact(id)?;
        let both = [fact.reversed(), Atom { kind: Equivalence, ..fact }];
        let gives = match fact.kind {
            Fd if gives_equivalences => &both[..],
            Fd | Inclusion => &both[..1],
            Identity | Equivalence => &[],
        };
        for &conclusion in gives {
            step.concludes_at(given, conclusion)?;
            given += 1;
        }
    }
    step.has_conclusions(given)
}

/// Both sets are ascending, so one pass over `large` is enough.
fn is_subset<'a>(small: impl IntoIterator<Item = &'a u32>, large: &[u32]) -> bool {
    let mut rest = large.iter();
    small.into_iter().all(|x| rest.any(|y| x == y))
}

fn difference<'a>(set: &'a [u32], without: &[u32]) -> impl Iterator<Item = &'a u32> {
    set.iter().filter(|x| without.binary_search(x).is_err())
}

/// The step that has just been read, as a rule sees it.
pub(crate) struct Step<'a>(pub(crate) &'a State);

impl<'a> Step<'a> {
    /// The facts used, which must be of exactly these kinds.
    fn uses<const N: usize>(&self, kinds: [Kind; N]) -> Result<[Atom<'a>; N]> {
        let ids = &self.0.uses;
        require(ids.len() == N, || Reason::FactCount { expected: N, found: ids.len() })?;
        let mut facts = kinds.map(|kind| Atom { kind, left: &[], right: &[] });
        for (fact, &id) in facts.iter_mut().zip(ids) {
            *fact = self.of_kind(self.0.fact(id)?, fact.kind)?;
        }
        Ok(facts)
    }

    /// The only conclusion, for the rules that leave it a choice.
    fn conclusion(&self, kind: Kind) -> Result<Atom<'a>> {
        self.has_conclusions(1)?;
        self.of_kind(self.0.stated.at(0), kind)
    }

    fn concludes(&self, expected: Atom) -> Result<()> {
        self.has_conclusions(1)?;
        self.concludes_at(0, expected)
    }

    fn concludes_at(&self, index: usize, expected: Atom) -> Result<()> {
        require(index < self.0.stated.len(), || Reason::MissingConclusion(self.brief(expected)))?;
        let found = self.0.stated.at(index);
        require(found == expected, || {
            Reason::WrongConclusion(self.brief(expected), self.brief(found))
        })
    }

    fn has_conclusions(&self, expected: usize) -> Result<()> {
        let found = self.0.stated.len();
        require(found == expected, || Reason::ConclusionCount { expected, found })
    }

    fn of_kind(&self, atom: Atom<'a>, kind: Kind) -> Result<Atom<'a>> {
        require(atom.kind == kind, || Reason::WrongKind(kind, self.brief(atom)))?;
        Ok(atom)
    }

    fn unjoined(&self, first: Atom, second: Atom) -> Reason {
        Reason::Unjoined(self.brief(first), self.brief(second))
    }

    fn brief(&self, atom: Atom) -> String {
        self.0.claim.brief(atom)
    }
}
