//! `entail prove`.

use std::io::Write;

use entail_atoms::{Names, Problem};
use entail_emitter::Evidence;
use entail_team::Team;
use serde::Serialize;

use super::armstrong::{self, SizeArgs};
use crate::Error;
use crate::certify::Question;
use crate::cli::input::ProblemArgs;
use crate::cli::output::CertifyArgs;
use crate::cli::show::{self, WRITTEN_OUT_ROWS, grouped};
use crate::cli::terminal::Out;
use crate::cli::{Outcome, Result, progress};

/// Decide each goal, and show a checked derivation or counter-team
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  entail prove orders.deps --goal 'zip -> state' --cert orders.cert"
)]
pub(in crate::cli) struct Args {
    /// A goal beside those of the files; may be repeated
    #[arg(long, value_name = "ATOM", allow_hyphen_values = true)]
    goal: Vec<String>,
    /// Exit with status 1 if a goal is not implied
    #[arg(long)]
    expect_implied: bool,
    /// Show all of long evidence
    #[arg(long)]
    full: bool,
    /// Use one Armstrong team as the counter-team of every goal
    #[arg(long, conflicts_with = "uncertified")]
    armstrong: bool,
    #[command(flatten)]
    size: SizeArgs,
    #[command(flatten)]
    certify: CertifyArgs,
    #[command(flatten)]
    problem: ProblemArgs,
}

pub(in crate::cli) fn run(args: &Args, out: &mut Out) -> Result {
    let problem = args.problem.notation.read(&args.problem.files, &args.goal)?;
    if problem.goals.is_empty() {
        return Err(Error::input(
            "there is no goal. Add a line such as `? a -> b` to the file, or pass --goal 'a -> b'",
        )
        .into());
    }
    let verdicts = if args.certify.uncertified {
        unchecked(args, &problem, out)?
    } else {
        checked(args, &problem, out)?
    };
    Ok(if args.expect_implied && verdicts.contains(&false) { Outcome::No } else { Outcome::Done })
}

fn unchecked(args: &Args, problem: &Problem, out: &mut Out) -> Result<Vec<bool>> {
    progress::stage("deciding", Some(problem.goals.len()));
    let solver = Question::of(problem).solver();
    let mut verdicts = Vec::with_capacity(problem.goals.len());
    for implied in solver.verdicts(&problem.goals) {
        progress::done(verdicts.len());
        verdicts.push(implied);
    }
    for (goal, &implied) in problem.goals.iter().zip(&verdicts) {
        let goal = problem.names.atom(goal);
        match args.certify.json {
            true => out.json(&Line { goal, implied, checked: false, counter_team: None })?,
            false => writeln!(out, "{}", heading(out, &goal, implied))?,
        }
    }
    if !args.certify.json {
        writeln!(out, "\nUncertified: {}.", tally(&verdicts))?;
    }
    Ok(verdicts)
}

fn checked(args: &Args, problem: &Problem, out: &mut Out) -> Result<Vec<bool>> {
    let question = Question::of(problem);
    let team = args
        .armstrong
        .then(|| armstrong::exact_team(&question.solver(), &args.size))
        .transpose()?;
    progress::stage("proving and checking", Some(problem.goals.len()));
    // Nothing is printed before the checker has accepted all of it.
    let mut report = String::new();
    let describe = |index: usize, evidence: Evidence<'_>| {
        progress::done(index);
        let goal = problem.goals.get(index);
        let implied = matches!(evidence, Evidence::Derivation(_));
        if args.certify.json {
            report += &json_line(&problem.names, problem.names.atom(goal), &evidence);
        } else {
            report += &heading(out, &problem.names.atom(goal), implied);
            report.push('\n');
            report += &show::evidence(problem, goal, &evidence, args.full);
        }
        report.push('\n');
    };
    let claim = args.certify.certify(question, |writer| question.answer(writer, team, describe))?;
    let verdicts: Vec<bool> = claim.verdicts().map(|(_, implied)| implied).collect();
    out.write_all(report.as_bytes())?;
    if !args.certify.json {
        writeln!(out, "Checked in the system {}: {}.", claim.system(), tally(&verdicts))?;
    }
    Ok(verdicts)
}

fn heading(out: &Out, goal: &str, implied: bool) -> String {
    format!("{} {goal}", out.painted(implied, if implied { "Implied:" } else { "Not implied:" }))
}

fn tally(verdicts: &[bool]) -> String {
    let implied = verdicts.iter().filter(|&&implied| implied).count();
    format!("{} implied, {} not implied", grouped(implied), grouped(verdicts.len() - implied))
}

#[derive(Serialize)]
struct Line<'a> {
    goal: String,
    implied: bool,
    checked: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    counter_team: Option<JsonTeam<'a>>,
}

#[derive(Serialize)]
pub(super) struct JsonTeam<'a> {
    variables: Vec<&'a str>,
    rows: Vec<JsonRow>,
}

#[derive(Serialize)]
struct JsonRow {
    values: Vec<Option<JsonValue>>,
    count: String,
}

/// A number that is written as a string, as the cells of a table are.
struct JsonValue(u32);

impl Serialize for JsonValue {
    fn serialize<S: serde::Serializer>(
        &self,
        serializer: S,
    ) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl<'a> JsonTeam<'a> {
    pub(super) fn new(names: &'a Names, team: &Team) -> Self {
        let written_out = team.written_out(WRITTEN_OUT_ROWS);
        let rows = written_out.as_ref().unwrap_or(team).rows.iter().map(|row| JsonRow {
            values: row.cells.iter().map(|cell| cell.map(JsonValue)).collect(),
            count: row.count.to_string(),
        });
        JsonTeam { variables: names.iter().collect(), rows: rows.collect() }
    }
}

fn json_line(names: &Names, goal: String, evidence: &Evidence<'_>) -> String {
    let counter_team = match evidence {
        Evidence::Derivation(_) => None,
        Evidence::CounterTeam(team) => Some(JsonTeam::new(names, team)),
    };
    let line = Line { goal, implied: counter_team.is_none(), checked: true, counter_team };
    serde_json::to_string(&line).expect("strings and booleans are always JSON")
}
