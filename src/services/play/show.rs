//! What a game in progress looks like beyond its position: facing, tracks, and the films of a turn.

use super::film::Film;
use super::history::{Attempt, TRACKS};
use crate::toolkits::controls::{Controls, Cursor, Telling};
use crate::toolkits::scene::{Role, Scene, Spot, Sprite, bearing};

/// A turn of many steps is played faster, to take no longer than this.
const LONGEST_TURN_SECONDS: f32 = 1.2;
/// A turn that is told in frames keeps its game's pace for longer.
const LONGEST_TELLING_SECONDS: f32 = 6.0;
/// Each film holds two scenes, so long turns and huge boards are shown without.
const MOST_FILMED_CELLS: usize = 40_000;

pub fn dress<G: Controls>(now: &Attempt<G>, cursor: Cursor) -> Scene {
    let mut scene = G::stage(&now.position.view(cursor));
    if let (Some(spot), Some(actor)) = (now.position.actor(cursor), super::film::actor(&mut scene))
    {
        *actor = actor.moved(spot);
        actor.variant = now.facing.map_or(actor.variant, |dir| dir as u8);
    }
    for (age, &(cell, dir)) in now.tracks.iter().enumerate() {
        if let Some(art) = G::track(scene.ground[cell]) {
            let mut track = Sprite::new(Role::Decoration, art, 0, Spot::of(&scene.ground, cell));
            track.pose = track.pose.turned(bearing(dir)).faded(1.0 - age as f32 / TRACKS as f32);
            scene.sprites.push(track);
        }
    }
    scene
}

/// The films of one turn, end to end.
#[derive(Default)]
pub struct Reel {
    films: Vec<Film>,
    speed: f32,
}

impl Reel {
    pub fn is_affordable(steps: usize, cells: usize) -> bool {
        steps.saturating_mul(cells) <= MOST_FILMED_CELLS
    }

    pub fn new(films: Vec<Film>) -> Reel {
        let seconds: f32 = films.iter().map(Film::seconds).sum();
        let least_speed = if films.len() > 1 { 1.5 } else { 1.0 };
        Reel { films, speed: (seconds / LONGEST_TURN_SECONDS).max(least_speed) }
    }

    pub fn of_telling<G: Controls>(Telling { frames, frame_seconds, .. }: &Telling) -> Reel {
        let films = frames.iter().map(|it| Film::still(G::stage(it), *frame_seconds)).collect();
        let speed = (frames.len() as f32 * frame_seconds / LONGEST_TELLING_SECONDS).max(1.0);
        Reel { films, speed }
    }

    pub fn seconds(&self) -> f32 {
        self.films.iter().map(|film| film.seconds() / self.speed).sum()
    }

    /// Nothing once the reel has run out.
    pub fn frame(&self, time: f32) -> Option<Scene> {
        let mut time = time * self.speed;
        for film in &self.films {
            if time < film.seconds() {
                return Some(film.frame(time));
            }
            time -= film.seconds();
        }
        None
    }
}
