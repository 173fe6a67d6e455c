//! Why a certificate is not accepted, and the wording of that.

use std::{error, fmt, io};

use crate::atom::Kind;
use crate::limits::{COUNT_DIGITS, Limit, MEMORY_BYTES, NAME_BYTES, SEPARATOR_BYTES, WORD_BYTES};

/// The reason is boxed so that a result fits in registers.
pub(crate) type Result<T, E = Box<Reason>> = std::result::Result<T, E>;

#[inline(always)]
pub(crate) fn require(condition: bool, otherwise: impl FnOnce() -> Reason) -> Result<()> {
    if condition { Ok(()) } else { Err(otherwise().into()) }
}

/// Why a certificate was not verified, and where: `line 7, step 5 (FD2): expected ...`.
#[derive(Debug)]
pub struct Rejection {
    pub(crate) line: u64,
    pub(crate) step: Option<u32>,
    pub(crate) rule: Option<&'static str>,
    pub(crate) reason: Box<Reason>,
}

impl Rejection {
    /// The line, from 1, where the defect showed. For a team that violates a premise, its first.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The message without its line, but with the step and the rule, if any.
    pub fn reason(&self) -> String {
        match (self.step, self.rule) {
            (Some(step), Some(rule)) => format!("step {step} ({rule}): {}", self.reason),
            (Some(step), None) => format!("step {step}: {}", self.reason),
            (None, _) => self.reason.to_string(),
        }
    }

    /// Whether a documented limit was reached. The certificate may be right all the same.
    pub fn is_limit(&self) -> bool {
        matches!(*self.reason, Reason::Limit(_))
    }

    /// Whether the input could not be read.
    pub fn is_io(&self) -> bool {
        matches!(*self.reason, Reason::Io(_))
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let joint = if self.step.is_some() { ',' } else { ':' };
        write!(f, "line {}{joint} {}", self.line, self.reason())
    }
}

impl error::Error for Rejection {}

