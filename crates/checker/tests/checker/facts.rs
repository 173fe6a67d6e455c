//! The numbering of facts, forgetting, verdicts and the converse.

use crate::support::{accepted, assert_rejected, certificate, refusal, rejected};

/// The verdicts of an accepted body, as the statement has them.
#[track_caller]
fn verdicts(body: &str) -> Vec<String> {
    let statement = accepted(certificate(body)).to_string();
    statement.lines().skip(2).filter(|line| !line.starts_with("premise")).map(Into::into).collect()
}

#[track_caller]
fn assert_rejected_after(start: &str, cases: &[(&str, &str)]) {
    for (rest, reason) in cases {
        assert_eq!(rejected(certificate(&format!("{start} {rest}"))), *reason, "{rest}");
    }
}

const CYCLE: &str = "(premise 1 [a->b]) (premise 2 [b~*a]) (step 3 CYCLE-UMDE (1 2) [b->a] [a~*b])";

#[test]
fn each_conclusion_has_a_number() {
    let body = format!(
        "{CYCLE} (step 5 FD2 (3 1) [b->b]) (implied [a~*b] 4) (implied [b->b] 5) (implied [a->b] 1)"
    );
    assert_eq!(verdicts(&body), ["implied: a ~* b", "implied: b -> b", "implied: a -> b"]);
}

#[test]
fn ids_count_up_from_one() {
    assert_rejected(&[
        ("(premise 0 [a->b])", "expected the next fact's number, 1, found 0"),
        ("(premise 2 [a->b])", "expected the next fact's number, 1, found 2"),
        ("(premise 1 [a->b]) (premise 1 [b->a])", "expected the next fact's number, 2, found 1"),
    ]);
    let cases = [
        ("(step 4 FD1 () [->])", "step 4 (FD1): expected the next fact's number, 5, found 4"),
        ("(step 6 FD1 () [->])", "step 6 (FD1): expected the next fact's number, 5, found 6"),
    ];
    assert_rejected_after(CYCLE, &cases);
}

#[test]
fn a_fact_stands_before_its_use() {
    let cases = [
        ("(step 5 UMI2 (5) [a~a])", "step 5 (UMI2): no fact 5 stands before this"),
        (
            "(step 5 UMI2 (6) [a~a]) (step 6 UMI1 () [a~a])",
            "step 5 (UMI2): no fact 6 stands before this",
        ),
        ("(step 5 UMI2 (0) [a~a])", "step 5 (UMI2): no fact 0 stands before this"),
        ("(implied [a~a] 5) (step 5 UMI1 () [a~a])", "no fact 5 stands before this"),
        ("(implied [a->b] 0)", "no fact 0 stands before this"),
    ];
    assert_rejected_after(CYCLE, &cases);
}

#[test]
fn the_fact_is_the_goal_as_it_is_written() {
    let cases = [
        ("(implied [b~*a] 4)", "fact 4 is `a ~* b`, not the goal `b ~* a`"),
        ("(implied [a~b] 4)", "fact 4 is `a ~* b`, not the goal `a ~ b`"),
        ("(implied [b->ac] 3)", "fact 3 is `b -> a`, not the goal `b -> a, c`"),
        ("(implied [->a] 3)", "fact 3 is `b -> a`, not the goal `-> a`"),
        ("(implied [->ab] 1)", "fact 1 is `a -> b`, not the goal `-> a, b`"),
    ];
    assert_rejected_after(CYCLE, &cases);
}

#[test]
fn forgetting_keeps_the_premises_and_the_numbering() {
    let body = format!(
        "{CYCLE} (forget) (forget) (step 5 UMDE2 (2) [a~*b]) (implied [a~*b] 5)
        (forget) (step 6 FD1 () [c->c]) (step 7 FD3 (6) [cd->cd]) (implied [cd->cd] 7)"
    );
    assert_eq!(verdicts(&body), ["implied: a ~* b", "implied: c, d -> c, d"]);
    let cases = [
        ("(implied [b->a] 3)", "fact 3 is forgotten"),
        ("(step 5 UMDE2 (4) [b~*a])", "step 5 (UMDE2): fact 4 is forgotten"),
        ("(step 5 FD1 () [c->c]) (implied [c->c] 3)", "fact 3 is forgotten"),
        ("(step 5 FD1 () [c->c]) (forget) (implied [c->c] 5)", "fact 5 is forgotten"),
        ("(step 3 FD1 () [c->c])", "step 3 (FD1): expected the next fact's number, 5, found 3"),
    ];
    assert_rejected_after(&format!("{CYCLE} (forget)"), &cases);
}

