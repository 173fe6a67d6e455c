//! `entail crosscheck` against right, wrong and misbehaving peers. This program is also the peer.

mod peers;
#[expect(dead_code, reason = "the other tests use more of it")]
#[path = "../support/reference.rs"]
mod reference;
#[expect(dead_code, reason = "the other tests use more of it")]
#[path = "../support/run.rs"]
mod run;

use libtest_mimic::{Arguments, Trial};
use serde_json::{Value, json};

use crate::run::{Folder, Run, json_lines};

macro_rules! trials {
    ($($test:ident),* $(,)?) => {
        vec![$(Trial::test(stringify!($test), || { $test(); Ok(()) })),*]
    };
}

fn main() {
    if let [_, flag, mode] = &std::env::args().collect::<Vec<_>>()[..]
        && flag == "--peer"
    {
        return peers::serve(mode);
    }
    let trials = trials![
        a_right_peer_agrees_in_every_class,
        a_single_round_of_cycles_is_caught_and_shrunk,
        ignored_constants_are_caught_and_shrunk,
        inclusions_taken_for_identities_are_caught_and_shrunk,
        misconduct_is_reported_with_its_problem,
        unsupported_is_no_agreement,
        own_problems_are_asked_and_shrunk,
        recorded_answers_are_compared,
        a_missing_program_is_an_error,
    ];
    libtest_mimic::run(&Arguments::from_args(), trials).exit()
}

fn against(folder: &Folder, flags: &str, mode: &str) -> Run {
    let peer = std::env::current_exe().unwrap();
    folder.run(&format!("crosscheck --json {flags} -- '{}' --peer {mode}", peer.display()))
}

/// The one finding, whose saved files must verify.
fn finding(flags: &str, mode: &str) -> Value {
    let folder = Folder::with(&[]);
    let lines = json_lines(&against(&folder, flags, mode).fails(1, ""));
    let [finding, summary] = &lines[..] else { panic!("{lines:#?}") };
    assert_eq!(summary["passed"], false);
    let [problem, certificate] =
        ["problem", "certificate"].map(|key| finding[key].as_str().unwrap());
    folder.run(&format!("check {certificate} --problem {problem}")).ok();
    if finding["finding"] == "disagreement" {
        assert_nothing_can_be_dropped(&folder.read(problem), mode);
    }
    finding.clone()
}

fn assert_nothing_can_be_dropped(problem: &str, mode: &str) {
    let lines: Vec<&str> = problem.lines().collect();
    let status = |text: &str| against(&Folder::with(&[("p", text)]), "--problem p", mode).status;
    assert_eq!(status(problem), 1);
    for (index, line) in lines.iter().enumerate().filter(|(_, line)| !line.starts_with('?')) {
        match line.strip_prefix("vars ") {
            Some(names) => assert!(names.split(", ").all(|name| problem.matches(name).count() > 1)),
            None => {
                assert_eq!(status(&[&lines[..index], &lines[index + 1..]].concat().join("\n")), 0)
            }
        }
    }
}

fn premises(finding: &Value) -> usize {
    finding["premises"].as_array().unwrap().len()
}

fn a_right_peer_agrees_in_every_class() {
    for class in ["fd", "fd-umi", "fd-umi-umde", "fd-uind", "mixed"] {
        let folder = Folder::with(&[]);
        let summary =
            &json_lines(&against(&folder, &format!("--class {class} --cases 400"), "right").ok())
                [0];
        assert!(summary["passed"] == true && summary["agreed"] == 400 && folder.names().is_empty());
        assert!((160..240).contains(&summary["implied"].as_u64().unwrap()), "{summary}");
    }
}

fn a_single_round_of_cycles_is_caught_and_shrunk() {
    for class in ["fd-umi", "fd-umi-umde", "fd-uind", "mixed"] {
        let finding = finding(&format!("--class {class}"), "one-round");
        assert!(finding["implied"] == true && premises(&finding) <= 5, "{finding}");
    }
}

fn ignored_constants_are_caught_and_shrunk() {
    let finding = finding("--class fd", "no-constants");
    assert!(
        premises(&finding) == 1 && finding["premises"][0].as_str().unwrap().starts_with("-> "),
        "{finding}"
    );
}

fn inclusions_taken_for_identities_are_caught_and_shrunk() {
    let finding = finding("--class fd-uind", "symmetric");
    assert!(finding["implied"] == false && premises(&finding) <= 2, "{finding}");
}

fn misconduct_is_reported_with_its_problem() {
    for (mode, kind, message) in [
        ("crash", "crash", "out of cheese"),
        ("hang", "hang", "no answer in 0.3 s"),
        ("flood", "flood", "a line has over"),
        ("nonsense", "nonsense", "`maybe` is not an answer"),
        ("twice", "nonsense", "out of turn"),
    ] {
        let finding = finding(if mode == "hang" { "--timeout 0.3" } else { "" }, mode);
        assert!(
            finding["finding"] == kind && finding["message"].as_str().unwrap().contains(message),
            "{finding}"
        );
    }
}

fn unsupported_is_no_agreement() {
    let folder = Folder::with(&[]);
    let out = against(&folder, "--cases 20", "unsupported").fails(2, "nothing was compared");
    assert_eq!(
        json_lines(&out),
        [json!({ "passed": false, "agreed": 0, "implied": 0, "unsupported": 20 })]
    );
}

fn own_problems_are_asked_and_shrunk() {
    let folder =
        Folder::with(&[("p", "zip -> city; -> land; land -> flag; ? city -> zip; ? zip -> flag")]);
    assert_eq!(json_lines(&against(&folder, "--problem p", "right").ok())[0]["agreed"], 2);
    let finding =
        &json_lines(&against(&folder, "--problem p --save found", "no-constants").fails(1, ""))[0];
    assert!(
        finding["problem"].as_str().unwrap().starts_with("found") && premises(finding) <= 2,
        "{finding}"
    );
}

fn recorded_answers_are_compared() {
    let folder = Folder::with(&[]);
    let questions = json_lines(&folder.run("crosscheck --questions --cases 200").ok());
    for mode in ["right", "no-constants"] {
        folder.write(
            mode,
            questions
                .iter()
                .map(|question| peers::answer(question, mode) + "\n")
                .collect::<String>(),
        );
    }
    assert!(
        folder
            .run("crosscheck --cases 200 --answers right")
            .ok()
            .starts_with("Agreed on 200 cases")
    );
    assert!(
        folder
            .run("crosscheck --cases 200 --answers no-constants")
            .fails(1, "")
            .contains("The goal is implied")
    );
    assert!(
        folder
            .run("crosscheck --cases 201 --answers right")
            .fails(1, "")
            .contains("no recorded answer")
    );
    folder.write("junk", "\n{}");
    folder.run("crosscheck --answers junk").fails(2, "junk, line 2");
}

fn a_missing_program_is_an_error() {
    Folder::with(&[]).run("crosscheck -- ./absent").fails(2, "cannot start ./absent");
}
