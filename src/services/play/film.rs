//! Animates one move from the events that the rules reported, in their order.

use crate::grid::Cell;
use crate::toolkits::controls::Presentation;
use crate::toolkits::rules::Event;
use crate::toolkits::scene::painter::{Painter, Pose, Shape, Theme};
use crate::toolkits::scene::{Role, Scene, Spot, Sprite};
use std::collections::HashMap;

// How long each thing takes, in seconds.
const STEP: f32 = 0.11;
const FALL_ONE_CELL: f32 = 0.13;
const VANISH: f32 = 0.22;
const FLY_ONE_CELL: f32 = 0.055;
const RETURN_TO_HAND: f32 = 0.2;
const SWELL: f32 = 0.12;

/// One sprite, from when it appears until it goes or starts its next clip.
struct Clip {
    sprite: Sprite,
    end_pose: Pose,
    start: f32,
    end: f32,
    /// The power that time is raised to: 1 is steady, 2 accelerates as a fall does.
    ease: i32,
}

impl Clip {
    fn at(&self, time: f32) -> Sprite {
        let part = ((time - self.start) / (self.end - self.start)).powi(self.ease);
        let (a, b) = (self.sprite.pose, self.end_pose);
        let mix = |from: f32, to: f32| from + (to - from) * part;
        let pose = Pose::at(mix(a.x, b.x), mix(a.y, b.y)).scaled(mix(a.scale, b.scale));
        Sprite {
            pose: pose.turned(mix(a.turn, b.turn)).faded(mix(a.opacity, b.opacity)),
            ..self.sprite
        }
    }
}

pub struct Film {
    before: Scene,
    after: Scene,
    clips: Vec<Clip>,
    /// When the last clip has ended, and `after` takes over.
    settled: f32,
    /// A pushed piece that changed on arrival: it grew, was stacked, or came home.
    changed: Option<Spot>,
}

impl Film {
    /// `width` is that of the grid whose cells the events name.
    pub fn new<G: Presentation>(
        before: Scene,
        events: &[Event],
        width: usize,
        mut after: Scene,
    ) -> Film {
        let spot = |cell: Cell| Spot { row: (cell / width) as i32, column: (cell % width) as i32 };
        let home = actor(&mut after).copied();
        let mut director = Director::new(&before.sprites);
        let mut pushed = None;
        for &event in events {
            match event {
                Event::Walk { to, .. } => {
                    director.walk(spot(to), home.map_or(0, |actor| actor.variant))
                }
                Event::Slide { from, to } => pushed = director.slide(spot(from), spot(to), G::lift),
                Event::Fall { from, to } => director.fall(spot(from), spot(to)),
                Event::Vanish(cell) => director.vanish(spot(cell)),
                Event::Fly(cell) => director.fly(spot(cell)),
                Event::Swap(cell) => director.swap(spot(cell)),
                Event::Gather(_) => {}
                Event::Beat => {
                    director.cut();
                    director.return_to(home);
                    pushed = None;
                }
            }
        }
        let same =
            |a: &Sprite, b: &Sprite| (a.role, a.spot, a.variant) == (b.role, b.spot, b.variant);
        let changed =
            pushed.filter(|pushed| !after.sprites.iter().any(|sprite| same(sprite, pushed)));
        let (clips, settled) = (director.clips, director.end);
        Film { before, after, clips, settled, changed: changed.map(|sprite| sprite.spot) }
    }

    pub fn still(scene: Scene, seconds: f32) -> Film {
        let clips = Director::new(&scene.sprites).clips;
        Film { before: scene.clone(), after: scene, clips, settled: seconds, changed: None }
    }

    pub fn seconds(&self) -> f32 {
        self.settled + self.changed.map_or(0.0, |_| SWELL)
    }

    pub fn frame(&self, time: f32) -> Scene {
        if time < self.settled {
            let showing = self.clips.iter().filter(|clip| (clip.start..clip.end).contains(&time));
            return Scene {
                sprites: showing.map(|clip| clip.at(time)).collect(),
                ..self.before.clone()
            };
        }
        let mut scene = self.after.clone();
        let part = ((time - self.settled) / SWELL).min(1.0);
        for sprite in scene.sprites.iter_mut().filter(|sprite| Some(sprite.spot) == self.changed) {
            sprite.pose.scale *= 1.0 + 0.6 * part * (1.0 - part);
        }
        scene
    }
}

/// Turns events into clips. Events between two cuts start together.
#[derive(Default)]
struct Director {
    clips: Vec<Clip>,
    /// The clip of each piece that is at rest.
    pieces: HashMap<Spot, usize>,
    actor: Option<usize>,
    flying: bool,
    now: f32,
    end: f32,
}

