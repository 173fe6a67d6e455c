//! Output is whole or absent, and a reader that leaves is no fault.

use crate::support::run::{Folder, entail};

#[test]
fn a_failure_leaves_the_old_file() {
    let folder = Folder::with(&[("old", "kept"), ("p", "a -> b; c -> d")]);
    folder.run("prove p --cert old").fails(2, "no goal");
    folder.run("armstrong p --max-rows 1 -o old").fails(3, "--max-rows");
    assert_eq!(
        (folder.read("old").as_str(), folder.names()),
        ("kept", vec!["old".into(), "p".into()])
    );
}

#[test]
fn no_output_replaces_an_input() {
    let folder = Folder::with(&[("p", "a -> b; ? b -> a")]);
    folder.run("prove p --cert ./p").fails(2, "it is an input");
    folder.run("cover p -o p").fails(2, "it is an input");
    #[cfg(unix)]
    for line in ["prove - --cert p", "cover - -o p"] {
        let redirected = std::fs::File::open(folder.path("p")).unwrap();
        let output = folder.command(line).stdin(redirected).output().unwrap();
        assert!(String::from_utf8_lossy(&output.stderr).contains("it is an input"), "{line}");
    }
    assert_eq!(folder.read("p"), "a -> b; ? b -> a");
}

#[test]
fn two_outputs_need_two_good_paths() {
    let folder = Folder::with(&[("p", "a -> b")]);
    folder.run("cover p -o both --cert ./both").fails(2, "it is given for two outputs");
    folder.run("cover p -o no/such --cert c").fails(2, "cannot write no/such");
    folder.run("cover p -o o --cert no/such").fails(2, "cannot write no/such");
    folder.run("cover p -o folder/").fails(2, "cannot write folder/");
    assert_eq!(folder.names(), ["p"]);
}

#[test]
fn no_verdict_is_printed_if_its_certificate_cannot_be_written() {
    assert_eq!(
        entail("prove - --cert no/such/c", "? a -> a").fails(2, "cannot write no/such/c"),
        ""
    );
}

#[test]
fn a_closed_pipe_ends_quietly_and_the_certificate_is_whole() {
    let folder = Folder::with(&[("p", &entail("generate chain 5000", "").ok())]);
    for line in [
        "prove p --full --cert c",
        "check c",
        "convert p",
        "generate braid 99999",
        "completions bash",
    ] {
        let mut child = folder.command(line).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]), "{line}");
    }
}

#[cfg(unix)]
#[test]
fn an_interrupt_leaves_no_partial_file() {
    use std::io::Read;

    use rustix::process::{Pid, Signal, kill_process};

    let folder = Folder::with(&[("p", &entail("generate chain 300000", "").ok())]);
    let mut child = folder.command("prove p --cert c").spawn().unwrap();
    while folder.names() == ["p"] {
        std::thread::yield_now();
    }
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    let mut printed = String::new();
    child.stdout.take().unwrap().read_to_string(&mut printed).unwrap();
    // On a fast machine the signal may come after the work is done.
    match child.wait().unwrap().code() {
        Some(130) if folder.names() == ["p"] => assert_eq!(printed, ""),
        _ => assert!(folder.names() == ["c", "p"] && folder.run("check c").status == 0),
    }
}
