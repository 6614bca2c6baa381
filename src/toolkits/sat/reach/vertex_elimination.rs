//! Reachability by vertex elimination, after Rankooh and Rintanen (2021): Gaussian elimination over
//! and/or.
//!
//! Removing a node links its remaining neighbours through it. A pass in the order of removal
//! carries the source forwards, and a pass back hands it to every node joined to it. The result is
//! a circuit with no cycle: once the board is known, propagation alone says what cannot be reached,
//! and the solver never has to refute each path in turn. Being reached is only ever required, so
//! each gate is written in that one direction (Plaisted and Greenbaum, 1986), which leaves less to
//! propagate.

use std::collections::{BTreeMap, BTreeSet};

use super::{Graph, REACHED, Route};
use crate::toolkits::sat::{Cnf, Label, Lit, Place, Term, Time};

const LINKED: Term = Term::helper(
    Time::During,
    "a way leads from {cell} to {to}",
    "The cells between the two are free, and are eliminated before both.",
);
const OPEN: Term = Term::helper(
    Time::During,
    "{cell} is free, with a way to {to}",
    "The cell is free, and so are those between it and the other.",
);
const ARRIVED: Term = Term::helper(
    Time::During,
    "a way leads from the player to {cell}",
    "The cells on the way are free, and are eliminated before this one.",
);
const DETOUR: Term = Term::helper(
    Time::During,
    "one of the ways from {cell} to {to} is open",
    "The way passes one eliminated cell that is linked to both.",
);
const ENTERED: Term = Term::helper(
    Time::During,
    "{cell} is free, with a way from the player",
    "The cell is free, and so are the cells eliminated earlier that lead to it.",
);
const CARRIED: Term = Term::helper(
    Time::During,
    "the player gets to {cell} by way of {to}",
    "One of the reasons why the player can walk to the cell.",
);

/// The circuit has a gate for each pair of neighbours of each removed node. Beyond this many
/// neighbours it outgrows the other methods by too much.
const WIDEST: usize = 12;

/// The nodes in order of removal, each with the neighbours it had left.
pub struct VertexElimination {
    order: Vec<(usize, Vec<usize>)>,
    graph: Graph,
}

impl VertexElimination {
    /// The minimum-degree order: the node with the fewest neighbours goes first. `None` if the
    /// graph is too wide.
    pub fn of(graph: &Graph) -> Option<VertexElimination> {
        let mut left: Vec<BTreeSet<usize>> =
            graph.iter().map(|list| list.iter().copied().collect()).collect();
        let mut queue: BTreeSet<_> = left.iter().map(BTreeSet::len).zip(0..).collect();
        let mut order = Vec::new();
        while let Some((degree, node)) = queue.pop_first() {
            if degree > WIDEST {
                return None;
            }
            let neighbours: Vec<usize> = std::mem::take(&mut left[node]).into_iter().collect();
            for &neighbour in &neighbours {
                let list = &mut left[neighbour];
                queue.remove(&(list.len(), neighbour));
                list.remove(&node);
                list.extend(neighbours.iter().filter(|&&other| other != neighbour));
                queue.insert((list.len(), neighbour));
            }
            order.push((node, neighbours));
        }
        Some(VertexElimination { order, graph: graph.clone() })
    }

    pub fn require(&self, f: &mut Cnf, route: Route) {
        let pair = |a: usize, b: usize| (a.min(b), a.max(b));
        // The ways between two nodes, and from the source to a node, through removed nodes alone.
        let mut detours: BTreeMap<(usize, usize), Vec<Lit>> = BTreeMap::new();
        let mut arrivals: Vec<Vec<Lit>> = route.source.iter().map(|&lit| vec![lit]).collect();
        let mut removed = Vec::new();
        for (node, neighbours) in &self.order {
            let mut links = Vec::new();
            for &other in neighbours {
                let adjacent = Lit::from(self.graph[*node].contains(&other));
                let ways = detours.remove(&pair(*node, other)).unwrap_or_default();
                let ends = Place::Pair(*node, other);
                let link = some(f, LINKED.at(ends), ways.into_iter().chain([adjacent]));
                links.push((other, both(f, OPEN.at(ends), [link, route.free[*node]])));
            }
            let arrived = some(f, ARRIVED.on(*node), std::mem::take(&mut arrivals[*node]));
            for (index, &(a, to_a)) in links.iter().enumerate() {
                arrivals[a].push(both(f, CARRIED.at(Place::Pair(a, *node)), [arrived, to_a]));
                for &(b, to_b) in &links[..index] {
                    if !self.graph[a].contains(&b) {
                        let way = both(f, DETOUR.at(Place::Pair(a, b)), [to_a, to_b]);
                        detours.entry(pair(a, b)).or_default().push(way);
                    }
                }
            }
            removed.push((*node, arrived, links));
        }

        let mut reached = vec![Lit::FALSE; self.graph.len()];
        for (node, arrived, links) in removed.into_iter().rev() {
            let mut ways = vec![both(f, ENTERED.on(node), [arrived, route.free[node]])];
            for (other, link) in links {
                ways.push(both(f, CARRIED.at(Place::Pair(node, other)), [link, reached[other]]));
            }
            reached[node] = some(f, REACHED.on(node), ways);
            f.implies([route.target[node]], [reached[node]]);
        }
    }
}

/// A literal that holds only if one of `lits` does.
fn some(f: &mut Cnf, label: Label, lits: impl IntoIterator<Item = Lit>) -> Lit {
    let lits: Vec<Lit> = lits.into_iter().filter(|lit| lit.is_possible()).collect();
    if lits.len() < 2 || lits.contains(&Lit::TRUE) {
        return f.or(lits);
    }
    let witness = f.named(label);
    f.implies([witness], lits);
    witness
}

/// A literal that holds only if both of `lits` do.
fn both(f: &mut Cnf, label: Label, lits: [Lit; 2]) -> Lit {
    if lits.iter().any(|lit| lit.is_constant()) {
        return f.and(lits);
    }
    let witness = f.named(label);
    lits.into_iter().for_each(|lit| f.implies([witness], [lit]));
    witness
}
