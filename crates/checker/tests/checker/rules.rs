//! For each rule, steps that are accepted and steps that are rejected, with the reason.

use crate::definitions::Atom;
use crate::support::{accepted, certificate, one_step, rejected};

const OK: &str = "";

/// A case is the facts used, the conclusions, and `OK` or the reason for the rejection.
#[track_caller]
fn table(rule: &str, cases: &[(&str, &str, &str)]) {
    fn atoms(text: &str) -> Vec<Atom> {
        text.split_whitespace().map(Atom::parse).collect()
    }
    for &(uses, conclusions, reason) in cases {
        let written =
            [uses, conclusions].map(|text| atoms(text).into_iter().map(|a| a.to_string()));
        let written = written.map(Vec::from_iter);
        let [facts, stated] = written.each_ref().map(|w| Vec::from_iter(w.iter().map(|a| &a[..])));
        let text = certificate(&one_step(rule, &facts, &stated));
        if reason == OK {
            let proved =
                Vec::from_iter(accepted(text).verdicts().map(|(goal, _)| Atom::from(goal)));
            assert_eq!(proved, atoms(conclusions));
        } else {
            let expected = format!("step {} ({rule}): {reason}", facts.len() + 1);
            assert_eq!(rejected(text), expected, "from {uses} to {conclusions}");
        }
    }
}

#[test]
fn fd_reflexivity() {
    let cases = [
        ("", "a->a", OK),
        ("", "abd->ad", OK),
        ("", "a->", OK),
        ("", "->", OK),
        ("", "a->b", "the right side of `a -> b` is not within its left side"),
        ("", "a->ab", "the right side of `a -> a, b` is not within its left side"),
        ("", "->a", "the right side of `-> a` is not within its left side"),
        ("", "a~a", "expected an FD, found `a ~ a`"),
        ("", "a->a a->b", "expected no more conclusions, found `a -> b`"),
        ("", "", "expected `(`, found `)`"),
        ("a->a", "a->a", "expected 0 facts, found 1"),
    ];
    table("FD1", &cases);
}

#[test]
fn fd_transitivity() {
    let cases = [
        ("ab->cd cd->a", "ab->a", OK),
        ("a-> ->b", "a->b", OK),
        ("a->bc b->d", "a->d", "`b -> d` does not start where `a -> b, c` ends"),
        ("a->b bc->d", "a->d", "`b, c -> d` does not start where `a -> b` ends"),
        ("ab->c c->d", "a->d", "expected the conclusion `a, b -> d`, found `a -> d`"),
        ("a->b b->c", "a->cd", "expected the conclusion `a -> c`, found `a -> c, d`"),
    ];
    table("FD2", &cases);
    transitivity("FD2", "->", "an FD", "~");
}

#[test]
fn fd_augmentation() {
    let not = |new: &str| format!("`{new}` is not `a -> b` with one set added to both sides");
    let cases = [
        ("a->b", "a->b", OK),
        ("a->b", "acd->bcd", OK),
        ("a->b", "a->ab", OK),
        ("a->b", "ab->b", OK),
        ("->b", "a->ab", OK),
        ("a->b", "a->bc", &not("a -> b, c")),
        ("a->b", "ac->b", &not("a, c -> b")),
        ("a->b", "ac->bd", &not("a, c -> b, d")),
        ("a->b", "c->bc", &not("c -> b, c")),
        ("a->b", "ac->c", &not("a, c -> c")),
        ("a->b", "b->a", &not("b -> a")),
        ("a~b", "a->b", "expected an FD, found `a ~ b`"),
        ("a->b", "a<=b", "expected an FD, found `a <= b`"),
        ("a->b", "a->b b->a", "expected no more conclusions, found `b -> a`"),
        ("", "a->b", "expected 1 fact, found 0"),
        ("a->b a->b", "a->b", "expected 1 fact, found 2"),
    ];
    table("FD3", &cases);
}

/// Like `table`, with `R` for the rule's own sign, `K` for the name of its kind, and `S` for the
/// sign of another kind.
#[track_caller]
fn schema(rule: &str, [sign, kind, other]: [&str; 3], cases: &[(&str, &str, &str)]) {
    let fill = |text: &str| text.replace('R', sign).replace('S', other).replace('K', kind);
    for (uses, conclusions, reason) in cases {
        table(rule, &[(&fill(uses), &fill(conclusions), &fill(reason))]);
    }
}

fn reflexivity(rule: &str, sign: &str, kind: &str, other: &str) {
    let cases = [
        ("", "aRa", OK),
        ("", "dRd", OK),
        ("", "aRb", "expected the conclusion `a R a`, found `a R b`"),
        ("", "aSa", "expected K, found `a S a`"),
        ("", "aRa aRb", "expected no more conclusions, found `a R b`"),
        ("aRa", "aRa", "expected 0 facts, found 1"),
    ];
    schema(rule, [sign, kind, other], &cases);
}

