//! Hands a certificate of either form to the checker.

use std::io::{self, Cursor, Read};

use entail_checker::{Claim, Rejection};
use entail_emitter::{JsonError, from_json};

use crate::pipe::pipe;
use crate::{Error, ErrorKind};

/// The form of a certificate is told from this many of its first bytes.
const HEAD: u64 = 4096;

/// Verifies a certificate, as S-expressions or JSON, and returns what it establishes.
pub fn check(mut certificate: impl Read) -> Result<Claim, Error> {
    check_any(&mut certificate)
}

fn check_any(input: &mut dyn Read) -> Result<Claim, Error> {
    let mut head = Vec::new();
    input.take(HEAD).read_to_end(&mut head).map_err(Error::input)?;
    let json = is_json(&head);
    let mut whole = Cursor::new(head).chain(input);
    if json {
        return check_json(&mut whole);
    }
    entail_checker::check(whole).map_err(|rejection| refusal(&rejection, rejection.line()))
}

/// Whether text starts as a JSON object does.
pub(crate) fn is_json(text: &[u8]) -> bool {
    text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(text).trim_ascii_start().starts_with(b"{")
}

fn check_json(input: &mut dyn Read) -> Result<Claim, Error> {
    let mut lines = Vec::new();
    let (rewritten, checked) =
        pipe(|out| from_json(input, out, &mut lines), |text| entail_checker::check(text));
    match rewritten {
        Err(JsonError::Io(error))
            if error.kind() == io::ErrorKind::BrokenPipe && checked.is_err() => {}
        Err(error @ JsonError::Malformed { .. }) => {
            return Err(Error::new(ErrorKind::Rejected, error));
        }
        Err(error) => {
            return Err(Error::limit_or_input(matches!(error, JsonError::TooLarge(_)), error));
        }
        Ok(()) => {}
    }
    checked.map_err(|rejection| {
        let line = lines.get((rejection.line() as usize).saturating_sub(1)).or(lines.last());
        refusal(&rejection, line.map_or(1, |&line| line.into()))
    })
}

fn refusal(rejection: &Rejection, line: u64) -> Error {
    let kind = match (rejection.is_limit(), rejection.is_io()) {
        (true, _) => ErrorKind::Limit,
        (_, true) => ErrorKind::Input,
        _ => ErrorKind::Rejected,
    };
    let text = rejection.to_string();
    let rest = text.strip_prefix(&format!("line {}", rejection.line()));
    Error::new(kind, rest.map_or_else(|| text.clone(), |rest| format!("line {line}{rest}")))
}

/// An atom of a claim, as the other crates have it.
pub(crate) fn own_atom(atom: entail_checker::Atom<'_>) -> entail_atoms::Atom<'_> {
    let kind = match atom.kind {
        entail_checker::Kind::Fd => entail_atoms::Kind::Fd,
        entail_checker::Kind::Identity => entail_atoms::Kind::Identity,
        entail_checker::Kind::Equivalence => entail_atoms::Kind::Equivalence,
        entail_checker::Kind::Inclusion => entail_atoms::Kind::Inclusion,
    };
    entail_atoms::Atom::new(kind, atom.left, atom.right)
}
