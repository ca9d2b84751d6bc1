//! The real app in a pseudo-terminal: how soon a key shows, how soon a cancel bites, and idle CPU.

#[path = "../../tests/program/terminal.rs"]
#[allow(dead_code, clippy::unwrap_used, reason = "shared with the tests, which use more of it")]
mod terminal;

use std::time::{Duration, Instant};

use terminal::App;

use crate::Outcome;
use crate::engines::median;

const FRAME: f64 = 1.0 / 60.0;
/// Problems that take far longer than the benchmark lets them run, each with the index of the input
/// field m.
const SLOW_PROBLEMS: [(&str, usize); 2] =
    [("traces = ['3', '4', '6+sqrt(15)+1/10^20000']", 3), ("group = 'Gamma0(100003)'", 1)];

/// The CPU time of all threads of a process, in seconds, from Linux's `/proc`.
fn cpu_seconds(process: u32) -> Option<f64> {
    let threads = std::fs::read_dir(format!("/proc/{process}/task")).ok()?.flatten();
    let nanoseconds = threads.filter_map(|thread| {
        std::fs::read_to_string(thread.path().join("schedstat"))
            .ok()?
            .split(' ')
            .next()?
            .parse::<f64>()
            .ok()
    });
    Some(nanoseconds.sum::<f64>() / 1e9)
}

fn threads(process: u32) -> usize {
    std::fs::read_dir(format!("/proc/{process}/task")).map_or(0, Iterator::count)
}

/// Prints how long it takes until each key has its effect on the screen.
fn latency(app: &mut App, title: &str, keys: impl Iterator<Item = (&'static str, String)>) {
    let press = |(key, effect): (&str, String)| {
        std::thread::sleep(Duration::from_millis(20));
        let start = Instant::now();
        app.press(key, &effect);
        start.elapsed().as_secs_f64() / FRAME
    };
    let frames: Vec<_> = keys.map(press).collect();
    println!(
        "{title}: median {:.2} frames, worst {:.2}",
        median(frames.iter().copied()),
        frames.iter().fold(0.0, |a, b| b.max(a))
    );
}

pub(crate) fn responsiveness() -> Outcome {
    let home = tempfile::tempdir()?;
    let mut app = App::start(home.path(), &[], &[]);
    app.wait_for("not discrete");
    app.press("e\t\t\t300000\t\t\t", "ℓ=1 ");
    latency(
        &mut app,
        "stepping through the roots for m = 300000",
        (1..=60).map(|choice| ("j", format!("▸ ℓ={choice} "))),
    );

    let list: Vec<_> = (1..=10_000).map(|k| format!("'[1,{};2,{}]'", 2 * k, 4 * k + 1)).collect();
    let (_home, mut app) = open(&format!("matrices = [{}]", list.join(",")), 10)?;
    app.wait_for("is discrete");
    latency(
        &mut app,
        "moving through 10,000 generators",
        (16..76).map(|number| ("\x1b[B", format!("g{number} "))),
    );

    let (_home, mut app) = open("group = 'Gamma0(1019)'", 0)?;
    app.wait_for("is discrete");
    app.press("\x1b", "e edits");
    app.press("v", "presentation");
    let ends = [("\x1b[F", "discriminant".to_owned()), ("\x1b[H", "presentation".to_owned())];
    latency(
        &mut app,
        "far into the evidence for Γ₀(1019), and back",
        ends.into_iter().cycle().take(20),
    );
    SLOW_PROBLEMS.into_iter().try_for_each(|(problem, field)| during(problem, field))
}

/// Starts the app on `problem`, with the cursor in the input field numbered `field`.
fn open(problem: &str, field: usize) -> Outcome<(tempfile::TempDir, App)> {
    let home = tempfile::tempdir()?;
    let file = home.path().join("session.toml");
    std::fs::write(
        &file,
        format!("version = 2\n[[problem]]\n{problem}\n[view]\npane = 'input'\nfield = {field}\n"),
    )?;
    let app = App::start(home.path(), &[&file.to_string_lossy()], &[]);
    Ok((home, app))
}

fn during(problem: &str, field: usize) -> Outcome {
    println!("{problem}");
    let (_home, mut app) = open(problem, field)?;
    app.wait_for("Computing");
    app.send("\x1b[C");
    latency(
        &mut app,
        "typing during a long computation",
        [("7", "m     17".into()), ("\x7f", "m     1 ".into())].into_iter().cycle().take(60),
    );

    let mut cancels = Vec::new();
    for wait in 1..=8 {
        std::thread::sleep(Duration::from_millis(300 * wait));
        let busy = threads(app.process());
        let start = Instant::now();
        app.press("\x1b", "Cancelled");
        while busy > 0 && threads(app.process()) >= busy && start.elapsed().as_secs() < 5 {
            std::thread::yield_now();
        }
        cancels.push(start.elapsed().as_secs_f64());
        app.press("\x07", "Computing");
    }
    println!(
        "after a cancel, the worker ends within {:.0} ms",
        1000.0 * cancels.iter().fold(0.0, |a, b| b.max(a))
    );

    app.press("\x1b", "Cancelled");
    std::thread::sleep(Duration::from_millis(300));
    let before = cpu_seconds(app.process());
    std::thread::sleep(Duration::from_secs(2));
    if let Some((before, after)) = before.zip(cpu_seconds(app.process())) {
        println!("idle: {:.4} of a core", (after - before) / 2.0);
    }
    Ok(())
}
