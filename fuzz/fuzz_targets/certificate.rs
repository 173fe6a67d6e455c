//! Certificates in both forms. Whatever the checker accepts must be true, and survive conversion.

#![no_main]

use entail_atoms::{Atom, Atoms, Kind};
use entail_checker::{Claim, check};
use entail_emitter::{from_json, to_json};
use entail_solver::{Answer, Solver};

/// Claims over more variables are not given to the solver, which keeps every run short.
const MAX_VARIABLES: usize = 64;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    examine(bytes);
    let mut text = Vec::new();
    match from_json(&mut &*bytes, &mut text, &mut Vec::new()) {
        Ok(()) => examine(&text),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});

fn examine(text: &[u8]) {
    let mut json = Vec::new();
    // `entail convert` may be given anything, so this runs on rejected text too.
    let converted = to_json(&mut &*text, &mut json);
    let claim = match check(text) {
        Ok(claim) => claim,
        Err(rejection) => return assert!(!rejection.to_string().contains('\n')),
    };
    if claim.variables().len() <= MAX_VARIABLES {
        compare_with_solver(&claim);
    }
    converted.expect("an accepted certificate converts to JSON");
    let mut back = Vec::new();
    from_json(&mut &*json, &mut back, &mut Vec::new()).expect("our own JSON converts back");
    let again = check(&*back).expect("conversion keeps a certificate valid");
    assert!(again.variables().eq(claim.variables()));
    assert!(again.premises().eq(claim.premises()));
    assert!(again.verdicts().eq(claim.verdicts()));
    assert_eq!((again.has_converse(), again.system()), (claim.has_converse(), claim.system()));
    assert_eq!(again.to_string(), claim.to_string());
}

fn compare_with_solver(claim: &Claim) {
    let implies = |solver: &Solver<'_>, goal| matches!(solver.decide(goal), Answer::Implied(_));
    let premises: Atoms = claim.premises().map(own_atom).collect();
    let solver = Solver::new(claim.variables().len(), &premises);
    for (goal, implied) in claim.verdicts() {
        assert_eq!(implies(&solver, own_atom(goal)), implied, "{}", claim.show(goal));
    }
    if claim.has_converse() {
        let goals: Atoms = claim.verdicts().map(|(goal, _)| own_atom(goal)).collect();
        let solver = Solver::new(claim.variables().len(), &goals);
        assert!(premises.iter().all(|premise| implies(&solver, premise)), "{claim}");
    }
}

fn own_atom(atom: entail_checker::Atom<'_>) -> Atom<'_> {
    let kind = match atom.kind {
        entail_checker::Kind::Fd => Kind::Fd,
        entail_checker::Kind::Identity => Kind::Identity,
        entail_checker::Kind::Equivalence => Kind::Equivalence,
        entail_checker::Kind::Inclusion => Kind::Inclusion,
    };
    Atom::new(kind, atom.left, atom.right)
}
