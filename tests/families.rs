//! The families of `entail generate`, and how their evidence grows.

use crate::support::problems::parsed;
use crate::support::reference::Reference;
use crate::support::run::{entail, json_lines};

fn generate(what: &str) -> String {
    entail(&format!("generate {what}"), "").ok()
}

/// The verdicts, and the size of their checked certificate.
fn solve(text: &str) -> (Vec<bool>, usize) {
    let solution = text.parse::<entail::Problem>().unwrap().prove().unwrap();
    (
        solution.verdicts().iter().map(entail::Verdict::is_implied).collect(),
        solution.certificate().len(),
    )
}

#[test]
fn the_families_are_spelt_as_defined() {
    for (what, text) in [
        ("chain 2", "x0 -> x1; x1 -> x2; ? x0 -> x2; ? x2 -> x0"),
        ("braid 2", "x0, x1 -> x2; x1, x2 -> x3; ? x0, x1 -> x3; ? x1, x2 -> x0"),
        ("cycle 3", "x0 -> x1; x1 ~* x2; x2 -> x3; x3 ~* x0; ? x1 -> x0"),
        (
            "cascade 1",
            "s0 -> t0; s0 ~* t0; s1 -> t0; s0, s1 -> t1; s1 ~* t1; ? t1 -> s1; ? s0 -> s1",
        ),
        ("ladder 1", "a0 ~* b0; a0 -> a1; b0 -> a1; a0, b0 -> k; k -> b0; k -> a0; ? a0 -> k"),
    ] {
        assert_eq!(generate(what).trim_end().replace('\n', "; "), text);
    }
}

#[test]
fn no_cycle_rule_follows_from_shorter_ones() {
    for k in (3..=15).step_by(2) {
        assert_eq!(solve(&generate(&format!("cycle {k}"))).0, [true]);
        for dropped in 1..=k + 1 {
            let problem = generate(&format!("cycle {k} --drop {dropped}"));
            let line = &json_lines(&entail("prove - --json", problem).ok())[0];
            assert_eq!(line["goal"], "x1 -> x0");
            assert!(line["implied"] == false && line["checked"] == true);
            assert_eq!(line["counter_team"]["variables"].as_array().unwrap().len(), k + 1);
        }
    }
}

#[test]
fn a_cascade_takes_a_round_for_each_stage() {
    let problem = parsed(&generate("cascade 12 --shuffle"));
    assert_eq!(Reference::new(problem.names.len(), &problem.premises).rounds, 13);
}

#[test]
fn a_ladder_of_200_has_a_small_certificate() {
    for flags in ["", "--shuffle --rename"] {
        let (verdicts, bytes) = solve(&generate(&format!("ladder 200 {flags}")));
        assert_eq!(verdicts, [false]);
        assert!(bytes < 5_000_000, "{bytes}");
    }
}

#[test]
fn certificates_grow_linearly() {
    for (family, verdicts) in [
        ("chain", &[true, false][..]),
        ("braid", &[true, false]),
        ("cycle", &[true]),
        ("cascade", &[true, false]),
    ] {
        let [small, large] =
            [201, 2001].map(|n| solve(&generate(&format!("{family} {n} --shuffle --rename"))));
        assert!(small.0 == verdicts && large.0 == verdicts, "{family}");
        assert!(large.1 < 14 * small.1, "{family}: {} and {}", small.1, large.1);
    }
}

/// Every spoke closes a cycle through the whole rim, and the goal needs them all reversed. The
/// rim is needed once only because a cycle also concludes `~*`, so this takes a class that has it.
#[test]
fn overlapping_cycles_share_their_steps() {
    for link in ["~*", "~", "<="] {
        let [small, large] = [100, 1000].map(|n| {
            let rim = (0..n).map(|i| format!("r{i} -> r{}; r{n} -> s{i}; r0 {link} s{i}\n", i + 1));
            let spokes: Vec<String> = (0..n).map(|i| format!("s{i}")).collect();
            let stages = (0..n).map(|i| format!("s{i} -> g{i}\n? s{i} -> r{n}\n"));
            solve(&format!(
                "u ~* v\nvars {}\n{}",
                spokes.join(", "),
                rim.chain(stages).collect::<String>()
            ))
        });
        assert!(!large.0.contains(&false));
        assert!(large.1 < 14 * small.1, "{link}: {} and {}", small.1, large.1);
    }
}

#[test]
fn long_inputs_need_no_deep_stack() {
    let problems = ["chain 30000", "cycle 29999", "cycle 29999 --drop 7"].map(generate);
    let small_stack = std::thread::Builder::new().stack_size(128 << 10);
    let verdicts = small_stack.spawn(move || problems.map(|text| solve(&text).0)).unwrap();
    assert_eq!(verdicts.join().unwrap(), [vec![true, false], vec![true], vec![false]]);
}

#[test]
fn random_problems_follow_their_seed_and_their_class() {
    for (class, signs) in [
        ("fd", "->"),
        ("fd-umi", "-> ~"),
        ("fd-umi-umde", "-> ~ ~*"),
        ("fd-uind", "-> <="),
        ("mixed", "-> <= ~ ~*"),
    ] {
        let seeded =
            |seed| generate(&format!("random 600 --class {class} --goals 40 --seed {seed}"));
        let text = seeded(1);
        assert!(text == seeded(1) && text != seeded(2));
        let problem = parsed(&text);
        let used: std::collections::BTreeSet<_> =
            problem.premises.iter().map(|atom| atom.kind.symbol()).collect();
        assert_eq!(Vec::from_iter(used).join(" "), signs);
        let reference = Reference::new(600, &problem.premises);
        assert_eq!(
            solve(&text).0,
            problem.goals.iter().map(|goal| reference.implies(goal)).collect::<Vec<_>>()
        );
    }
}

#[test]
fn sizes_that_make_no_sense_are_refused() {
    entail("generate cycle 4", "").fails(2, "odd");
    entail("generate chain 3 --drop 4", "").fails(2, "from 1 to 3");
    entail("generate ladder 3 --only implied", "").fails(2, "no goal with that verdict");
}
