//! Reachability by neighbour counting (Bofill and others, 2023): the solver draws the path. Its two
//! ends have one neighbour on it, and its other nodes two. A shortest path never touches itself, so
//! one such drawing exists whenever any path does; stray rings satisfy the counts too, but hold no
//! end.

use super::{Graph, Route, node_variables};
use crate::toolkits::sat::{Cnf, Lit, Term, Time};

const ON_PATH: Term = Term::helper(
    Time::During,
    "the walk passes {cell}",
    "The cell is on the path that the solver draws from the player to the push.",
);

pub fn require(f: &mut Cnf, graph: &Graph, route: Route) {
    let wanted = f.or(route.target.iter().copied());
    let on_path = node_variables(f, graph, &ON_PATH);
    for (node, neighbours) in graph.iter().enumerate() {
        let (on, source, target) = (on_path[node], route.source[node], route.target[node]);
        if neighbours.is_empty() {
            f.implies([target], [source]);
            continue;
        }
        f.implies([on], [route.free[node]]);
        f.implies([on], [wanted]);
        f.implies([source, wanted], [on]);
        f.implies([target], [on]);

        let around: Vec<Lit> = neighbours.iter().map(|&other| on_path[other]).collect();
        f.implies([on, !source], around.iter().copied());
        f.implies([on, !target], around.iter().copied());
        for (i, &first) in around.iter().enumerate() {
            f.forbid([source, target, first]);
            let others = around.iter().copied().filter(|&other| other != first);
            f.implies([on, !source, !target], others);
            for (j, &second) in around[..i].iter().enumerate() {
                f.forbid([source, first, second]);
                f.forbid([target, first, second]);
                for &third in &around[..j] {
                    f.forbid([on, first, second, third]);
                }
            }
        }
    }
}
