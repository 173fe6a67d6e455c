//! What the solver says about a goal.

use entail_atoms::Var;

use crate::LinkId;

/// A verdict, with enough to build its evidence from.
#[derive(Clone, Debug)]
pub enum Answer {
    /// The premises imply the goal.
    Implied(Reason),
    /// They do not.
    NotImplied(Obstacle),
}

/// Why a goal is implied.
#[derive(Clone, Debug)]
pub enum Reason {
    /// The inferences that lead from the left side of an FD to its right side, in order.
    Closure(Vec<Inference>),
    /// The hops from the left variable of a unary goal to its right variable.
    Path(Vec<Hop>),
    /// Both variables of an equivalence are constant.
    Constants,
}

/// One variable joining a closure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Inference {
    /// The variable.
    pub var: Var,
    /// The FD that brought it in.
    pub cause: Cause,
}

/// The FD behind an inference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// None: the variable is assumed. No reason holds this cause.
    Assumed,
    /// The premise at this position.
    Premise(u32),
    /// The variable is constant.
    Constant,
    /// The reverse of this FD link, which lies on a cycle.
    Reversal(LinkId),
}

/// Why a variable is constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constancy {
    /// It is on the right side of this premise, whose left side was found constant earlier.
    Premise(u32),
    /// This link leads to it from a variable that was found constant earlier.
    Link(LinkId),
}

/// One link of a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hop {
    /// The link.
    pub link: LinkId,
    /// Whether the path runs from the link's end to its start.
    pub backward: bool,
}

/// Why a goal is not implied: a set of variables that a team can treat apart from the rest.
#[derive(Clone, Debug)]
pub enum Obstacle {
    /// No identity or inclusion crosses the set's border, and the goal does. One row refutes it.
    Apart(Vec<Var>),
    /// The set is closed under FDs and links, and the goal leaves it. Two rows refute it.
    Tied(Vec<Var>),
    /// The set is closed under implied FDs, and the goal needs `missing` in it.
    Closed {
        /// The closed set.
        set: Vec<Var>,
        /// A variable outside it.
        missing: Var,
    },
    /// The `~*` class of one variable of the goal. The other is in the same component.
    Equivalent(Vec<Var>),
    /// The `~` class of one variable of the goal. Both or neither are constant.
    Identical(Vec<Var>),
    /// The variables that include the goal's left variable.
    Including(Vec<Var>),
}
