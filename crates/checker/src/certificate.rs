//! The grammar, the numbering of facts, and the verdicts: one function an item.

use std::collections::HashSet;
use std::io::Read;

use crate::atom::{Atom, Atoms, Kind};
use crate::claim::{Claim, Statement};
use crate::limits::Budget;
use crate::rejection::{Reason, Rejection, Result, require};
use crate::rules::{RULES, Step};
use crate::team::{FRESH, Signature, Team};
use crate::tokens::Tokens;

/// Verifies a certificate in S-expressions, and returns what it proves.
///
/// The input is read once, to its end, through a buffer of the checker's own.
///
/// # Errors
///
/// The first thing that is wrong with the certificate, a limit that it goes past, or the failure to
/// read it.
pub fn check(mut input: impl Read) -> Result<Claim, Rejection> {
    check_within(&mut input, &mut Budget::new())
}

pub(crate) fn check_within(input: &mut dyn Read, budget: &mut Budget) -> Result<Claim, Rejection> {
    let mut checker = Checker { tokens: Tokens::new(input), budget, state: State::default() };
    let outcome = checker.certificate();
    let State { claim, step, rule, team_line, .. } = checker.state;
    let Err(reason) = outcome else { return Ok(Claim(claim)) };
    let is_of_team = matches!(*reason, Reason::FalsePremise { .. });
    let line = if is_of_team { team_line } else { checker.tokens.line };
    Err(Rejection { line, step, rule, reason })
}

struct Checker<'a> {
    tokens: Tokens<'a>,
    budget: &'a mut Budget,
    state: State,
}

#[derive(Default)]
pub(crate) struct State {
    pub(crate) claim: Statement,
    /// The conclusions that are not forgotten. One gets here only after its step is checked, so no
    /// step can use itself.
    derived: Atoms,
    /// How many conclusions are forgotten. They are numbered between `given` and `derived`.
    forgotten: usize,
    /// How many premises the converse has derived.
    recovered: usize,
    /// The current team, which satisfies every premise.
    team: Option<Team>,
    /// One for each premise, from the first team on.
    signatures: Vec<Signature>,
    /// The atoms of the item being read, and the facts that it lists.
    pub(crate) stated: Atoms,
    pub(crate) uses: Vec<u32>,
    /// The variables of the atom being read.
    sides: Vec<u32>,
    /// Where a rejection points.
    step: Option<u32>,
    rule: Option<&'static str>,
    team_line: u64,
}

impl State {
    /// The facts that need no step.
    fn given(&self) -> &Atoms {
        if self.claim.converse { &self.claim.goals } else { &self.claim.premises }
    }

    fn next_id(&self) -> usize {
        self.given().len() + self.forgotten + self.derived.len() + 1
    }

    /// No ID has ten digits, so this also keeps the numbering from overflowing.
    fn require_next(&self, id: u32) -> Result<()> {
        let expected = self.next_id();
        require(id as usize == expected, || Reason::WrongId { expected, found: id })
    }

    pub(crate) fn fact(&self, id: u32) -> Result<Atom<'_>> {
        require((1..self.next_id()).contains(&(id as usize)), || Reason::NoSuchFact(id))?;
        let (index, given) = (id as usize - 1, self.given());
        if index < given.len() {
            return Ok(given.at(index));
        }
        require(index >= given.len() + self.forgotten, || Reason::Forgotten(id))?;
        Ok(self.derived.at(index - given.len() - self.forgotten))
    }
}

