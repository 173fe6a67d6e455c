//! The system reported is the first that has every rule used, and every kind of premise and goal.

use entail_checker::System::{self, *};

use crate::support::{accepted, certificate};

fn system(body: &str) -> System {
    accepted(certificate(body)).system()
}

#[test]
fn premises_and_goals_count_without_any_step() {
    let team = "(team (row 2 (* * * 0)))";
    let cases = [
        ("[a->b]", "[d->a]", Fd),
        ("[a~b]", "[d->a]", FdUmi),
        ("[a->b]", "[a~d]", FdUmi),
        ("[a~*b]", "[d->a]", FdUmiUmde),
        ("[a~b]", "[a~*d]", FdUmiUmde),
        ("[a<=b]", "[d->a]", FdUind),
        ("[a->b]", "[a<=d]", FdUind),
        ("[a~b]", "[a<=d]", Mixed),
        ("[a<=b]", "[a~*d]", Mixed),
    ];
    for (premise, goal, expected) in cases {
        let body = format!("(premise 1 {premise}) {team} (not-implied {goal})");
        assert_eq!(system(&body), expected, "{body}");
    }
}

#[test]
fn each_rule_counts_even_if_no_verdict_needs_it() {
    let (umi, umde, uind) = ("UMI1 () [a~a]", "UMDE1 () [a~*a]", "UIND1 () [a<=a]");
    let cases: [(&[&str], System); 21] = [
        (&["FD1 () [a->a]"], Fd),
        (&["FD2 (1 1) [a->a]"], Fd),
        (&["FD3 (1) [a->a]"], Fd),
        (&[umi], FdUmi),
        (&[umi, "UMI2 (3) [a~a]"], FdUmi),
        (&[umi, "UMI3 (3 3) [a~a]"], FdUmi),
        (&[umi, "CYCLE-UMI (1 3) [a->a]"], FdUmi),
        (&[umde], FdUmiUmde),
        (&[umde, "UMDE2 (3) [a~*a]"], FdUmiUmde),
        (&[umde, "UMDE3 (3 3) [a~*a]"], FdUmiUmde),
        (&[umde, "CYCLE-UMDE (1 3) [a->a] [a~*a]"], FdUmiUmde),
        (&[umi, "UMI-UMDE (3) [a~*a]"], FdUmiUmde),
        (&[umi, "UMI2 (3) [a~a]", "UMI3 (3 3) [a~a]", umde], FdUmiUmde),
        (&[uind], FdUind),
        (&[uind, "UIND2 (3 3) [a<=a]"], FdUind),
        (&[uind, "CYCLE-UIND (1 3) [a->a] [a<=a]"], FdUind),
        (&[umi, "UMI-UIND (3) [a<=a]"], Mixed),
        (&[uind, "CONSTANT-UIND (2 3) [a~a]"], Mixed),
        (&["CYCLE-MIXED (1) [a->a] [a~*a]"], Mixed),
        (&[umi, "CYCLE-UMI (1 3) [a->a]", umde], Mixed),
        (&[umi, uind], Mixed),
    ];
    for (steps, expected) in cases {
        let steps: String =
            steps.iter().zip(3..).map(|(s, id)| format!("(step {id} {s})")).collect();
        let body = format!("(premise 1 [a->a]) (premise 2 [->a]) {steps} (implied [a->a] 1)");
        assert_eq!(system(&body), expected, "{body}");
    }
}

#[test]
fn forgotten_steps_and_those_of_the_converse_count() {
    assert_eq!(system("(step 1 UMI1 () [a~a]) (forget) (converse)"), FdUmi);
    assert_eq!(system("(converse) (step 1 UIND1 () [a<=a])"), FdUind);
}

#[test]
fn systems_have_the_names_of_the_specification() {
    let names = [Fd, FdUmi, FdUmiUmde, FdUind, Mixed].map(|system| system.to_string());
    assert_eq!(names, ["FD", "FD+UMI", "FD+UMI+UMDE", "FD+UIND", "mixed"]);
}
