//! The files of `certificates/rejected` are rejected, for the reasons that are listed there.

use std::{fs, path::PathBuf};

use crate::support::refusal;

fn path(file: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "../../certificates/rejected", file].iter().collect()
}

fn listed() -> Vec<(String, String)> {
    let table = fs::read_to_string(path("reasons.tsv")).unwrap();
    let lines = table.strip_prefix("file\treason\n").unwrap().lines();
    lines.map(|line| line.split_once('\t').unwrap()).map(|(a, b)| (a.into(), b.into())).collect()
}

#[test]
fn each_file_is_listed_once_and_has_a_json_twin() {
    let names = fs::read_dir(path("")).unwrap().map(|entry| entry.unwrap().file_name());
    let names = names.map(|name| name.into_string().unwrap());
    let mut files =
        Vec::from_iter(names.filter(|name| name.ends_with(".cert") || name.ends_with(".json")));
    files.sort();
    assert_eq!(Vec::from_iter(listed().into_iter().map(|(file, _)| file)), files);
    for defect in files.iter().filter_map(|file| file.strip_suffix(".cert")) {
        assert!(files.contains(&format!("{defect}.json")), "{defect} has no twin");
    }
}

#[test]
fn each_s_expression_is_rejected_for_its_reason() {
    let cases = Vec::from_iter(listed().into_iter().filter(|(file, _)| file.ends_with(".cert")));
    assert!(cases.len() >= 50);
    for (file, reason) in cases {
        let found = refusal(fs::read(path(&file)).unwrap()).reason();
        assert!(!reason.is_empty() && found.contains(&reason), "{file}: {found}");
    }
}