#[test]
fn a_team_is_current_until_the_next() {
    let first = "(premise 1 [a->b]) (team (row 2 (* 0 0 0)))";
    let body = format!("{first} (not-implied [b->a]) (forget) (not-implied [a~b])");
    assert_eq!(verdicts(&body), ["not implied: b -> a", "not implied: a ~ b"]);
    let cases = [
        ("(not-implied [a->b])", "the team satisfies the goal `a -> b`"),
        ("(team (row 1 (0 0 0 0))) (not-implied [b->a])", "the team satisfies the goal `b -> a`"),
        ("(team (row 2 (0 * 0 0)))", "the team does not satisfy premise 1, `a -> b`"),
        ("(team) (not-implied [b->a])", "a team needs at least one row"),
    ];
    assert_rejected_after(first, &cases);
    assert_rejected(&[("(not-implied [b->a])", "no team stands before the verdict on `b -> a`")]);
}

#[test]
fn a_false_premise_is_blamed_on_the_first_line_of_the_team() {
    let body = "(premise 1 [a->b]) (premise 2 [c~d])\n(team\n(row 1 (0 0 0 1))\n)\n";
    let rejection = refusal(certificate(body));
    assert_eq!(rejection.line(), 3);
    assert_eq!(rejection.to_string(), "line 3: the team does not satisfy premise 2, `c ~ d`");
}

#[test]
fn a_certificate_claims_something() {
    let reason = "the certificate claims nothing: expected a verdict or a converse";
    assert_rejected(&[("", reason), (CYCLE, reason), ("(team (row 1 (0 0 0 0)))", reason)]);
}

/// After this, facts 1 and 2 are `b ~ a` and `d ~ c`.
const CONVERSE: &str = "(premise 1 [a~b]) (premise 2 [c~d])
    (step 3 UMI2 (1) [b~a]) (implied [b~a] 3) (forget)
    (step 4 UMI2 (2) [d~c]) (implied [d~c] 4) (converse)";

#[test]
fn the_converse_derives_the_premises_from_the_goals() {
    let body = format!(
        "{CONVERSE} (step 3 UMI2 (1) [a~b]) (implied [a~b] 3) (forget)
        (step 4 UMI2 (2) [c~d]) (implied [c~d] 4)"
    );
    let converse = "converse: the goals imply every premise";
    assert_eq!(verdicts(&body), ["implied: b ~ a", "implied: d ~ c", converse]);
    assert!(accepted(certificate(&body)).has_converse());
    assert!(!accepted(certificate("(premise 1 [a~b]) (implied [a~b] 1)")).has_converse());

    let trivial = "(premise 1 [a~a]) (converse) (step 1 UMI1 () [a~a]) (implied [a~a] 1)";
    assert_eq!(verdicts(trivial), [converse]);
    assert_eq!(verdicts("(converse)"), [converse]);
}

#[test]
fn the_converse_has_only_the_goals_to_start_from() {
    let cases = [
        ("(implied [a~b] 1)", "fact 1 is `b ~ a`, not the goal `a ~ b`"),
        ("(forget) (implied [a~b] 1)", "fact 1 is `b ~ a`, not the goal `a ~ b`"),
        ("(implied [d~c] 3)", "no fact 3 stands before this"),
        ("(implied [d~c] 4)", "no fact 4 stands before this"),
        ("(step 5 UMI2 (1) [a~b])", "step 5 (UMI2): expected the next fact's number, 3, found 5"),
    ];
    assert_rejected_after(CONVERSE, &cases);
}

#[test]
fn the_converse_derives_each_premise_once_and_in_order() {
    let (first, second) = ("(implied [a~b] 3)", "(implied [c~d] 4)");
    let cases = [
        ("", "the converse does not derive the premise `a ~ b`"),
        (first, "the converse does not derive the premise `c ~ d`"),
        (second, "expected the next premise, `a ~ b`, found `c ~ d`"),
        (&format!("{first} {first}"), "expected the next premise, `c ~ d`, found `a ~ b`"),
        (
            &format!("{first} {second} {first}"),
            "the converse has derived every premise before `a ~ b`",
        ),
    ];
    let start = format!("{CONVERSE} (step 3 UMI2 (1) [a~b]) (step 4 UMI2 (2) [c~d])");
    assert_rejected_after(&start, &cases);
}

#[test]
fn the_converse_admits_only_derivations() {
    for item in ["premise", "team", "not-implied", "converse"] {
        let reason =
            format!("expected `step`, `implied` or `forget` in a converse, found `{item}`");
        assert_rejected_after(CONVERSE, &[(&format!("({item})"), &reason)]);
    }
    let refuted =
        "(premise 1 [a~b]) (team (row 1 (0 0 0 1))) (not-implied [c~d]) (implied [a~b] 1)";
    let reason = "a converse needs every verdict before it to be `implied`";
    assert_rejected_after(refuted, &[("(converse) (implied [a~b] 2)", reason)]);
}
