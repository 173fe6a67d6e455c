//! The grammar, the numbering of facts, and the verdicts: one function an item.

use std::{hash::BuildHasher, hash::RandomState, io::Read};

use num_bigint::BigUint;

use crate::rejection::{Reason::*, Rejection, Result, require};
use crate::rules::{RULES, Step};
use crate::team::{FRESH, Team, signature};
use crate::tokens::{Tokens, number};
use crate::{Atom, Claim, Kind, atom::Atoms, claim::Statement, limits::Budget};

/// Verifies a certificate in S-expressions, and returns what it proves.
///
/// The input is read once, to its end, through a buffer of the checker's own.
///
/// # Errors
///
/// The first thing that is wrong with the certificate, a limit that it goes past, or the failure to
/// read it.
pub fn check(mut input: impl Read) -> Result<Claim, Rejection> {
    let mut checker = Checker::default();
    let Err(reason) = checker.verify(&mut input) else { return Ok(Claim(checker.facts.claim)) };
    let line = if let FalsePremise(..) = *reason { checker.team_line } else { checker.tokens.line };
    Err(Rejection { line, step: checker.step, reason })
}

/// Facts are numbered from 1: first the given ones, then the forgotten, then the derived.
#[derive(Default)]
struct Facts {
    claim: Statement,
    forgotten: usize,
    /// A conclusion gets here only after its step is checked, so no step can use itself.
    derived: Atoms,
}

impl Facts {
    fn given(&self) -> &Atoms {
        if self.claim.converse { &self.claim.goals } else { &self.claim.premises }
    }

    /// No ID has ten digits, so comparing IDs with this also keeps it from overflowing.
    fn next_id(&self) -> usize {
        self.given().len() + self.forgotten + self.derived.len() + 1
    }

    fn get(&self, id: usize) -> Result<Atom<'_>> {
        require(0 < id && id < self.next_id(), || NoSuchFact(id))?;
        let given = self.given();
        let Some(past) = (id - 1).checked_sub(given.len()) else { return Ok(given.at(id - 1)) };
        Ok(self.derived.at(past.checked_sub(self.forgotten).ok_or(Forgotten(id))?))
    }
}

#[derive(Default)]
pub(crate) struct Checker<'a> {
    tokens: Tokens<'a>,
    pub(crate) budget: Budget,
    facts: Facts,
    /// The atoms that the item being read states, and the facts that it uses.
    stated: Atoms,
    uses: Atoms,
    past_premises: bool,
    /// The current team. It satisfies every premise.
    team: Option<Team>,
    /// One for each premise, from the first team on.
    signatures: Vec<[u128; 2]>,
    /// How many premises the converse has derived.
    recovered: usize,
    /// Where a rejection points.
    step: Option<(usize, &'static str)>,
    team_line: u64,
}

impl<'a> Checker<'a> {
    pub(crate) fn verify(&mut self, input: &'a mut dyn Read) -> Result<()> {
        self.tokens.start(input)?;
        self.tokens.open("`entail-certificate`")?;
        self.tokens.open("`version`")?;
        self.tokens.word("version 1", |word| (word == b"1").then_some(()))?;
        self.tokens.expect(b')')?;
        self.variables()?;
        while !self.tokens.take(b')')? {
            self.item()?;
        }
        self.tokens.peek()?.map_or(Ok(()), |_| self.tokens.unexpected("the end of the file"))?;
        let claim = &self.facts.claim;
        let is_complete = !claim.converse || self.recovered == claim.premises.len();
        require(is_complete, || Unrecovered(claim.brief(claim.premises.at(self.recovered))))?;
        require(claim.converse || claim.goals.len() > 0, || NoClaim)?;
        self.facts.claim.finish(&mut self.budget)
    }

