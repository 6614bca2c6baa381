//! The options that stand before the first section.

use super::cause::ScriptCause;
use super::colours::{Palette, Rgb};
use super::dialects;
use super::lines::{Line, Word};
use crate::toolkits::text::Problem;
use crate::toolkits::text::problem::excerpt;

/// Each field is named as its option is. Intervals are in seconds, and screens are columns by rows.
#[derive(Clone, Debug, Default)]
pub struct Prelude {
    pub title: String,
    pub author: String,
    pub homepage: String,
    pub color_palette: Palette,
    pub background_color: Option<Rgb>,
    pub flickscreen: Option<[usize; 2]>,
    pub zoomscreen: Option<[usize; 2]>,
    pub again_interval: Option<f32>,
    pub key_repeat_interval: Option<f32>,
    pub realtime_interval: Option<f32>,
    pub noaction: bool,
    pub norepeat_action: bool,
    pub norestart: bool,
    pub noundo: bool,
    pub require_player_movement: bool,
    pub run_rules_on_level_start: bool,
    pub throttle_movement: bool,
}

pub fn takes_value(option: &str) -> bool {
    const OPTIONS: &str = "title author homepage color_palette background_color text_color \
        flickscreen zoomscreen again_interval key_repeat_interval realtime_interval youtube";
    OPTIONS.split(' ').any(|it| it == option)
}

impl Prelude {
    /// A value that cannot be used is a warning, since the game still plays without it.
    pub fn read(lines: &[Line], warnings: &mut Vec<Problem>) -> Result<Self, Problem> {
        let mut options: Vec<(Word, &str)> = Vec::new();
        for line in lines {
            let words = line.words(&[]).into_iter();
            options.extend(words.map(|word| (word, line.free_text.unwrap_or_default())));
        }
        // The other colours are read in the palette, wherever that is named.
        options.sort_by_key(|(option, _)| option.text != "color_palette");
        let mut prelude = Self::default();
        for (option, value) in options {
            if let Some(wanted) = prelude.set(&option, value)? {
                let cause = ScriptCause::BadOptionValue { option: option.text, wanted };
                warnings.push(option.place.problem(cause));
            }
        }
        Ok(prelude)
    }

    /// Returns what the value should have been, if it cannot be used.
    fn set(&mut self, option: &Word, value: &str) -> Result<Option<&'static str>, Problem> {
        let first = value.split([' ', '\t', '(']).next().unwrap_or_default().to_lowercase();
        let palette = self.color_palette;
        let colour = |field: &mut Option<Rgb>| {
            let read = palette.colour(&Word { text: first.clone(), place: option.place });
            *field = read.clone().ok().flatten();
            read.is_err().then_some("a colour")
        };
        let screen = |field: &mut Option<[usize; 2]>| {
            let side = |text: &str| text.parse().ok().filter(|&side| side > 0);
            *field = first.split_once('x').and_then(|(w, h)| Some([side(w)?, side(h)?]));
            field.is_none().then_some("a size such as 9x7")
        };
        let interval = |field: &mut Option<f32>| {
            *field = first.parse().ok().filter(|seconds: &f32| (0.0..1e6).contains(seconds));
            field.is_none().then_some("a number of seconds")
        };
        let text = |field: &mut String| {
            value.clone_into(field);
            None
        };
        let switch = |field: &mut bool| {
            *field = true;
            (!value.is_empty()).then_some("no value")
        };
        Ok(match option.text.as_str() {
            "title" => text(&mut self.title),
            "author" => text(&mut self.author),
            "homepage" => text(&mut self.homepage),
            "color_palette" => {
                self.color_palette = Palette::named(&first).unwrap_or_default();
                Palette::named(&first).is_none().then_some("the name or the number of a palette")
            }
            "background_color" => colour(&mut self.background_color),
            "flickscreen" => screen(&mut self.flickscreen),
            "zoomscreen" => screen(&mut self.zoomscreen),
            "again_interval" => interval(&mut self.again_interval),
            "key_repeat_interval" => interval(&mut self.key_repeat_interval),
            "realtime_interval" => interval(&mut self.realtime_interval),
            "noaction" => switch(&mut self.noaction),
            "norepeat_action" => switch(&mut self.norepeat_action),
            "norestart" => switch(&mut self.norestart),
            "noundo" => switch(&mut self.noundo),
            "require_player_movement" => switch(&mut self.require_player_movement),
            "run_rules_on_level_start" => switch(&mut self.run_rules_on_level_start),
            "throttle_movement" => switch(&mut self.throttle_movement),
            // These concern only the original's editor, and the look of its own page.
            "debug" | "verbose_logging" | "youtube" | "text_color" | "scanline" => None,
            name => {
                dialects::refuse(option, dialects::IN_PRELUDE)?;
                let cause = ScriptCause::UnknownOption { name: excerpt(name) };
                return Err(option.place.problem(cause));
            }
        })
    }
}