fn symmetry(rule: &str, sign: &str, kind: &str, other: &str) {
    let cases = [
        ("aRb", "bRa", OK),
        ("aRa", "aRa", OK),
        ("aRb", "aRb", "expected the conclusion `b R a`, found `a R b`"),
        ("aRb", "bRc", "expected the conclusion `b R a`, found `b R c`"),
        ("aRb", "bSa", "expected the conclusion `b R a`, found `b S a`"),
        ("aSb", "bSa", "expected K, found `a S b`"),
        ("aRb", "bRa cRa", "expected no more conclusions, found `c R a`"),
        ("", "bRa", "expected 1 fact, found 0"),
        ("aRb aRb", "bRa", "expected 1 fact, found 2"),
    ];
    schema(rule, [sign, kind, other], &cases);
}

fn transitivity(rule: &str, sign: &str, kind: &str, other: &str) {
    let cases = [
        ("aRb bRc", "aRc", OK),
        ("aRb bRa", "aRa", OK),
        ("aRb cRd", "aRd", "`c R d` does not start where `a R b` ends"),
        ("bRc aRb", "aRc", "`a R b` does not start where `b R c` ends"),
        ("aRb bRc", "cRa", "expected the conclusion `a R c`, found `c R a`"),
        ("aRb bRc", "aSc", "expected the conclusion `a R c`, found `a S c`"),
        ("aSb bRc", "aRc", "expected K, found `a S b`"),
        ("aRb bSc", "aRc", "expected K, found `b S c`"),
        ("aRb bRc", "aRc aRd", "expected no more conclusions, found `a R d`"),
        ("", "aRc", "expected 2 facts, found 0"),
        ("aRb", "aRb", "expected 2 facts, found 1"),
        ("aRb bRc cRd", "aRd", "expected 2 facts, found 3"),
    ];
    schema(rule, [sign, kind, other], &cases);
}

#[test]
fn identity() {
    reflexivity("UMI1", "~", "a UMI", "~*");
    symmetry("UMI2", "~", "a UMI", "<=");
    transitivity("UMI3", "~", "a UMI", "~*");
}

#[test]
fn equivalence() {
    reflexivity("UMDE1", "~*", "a UMDE", "~");
    symmetry("UMDE2", "~*", "a UMDE", "->");
    transitivity("UMDE3", "~*", "a UMDE", "~");
}

#[test]
fn inclusion() {
    reflexivity("UIND1", "<=", "a UIND", "->");
    transitivity("UIND2", "<=", "a UIND", "~*");
}

#[test]
fn identity_weakens() {
    let cases = [
        ("a~b", "aRb", OK),
        ("a~b", "bRa", "expected the conclusion `a R b`, found `b R a`"),
        ("a~b", "aSb", "expected the conclusion `a R b`, found `a S b`"),
        ("aRb", "a~b", "expected K, found `a R b`"),
        ("aSb", "aRb", "expected K, found `a S b`"),
        ("a~b", "aRb aRc", "expected no more conclusions, found `a R c`"),
        ("", "aRb", "expected 1 fact, found 0"),
    ];
    schema("UMI-UMDE", ["~*", "a UMI", "<="], &cases);
    schema("UMI-UIND", ["<=", "a UMI", "~*"], &cases);
}

#[test]
fn inclusion_in_a_constant() {
    let cases = [
        ("->b a<=b", "a~b", OK),
        ("->a a<=a", "a~a", OK),
        ("->a a<=b", "a~b", "expected the fact `-> b`, found `-> a`"),
        ("c->b a<=b", "a~b", "expected the fact `-> b`, found `c -> b`"),
        ("->bc a<=b", "a~b", "expected the fact `-> b`, found `-> b, c`"),
        ("-> a<=b", "a~b", "expected the fact `-> b`, found `-> {}`"),
        ("->b a~*b", "a~b", "expected a UIND, found `a ~* b`"),
        ("a<=b ->b", "a~b", "expected an FD, found `a <= b`"),
        ("->b a<=b", "b~a", "expected the conclusion `a ~ b`, found `b ~ a`"),
        ("->b a<=b", "a~b a~c", "expected no more conclusions, found `a ~ c`"),
        ("", "a~b", "expected 2 facts, found 0"),
    ];
    table("CONSTANT-UIND", &cases);
}

