//! `entail graph`.

mod dot;
mod edges;

use std::io::{self, Write};
use std::process::{Command, Stdio};

use crate::Error;
use crate::certify::Question;
use crate::cli::input::ProblemArgs;
use crate::cli::output::{OutputArgs, has_extension};
use crate::cli::show::counted;
use crate::cli::terminal::Out;
use crate::cli::{Outcome, Result, progress};

/// Leaving out transitive edges needs a table of all pairs.
const MAX_VARIABLES: usize = 2000;

/// Draw the paper's coloured multigraph of everything that is implied
#[derive(clap::Args)]
#[command(after_help = "\
Red arrows are FDs, black lines ~, blue lines ~*, and green arrows lead from a set to a subset.
Solid edges are premises, and dashed ones follow from them.

Example:
  entail graph orders.deps -o orders.svg")]
pub(in crate::cli) struct Args {
    /// Write SVG, drawn by Graphviz, instead of DOT; an output file ending in .svg, .png or .pdf is drawn too
    #[arg(long)]
    svg: bool,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    problem: ProblemArgs,
}

pub(in crate::cli) fn run(args: &Args, out: &mut Out) -> Result {
    let problem = args.problem.read()?;
    if problem.names.len() > MAX_VARIABLES {
        let [has, most] =
            [problem.names.len(), MAX_VARIABLES].map(|count| counted(count, "variable"));
        return Err(Error::limit(format!("the problem has {has}; a graph may have {most}")).into());
    }
    progress::stage("drawing", None);
    let solver = Question::of(&problem).solver();
    let mut picture = dot::dot(&problem.names, &solver, &edges::edges(&solver)).into_bytes();
    let is_named =
        |format: &&str| args.output.output.as_ref().is_some_and(|path| has_extension(path, format));
    let named = ["svg", "png", "pdf"].into_iter().find(is_named);
    if let Some(format) = if args.svg { Some("svg") } else { named } {
        picture = drawn(&picture, format).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => Error::input(
                "a picture needs Graphviz, and `dot` is not on the PATH. Install it, or write DOT",
            ),
            _ => Error::input(error).at("Graphviz failed"),
        })?;
    }
    args.output.write(out, |out| out.write_all(&picture))?;
    Ok(Outcome::Done)
}

fn drawn(dot: &[u8], format: &str) -> io::Result<Vec<u8>> {
    let mut graphviz = Command::new("dot")
        .arg(format!("-T{format}"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    // Graphviz reads a whole graph before it writes any of the picture.
    let sent = graphviz.stdin.take().map_or(Ok(()), |mut input| input.write_all(dot));
    let output = graphviz.wait_with_output()?;
    if output.status.success() {
        sent.map(|()| output.stdout)
    } else {
        Err(io::Error::other(output.status.to_string()))
    }
}
