//! Encodings of s-t reachability in an undirected graph whose source, target and free nodes are all
//! unknown (Bofill and others, 2023).
//!
//! "A node is reachable if a neighbour is" will not do in SAT: two nodes would vouch for each
//! other. Each method here breaks that cycle in its own way.

mod counting;
mod ordering;
mod vertex_elimination;

use super::{Cnf, Lit, Term, Time};
use vertex_elimination::VertexElimination;

const REACHED: Term = Term::helper(
    Time::During,
    "the player can walk to {cell}",
    "It may only hold if free cells join this one to the player.",
);
const JOINED: Term = Term::helper(
    Time::During,
    "{cell} is joined to the last push",
    "It holds wherever the player can walk, clear of the pieces before and after both pushes.",
);

/// The neighbours of each node. A node is a cell.
pub type Graph = Vec<Vec<usize>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReachMethod {
    Ordering,
    Counting,
    Elimination,
}

/// One literal a node for each role. At most one source may hold. Unless the method serves many
/// targets, at most one of those may hold too, and a source that holds must be free.
#[derive(Clone, Copy)]
pub struct Route<'a> {
    pub free: &'a [Lit],
    pub source: &'a [Lit],
    pub target: &'a [Lit],
}

/// A method, prepared for one graph.
pub enum Reachability {
    Ordering,
    Counting,
    Elimination(VertexElimination),
}

impl Reachability {
    pub fn new(method: ReachMethod, graph: &Graph) -> Reachability {
        match method {
            ReachMethod::Ordering => Reachability::Ordering,
            ReachMethod::Counting => Reachability::Counting,
            // Counting stays linear in a graph too wide to eliminate.
            ReachMethod::Elimination => VertexElimination::of(graph)
                .map_or(Reachability::Counting, Reachability::Elimination),
        }
    }

    pub fn serves_many_targets(&self) -> bool {
        matches!(self, Reachability::Elimination(_))
    }

    /// If a target holds, a path of free nodes joins it to the source.
    pub fn require(&self, f: &mut Cnf, graph: &Graph, route: Route) {
        match self {
            Reachability::Ordering => ordering::require(f, graph, route),
            Reachability::Counting => counting::require(f, graph, route),
            Reachability::Elimination(order) => order.require(f, route),
        }
    }
}

/// Literals that hold at least on the free nodes joined to a source, and may hold elsewhere. That
/// is enough where being joined only ever forbids something.
pub fn spread(f: &mut Cnf, graph: &Graph, blocked: &[&[Lit]], source: &[Lit]) -> Vec<Lit> {
    let joined = node_variables(f, graph, &JOINED);
    for (node, neighbours) in graph.iter().enumerate().filter(|(_, list)| !list.is_empty()) {
        let outcomes = || blocked.iter().map(|board| board[node]).chain([joined[node]]);
        f.implies([source[node]], outcomes());
        for &neighbour in neighbours {
            f.implies([joined[neighbour]], outcomes());
        }
    }
    joined
}

/// A variable for each node that has a neighbour.
fn node_variables(f: &mut Cnf, graph: &Graph, term: &'static Term) -> Vec<Lit> {
    let variable = |node: usize| match graph[node].is_empty() {
        true => Lit::FALSE,
        false => f.named(term.on(node)),
    };
    (0..graph.len()).map(variable).collect()
}
