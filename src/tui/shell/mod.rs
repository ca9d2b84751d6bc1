//! The loop around `update` and `view`, with the terminal and the threads.

mod autosave;
mod event;
mod keys;
mod launch;
mod terminal;
mod workers;

use std::io;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

pub(crate) use launch::{Launch, LaunchError};

use super::disk::Disk;
use autosave::Autosave;
use event::Event;
use terminal::{Screen, Stop};
use workers::Workers;

use super::action::{Action, Effect};
use super::state::State;
use super::update::drive;
use super::view::view;

/// How long drawing waits for results after a key, so that quick results appear without flicker.
const GRACE: Duration = Duration::from_millis(3);
/// The least time between two drawings that only show progress.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(30);
const PLAY_INTERVAL: Duration = Duration::from_millis(600);

struct Shell {
    state: State,
    screen: Screen,
    disk: Disk,
    workers: Workers,
    autosave: Autosave,
    /// When the screen must next be drawn, and when the playing log next advances.
    draw_at: Option<Instant>,
    tick_at: Option<Instant>,
}

fn run(state: State, disk: Disk) -> io::Result<()> {
    let (sender, events) = channel();
    let screen = Screen::enter(state.settings.mouse, &sender)?;
    let autosave = Autosave::start(disk.folders.recovery.clone(), sender.clone());
    let mut shell = Shell {
        state,
        screen,
        disk,
        workers: Workers::new(sender),
        autosave,
        draw_at: Some(Instant::now() + GRACE),
        tick_at: None,
    };
    if let Some(offer) = shell.disk.offer() {
        drive(&mut shell.state, offer, &mut |_, _| None);
    }
    // A terminal that has gone away is no failure, and there is nobody to tell.
    shell.serve(&events).or_else(|error| if terminal::is_gone() { Ok(()) } else { Err(error) })
}

impl Shell {
    /// Sleeps until something happens; an idle app uses no CPU.
    fn serve(&mut self, events: &Receiver<Event>) -> io::Result<()> {
        loop {
            self.workers.run_only(self.state.wanted());
            let now = Instant::now();
            self.tick_at =
                self.state.is_playing.then(|| self.tick_at.unwrap_or(now + PLAY_INTERVAL));
            if self.tick_at.take_if(|due| *due <= now).is_some() {
                self.handle(Action::Tick)?;
                continue;
            }
            if self.draw_at.take_if(|due| *due <= now).is_some() {
                self.draw()?;
                continue;
            }
            // With nothing left to wait for, only what is already queued comes before the drawing.
            let is_settled = self.draw_at.is_some() && self.workers.is_idle();
            let deadline =
                self.draw_at.into_iter().chain(self.tick_at).chain(is_settled.then_some(now)).min();
            let event = match deadline {
                Some(deadline) => events.recv_timeout(deadline.saturating_duration_since(now)),
                None => events.recv().map_err(RecvTimeoutError::from),
            };
            match event {
                Ok(Event::Report(cancel, _)) if cancel.is_cancelled() => {}
                Ok(Event::Action(action) | Event::Report(_, action)) => {
                    if !self.handle(action)? {
                        self.autosave.keep(None);
                        return Ok(());
                    }
                }
                Ok(Event::Resized) => self.draw_within(GRACE),
                Ok(Event::Suspend) => {
                    self.screen.suspend(self.state.settings.mouse, Stop::Process)?;
                    self.draw_within(Duration::ZERO);
                }
                Err(RecvTimeoutError::Timeout) if is_settled => self.draw_within(Duration::ZERO),
                Err(RecvTimeoutError::Timeout) => {}
                Ok(Event::Panicked) => {
                    return Err(io::Error::other(
                        "an internal error ended the app; unsaved work is offered at the next start",
                    ));
                }
                Ok(Event::Terminate) | Err(RecvTimeoutError::Disconnected) => return Ok(()),
            }
        }
    }

    fn draw_within(&mut self, delay: Duration) {
        let due = Instant::now() + delay;
        self.draw_at = Some(self.draw_at.map_or(due, |earlier| earlier.min(due)));
    }

    fn draw(&mut self) -> io::Result<()> {
        self.screen.terminal.draw(|frame| self.state.layout = view(&self.state, frame)).map(drop)
    }

    /// Applies an action and all that follows from it. Returns `false` if the app is to end.
    fn handle(&mut self, action: Action) -> io::Result<bool> {
        self.draw_within(if matches!(action, Action::Computed(..)) {
            PROGRESS_INTERVAL
        } else {
            GRACE
        });
        let Self { state, screen, disk, .. } = self;
        let mut goes_on = Ok(true);
        drive(state, action, &mut |effect, state| {
            let done = match &effect {
                // What was typed after the key that quits is dropped.
                _ if !matches!(goes_on, Ok(true)) => return None,
                Effect::Suspend => screen.suspend(state.settings.mouse, Stop::ProcessGroup),
                Effect::Redraw => screen.terminal.clear(),
                Effect::Clipboard(text) => terminal::copy(text),
                Effect::Settings => terminal::capture_mouse(state.settings.mouse),
                _ => Ok(()),
            };
            goes_on = done.map(|()| effect != Effect::Quit);
            disk.perform(effect, state)
        });
        if !goes_on? {
            return Ok(false);
        }
        if let Some(journal) = self.disk.adopted.take() {
            self.autosave.adopt(journal);
        }
        let state = &self.state;
        self.autosave
            .keep(state.is_dirty().then_some((&state.session, state.file_name.as_deref())));
        Ok(true)
    }
}
