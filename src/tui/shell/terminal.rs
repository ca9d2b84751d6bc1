//! Taking over the terminal, and giving it back: on exit, a panic, a signal or Ctrl+Z.

use std::io::{self, BufWriter, Stdout, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;
use std::thread;

use crossterm::event::{
    self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
    MouseEventKind,
};
use crossterm::terminal::{
    EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::Event;
use crate::tui::action::Action;

static IS_TAKEN: AtomicBool = AtomicBool::new(false);

pub(super) struct Screen {
    pub(super) terminal: Terminal<CrosstermBackend<BufWriter<Stdout>>>,
}

fn take(mouse: bool) -> io::Result<()> {
    IS_TAKEN.store(true, Ordering::SeqCst);
    enable_raw_mode()?;
    execute!(io::stdout(), EnterAlternateScreen)?;
    // Old Windows consoles lack bracketed paste; a paste is then typed.
    execute!(io::stdout(), EnableBracketedPaste).ok();
    if mouse { capture_mouse(true) } else { Ok(()) }
}

/// Undoes as much as it can: after a hangup there is no terminal to write to.
fn give_back() {
    if IS_TAKEN.swap(false, Ordering::SeqCst) {
        capture_mouse(false).ok();
        execute!(io::stdout(), DisableBracketedPaste).ok();
        execute!(io::stdout(), LeaveAlternateScreen, cursor::Show).ok();
        disable_raw_mode().ok();
    }
}

pub(super) fn capture_mouse(is_on: bool) -> io::Result<()> {
    if is_on {
        execute!(io::stdout(), EnableMouseCapture)
    } else {
        execute!(io::stdout(), DisableMouseCapture)
    }
}

fn base64(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let encode = |chunk: &[u8]| {
        let group = chunk
            .iter()
            .zip([16, 8, 0])
            .fold(0, |group, (&byte, shift)| group | usize::from(byte) << shift);
        [0, 1, 2, 3].map(|i| {
            if i <= chunk.len() { char::from(DIGITS[group >> (18 - 6 * i) & 63]) } else { '=' }
        })
    };
    bytes.chunks(3).flat_map(encode).collect()
}

/// Asks the terminal to put `text` on the clipboard (OSC 52).
pub(super) fn copy(text: &str) -> io::Result<()> {
    write!(io::stdout(), "\x1b]52;c;{}\x07", base64(text.as_bytes()))?;
    io::stdout().flush()
}

fn forward_input(events: &Sender<Event>) {
    loop {
        let event = match event::read() {
            Ok(event::Event::Key(key)) => Event::Action(Action::Key(key)),
            Ok(event::Event::Paste(text)) => Event::Action(Action::Paste(text)),
            Ok(event::Event::Mouse(mouse))
                if !matches!(mouse.kind, MouseEventKind::Moved | MouseEventKind::Drag(_)) =>
            {
                Event::Action(Action::Mouse(mouse))
            }
            Ok(event::Event::Resize(..)) => Event::Resized,
            Ok(_) => continue,
            Err(_) => Event::Terminate,
        };
        let is_last = matches!(event, Event::Terminate);
        if events.send(event).is_err() || is_last {
            return;
        }
    }
}

#[cfg(unix)]
fn forward_signals(events: Sender<Event>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    let mut signals =
        signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP])?;
    thread::spawn(move || {
        for signal in signals.forever() {
            events.send(if signal == SIGTSTP { Event::Suspend } else { Event::Terminate }).ok();
        }
    });
    Ok(())
}

impl Screen {
    /// Takes over the terminal, and sends its input and the process's signals to `events`.
    pub(super) fn enter(mouse: bool, events: &Sender<Event>) -> io::Result<Self> {
        // NO_COLOR is honoured by the theme; crossterm's own handling would also wipe bold and reverse.
        crossterm::style::force_color_output(true);
        let (report_panic, on_panic) = (std::panic::take_hook(), events.clone());
        std::panic::set_hook(Box::new(move |panic| {
            give_back();
            report_panic(panic);
            on_panic.send(Event::Panicked).ok();
        }));
        #[cfg(unix)]
        forward_signals(events.clone())?;
        let screen = Self {
            terminal: Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(
                1 << 16,
                io::stdout(),
            )))?,
        };
        take(mouse)?;
        let events = events.clone();
        thread::spawn(move || forward_input(&events));
        Ok(screen)
    }

    /// Stops the process, and takes the terminal again when it is continued.
    pub(super) fn suspend(&mut self, mouse: bool) -> io::Result<()> {
        give_back();
        #[cfg(unix)]
        signal_hook::low_level::raise(signal_hook::consts::SIGSTOP)?;
        take(mouse)?;
        self.terminal.clear()
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        give_back();
    }
}
