//! Hostile input is refused cleanly by every reader, within a gibibyte.

#![cfg(target_os = "linux")]

use std::process::{Command, Stdio};

use crate::support::run::{ENTAIL, Folder, Run, finish};

fn capped(line: &str, input: &[u8]) -> Run {
    let folder = Folder::with(&[("p", "a -> b")]);
    let mut command = Command::new("sh");
    command.args(["-c", &format!("ulimit -v 1048576; exec \"$0\" {line}"), ENTAIL]);
    command
        .current_dir(folder.path(""))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let run = finish(&mut command, input);
    assert!(run.err.len() < 2000, "a message of {} bytes", run.err.len());
    run
}

const SEXP: &str = r#"(entail-certificate (version 1) (variables "a")"#;
const JSON: &str =
    r#"{"format":"entail-certificate","version":1,"variables":["a"],"premises":[],"evidence":["#;

#[test]
fn a_million_opening_parentheses() {
    capped("check -", "(".repeat(1_000_000).as_bytes()).fails(1, "line 1");
    capped("check -", (JSON.to_owned() + &"[".repeat(1_000_000)).as_bytes()).fails(1, "line 1");
    for opening in ["(", "[", "{", "{\"premises\":["] {
        capped("prove -", opening.repeat(1_000_000).as_bytes()).fails(2, "standard input:1:");
    }
}

#[test]
fn a_number_of_ten_million_digits() {
    let digits = "9".repeat(10_000_000);
    capped("check -", format!("{SEXP} (team (row {digits} (0))))").as_bytes()).fails(3, "limit");
    capped(
        "check -",
        format!(r#"{JSON}{{"team":[{{"count":"{digits}","cells":[0]}}]}}]}}"#).as_bytes(),
    )
    .fails(3, "limit");
    capped("holds - p --weight w", format!("a,b,w\n1,1,{digits}\n").as_bytes()).fails(3, "line 2");
}

#[test]
fn a_declared_size_far_beyond_the_file() {
    capped("check -", format!("{SEXP} (premise 999999999 (umi 0 0)))").as_bytes())
        .fails(1, "found 999999999");
    capped("check -", format!("{SEXP} (premise 1 (umi 0 999999999)))").as_bytes())
        .fails(1, "no variable");
    let list = "# TABLES\nt.csv\t1\n# COLUMN\n1.a\t4000000000\n# RESULTS\n->4000000000\n";
    capped("keys -", list.as_bytes()).fails(3, "standard input:4:");
}

#[test]
fn an_endless_line() {
    capped("check /dev/zero", b"").fails(1, "line 1");
    capped("prove /dev/zero", b"").fails(3, "a line longer than");
    capped("mine /dev/zero", b"").fails(3, "a line longer than");
}

#[test]
fn binary_junk() {
    let mut random = fastrand::Rng::with_seed(1);
    let junk: Vec<u8> = (0..1 << 20).map(|_| random.u8(..)).collect();
    capped("check -", &junk).fails(1, "line 1");
    for line in ["prove -", "mine -", "convert -", "crosscheck --answers -"] {
        capped(line, &junk).fails(2, "standard input");
    }
}

#[test]
fn a_huge_count_is_not_expanded() {
    let certificate =
        format!("{SEXP} (team (row {} (*))) (not-implied (fd () (0))))", "9".repeat(9000));
    assert!(capped("check -", certificate.as_bytes()).ok().contains("not implied: -> a"));
    assert!(capped("convert -", certificate.as_bytes()).ok().len() < 10_000);
}
