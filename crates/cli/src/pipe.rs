//! Streams bytes from one thread to another.

use std::io::{self, Cursor, Read, Write};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::{panic, thread};

/// Writers send up to a few hundred KiB at once, so they can be some tens of MiB ahead.
const PIECES: usize = 256;

/// Runs `consume` in a second thread, on what `produce` writes. If it returns early, writing fails
/// with `BrokenPipe`.
pub(crate) fn pipe<P, C: Send>(
    produce: impl FnOnce(&mut dyn Write) -> P,
    consume: impl FnOnce(&mut dyn Read) -> C + Send,
) -> (P, C) {
    let (sender, receiver) = sync_channel(PIECES);
    thread::scope(|scope| {
        let consumer =
            scope.spawn(move || consume(&mut Source { receiver, piece: Cursor::default() }));
        let produced = produce(&mut Sink(sender));
        (produced, consumer.join().unwrap_or_else(|cause| panic::resume_unwind(cause)))
    })
}

struct Sink(SyncSender<Vec<u8>>);

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.send(bytes.to_vec()).map_err(|_| io::ErrorKind::BrokenPipe)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

struct Source {
    receiver: Receiver<Vec<u8>>,
    piece: Cursor<Vec<u8>>,
}

impl Read for Source {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.piece.position() == self.piece.get_ref().len() as u64 {
            let Ok(piece) = self.receiver.recv() else { break };
            self.piece = Cursor::new(piece);
        }
        self.piece.read(buffer)
    }
}

/// Writes the same bytes to two places.
pub(crate) struct Tee<A, B>(pub(crate) A, pub(crate) B);

impl<A: Write, B: Write> Write for Tee<A, B> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write_all(bytes)?;
        self.1.write_all(bytes)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush().and(self.1.flush())
    }
}