    fn variables(&mut self) -> Result<()> {
        self.tokens.open("`variables`")?;
        let (claim, mut names, mut name) = (&mut self.facts.claim, Vec::new(), String::new());
        while !self.tokens.take(b')')? {
            self.tokens.name(&mut name)?;
            self.budget.reserve(&mut names, name.len())?;
            let start = names.len() as u32;
            names.extend(name.as_bytes());
            self.budget.push(&mut claim.spans, start..names.len() as u32)?;
        }
        claim.names = String::from_utf8(names).or(Err(NotUtf8))?;
        // Sorting brings equal names together. By hash first, it beats a hash table several times.
        self.budget.room_for(claim.spans.len(), size_of::<(u64, &str, u32)>())?;
        let hasher = RandomState::new();
        let key = |x| ((hasher.hash_one(claim.name(x)), claim.name(x)), x);
        let mut keys: Vec<_> = (0..claim.spans.len() as u32).map(key).collect();
        keys.sort_unstable();
        let repeated = keys.windows(2).filter(|two| two[0].0 == two[1].0).map(|two| two[1].1).min();
        repeated.map_or(Ok(()), |x| Err(RepeatedName(claim.brief_side(&[x])).into()))
    }

    fn item(&mut self) -> Result<()> {
        self.tokens.expect(b'(')?;
        let converse = self.facts.claim.converse;
        let usual = if self.past_premises { "an item after the premises" } else { "an item" };
        let expected = if converse { "`step`, `implied` or `forget` in a converse" } else { usual };
        let item = self.tokens.word::<fn(&mut Self) -> Result<()>>(expected, |word| {
            self.past_premises |= word != b"premise";
            match word {
                b"premise" if !self.past_premises => Some(Self::premise),
                b"step" => Some(Self::step),
                b"forget" => Some(Self::forget),
                b"implied" => Some(Self::implied),
                b"team" if !converse => Some(Self::team),
                b"not-implied" if !converse => Some(Self::not_implied),
                b"converse" if !converse => Some(Self::converse),
                _ => None,
            }
        })?;
        self.budget.bytes_read = self.tokens.position();
        self.stated.clear();
        item(self)
    }

    fn premise(&mut self) -> Result<()> {
        let id = self.id()?;
        require(id == self.facts.next_id(), || WrongId(self.facts.next_id(), id))?;
        self.atom()?;
        self.facts.claim.premises.push(self.stated.at(0), &mut self.budget)?;
        self.tokens.expect(b')')
    }

    fn step(&mut self) -> Result<()> {
        let id = self.id()?;
        self.step = Some((id, "?"));
        let named = |word: &[u8]| RULES.iter().find(|rule| rule.0.as_bytes() == word);
        let &(name, systems, rule) = self.tokens.word("the name of a rule", named)?;
        self.step = Some((id, name));
        require(id == self.facts.next_id(), || WrongId(self.facts.next_id(), id))?;

        self.uses.clear();
        self.tokens.expect(b'(')?;
        while !self.tokens.take(b')')? {
            let id = self.id()?;
            self.uses.push(self.facts.get(id)?, &mut self.budget)?;
        }
        self.budget.spend(self.uses.variables.len() as u64)?;
        while self.stated.len() == 0 || !self.tokens.take(b')')? {
            self.atom()?;
        }

        rule(&Step { uses: &self.uses, conclusions: &self.stated, claim: &self.facts.claim })?;
        self.facts.claim.ruled_out |= !systems;
        self.step = None;
        self.stated.iter().try_for_each(|fact| self.facts.derived.push(fact, &mut self.budget))
    }

    fn forget(&mut self) -> Result<()> {
        self.facts.forgotten += self.facts.derived.len();
        self.facts.derived.clear();
        self.tokens.expect(b')')
    }

    fn implied(&mut self) -> Result<()> {
        self.atom()?;
        let id = self.id()?;
        let (goal, fact, claim) = (self.stated.at(0), self.facts.get(id)?, &self.facts.claim);
        require(fact == goal, || NotTheGoal(id, claim.brief(fact), claim.brief(goal)))?;
        if !claim.converse {
            return self.verdict(true);
        }
        require(self.recovered < claim.premises.len(), || NoPremiseLeft(claim.brief(goal)))?;
        let premise = claim.premises.at(self.recovered);
        require(goal == premise, || NotThePremise(claim.brief(premise), claim.brief(goal)))?;
        self.recovered += 1;
        self.tokens.expect(b')')
    }

