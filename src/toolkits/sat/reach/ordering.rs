//! Reachability by ordering (Gebser, Janhunen and Rintanen, 2014; Bofill and others, 2023): a
//! reached node is the source or has an edge from a reached node, and the edges in use fit a strict
//! order, so they hold no cycle. Quadratic in the nodes.

use super::{Graph, REACHED, Route, node_variables};
use crate::toolkits::sat::{Cnf, Place, Term, Time};

const BEFORE: Term = Term::helper(
    Time::During,
    "{cell} is reached before {to}",
    "The cells are in a strict order, so that no two vouch for each other.",
);
const EDGE: Term = Term::helper(
    Time::During,
    "the walk goes from {cell} to {to}",
    "The second cell is reached by way of its neighbour.",
);

pub fn require(f: &mut Cnf, graph: &Graph, route: Route) {
    let reached = node_variables(f, graph, &REACHED);
    let nodes: Vec<usize> = (0..graph.len()).filter(|&node| !graph[node].is_empty()).collect();
    let rank = |node: usize| nodes.partition_point(|&other| other < node);

    // before[i][j]: the i-th node comes before the j-th.
    let mut before = Vec::new();
    for (i, &node) in nodes.iter().enumerate() {
        if !f.has_room() {
            return;
        }
        let row: Vec<_> =
            nodes.iter().map(|&to| f.named(BEFORE.at(Place::Pair(node, to)))).collect();
        f.require(!row[i]);
        before.push(row);
    }

    for (node, neighbours) in graph.iter().enumerate() {
        f.implies([route.target[node]], [reached[node], route.source[node]]);
        f.implies([reached[node]], [route.free[node]]);
        let mut reasons = vec![route.source[node]];
        for &from in neighbours {
            let edge = f.named(EDGE.at(Place::Pair(from, node)));
            reasons.push(edge);
            let (earlier, later) = (&before[rank(from)], &before[rank(node)]);
            let ordered = earlier[rank(node)];
            f.implies([edge], [reached[from]]);
            f.implies([edge], [ordered]);
            // Transitivity along edges gives it along every path, by induction.
            for (&after_from, &after_node) in earlier.iter().zip(later) {
                f.implies([ordered, after_node], [after_from]);
            }
        }
        f.implies([reached[node]], reasons);
    }
}
