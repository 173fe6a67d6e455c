//! Verdicts with their evidence, into a certificate.

use std::io;

use entail_atoms::{Atom, Class};
use entail_solver::{Answer, Obstacle, Reason, Solver};
use entail_team::Team;

use crate::derive::{Derivation, Fact, Prover};
use crate::teams::counter_team;
use crate::writer::Writer;

/// Steps are forgotten, between two goals, once their conclusions have this many variables and
/// a few times those of the premises. That bounds the memory of both the emitter and the checker.
const FORGET_AT: usize = 1 << 20;

/// What a certificate holds for one goal.
pub enum Evidence<'a> {
    /// The goal is implied.
    Derivation(Derivation<'a>),
    /// The goal is not implied.
    CounterTeam(&'a Team),
}

/// Writes the verdicts on one list of premises.
pub struct Emitter<'a, 'w> {
    writer: &'a mut Writer<'w>,
    solver: &'a Solver<'a>,
    class: Class,
    prover: Prover<'a>,
    written_steps: usize,
    forgotten: Fact,
    /// The team that the certificate has as its current one.
    team: Option<Team>,
    team_is_fixed: bool,
}

impl<'a, 'w> Emitter<'a, 'w> {
    /// An emitter whose derivations use the rules of this class only.
    pub fn new(writer: &'a mut Writer<'w>, solver: &'a Solver<'a>, class: Class) -> Self {
        let prover = Prover::new(solver, class);
        Emitter {
            writer,
            solver,
            class,
            prover,
            written_steps: 0,
            forgotten: 0,
            team: None,
            team_is_fixed: false,
        }
    }

    /// Makes this team the evidence against all later goals that are not implied.
    pub fn fix_team(&mut self, team: Team) -> io::Result<()> {
        self.writer.team(&team)?;
        (self.team, self.team_is_fixed) = (Some(team), true);
        Ok(())
    }

    /// Writes that the fixed team violates a goal.
    pub fn refuted(&mut self, goal: Atom<'_>) -> io::Result<()> {
        self.writer.not_implied(goal)
    }

    /// Writes the solver's answer for a goal, after its evidence.
    pub fn verdict(&mut self, goal: Atom<'_>, answer: &Answer) -> io::Result<Evidence<'_>> {
        match answer {
            Answer::Implied(reason) => self.derive(goal, reason).map(Evidence::Derivation),
            Answer::NotImplied(obstacle) => self.refute(goal, obstacle).map(Evidence::CounterTeam),
        }
    }

    fn derive(&mut self, goal: Atom<'_>, reason: &Reason) -> io::Result<Derivation<'_>> {
        let log = &self.prover.log;
        if log.size() > FORGET_AT + 8 * self.solver.premises().size() {
            self.forgotten += log.fact_count() - log.premise_count();
            (self.prover, self.written_steps) = (Prover::new(self.solver, self.class), 0);
            self.writer.forget()?;
        }
        let fact = self.prover.prove(goal, reason);
        let log = &self.prover.log;
        let id =
            |fact: Fact| fact + 1 + if fact < log.premise_count() { 0 } else { self.forgotten };
        for index in self.written_steps..log.step_count() {
            let step = log.step(index);
            let (first, uses) = (id(step.conclusions.start), step.uses.iter().copied().map(id));
            self.writer.step(
                first,
                step.rule,
                uses,
                step.conclusions.map(|fact| log.atom(fact)),
            )?;
        }
        self.written_steps = log.step_count();
        self.writer.implied(goal, id(fact))?;
        Ok(Derivation { log, goal: fact })
    }

    fn refute(&mut self, goal: Atom<'_>, obstacle: &Obstacle) -> io::Result<&Team> {
        let team = match self.team.take() {
            Some(fixed) if self.team_is_fixed => fixed,
            current => {
                let team = counter_team(self.solver, goal, obstacle);
                if current.as_ref() != Some(&team) {
                    self.writer.team(&team)?;
                }
                team
            }
        };
        self.writer.not_implied(goal)?;
        Ok(self.team.insert(team))
    }
}
