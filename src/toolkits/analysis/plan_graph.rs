//! The graph of all shortest plans: the last iteration of IDA* (Korf, 1985), run to its end, with
//! every state remembered. It is searched depth first, so what it has when it is cut short are
//! whole plans.
//!
//! A state that is met at two depths lies on a shortest plan only at the lesser, so a state is
//! searched again only when it is met higher up.

use super::Effort;
use crate::toolkits::search::{
    NO_PARENT, StateId, StateRegistry, StateSpace, Successors, VEC_SLACK,
};

/// The clock is read only this often.
const EXPANSIONS_PER_CHECK: u64 = 256;

/// A state's place among the nodes, if it lies on a shortest plan.
type Node = Option<u32>;

pub struct PlanGraph<L> {
    /// The turns out of each node, with the nodes that they lead to, which come before it. The
    /// first node is the win, and the last the start.
    pub nodes: Vec<Vec<(L, u32)>>,
    pub is_whole: bool,
}

/// A state on the path of the search.
struct Visit<L> {
    id: StateId,
    /// Its successors that are still to be looked at, the most promising last.
    waiting: Vec<(L, StateId)>,
    edges: Vec<(L, u32)>,
}

struct Charting<'a, S: StateSpace> {
    space: &'a mut S,
    cost: u32,
    /// A state's g is the least depth at which it has been searched.
    registry: StateRegistry,
    node_of: Vec<Node>,
    successors: Successors<S::Label>,
    edges: usize,
}

const WIN: u32 = 0;
const UNSEARCHED: u32 = u32::MAX;

impl<S: StateSpace> Charting<'_, S> {
    fn register(&mut self, index: usize) -> StateId {
        let key = self.successors.key(index);
        let (id, is_new) = self.registry.insert(key, key.hash(), NO_PARENT, UNSEARCHED);
        if is_new {
            self.node_of.push(None);
        }
        id
    }

    fn visit(&mut self, id: StateId, depth: u32) -> Visit<S::Label> {
        self.registry.relink(id, NO_PARENT, depth);
        self.successors.reset(0, self.cost - depth);
        self.space.expand(self.registry.key(id), &mut self.successors);
        let mut order: Vec<usize> = (0..self.successors.list.len()).rev().collect();
        order.sort_by_key(|&index| std::cmp::Reverse(self.successors.list[index].h));
        let mut visit = Visit { id, waiting: Vec::new(), edges: Vec::new() };
        for index in order {
            let successor = self.successors.list[index];
            match successor.label {
                Some(label) if successor.h == 0 => visit.edges.push((label, WIN)),
                Some(label) => visit.waiting.push((label, self.register(index))),
                None => {}
            }
        }
        visit
    }

    fn memory(&self) -> usize {
        let edges = self.edges * (size_of::<(S::Label, u32)>() + size_of::<Vec<()>>());
        self.registry.memory() + (self.node_of.len() * size_of::<Node>() + edges) * VEC_SLACK
    }
}

impl<L: Copy> PlanGraph<L> {
    /// `cost` is the optimum, and every transition of `space` is one turn.
    pub fn chart(space: &mut impl StateSpace<Label = L>, cost: u32, effort: &Effort) -> Self {
        let mut successors = Successors::new(space.words());
        successors.is_complete = true;
        successors.reset(0, cost);
        space.starts(&mut successors);
        let (registry, node_of) = (StateRegistry::new(space.words()), Vec::new());
        let mut search = Charting { space, cost, registry, node_of, successors, edges: 0 };
        let mut graph = PlanGraph { nodes: vec![Vec::new()], is_whole: true };
        let (mut path, mut expanded) = (Vec::new(), 0_u64);
        if !search.successors.list.is_empty() {
            let start = search.register(0);
            path.push(search.visit(start, 0));
        }
        while let Some(depth) = (!path.is_empty()).then_some(path.len() as u32) {
            let top = &mut path[depth as usize - 1];
            let Some(&(label, next)) = top.waiting.last() else {
                let edges = std::mem::take(&mut top.edges);
                search.edges += edges.len();
                let node = (!edges.is_empty()).then_some(graph.nodes.len() as u32);
                search.node_of[top.id as usize] = node;
                graph.nodes.extend(node.map(|_| edges));
                path.pop();
                continue;
            };
            let searched_at = search.registry.g(next);
            if searched_at > depth && graph.is_whole {
                path.push(search.visit(next, depth));
                expanded += 1;
                graph.is_whole = !expanded.is_multiple_of(EXPANSIONS_PER_CHECK)
                    || effort.allows(expanded) && search.memory() < effort.memory;
            } else {
                let node = search.node_of[next as usize].filter(|_| searched_at == depth);
                top.edges.extend(node.map(|node| (label, node)));
                top.waiting.pop();
            }
        }
        graph
    }
}
