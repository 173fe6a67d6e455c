//! Output files, which are replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use entail_checker::Claim;
use entail_emitter::Writer;
use tempfile::NamedTempFile;

use super::input::{is_input, shown};
use super::terminal::Out;
use super::{Result, interrupt};
use crate::Error;
use crate::certify::{Destination, Question};

/// A file that takes its place only when it is committed.
struct Draft {
    file: NamedTempFile,
    target: PathBuf,
    /// A device or a pipe cannot be replaced, so it gets a copy.
    is_special: bool,
}

impl Draft {
    fn new(path: &Path) -> Result<Self> {
        Ok(Self::beside(path).map_err(|error| cannot_write(path, error))?)
    }

    fn beside(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(fs::Metadata::is_dir) {
            return Err(io::Error::other("it is a folder"));
        }
        let is_special = existing.as_ref().is_some_and(|existing| !existing.is_file());
        let target = if is_special { path.to_owned() } else { resolved(path) };
        if is_input(&target) {
            return Err(io::Error::other("it is an input of this command"));
        }
        let folder = if is_special { std::env::temp_dir() } else { target.with_file_name("") };
        let create =
            |path: &Path| File::options().read(true).write(true).create_new(true).open(path);
        let mut leftovers = interrupt::leftovers();
        let file = tempfile::Builder::new().prefix(".entail-").make_in(folder, create)?;
        leftovers.drafts.push(file.path().to_owned());
        if let Some(existing) = existing.filter(|_| !is_special) {
            file.as_file().set_permissions(existing.permissions())?;
        }
        Ok(Draft { file, target, is_special })
    }

    fn file(&self) -> &File {
        self.file.as_file()
    }

    fn fill(self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let mut buffered = BufWriter::new(self.file());
        write(&mut buffered)
            .and_then(|()| buffered.flush())
            .map_err(|error| cannot_write(&self.target, error))?;
        drop(buffered);
        self.commit()
    }

    fn commit(self) -> Result<()> {
        let committed = if self.is_special {
            let copy = |()| io::copy(&mut self.file.as_file(), &mut File::create(&self.target)?);
            self.file.as_file().rewind().and_then(copy).map(drop)
        } else {
            let _no_interrupt = interrupt::leftovers();
            self.file.persist(&self.target).map(drop).map_err(|failure| failure.error)
        };
        Ok(committed.map_err(|error| cannot_write(&self.target, error))?)
    }
}

/// One spelling for each file, whether or not it exists yet.
fn resolved(path: &Path) -> PathBuf {
    let in_folder = || {
        let name = path.file_name().filter(|name| {
            path.as_os_str().as_encoded_bytes().ends_with(name.as_encoded_bytes())
        })?;
        Some(fs::canonicalize(path.with_file_name(".")).ok()?.join(name))
    };
    fs::canonicalize(path).ok().or_else(in_folder).unwrap_or_else(|| path.to_owned())
}

fn cannot_write(path: &Path, error: io::Error) -> Error {
    Error::input(error).at(format_args!("cannot write {}", shown(path)))
}

pub(super) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

/// Where a command's result goes.
#[derive(clap::Args)]
pub(super) struct OutputArgs {
    /// Write to this file, whole or not at all, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub(super) output: Option<PathBuf>,
}

/// Standard output, or the draft of a file.
pub(super) struct Output(Option<Draft>);

impl OutputArgs {
    /// Claims the output ahead of the work, so that a bad path fails before anything is saved.
    /// `other` is a second file that the command writes.
    pub(super) fn open(&self, other: Option<&Path>) -> Result<Output> {
        let Some(path) = self.output.as_deref().filter(|path| *path != Path::new("-")) else {
            return Ok(Output(None));
        };
        let draft = Draft::new(path)?;
        if !draft.is_special && other.is_some_and(|other| resolved(other) == draft.target) {
            return Err(cannot_write(path, io::Error::other("it is given for two outputs")).into());
        }
        Ok(Output(Some(draft)))
    }

    pub(super) fn write(
        &self,
        out: &mut Out,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        self.open(None)?.write(out, write)
    }
}

impl Output {
    pub(super) fn write(
        self,
        out: &mut Out,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        match self.0 {
            Some(draft) => draft.fill(write),
            None => Ok(write(out)?),
        }
    }
}

pub(super) fn write_file(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    Draft::new(path)?.fill(write)
}

/// The flags of the commands whose answers are certified.
#[derive(clap::Args)]
pub(super) struct CertifyArgs {
    /// Save the certificate: as JSON if OUT ends in .json, else as S-expressions
    #[arg(long, value_name = "OUT")]
    pub(super) cert: Option<PathBuf>,
    /// Answer without evidence, and without the checker
    #[arg(long, conflicts_with = "cert")]
    pub(super) uncertified: bool,
    /// Print one JSON object a line
    #[arg(long)]
    pub(super) json: bool,
}

impl CertifyArgs {
    /// Certifies an answer, and saves the certificate if it is wanted and the checker accepts it.
    pub(super) fn certify(
        &self,
        question: Question<'_>,
        body: impl FnOnce(&mut Writer<'_>) -> io::Result<Vec<bool>>,
    ) -> Result<Claim> {
        let Some(path) = &self.cert else {
            return Ok(question.certify(Destination::Nowhere, body)?);
        };
        if path == Path::new("-") {
            return Err(Error::input("--cert needs a file: standard output has the results").into());
        }
        let draft = Draft::new(path)?;
        let mut file = draft.file();
        let destination = if has_extension(path, "json") {
            Destination::Json(file)
        } else {
            Destination::Text(&mut file)
        };
        let claim = question.certify(destination, body)?;
        draft.commit()?;
        Ok(claim)
    }
}
