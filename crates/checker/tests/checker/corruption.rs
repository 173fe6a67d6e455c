//! Whatever is still accepted after one token is changed is a true claim.

use std::collections::BTreeSet;

use entail_checker::{Claim, check};

use crate::definitions::{Atom, Team, small_teams};
use crate::support::{accepted, certificate};

const REFUTING: &str = "(premise 1 [a->b]) (premise 2 [b~*a]) (premise 3 [c<=b])
    (step 4 CYCLE-UMDE (1 2) [b->a] [a~*b]) (step 6 FD3 (4) [bc->ac]) (implied [bc->ac] 6)
    (team (row 1 (0 0 0)) (row 1 (1 * 0))) (not-implied [c->a]) (not-implied [a~b])";

const EQUIVALENT: &str = "(premise 1 [->b]) (premise 2 [a<=b]) (implied [->b] 1)
    (step 3 CONSTANT-UIND (1 2) [a~b]) (implied [a~b] 3) (converse) (implied [->b] 1)
    (step 3 UMI1 () [c~c]) (forget) (step 4 UMI-UIND (2) [a<=b]) (implied [a<=b] 4)";

/// As far as these teams can tell. They include one like any team that a changed token can give.
fn is_true(claim: &Claim, teams: &[Team]) -> bool {
    let premises = Vec::from_iter(claim.premises().map(Atom::from));
    let goals = Vec::from_iter(claim.verdicts().map(|(goal, _)| Atom::from(goal)));
    let implies = |given: &[Atom], goal| {
        teams.iter().all(|team| team.satisfies(goal) || !given.iter().all(|a| team.satisfies(a)))
    };
    claim.verdicts().zip(&goals).all(|((_, implied), goal)| implied == implies(&premises, goal))
        && (!claim.has_converse() || premises.iter().all(|premise| implies(&goals, premise)))
}

#[test]
fn a_changed_token_never_gives_a_false_claim() {
    let teams = small_teams(3, 3, &[1]);
    let mut claims = BTreeSet::new();
    for body in [REFUTING, EQUIVALENT] {
        let text = certificate(body).replace(" \"d\"", "").replace('(', " ( ").replace(')', " ) ");
        assert!(is_true(&accepted(&text), &teams));
        let tokens = Vec::from_iter(text.split_whitespace());
        let others = BTreeSet::from_iter(tokens.iter().copied().chain(["", "0 1", "1 2", "umi"]));
        for index in 0..tokens.len() {
            let (before, after) = (tokens[..index].join(" "), tokens[index + 1..].join(" "));
            for other in &others {
                let text = format!("{before} {other} {after}");
                let Ok(claim) = check(text.as_bytes()) else { continue };
                assert!(!claims.insert(claim.to_string()) || is_true(&claim, &teams), "{text}");
            }
        }
    }
    assert!(claims.len() > 10, "only {} different claims were accepted", claims.len());
}
