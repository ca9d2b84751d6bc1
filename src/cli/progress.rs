//! A line that says how far a long command has come. It is shown on standard error, if that is a
//! terminal.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// The time between updates of the line. A command that is over sooner shows nothing.
const INTERVAL: Duration = Duration::from_millis(400);
/// The most characters in the line. A longer line could wrap, and then not be wiped.
const WIDTH: usize = 78;

/// The length of the line that is on the screen.
static SHOWN: Mutex<usize> = Mutex::new(0);

/// Wipes the line, runs `write`, and leaves the `next` line in its place.
fn replace<T>(next: &str, write: impl FnOnce() -> T) -> T {
    let mut shown = SHOWN.lock().unwrap_or_else(PoisonError::into_inner);
    if *shown > 0 {
        write!(io::stderr(), "\r{:1$}\r", "", *shown).ok();
    }
    let result = write();
    *shown = next.chars().count();
    if *shown > 0 {
        write!(io::stderr(), "{next}").ok();
    }
    result
}

/// Runs a `write` to standard output. If that is a terminal, the progress line is wiped first.
pub(super) fn around<T>(write: impl FnOnce() -> T) -> T {
    if io::stdout().is_terminal() { replace("", write) } else { write() }
}

/// A guard that shows the progress line until it is dropped.
pub(super) struct Progress(Option<(Sender<()>, JoinHandle<()>)>);

impl Progress {
    pub(super) fn new(line: impl Fn() -> String + Send + 'static) -> Self {
        let (stop, stopped) = channel();
        let show = move || {
            while stopped.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
                replace(&line().chars().take(WIDTH).collect::<String>(), || ());
            }
            replace("", || ());
        };
        let thread = io::stderr().is_terminal().then(|| thread::Builder::new().spawn(show).ok());
        Self(thread.flatten().map(|thread| (stop, thread)))
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.0.take() {
            drop(stop);
            thread.join().ok();
        }
    }
}

/// A progress line that the working thread sets.
pub(super) struct Status {
    text: Arc<Mutex<String>>,
    progress: Progress,
}

impl Status {
    pub(super) fn new(first: &str) -> Self {
        let text = Arc::new(Mutex::new(first.to_owned()));
        let watched = Arc::clone(&text);
        let start = Instant::now();
        let progress = Progress::new(move || {
            let text = watched.lock().unwrap_or_else(PoisonError::into_inner);
            format!("{text}; {} s so far; Ctrl+C stops", start.elapsed().as_secs())
        });
        Self { text, progress }
    }

    pub(super) fn is_shown(&self) -> bool {
        self.progress.0.is_some()
    }

    pub(super) fn set(&self, text: String) {
        *self.text.lock().unwrap_or_else(PoisonError::into_inner) = text;
    }
}
