//! What can go wrong.

use std::fmt::{self, Display, Formatter};

/// A failure, with a message that names its place and cause.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The kinds of failure. Each is one exit status of the command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A certificate is rejected.
    Rejected,
    /// The input is faulty, or could not be read or written.
    Input,
    /// A documented limit is reached.
    Limit,
    /// A fault of `entail` itself, such as the checker rejecting its certificate.
    Fault,
}

impl Error {
    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Display) -> Self {
        Error { kind, message: message.to_string() }
    }

    pub(crate) fn input(message: impl Display) -> Self {
        Error::new(ErrorKind::Input, message)
    }

    pub(crate) fn limit(message: impl Display) -> Self {
        Error::new(ErrorKind::Limit, message)
    }

    pub(crate) fn limit_or_input(is_limit: bool, message: impl Display) -> Self {
        Error::new(if is_limit { ErrorKind::Limit } else { ErrorKind::Input }, message)
    }

    pub(crate) fn fault(message: impl Display) -> Self {
        Error::new(
            ErrorKind::Fault,
            format!("{message}. This is a fault of entail; please report it"),
        )
    }

    /// The same failure, with where it happened before its message.
    pub(crate) fn at(self, place: impl Display) -> Self {
        Error::new(self.kind, format!("{place}: {}", self.message))
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