/// A `String` is an atom or a token as a message shows it. Of two, the first is the expected one,
/// or the one that stands first.
#[derive(Debug)]
pub(crate) enum Reason {
    Io(io::Error),
    Limit(Limit),
    // Tokens and grammar.
    Foreign(&'static str),
    Expected { expected: String, found: String },
    NotUtf8,
    UnclosedName,
    RawControl(u8),
    BadEscape,
    UnknownVersion(u32),
    RepeatedName(String),
    NoSuchVariable { width: usize, found: u32 },
    NotAscending(u32, u32),
    // Facts and steps.
    WrongId { expected: usize, found: u32 },
    NoSuchFact(u32),
    Forgotten(u32),
    FactCount { expected: usize, found: usize },
    WrongKind(Kind, String),
    WrongFact(String, String),
    Unjoined(String, String),
    NotTrivial(String),
    NotAugmented(String, String),
    EmptyCycle,
    OddCycle(usize),
    IdentityLink(String),
    WideLink(String),
    ConclusionCount { expected: usize, found: usize },
    MissingConclusion(String),
    WrongConclusion(String, String),
    // Teams.
    EmptyTeam,
    ZeroCount,
    ShortRow { width: usize, found: usize },
    FalsePremise { id: usize, premise: String },
    // Verdicts and the converse.
    NotTheGoal { id: u32, fact: String, goal: String },
    NoTeam(String),
    TrueGoal(String),
    NoClaim,
    ConverseOfRefuted(String),
    NotThePremise(String, String),
    NoPremiseLeft(String),
    Unrecovered(String),
}

pub(crate) fn counted(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

impl fmt::Display for Reason {
    #[rustfmt::skip] // A table, one reason a line.
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        use Reason::*;
        match self {
            Io(error) => write!(f, "cannot read the certificate: {error}"),
            Limit(limit) => write!(f, "limit reached: {limit}"),
            Foreign(form) => write!(f, "this looks like {form}, which `entail check` reads; expected S-expressions in UTF-8"),
            Expected { expected, found } => write!(f, "expected {expected}, found {found}"),
            NotUtf8 => write!(f, "expected UTF-8 text"),
            UnclosedName => write!(f, "expected the end of the name, found the end of the file"),
            RawControl(byte) => write!(f, "a name holds the raw byte 0x{byte:02X}; write \\u{{{byte:x}}}"),
            BadEscape => write!(f, r#"expected \", \\ or \u{{...}} with a Unicode scalar value in 1 to 6 hexadecimal digits"#),
            UnknownVersion(found) => write!(f, "expected version 1, found version {found}"),
            RepeatedName(name) => write!(f, "the variable `{name}` is declared twice"),
            NoSuchVariable { width, found } => write!(f, "expected a variable's number below {width}, found {found}"),
            NotAscending(a, b) => write!(f, "expected strictly ascending variables, found {b} after {a}"),
            WrongId { expected, found } => write!(f, "expected the next fact's number, {expected}, found {found}"),
            NoSuchFact(id) => write!(f, "no fact {id} stands before this"),
            Forgotten(id) => write!(f, "fact {id} is forgotten"),
            FactCount { expected, found } => write!(f, "expected {}, found {found}", counted(*expected, "fact")),
            WrongKind(kind, found) => write!(f, "expected {}, found {found}", KINDS[*kind as usize]),
            WrongFact(expected, found) => write!(f, "expected the fact {expected}, found {found}"),
            Unjoined(first, second) => write!(f, "{second} does not start where {first} ends"),
            NotTrivial(fd) => write!(f, "the right side of {fd} is not within its left side"),
            NotAugmented(old, new) => write!(f, "{new} is not {old} with one set added to both sides"),
            EmptyCycle => write!(f, "a cycle needs at least one link"),
            OddCycle(found) => write!(f, "expected an even number of links, found {found}"),
            IdentityLink(found) => write!(f, "expected a link with `->`, `~*` or `<=`, found {found}"),
            WideLink(found) => write!(f, "expected a link with one variable on each side, found {found}"),
            ConclusionCount { expected, found } => write!(f, "expected {}, found {found}", counted(*expected, "conclusion")),
            MissingConclusion(expected) => write!(f, "expected the conclusion {expected}, found no more"),
            WrongConclusion(expected, found) => write!(f, "expected the conclusion {expected}, found {found}"),
            EmptyTeam => write!(f, "a team needs at least one row"),
            ZeroCount => write!(f, "expected a positive count, found 0"),
            ShortRow { width, found } => write!(f, "expected {}, found {found}", counted(*width, "cell")),
            FalsePremise { id, premise } => write!(f, "the team does not satisfy premise {id}, {premise}"),
            NotTheGoal { id, fact, goal } => write!(f, "fact {id} is {fact}, not the goal {goal}"),
            NoTeam(goal) => write!(f, "no team stands before the verdict on {goal}"),
            TrueGoal(goal) => write!(f, "the team satisfies the goal {goal}"),
            NoClaim => write!(f, "the certificate claims nothing: expected a verdict or a converse"),
            ConverseOfRefuted(goal) => write!(f, "a converse needs every goal implied, and {goal} is not"),
            NotThePremise(expected, found) => write!(f, "expected the converse to derive the premise {expected}, found {found}"),
            NoPremiseLeft(found) => write!(f, "the converse has derived every premise before {found}"),
            Unrecovered(premise) => write!(f, "the converse does not derive the premise {premise}"),
        }
    }
}

const KINDS: [&str; 4] =
    ["an FD", "a marginal identity", "a marginal distribution equivalence", "an inclusion"];

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Limit::Word => write!(f, "a word is longer than {WORD_BYTES} bytes"),
            Limit::Count => write!(f, "a count has more than {COUNT_DIGITS} digits"),
            Limit::Name => write!(f, "a name is longer than {} KiB", NAME_BYTES >> 10),
            Limit::Separators => {
                write!(f, "over {} MiB of blanks and comments", SEPARATOR_BYTES >> 20)
            }
            Limit::Memory => write!(f, "over {} MiB of data held at once", MEMORY_BYTES >> 20),
            Limit::Work => write!(f, "too much work for a certificate of this size"),
        }
    }
}
