//! Short ways to write certificates, and to say what the checker must make of them.

use entail_checker::{Claim, Rejection, check};

use crate::definitions::{Atom, spaced};

/// What stands before the variables.
pub(crate) const START: &str = "(entail-certificate (version 1)";

/// A verdict that holds whatever the variables are, where no fact stands before it.
pub(crate) const TRIVIAL: &str = "(step 1 FD1 () (fd () ())) (implied (fd () ()) 1)";

/// A body with every kind of atom and cell, and every kind of item but the converse.
pub(crate) const SAMPLE: &str = "(premise 1 [a->b]) (premise 2 [b~c]) (premise 3 [a<=c])
    (step 4 UMI-UMDE (2) [b~*c]) (step 5 FD3 (1) [ac->bc]) (implied [ac->bc] 5) (forget)
    (step 6 UMI-UIND (2) [b<=c]) (implied [b<=c] 6)
    (team (row 2 (0 0 0 0)) (row 1 (* * * 0)))
    (not-implied [d->a])";

/// A certificate over `a` to `d`, whose body starts on line 2. It may write atoms as `[ab->c]`.
pub(crate) fn certificate(body: &str) -> String {
    let spell = |(i, part): (usize, &str)| {
        if i % 2 == 0 { part.to_string() } else { Atom::parse(part).to_string() }
    };
    let body: String = body.split(['[', ']']).enumerate().map(spell).collect();
    with_names(r#""a" "b" "c" "d""#, &body)
}

pub(crate) fn with_names(names: &str, body: &str) -> String {
    format!("{START} (variables {names})\n{body})")
}

/// The names `x0`, `x1` and so on.
pub(crate) fn numbered_names(width: usize) -> String {
    spaced((0..width).map(|x| format!("\"x{x}\"")))
}

/// A body with `uses` as its premises, one step from them, and a verdict on each conclusion.
pub(crate) fn one_step(rule: &str, uses: &[&str], conclusions: &[&str]) -> String {
    let next = uses.len() + 1;
    let premises = uses.iter().zip(1..).map(|(atom, id)| format!("(premise {id} {atom})"));
    let verdicts =
        conclusions.iter().zip(next..).map(|(atom, id)| format!("(implied {atom} {id})"));
    let step = format!("(step {next} {rule} ({}) {})", spaced(1..next), conclusions.join(" "));
    premises.chain([step]).chain(verdicts).collect()
}

#[track_caller]
pub(crate) fn accepted(text: impl AsRef<[u8]>) -> Claim {
    match check(text.as_ref()) {
        Ok(claim) => claim,
        Err(rejection) => panic!("{rejection}\n{}", excerpt(text.as_ref())),
    }
}

#[track_caller]
pub(crate) fn refusal(text: impl AsRef<[u8]>) -> Rejection {
    match check(text.as_ref()) {
        Ok(_) => panic!("accepted:\n{}", excerpt(text.as_ref())),
        Err(rejection) => rejection,
    }
}

/// The reason for a rejection that blames the certificate, and not a limit or the reader.
#[track_caller]
pub(crate) fn rejected(text: impl AsRef<[u8]>) -> String {
    let rejection = refusal(text);
    assert!(!rejection.is_limit() && !rejection.is_io(), "{rejection}");
    rejection.reason()
}

/// Each body is rejected for exactly the reason beside it.
#[track_caller]
pub(crate) fn assert_rejected(cases: &[(&str, &str)]) {
    for (body, reason) in cases {
        assert_eq!(rejected(certificate(body)), *reason, "{body}");
    }
}

fn excerpt(text: &[u8]) -> String {
    String::from_utf8_lossy(&text[..text.len().min(2000)]).into()
}
