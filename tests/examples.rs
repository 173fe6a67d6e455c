//! The problems in `certificates/`, among them every example of the paper.

use crate::support::definitions::counter_teams;
use crate::support::run::{Folder, entail, files, json_lines, root, text};

/// `+` for each goal that is implied, `-` for each that is not.
const VERDICTS: [(&str, &str); 13] = [
    ("equal-values", "---"),
    ("ladder", "-"),
    ("mixed", "++++--"),
    ("paper-cycle-without-fd", "--"),
    ("paper-cycle-without-umde", "-+"),
    ("paper-example", "+++--"),
    ("paper-first-team", "+----"),
    ("paper-non-unary", "+-"),
    ("paper-three-cycle", "++++-"),
    ("paper-uind-cycle", "++-"),
    ("paper-umde-and-fd", "+-"),
    ("paper-umi-cycle", "++-"),
    ("tickets", "+-"),
];

fn signs(verdicts: impl Iterator<Item = bool>) -> String {
    verdicts.map(|implied| if implied { '+' } else { '-' }).collect()
}

#[test]
fn each_example_has_its_verdicts_and_a_certificate_of_them() {
    assert_eq!(files("certificates", "deps").len(), VERDICTS.len());
    for (name, expected) in VERDICTS {
        let [problem, certificate] = ["deps", "cert"]
            .map(|extension| text(root(&format!("certificates/{name}.{extension}"))));
        let folder = Folder::with(&[("p.deps", &problem), ("p.cert", &certificate)]);
        let proved = json_lines(&folder.run("prove p.deps --json").ok());
        assert_eq!(signs(proved.iter().map(|line| line["implied"] == true)), expected, "{name}");
        let checked = json_lines(&folder.run("check p.cert --problem p.deps --json").ok());
        let verdicts = checked[0]["verdicts"].as_array().unwrap();
        assert_eq!(signs(verdicts.iter().map(|line| line["implied"] == true)), expected, "{name}");
        assert_eq!(signs(counter_teams(&certificate).iter().map(Option::is_none)), expected);
    }
}

#[test]
fn every_certificate_is_plain_s_expressions_and_verifies() {
    for path in files("certificates", "cert") {
        sexp::parse(&text(&path)).unwrap();
        assert!(entail("check -", text(&path)).ok().starts_with("verified: "));
    }
}

#[test]
fn what_people_see() {
    for path in files("certificates", "deps") {
        let name = path.file_stem().unwrap().to_str().unwrap();
        insta::assert_snapshot!(name, entail("prove -", text(&path)).ok());
    }
}
