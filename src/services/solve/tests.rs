//! The engines against each other, and the coordinator against scripted workers.

use super::protocol::{Job, Slice};
use super::{
    Command, Coordinator, Engine, HorizonState, Options, Order, Reason, ReasonKind, Reply, Status,
    Worker, WorkerId, solve_inline,
};
use crate::games::{Game, Level, game_type};
use crate::services::collections::parse;
use crate::testing::RandomLevel;
use crate::toolkits::rules::{Metric, Rules};
use crate::toolkits::search::{Aim, Part};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

#[test]
fn the_two_engines_agree_on_random_levels() {
    let mut rng = ChaCha8Rng::seed_from_u64(12);
    for game in Game::drawn() {
        let mut agreed = 0;
        while agreed < 15 {
            let level: Level = game_type!(game, G => G::random(&mut rng).start().into());
            let solve = |engine| {
                solve_inline(
                    &level,
                    &Options { engine, max_horizon: Some(8), ..Options::default() },
                )
            };
            let (search, sat) = (solve(Engine::Search).unwrap(), solve(Engine::Sat).unwrap());
            if search.cost.is_some_and(|cost| cost <= 8) {
                assert_eq!(
                    (sat.status, search.status, sat.cost),
                    (Status::Optimal, Status::Optimal, search.cost)
                );
                agreed += usize::from(search.cost > Some(1));
            } else {
                assert_eq!(sat.cost, None, "{level:?}");
                assert!(
                    sat.status == Status::Unknown || search.status == Status::Unsolvable,
                    "{level:?}"
                );
            }
        }
    }
}

/// Two pushes win; the detour takes four.
const ROOM: &str = "########\n#      #\n#@$ .  #\n#      #\n########";
const DETOUR: &str = "RRRurrdL";

fn coordinator(options: Options) -> Coordinator {
    let mut coordinator = Coordinator::new(parse(Game::Sokoban, ROOM).unwrap(), options).unwrap();
    assert!(!coordinator.commands().is_empty());
    coordinator
}

fn finish(coordinator: &mut Coordinator, worker: WorkerId, replies: &[Reply]) -> Vec<Command> {
    replies
        .iter()
        .chain([&Reply::Done])
        .for_each(|reply| coordinator.receive(worker, reply.clone()));
    coordinator.commands()
}

fn horizons(commands: &[Command]) -> Vec<u32> {
    let horizon = |command: &Command| match command {
        Command::Send { order: Order::Horizon(horizon), .. } => Some(*horizon),
        _ => None,
    };
    commands.iter().filter_map(horizon).collect()
}

fn sat(threads: u32) -> Options {
    Options { engine: Engine::Sat, threads: Some(threads), ..Options::default() }
}

#[test]
fn stopping_keeps_the_best_plan_and_the_bound() {
    let mut run = coordinator(Options::default());
    finish(&mut run, 0, &[Reply::Bound(1), Reply::Plan(DETOUR.into())]);
    run.stop(Reason::Stopped);
    assert!(
        run.commands().iter().all(|command| matches!(command, Command::Terminate { .. }))
            && run.is_over()
    );
    let report = run.report();
    assert_eq!(
        (report.status, report.lower_bound, report.cost),
        (Status::Solved, Some(1), Some(4))
    );
}

#[test]
fn a_paused_horizon_is_ordered_again_and_bounds_nothing() {
    let mut run = coordinator(sat(1));
    assert_eq!(horizons(&finish(&mut run, 0, &[Reply::Bound(1)])), [1]);
    run.receive(0, Reply::Paused);
    assert_eq!((horizons(&run.commands()), run.report().lower_bound), (vec![1], Some(1)));
    assert_eq!(horizons(&finish(&mut run, 0, &[Reply::Refuted])), [2]);
}

#[test]
fn a_plan_that_does_not_win_is_never_reported() {
    for plan in ["R", "LL"] {
        let mut run = coordinator(Options::default());
        finish(&mut run, 0, &[Reply::Bound(1), Reply::Plan(plan.into())]);
        assert_eq!((run.report().status, run.report().plan), (Status::Unknown, None));
    }
}

#[test]
fn a_bound_above_a_plan_is_no_proof() {
    for claim in [Reply::Bound(5), Reply::Unsolvable] {
        let mut run = coordinator(Options::default());
        finish(&mut run, 0, &[Reply::Plan(DETOUR.into()), claim]);
        assert_eq!((run.report().status, run.report().lower_bound), (Status::Solved, Some(0)));
    }
}

#[test]
fn horizons_run_side_by_side_and_a_later_answer_proves_nothing_early() {
    let mut run = coordinator(sat(2));
    assert_eq!(horizons(&finish(&mut run, 0, &[Reply::Bound(1)])), [1]);
    assert_eq!(horizons(&finish(&mut run, 1, &[Reply::Bound(1)])), [2]);
    finish(&mut run, 1, &[Reply::Satisfied(Some("RR".into()))]);
    assert_eq!(run.report().status, Status::Solved);
    finish(&mut run, 0, &[Reply::Refuted]);
    let report = run.report();
    assert!(run.is_over() && report.status == Status::Optimal);
    let states: Vec<_> = report.horizons.iter().map(|row| row.state).collect();
    assert_eq!(states, [HorizonState::Refuted, HorizonState::Satisfied]);
}

