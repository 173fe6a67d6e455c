//! `entail convert`.

use entail::Problem;

use crate::support::problems::{FD_UMI, for_theories};
use crate::support::run::{Folder, entail, files, root, text};

#[test]
fn certificates_convert_both_ways_without_loss() {
    for path in files("certificates", "cert") {
        let original = text(&path);
        let json = entail("convert -", &original).ok();
        let back = entail("convert -", &json).ok();
        assert_eq!(sexp::parse(&back).unwrap(), sexp::parse(&original).unwrap(), "{path:?}");
        assert_eq!(entail("convert -", back).ok(), json);
    }
}

#[test]
fn huge_counts_and_odd_names_survive_json() {
    let ladder = entail("generate ladder 90", "").ok() + r#"vars "q\"\\", "\u{7f}\n é😀""#;
    let folder = Folder::with(&[("p", &ladder)]);
    folder.run("prove p --cert c").ok();
    folder.run("convert c -o c.json").ok();
    assert!(folder.read("c.json").contains(&format!("\"{}\"", 1u128 << 88)));
    let tokens = |text: &str| text.split_whitespace().collect::<String>();
    assert_eq!(tokens(&folder.run("convert c.json").ok()), tokens(&folder.read("c")));
}

#[test]
fn problems_survive_json() {
    for path in files("certificates", "deps") {
        let json = entail("convert - --to json", text(&path)).ok();
        assert_eq!(entail("convert -", json).ok(), entail("convert -", text(&path)).ok());
    }
}

#[test]
fn latex_is_the_papers_notation() {
    let problem = text(root("certificates/mixed.deps")) + r#""50% of \\{x}_1" -> a, b"#;
    insta::assert_snapshot!(entail("convert - --to latex", problem).ok());
}

#[test]
fn inclusions_simulate_identities() {
    for_theories(FD_UMI, 7, 150, |theory| {
        let original = theory.text(&theory.atoms(FD_UMI.0, 2));
        let simulated = entail("convert - --simulate", &original).ok();
        let [left, right] = [(original, "FD+UMI"), (simulated, "FD+UIND")].map(|(text, system)| {
            let solution = text.parse::<Problem>().unwrap().prove().unwrap();
            let claim = entail::check(solution.certificate().as_bytes()).unwrap();
            assert_eq!(claim.system().to_string(), system);
            claim.verdicts().map(|(_, implied)| implied).collect::<Vec<_>>()
        });
        assert_eq!(left, right);
    });
}

#[test]
fn what_cannot_be_converted_is_refused() {
    entail("convert - --simulate", "a ~* b").fails(2, "`a ~* b`");
    entail("convert - --to sexp", "a -> b").fails(2, "this is a problem");
    let certificate = text(root("certificates/tickets.cert"));
    entail("convert - --to latex", &certificate).fails(2, "this is a certificate");
    entail("convert -", certificate.replace("CYCLE-UMDE", "FD2")).fails(1, "(FD2)");
}
