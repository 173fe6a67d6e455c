//! `entail-check`: the trusted checker alone.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use entail_checker::{Claim, check};

const HELP: &str = "\
Verifies a certificate of entail in S-expressions, and states what it proves.

Usage: entail-check [--json] CERT     (- is standard input)
       entail-check --help | --version

Example: entail prove problem.deps --cert problem.cert && entail-check problem.cert

Exit status: 0 verified, 1 rejected, 2 bad usage or unreadable file, 3 a limit was reached";

/// An exit status, and the message that goes with it.
type Failure = (u8, String);

fn main() -> ExitCode {
    let mut arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let json = arguments.extract_if(.., |argument| argument == "--json").count() > 0;
    let outcome = match &arguments[..] {
        [flag] if flag == "--help" || flag == "-h" => print(|out| write!(out, "{HELP}")),
        [flag] if flag == "--version" || flag == "-V" => {
            print(|out| write!(out, "entail-check {}", env!("CARGO_PKG_VERSION")))
        }
        [path] if path == "-" || !path.as_encoded_bytes().starts_with(b"-") => run(path, json),
        _ => Err((2, format!("expected one certificate, and no option but --json\n\n{HELP}"))),
    };
    let Err((status, message)) = outcome else { return ExitCode::SUCCESS };
    // The status still tells, if standard error is closed.
    let _ = writeln!(io::stderr(), "entail-check: {message}");
    ExitCode::from(status)
}

fn run(path: &OsStr, json: bool) -> Result<(), Failure> {
    match verify(path) {
        Ok(claim) if json => print(|out| write_json(out, &claim)),
        Ok(claim) => print(|out| write!(out, "{claim}")),
        Err(failure) if json => {
            let _ =
                print(|out| write!(out, r#"{{"verified":false,"error":{}}}"#, quoted(&failure.1)));
            Err(failure)
        }
        Err(failure) => Err(failure),
    }
}

fn verify(path: &OsStr) -> Result<Claim, Failure> {
    let open = || File::open(path).map_err(|error| (2, format!("cannot open {path:?}: {error}")));
    let outcome = if path == "-" { check(io::stdin()) } else { check(open()?) };
    outcome.map_err(|rejection| match rejection {
        _ if rejection.is_io() => (2, rejection.reason()),
        _ if rejection.is_limit() => (3, rejection.to_string()),
        _ => (1, rejection.to_string()),
    })
}

/// Writes lines to standard output. A reader that has seen enough of them is no failure.
fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| writeln!(out)).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err((2, format!("cannot write: {error}")))
        }
        _ => Ok(()),
    }
}

fn write_json(out: &mut dyn Write, claim: &Claim) -> io::Result<()> {
    let comma = |index| if index > 0 { "," } else { "" };
    write!(out, r#"{{"verified":true,"premises":["#)?;
    for (index, premise) in claim.premises().enumerate() {
        write!(out, "{}{}", comma(index), quoted(&claim.show(premise)))?;
    }
    write!(out, r#"],"verdicts":["#)?;
    for (index, (goal, implied)) in claim.verdicts().enumerate() {
        let goal = quoted(&claim.show(goal));
        write!(out, r#"{}{{"goal":{goal},"implied":{implied}}}"#, comma(index))?;
    }
    write!(out, r#"],"system":"{}","equivalent":{}}}"#, claim.system(), claim.has_converse())
}

/// A JSON string. Atoms, reasons and paths come with their control characters already escaped.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}