#[test]
fn skipped_horizons_are_not_taken_as_refuted() {
    let mut run = coordinator(Options { min_horizon: Some(4), ..sat(1) });
    assert_eq!(horizons(&finish(&mut run, 0, &[Reply::Bound(1)])), [4]);
    finish(&mut run, 0, &[Reply::Satisfied(Some(DETOUR.into()))]);
    assert!(run.is_over());
    assert_eq!((run.report().status, run.report().lower_bound), (Status::Solved, Some(1)));
}

#[test]
fn one_horizon_is_decided_whatever_the_bounds_say() {
    let lost = "#####\n#$@.#\n#####";
    for (text, horizon, state) in [
        ("#######\n#@$  .#\n#######", 1, HorizonState::Refuted),
        ("#######\n#@$  .#\n#######", 7, HorizonState::Satisfied),
        (lost, 4, HorizonState::Refuted),
    ] {
        let options = Options { min_horizon: Some(horizon), max_horizon: Some(horizon), ..sat(1) };
        let report = solve_inline(&parse(Game::Sokoban, text).unwrap(), &options).unwrap();
        let rows: Vec<_> = report.horizons.iter().map(|row| (row.horizon, row.state)).collect();
        assert_eq!(rows, [(horizon, state)]);
    }
}

#[test]
fn sat_goes_on_from_the_bound_when_search_retires() {
    let mut run = coordinator(Options { threads: Some(1), ..Options::default() });
    run.receive(0, Reply::Bound(2));
    run.receive(0, Reply::Retired(Reason::MemoryLimit));
    run.commands();
    assert_eq!(horizons(&finish(&mut run, 1, &[])), [2]);
    run.receive(1, Reply::Retired(Reason::MemoryLimit));
    run.commands();
    let report = run.report();
    assert!(run.is_over());
    assert_eq!((report.status, report.lower_bound), (Status::Unknown, Some(2)));
    assert_eq!(report.reason.as_deref(), Some("memory limit"));
}

#[test]
fn a_failure_is_not_hidden_by_a_later_memory_limit() {
    let mut run = coordinator(Options { threads: Some(1), ..Options::default() });
    for (worker, reason) in [(0, Reason::WorkerCrashed(String::new())), (1, Reason::MemoryLimit)] {
        run.receive(worker, Reply::Retired(reason));
        run.commands();
    }
    assert_eq!(run.report().reason.as_deref(), Some("a worker crashed"));
    assert_eq!(run.report().reason_kind, Some(ReasonKind::WorkerCrashed));
}

#[test]
fn a_solver_that_cannot_be_loaded_is_a_failure_and_a_limit_is_none() {
    let not_started = Reason::WorkerNotStarted("no threads".into());
    for (reasons, kind, words) in [
        ([Reason::MemoryLimit, Reason::MemoryLimit], "memory-limit", "memory limit"),
        (
            [Reason::SolverNotLoaded, not_started],
            "solver-not-loaded",
            "the solver could not be loaded; a worker could not start: no threads",
        ),
    ] {
        let mut run = coordinator(Options { threads: Some(1), ..Options::default() });
        for (worker, reason) in (0..).zip(reasons) {
            run.receive(worker, Reply::Retired(reason));
            run.commands();
        }
        let json = serde_json::to_value(run.report()).unwrap();
        assert_eq!((&json["reason_kind"], &json["reason"]), (&kind.into(), &words.into()));
        assert_eq!(run.report().reason_kind.unwrap().is_failure(), kind != "memory-limit");
    }
}

#[test]
fn horizons_that_count_their_own_steps_never_raise_the_bound() {
    let level = parse(Game::Puzznic, "######\n#A  A#\n######").unwrap();
    let options = Options { encoding: Some("modes".into()), ..sat(1) };
    assert_eq!(options.resolve(Game::Puzznic).unwrap().1.unwrap().horizon_unit, "steps");
    let plan = solve_inline(&level, &Options::default()).unwrap().plan;
    let mut run = Coordinator::new(level, options).unwrap();
    run.commands();
    finish(&mut run, 0, &[Reply::Bound(1)]);
    (0..2).for_each(|_| drop(finish(&mut run, 0, &[Reply::Refuted])));
    finish(&mut run, 0, &[Reply::Satisfied(plan)]);
    let report = run.report();
    assert_eq!(
        (report.status, report.lower_bound, report.cost),
        (Status::Solved, Some(1), Some(2))
    );
    assert_eq!(report.reason_kind, Some(ReasonKind::InexactEncoding));
}

#[test]
fn a_part_of_the_search_that_runs_its_course_has_hit_no_limit() {
    // Plotting has components for eight workers.
    let level = parse(Game::Plotting, "RRG\nGGG\ng 1").unwrap();
    let job = Job {
        level,
        metric: Metric::Shots,
        aim: Aim::Solve,
        searches: 9,
        megabytes: 64,
        role: super::protocol::Role::Search,
        selection: Default::default(),
        statistics: false,
    };
    let (mut worker, mut last) = (Worker::default(), Reply::Done);
    worker.obey(Order::Begin(Box::new(job)), &mut |reply| last = reply);
    while last == Reply::Done {
        let part = Part { worker: 8, of: 9 };
        let order = Order::Search(Slice { part, lower: 0, plan: None, lemmas: Vec::new() });
        worker.obey(order, &mut |reply| last = reply);
    }
    assert_eq!(last, Reply::Exhausted);
}
