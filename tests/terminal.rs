//! What a terminal gets, and a pipe does not.

use std::fs::File;
use std::io::Read;
use std::process::Command;

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

use crate::support::run::Folder;

/// Runs a command with both of its outputs on a new terminal, until it ends or shows `enough`.
fn on_terminal(mut command: Command, enough: &str) -> String {
    let terminal = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
    grantpt(&terminal).and_then(|()| unlockpt(&terminal)).unwrap();
    let name = ptsname(&terminal, Vec::new()).unwrap().into_string().unwrap();
    let open = || File::options().write(true).open(&name).unwrap();
    let mut child = command.env("TERM", "xterm").stdout(open()).stderr(open()).spawn().unwrap();
    drop(command);
    let (mut terminal, mut shown, mut buffer) = (File::from(terminal), String::new(), [0; 4096]);
    while !shown.contains(enough)
        && let Ok(length @ 1..) = terminal.read(&mut buffer)
    {
        shown += &String::from_utf8_lossy(&buffer[..length]);
    }
    child.kill().and_then(|()| child.wait()).unwrap();
    shown
}

#[test]
fn no_color_turns_colour_off() {
    let folder = Folder::with(&[("p", "city -> zip; ? citty -> zip")]);
    for (no_color, is_coloured) in [("", true), ("1", false)] {
        let mut command = folder.command("prove p");
        command.env("NO_COLOR", no_color);
        let shown = on_terminal(command, "Checked");
        assert!(shown.contains("warning") && shown.contains("Not implied"));
        assert_eq!(shown.contains('\u{1b}'), is_coloured);
    }
}

#[test]
fn long_work_shows_progress() {
    let folder = Folder::with(&[]);
    let mut command = folder.command("crosscheck --timeout 30 -- sleep 3");
    command.env("NO_COLOR", "1");
    assert!(on_terminal(command, " s)").contains("cross-checking"));
}