    fn team(&mut self) -> Result<()> {
        self.team_line = self.tokens.line;
        self.budget.held -= self.team.take().map_or(0, |team| team.bytes);
        let (mut counts, mut cells, held) = (Vec::new(), Vec::new(), self.budget.held);
        while !self.tokens.take(b')')? {
            counts.push(self.row(&mut cells)?);
        }
        require(!counts.is_empty(), || EmptyTeam)?;
        let team = self.team.insert(Team::new(counts, cells, self.budget.held - held));
        self.budget.bytes_read = self.tokens.position();

        let claim = &self.facts.claim;
        for index in self.signatures.len()..claim.premises.len() {
            self.budget.push(&mut self.signatures, signature(claim.premises.at(index)))?;
        }
        self.budget.spend(self.signatures.len() as u64)?;
        // Nearly all premises pass, and `find` skips them in a loop that stays in registers.
        let mut rest = self.signatures.iter().enumerate();
        while let Some((index, _)) = rest.find(|(_, signature)| !team.passes(signature)) {
            let holds = team.satisfies(claim.premises.at(index), &mut self.budget)?;
            require(holds, || FalsePremise(index + 1, claim.brief(claim.premises.at(index))))?;
        }
        Ok(())
    }

    /// Appends the row's cells, and gives its count.
    fn row(&mut self, cells: &mut Vec<u32>) -> Result<BigUint> {
        self.tokens.open("`row`")?;
        let count =
            |word: &[u8]| BigUint::parse_bytes(word, 10).filter(|_| !word.starts_with(b"0"));
        let count = self.tokens.word("a positive count without leading zeros", count)?;
        let width = self.facts.claim.spans.len();
        self.budget.held += self.budget.room_for(1, Team::row_bytes(width, &count))?;
        self.tokens.expect(b'(')?;
        let cell = |word: &[u8]| if word == b"*" { Some(FRESH) } else { number(word) };
        for _ in 0..width {
            cells.push(self.tokens.word("a number or `*` for each variable", cell)?);
        }
        self.tokens.expect(b')')?;
        self.tokens.expect(b')').map(|()| count)
    }

    fn not_implied(&mut self) -> Result<()> {
        self.atom()?;
        let (goal, claim) = (self.stated.at(0), &self.facts.claim);
        let team = self.team.as_mut().ok_or_else(|| NoTeam(claim.brief(goal)))?;
        require(!team.satisfies(goal, &mut self.budget)?, || TrueGoal(claim.brief(goal)))?;
        self.verdict(false)
    }

    fn verdict(&mut self, implied: bool) -> Result<()> {
        self.facts.claim.goals.push(self.stated.at(0), &mut self.budget)?;
        self.budget.push(&mut self.facts.claim.implied, implied)?;
        self.tokens.expect(b')')
    }

    fn converse(&mut self) -> Result<()> {
        require(!self.facts.claim.implied.contains(&false), || ConverseOfRefuted)?;
        self.facts.derived.clear();
        (self.facts.claim.converse, self.facts.forgotten) = (true, 0);
        self.tokens.expect(b')')
    }

    fn id(&mut self) -> Result<usize> {
        Ok(self.tokens.word("a fact's number", number)? as usize)
    }

    /// Appends an atom to `stated`.
    fn atom(&mut self) -> Result<()> {
        self.tokens.expect(b'(')?;
        let kind = self.tokens.word("`fd`, `umi`, `umde` or `uind`", |word| match word {
            b"fd" => Some(Kind::Fd),
            b"umi" => Some(Kind::Identity),
            b"umde" => Some(Kind::Equivalence),
            b"uind" => Some(Kind::Inclusion),
            _ => None,
        })?;
        let head = (kind, self.side(kind)?, self.side(kind)?);
        self.budget.push(&mut self.stated.heads, head)?;
        self.tokens.expect(b')')
    }

    /// Appends the variables of one side, and gives where they start.
    fn side(&mut self, kind: Kind) -> Result<u32> {
        let (start, mut least) = (self.stated.variables.len() as u32, 0);
        if kind != Kind::Fd {
            return self.variable(0).map(|_| start);
        }
        self.tokens.expect(b'(')?;
        while !self.tokens.take(b')')? {
            least = self.variable(least)? + 1;
        }
        Ok(start)
    }

    #[inline(always)]
    fn variable(&mut self, least: u32) -> Result<u32> {
        let x = self.tokens.word("a variable's number", number)?;
        require((x as usize) < self.facts.claim.spans.len(), || NoSuchVariable(x))?;
        require(x >= least, || NotAscending(x, least - 1))?;
        self.budget.push(&mut self.stated.variables, x).map(|()| x)
    }
}