impl Checker<'_> {
    fn certificate(&mut self) -> Result<()> {
        self.tokens.start()?;
        self.tokens.open_with("`entail-certificate`")?;
        self.version()?;
        self.variables()?;
        self.items()?;
        self.tokens.finish()?;
        let State { claim, recovered, .. } = &self.state;
        if claim.converse && *recovered < claim.premises.len() {
            return Err(Reason::Unrecovered(claim.brief(claim.premises.at(*recovered))).into());
        }
        require(claim.converse || claim.goals.len() > 0, || Reason::NoClaim)
    }

    fn version(&mut self) -> Result<()> {
        self.tokens.open_with("`version`")?;
        let version = self.tokens.number("a version number")?;
        require(version == 1, || Reason::UnknownVersion(version))?;
        self.tokens.close()
    }

    fn variables(&mut self) -> Result<()> {
        self.tokens.open_with("`variables`")?;
        let (claim, mut text, mut name) = (&mut self.state.claim, Vec::new(), String::new());
        while !self.tokens.take(b')')? {
            self.tokens.name(&mut name)?;
            self.budget.reserve(&mut text, name.len())?;
            text.extend(name.as_bytes());
            self.budget.push(&mut claim.name_ends, text.len() as u32)?;
        }
        claim.names = String::from_utf8(text).or(Err(Reason::NotUtf8))?;
        // A hash table of slices takes up to 40 bytes an entry.
        self.budget.has_room(claim.width().saturating_mul(40))?;
        let mut seen = HashSet::with_capacity(claim.width());
        let repeated = claim.variables().position(|name| !seen.insert(name));
        repeated.map_or(Ok(()), |x| Err(Reason::RepeatedName(claim.brief_side(&[x as u32])).into()))
    }

    fn items(&mut self) -> Result<()> {
        let mut past_premises = false;
        while !self.tokens.take(b')')? {
            if !self.tokens.take(b'(')? {
                return self.tokens.unexpected("`(` or `)`");
            }
            let converse = self.state.claim.converse;
            let expected = match (past_premises, converse) {
                (false, _) => "`premise` or an item",
                (true, false) => "`step`, `implied`, `team`, `not-implied`, `forget` or `converse`",
                (true, true) => "`step`, `implied` or `forget` after the converse",
            };
            let item = self.tokens.keyword::<fn(&mut Self) -> Result<()>>(expected, |word| {
                past_premises |= word != b"premise";
                match word {
                    b"premise" if !past_premises => Some(Self::premise),
                    b"step" => Some(Self::step),
                    b"forget" => Some(Self::forget),
                    b"implied" => Some(Self::implied),
                    b"team" if !converse => Some(Self::team),
                    b"not-implied" if !converse => Some(Self::not_implied),
                    b"converse" if !converse => Some(Self::converse),
                    _ => None,
                }
            })?;
            self.state.stated.clear();
            item(self)?;
        }
        Ok(())
    }

    /// Takes the parenthesis that ends an item, whose bytes then count towards the work allowed.
    fn end_item(&mut self) -> Result<()> {
        self.tokens.close()?;
        self.budget.earn(self.tokens.position());
        Ok(())
    }

    fn premise(&mut self) -> Result<()> {
        self.state.require_next(self.tokens.number("a fact's number")?)?;
        self.atom()?;
        self.end_item()?;
        self.state.claim.add_premise(self.state.stated.at(0), self.budget)
    }

    fn step(&mut self) -> Result<()> {
        let id = self.tokens.number("a fact's number")?;
        self.state.step = Some(id);
        let named = |word: &[u8]| RULES.iter().find(|rule| rule.0.as_bytes() == word);
        let &(name, systems, rule) = self.tokens.keyword("the name of a rule", named)?;
        self.state.rule = Some(name);
        self.state.require_next(id)?;

        self.state.uses.clear();
        self.tokens.open()?;
        while !self.tokens.take(b')')? {
            self.budget.push(&mut self.state.uses, self.tokens.number("a fact's number")?)?;
        }
        self.atom()?;
        while self.tokens.peek()? == Some(b'(') {
            self.atom()?;
        }
        self.end_item()?;

        let state = &mut self.state;
        state.uses.iter().try_for_each(|&id| self.budget.spend(state.fact(id)?.size() as u64))?;
        rule(&Step(state))?;
        state.claim.systems.narrow(systems);
        (state.step, state.rule) = (None, None);
        state.stated.iter().try_for_each(|conclusion| state.derived.push(conclusion, self.budget))
    }

    fn forget(&mut self) -> Result<()> {
        self.state.forgotten += self.state.derived.len();
        self.state.derived.clear();
        self.end_item()
    }

    fn implied(&mut self) -> Result<()> {
        self.atom()?;
        let id = self.tokens.number("a fact's number")?;
        self.end_item()?;
        let State { claim, stated, recovered, .. } = &self.state;
        let (goal, fact) = (stated.at(0), self.state.fact(id)?);
        let (brief_goal, brief_fact) = (|| claim.brief(goal), || claim.brief(fact));
        require(fact == goal, || Reason::NotTheGoal {
            id,
            fact: brief_fact(),
            goal: brief_goal(),
        })?;
        if !claim.converse {
            return self.state.claim.add_verdict(self.state.stated.at(0), true, self.budget);
        }
        require(*recovered < claim.premises.len(), || Reason::NoPremiseLeft(brief_goal()))?;
        let premise = claim.premises.at(*recovered);
        require(goal == premise, || Reason::NotThePremise(claim.brief(premise), brief_goal()))?;
        self.state.recovered += 1;
        Ok(())
    }

    fn team(&mut self) -> Result<()> {
        self.state.team_line = self.tokens.line;
        self.budget.release(self.state.team.take().map_or(0, |team| team.bytes));
        require(self.tokens.peek()? != Some(b')'), || Reason::EmptyTeam)?;
        let mut team = Team::default();
        self.row(&mut team)?;
        while self.tokens.peek()? == Some(b'(') {
            self.row(&mut team)?;
        }
        self.end_item()?;
        team.index();

        let State { claim, signatures, .. } = &mut self.state;
        for index in signatures.len()..claim.premises.len() {
            self.budget.push(signatures, Signature::of(claim.premises.at(index)))?;
        }
        if let Some(index) = team.first_violated(&claim.premises, signatures, self.budget)? {
            let premise = claim.brief(claim.premises.at(index));
            return Err(Reason::FalsePremise { id: index + 1, premise }.into());
        }
        self.state.team = Some(team);
        Ok(())
    }

    fn row(&mut self, team: &mut Team) -> Result<()> {
        let width = self.state.claim.width();
        self.tokens.open_with("`row`")?;
        team.add_row(self.tokens.count()?, width, self.budget)?;
        self.tokens.open()?;
        let expected = "a cell: a number or `*`";
        for found in 0..width {
            team.add_cell(match self.tokens.peek()? {
                Some(b')') => return Err(Reason::ShortRow { width, found }.into()),
                Some(b'*') => self.tokens.keyword(expected, |w| (w == b"*").then_some(FRESH))?,
                _ => self.tokens.number(expected)?,
            });
        }
        if !self.tokens.take(b')')? {
            return self.tokens.unexpected("`)` after one cell for each variable");
        }
        self.tokens.close()
    }

    fn not_implied(&mut self) -> Result<()> {
        self.atom()?;
        self.end_item()?;
        let State { claim, stated, team, .. } = &mut self.state;
        let goal = stated.at(0);
        let team = team.as_mut().ok_or_else(|| Reason::NoTeam(claim.brief(goal)))?;
        require(!team.satisfies(goal, self.budget)?, || Reason::TrueGoal(claim.brief(goal)))?;
        claim.add_verdict(goal, false, self.budget)
    }

    fn converse(&mut self) -> Result<()> {
        let State { claim, derived, forgotten, .. } = &mut self.state;
        if let Some((goal, _)) = claim.verdicts().find(|(_, implied)| !implied) {
            return Err(Reason::ConverseOfRefuted(claim.brief(goal)).into());
        }
        derived.clear();
        (claim.converse, *forgotten) = (true, 0);
        self.end_item()
    }

    /// Reads an atom onto the end of `stated`.
    fn atom(&mut self) -> Result<()> {
        self.tokens.open()?;
        let kind = self.tokens.keyword("`fd`, `umi`, `umde` or `uind`", |word| match word {
            b"fd" => Some(Kind::Fd),
            b"umi" => Some(Kind::Identity),
            b"umde" => Some(Kind::Equivalence),
            b"uind" => Some(Kind::Inclusion),
            _ => None,
        })?;
        self.state.sides.clear();
        self.side(kind)?;
        let middle = self.state.sides.len();
        self.side(kind)?;
        self.tokens.close()?;
        let (left, right) = self.state.sides.split_at(middle);
        self.state.stated.push(Atom { kind, left, right }, self.budget)
    }

    fn side(&mut self, kind: Kind) -> Result<()> {
        if kind != Kind::Fd {
            return self.variable().map(drop);
        }
        self.tokens.open()?;
        let mut previous = None;
        while !self.tokens.take(b')')? {
            let variable = self.variable()?;
            if let Some(previous) = previous.replace(variable) {
                require(previous < variable, || Reason::NotAscending(previous, variable))?;
            }
        }
        Ok(())
    }

    /// Reads a variable onto the end of `sides`.
    #[inline(always)]
    fn variable(&mut self) -> Result<u32> {
        let (found, width) = (self.tokens.number("a variable's number")?, self.state.claim.width());
        require((found as usize) < width, || Reason::NoSuchVariable { width, found })?;
        self.budget.push(&mut self.state.sides, found)?;
        Ok(found)
    }
}
