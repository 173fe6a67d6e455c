//! Ctrl-C, and the other signals that ask a process to end.

use std::fs;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use super::progress;

/// What an interrupt must not leave behind.
pub(super) struct Leftovers {
    /// Unfinished output files.
    pub(super) drafts: Vec<PathBuf>,
    /// A child that leads its own process group, and so does not hear the terminal.
    pub(super) peer: Option<u32>,
}

/// The list, which holds back an interrupt for as long as it is locked.
pub(super) fn leftovers() -> MutexGuard<'static, Leftovers> {
    static LEFTOVERS: Mutex<Leftovers> = Mutex::new(Leftovers { drafts: Vec::new(), peer: None });
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| drop(ctrlc::set_handler(clean_up_and_exit)));
    LEFTOVERS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn clean_up_and_exit() {
    let mut leftovers = leftovers();
    leftovers.drafts.iter().for_each(|draft| drop(fs::remove_file(draft)));
    leftovers.kill_peer();
    progress::stop();
    std::process::exit(130);
}

impl Leftovers {
    /// Kills the peer's whole group: an adapter is often a script around the real program.
    pub(super) fn kill_peer(&mut self) {
        #[cfg(unix)]
        if let Some(group) =
            self.peer.take().and_then(|id| rustix::process::Pid::from_raw(id as i32))
        {
            let _ = rustix::process::kill_process_group(group, rustix::process::Signal::KILL);
        }
    }
}
