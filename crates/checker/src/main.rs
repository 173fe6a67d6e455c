//! `entail-check`: the trusted checker alone.

use std::io::{self, BufWriter, ErrorKind, Write};
use std::{ffi::OsStr, fs::File, process::ExitCode};

use entail_checker::{Claim, check};

const VERSION: &str = concat!("entail-check ", env!("CARGO_PKG_VERSION"));
const HELP: &str = "Verifies a certificate of entail in S-expressions, and states what it proves.

Usage: entail-check [--json] CERT (- is standard input), or entail-check --help | --version
Example: entail prove problem.deps --cert problem.cert && entail-check problem.cert
Exit status: 0 verified, 1 rejected, 2 bad usage or unreadable file, 3 a limit was reached";

/// A failure is an exit status with its message.
type Result<T> = std::result::Result<T, (u8, String)>;

fn main() -> ExitCode {
    let mut arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let json = arguments.extract_if(.., |argument| argument == "--json").count() > 0;
    let outcome = match &arguments[..] {
        [flag] if flag == "--help" || flag == "-h" => print(|out| writeln!(out, "{HELP}")),
        [flag] if flag == "--version" || flag == "-V" => print(|out| writeln!(out, "{VERSION}")),
        [path] if !matches!(path.as_encoded_bytes(), [b'-', _, ..]) => run(path, json),
        _ => Err((2, "expected one certificate, and no option but --json; see --help".into())),
    };
    let Err((status, message)) = outcome else { return ExitCode::SUCCESS };
    // The status still tells, if these cannot be written.
    if json {
        let _ = print(|out| writeln!(out, r#"{{"verified":false,"error":{}}}"#, quote(&message)));
    }
    let _ = writeln!(io::stderr(), "entail-check: {message}");
    ExitCode::from(status)
}

fn run(path: &OsStr, json: bool) -> Result<()> {
    let open = || File::open(path).map_err(|error| (2, format!("cannot open {path:?}: {error}")));
    match if path == "-" { check(io::stdin()) } else { check(open()?) } {
        Ok(claim) if json => print(|out| write_json(out, &claim)),
        Ok(claim) => print(|out| writeln!(out, "{claim}")),
        Err(rejection) if rejection.is_io() => Err((2, rejection.reason())),
        Err(rejection) => Err((if rejection.is_limit() { 3 } else { 1 }, rejection.to_string())),
    }
}

/// Writes to standard output. A reader that has seen enough is no failure.
fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let error = write(&mut out).and_then(|()| out.flush()).err();
    let error = error.filter(|error| error.kind() != ErrorKind::BrokenPipe);
    error.map_or(Ok(()), |error| Err((2, format!("cannot write the claim: {error}"))))
}

fn write_json(out: &mut dyn Write, claim: &Claim) -> io::Result<()> {
    let (comma, text) = (|i| if i > 0 { "," } else { "" }, |atom| quote(&claim.show(atom)));
    write!(out, r#"{{"verified":true,"premises":["#)?;
    for (i, premise) in claim.premises().enumerate() {
        write!(out, "{}{}", comma(i), text(premise))?;
    }
    write!(out, r#"],"verdicts":["#)?;
    for (i, (goal, implied)) in claim.verdicts().enumerate() {
        write!(out, r#"{}{{"goal":{},"implied":{implied}}}"#, comma(i), text(goal))?;
    }
    writeln!(out, r#"],"system":"{}","equivalent":{}}}"#, claim.system(), claim.has_converse())
}

/// A JSON string. Atoms, reasons and paths come with their control characters already escaped.
fn quote(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}