impl Director {
    fn new(sprites: &[Sprite]) -> Director {
        let mut director = Director::default();
        for &sprite in sprites {
            director.rest(sprite, 0.0);
        }
        director
    }

    fn cut(&mut self) {
        self.now = self.end;
    }

    fn rest(&mut self, sprite: Sprite, start: f32) {
        match sprite.role {
            Role::Actor => self.actor = Some(self.clips.len()),
            Role::Piece => drop(self.pieces.insert(sprite.spot, self.clips.len())),
            _ => {}
        }
        self.clips.push(Clip { sprite, end_pose: sprite.pose, start, end: f32::INFINITY, ease: 1 });
    }

    fn take(&mut self, clip: Option<usize>) -> Option<Sprite> {
        let clip = &mut self.clips[clip?];
        clip.end = self.now.max(clip.start);
        Some(clip.sprite)
    }

    fn take_piece(&mut self, spot: Spot) -> Option<Sprite> {
        let clip = self.pieces.remove(&spot);
        self.take(clip)
    }

    fn travel(&mut self, sprite: Sprite, arrived: Sprite, seconds: f32, ease: i32) {
        let end = self.now + seconds;
        self.clips.push(Clip { sprite, end_pose: arrived.pose, start: self.now, end, ease });
        self.rest(arrived, end);
        self.end = self.end.max(end);
    }

    fn walk(&mut self, to: Spot, facing: u8) {
        if let Some(player) = self.take(self.actor) {
            let player = Sprite { variant: facing, ..player };
            self.travel(player, player.moved(to), STEP, 1);
        }
    }

    fn slide(&mut self, from: Spot, to: Spot, lift: fn(u8) -> (u8, Option<u8>)) -> Option<Sprite> {
        let piece = self.take_piece(from)?;
        let (variant, left) = lift(piece.variant);
        if let Some(variant) = left {
            self.rest(Sprite { variant, ..piece }, self.now);
        }
        let moving = Sprite { variant, ..piece };
        self.travel(moving, moving.moved(to), STEP, 1);
        Some(moving.moved(to))
    }

    fn fall(&mut self, from: Spot, to: Spot) {
        if let Some(piece) = self.take_piece(from) {
            self.travel(
                piece,
                piece.moved(to),
                FALL_ONE_CELL * ((to.row - from.row) as f32).sqrt(),
                2,
            );
        }
    }

    fn vanish(&mut self, spot: Spot) {
        let Some(piece) = self.take_piece(spot) else { return };
        let (start, end) = (self.now, self.now + VANISH);
        self.clips.push(Clip {
            sprite: piece,
            end_pose: piece.pose.scaled(0.2).faded(0.0),
            start,
            end,
            ease: 2,
        });
        let sparks =
            Sprite { role: Role::Overlay, art: sparks, pose: piece.pose.scaled(0.5), ..piece };
        self.clips.push(Clip {
            sprite: sparks,
            end_pose: piece.pose.scaled(1.5).faded(0.0),
            start,
            end,
            ease: 1,
        });
        match self.actor.filter(|_| self.flying) {
            // The shot flies on meanwhile, and a wildcard takes the colour of what it hit.
            Some(shot) => {
                (self.clips[shot].sprite.art, self.clips[shot].sprite.variant) =
                    (piece.art, piece.variant)
            }
            None => self.end = self.end.max(end),
        }
    }

    fn fly(&mut self, to: Spot) {
        self.cut();
        self.flying = true;
        if let Some(shot) = self.take(self.actor) {
            self.travel(shot, shot.moved(to), FLY_ONE_CELL, 1);
        }
    }

    fn swap(&mut self, spot: Spot) {
        self.cut();
        if let (Some(shot), Some(block)) = (self.take(self.actor), self.take_piece(spot)) {
            self.rest(Sprite::new(Role::Piece, shot.art, shot.variant, spot), self.now);
            self.rest(Sprite { role: Role::Actor, ..block }, self.now);
        }
    }

    fn return_to(&mut self, hand: Option<Sprite>) {
        if std::mem::take(&mut self.flying)
            && let (Some(shot), Some(hand)) = (self.take(self.actor), hand)
        {
            self.travel(shot, hand, RETURN_TO_HAND, 1);
        }
    }
}

fn sparks(p: &mut dyn Painter, theme: Theme, _: u8) {
    let rays = "M0-34V-48M0 34V48M-34 0H-48M34 0H48M25 25l7 7M-25 25l-7 7M25-25l7-7M-25-25l-7-7";
    p.stroke(Shape::Path(rays), theme.pick("#f7bd1b", "#ffe68a"), 7.0);
}

pub fn actor(scene: &mut Scene) -> Option<&mut Sprite> {
    scene.sprites.iter_mut().find(|sprite| sprite.role == Role::Actor)
}
