//! A derivation as numbered lines.

use entail_atoms::Problem;
use entail_emitter::{Derivation, Source};

use super::{counted, grid};

/// A longer derivation is summarised.
const MAX_LINES: usize = 60;

pub(super) fn show(problem: &Problem, derivation: &Derivation<'_>, full: bool) -> String {
    let (premises, derived) = derivation.size();
    if premises + derived > MAX_LINES && !full {
        let (lines, premises) = (counted(premises + derived, "line"), counted(premises, "premise"));
        return format!("  The derivation has {lines} and uses {premises}; --full shows it.\n");
    }
    let lines = derivation.lines();
    let file = |premise: usize| problem.origin(premise).map(|origin| origin.file);
    let several_files = file(0) != file(problem.premises.len().saturating_sub(1));
    let digits = lines.len().to_string().len();
    let rows = lines.iter().zip(1..).map(|(line, number): (_, usize)| {
        let why = match &line.source {
            Source::Premise(premise) => match problem.origin(*premise) {
                Some(origin) if several_files => {
                    format!("premise, {} line {}", origin.file, origin.line)
                }
                Some(origin) => format!("premise, line {}", origin.line),
                None => "premise".to_owned(),
            },
            Source::Step(rule, uses) => {
                let uses: Vec<String> = uses.iter().map(usize::to_string).collect();
                let from = if uses.is_empty() { "" } else { " from " };
                format!("{} ({}){from}{}", rule.name(), rule.gloss(), uses.join(", "))
            }
            Source::Likewise(first) => format!("the same cycle as {first}"),
        };
        vec![format!("{number:>digits$}."), problem.names.atom(line.atom), why]
    });
    grid(&rows.collect::<Vec<_>>())
}
