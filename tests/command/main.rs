//! Drives the built `gridplan` command as a script would.
#![cfg(not(target_arch = "wasm32"))]

mod analyse;
mod certify;
mod check;
mod compare;
mod explore;
mod export;
mod files;
mod foreign;
mod formulas;
mod generate;
mod optimise;
mod pipes;
mod puzzlescript;
mod review;
mod save;
#[cfg(target_os = "linux")]
mod saving_meanwhile;
mod scores;
#[cfg(target_os = "linux")] // It finds the workers through /proc.
mod signals;
mod solve;
mod values;
#[cfg(target_os = "linux")]
mod writing;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

use serde_json::Value;

/// Four pushes, round a corner.
const CORNER: &str = "#######\n####.##\n#@   ##\n# $   #\n###   #\n#######\n";
const STUCK: &str = "#####\n#$@.#\n#####\n";
const FAULTY: &str = "######\n#@$$.#\n######\n";
const SNOWMAN: &str = "#######\n#q1''6#\n#######\n";
const PUZZNIC: &str = "######\n#R  R#\n######\n";
const PLOTTING: &str = "RRG\nGGG\ng 1\n";

struct Output {
    code: i32,
    out: String,
    err: String,
}

impl Output {
    fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Output {
            code: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    fn json(&self) -> Vec<Value> {
        self.out
            .lines()
            .map(|line| serde_json::from_str(line).unwrap_or_else(|_| panic!("{line}")))
            .collect()
    }

    /// One field of every line of JSON.
    fn column(&self, field: &str) -> Value {
        self.json().iter().map(|line| line[field].clone()).collect()
    }
}

/// Runs the command with `input` on its standard input. Arguments are parted by spaces.
fn gridplan(arguments: &str, input: &str) -> Output {
    run(&arguments.split(' ').collect::<Vec<_>>(), input)
}

fn run(arguments: &[&str], input: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gridplan"));
    Output::of(start(piped(&mut command).args(arguments), input))
}

fn piped(command: &mut Command) -> &mut Command {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped())
}

fn start(command: &mut Command, input: &str) -> Child {
    let mut child = command.spawn().unwrap();
    // A command that refuses its arguments closes its input unread.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child
}

/// A fresh folder holding `files`.
fn folder(name: &str, files: &[(&str, &str)]) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_dir_all(&folder);
    for (file, text) in files {
        let path = folder.join(file);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}
