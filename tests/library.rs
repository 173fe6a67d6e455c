//! The library, as a dependent crate sees it.

use entail::{Atom, ErrorKind, Problem};

#[test]
fn a_built_problem_is_the_parsed_one() {
    let mut built = Problem::new();
    built.add_premise(Atom::fd(["a", "order id"], ["c"])).add_premise(Atom::identity("a", "c"));
    built.add_goal(Atom::equivalence("c", "a")).add_goal(Atom::inclusion("order id", "a"));
    let parsed: Problem =
        r#"a, "order id" -> c; a ~ c; ? c ~* a; ? "order id" <= a"#.parse().unwrap();
    let solution = built.prove().unwrap();
    assert_eq!(solution.certificate(), parsed.prove().unwrap().certificate());
    let verdicts = solution.verdicts().iter().map(|verdict| (verdict.goal(), verdict.is_implied()));
    assert!(verdicts.eq([("c ~* a", true), ("\"order id\" <= a", false)]));
}

#[test]
fn errors_have_kinds() {
    let unreadable = "a -> b\na =>".parse::<Problem>().unwrap_err();
    assert!(unreadable.kind() == ErrorKind::Input && unreadable.to_string().contains(":2:"));
    assert_eq!(Problem::new().prove().unwrap_err().kind(), ErrorKind::Input);
    assert_eq!(entail::check(&b"(entail-certificate"[..]).unwrap_err().kind(), ErrorKind::Rejected);
    let long = "x".repeat(100_000);
    assert_eq!(
        Problem::new().add_goal(Atom::identity(&long, "y")).prove().unwrap_err().kind(),
        ErrorKind::Limit
    );
}

#[test]
fn a_slip_is_a_warning() {
    let problem: Problem = "city -> zip; ? citty -> zip".parse().unwrap();
    assert!(matches!(problem.warnings(), [warning] if warning.contains("city")));
}

#[test]
fn values_can_cross_threads() {
    let problem: Problem = "? a -> a".parse().unwrap();
    let solution = std::thread::spawn(move || problem.prove()).join().unwrap().unwrap();
    assert!(solution.verdicts()[0].is_implied());
}