#[test]
fn alternating_cycles_have_their_shape() {
    let wide = |fd: &str| format!("expected a link with one variable on each side, found `{fd}`");
    let cases = [
        ("", "b->a", "a cycle needs at least one link"),
        ("a->a", "a->a", "expected an even number of links, found 1"),
        ("a->b bRb b->a", "b->a", "expected an even number of links, found 3"),
        ("aRa a->a", "a->a", "expected an FD, found `a R a`"),
        ("a->b b->a", "b->a", "expected K, found `b -> a`"),
        ("a->b bSa", "b->a", "expected K, found `b S a`"),
        ("a->b bRb b->a aSa", "b->a", "expected K, found `a S a`"),
        ("a->b cRc", "b->a", "`c R c` does not start where `a -> b` ends"),
        ("a->b bRb", "b->a", "`a -> b` does not start where `b R b` ends"),
        ("a->b bRb c->a aRa", "b->a", "`c -> a` does not start where `b R b` ends"),
        ("ac->b bRa", "b->ac", &wide("a, c -> b")),
        ("a->bc bRa", "bc->a", &wide("a -> b, c")),
        ("->b bRa", "b->", &wide("-> b")),
    ];
    schema("CYCLE-UMDE", ["~*", "a UMDE", "~"], &cases);
    schema("CYCLE-UMI", ["~", "a UMI", "~*"], &cases);
    schema("CYCLE-UIND", ["<=", "a UIND", "~"], &cases);
}

#[test]
fn cycle_with_equivalences() {
    let cases = [
        ("a->b b~*a", "b->a a~*b", OK),
        ("a->b b~*c c->d d~*a", "b->a a~*b d->c c~*d", OK),
        ("a->b b~*b b->a a~*a", "b->a a~*b a->b b~*a", OK),
        ("a->b a~*b", "b->a a~*b", "`a ~* b` does not start where `a -> b` ends"),
        ("a->b b~*a", "b->a", "expected the conclusion `a ~* b`, found no more"),
        ("a->b b~*a", "a~*b b->a", "expected the conclusion `b -> a`, found `a ~* b`"),
        ("a->b b~*a", "b->a a~b", "expected the conclusion `a ~* b`, found `a ~ b`"),
        ("a->b b~*a", "b->a a~*b a~*b", "expected no more conclusions, found `a ~* b`"),
    ];
    table("CYCLE-UMDE", &cases);
}

#[test]
fn cycle_with_identities() {
    let cases = [
        ("a->b b~a", "b->a", OK),
        ("a->b b~c c->d d~a", "b->a d->c", OK),
        ("a->b b~c c->d d~a", "b->a", "expected the conclusion `d -> c`, found no more"),
        ("a->b b~c c->d d~a", "b->a c->b", "expected the conclusion `d -> c`, found `c -> b`"),
        ("a->b b~a", "b->a a~b", "expected no more conclusions, found `a ~ b`"),
        ("a->b b~a", "b->a a~*b", "expected no more conclusions, found `a ~* b`"),
    ];
    table("CYCLE-UMI", &cases);
}

#[test]
fn cycle_with_inclusions() {
    let cases = [
        ("a->b a<=b", "b->a b<=a", OK),
        ("a->b c<=b c->d a<=d", "b->a b<=c d->c d<=a", OK),
        ("a->b b<=a", "b->a a<=b", "`b <= a` does not start where `a -> b` ends"),
        ("a->b a<=b", "b->a", "expected the conclusion `b <= a`, found no more"),
        ("a->b a<=b", "b->a a~*b b<=a", "expected the conclusion `b <= a`, found `a ~* b`"),
        ("a->b a<=b", "b->a b<=a b~a", "expected no more conclusions, found `b ~ a`"),
    ];
    table("CYCLE-UIND", &cases);
}

#[test]
fn mixed_cycle() {
    let cases = [
        ("a->a", "a->a a~*a", OK),
        ("a->b b->a", "b->a a~*b a->b b~*a", OK),
        ("b<=a a<=b", "a<=b b<=a", OK),
        ("b<=a b~*c c->a", "a<=b a->c c~*a", OK),
        ("", "a->b", "a cycle needs at least one link"),
        ("a->b", "b->a a~*b", "`a -> b` does not start where `a -> b` ends"),
        ("a->b b<=a", "b->a a~*b a<=b", "`b <= a` does not start where `a -> b` ends"),
        ("a->b b~a", "b->a a~*b", "expected links with `->`, `~*` or `<=`, found one with `~`"),
        (
            "a->bc bc->a",
            "bc->a",
            "expected a link with one variable on each side, found `a -> b, c`",
        ),
        ("b<=a a<=b", "a<=b a~*b b<=a", "expected the conclusion `b <= a`, found `a ~* b`"),
        ("a->b a<=b", "b->a a~*b", "expected the conclusion `b <= a`, found no more"),
        ("a~*b b~*a", "a~*b", "expected no more conclusions, found `a ~* b`"),
    ];
    table("CYCLE-MIXED", &cases);
}
