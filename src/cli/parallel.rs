//! Answering a stream of items on several threads, in order and in constant memory.

use std::collections::BTreeMap;
use std::io::{self, BufWriter, Write};
use std::num::{NonZeroU16, NonZeroUsize};
use std::sync::mpsc::{Receiver, TryRecvError, channel, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;

use super::exit::Exit;

/// How many items each thread may be ahead of the output.
const LEAD: usize = 64;
const MAX_THREADS: usize = 256;

/// Writes `answer(item)` for each item to standard output. An answer is written as soon as all
/// before it are, so a caller may wait for it before sending the next item.
pub(super) fn answer_all<T: Send + 'static>(
    items: impl Iterator<Item = T> + Send + 'static,
    jobs: Option<NonZeroU16>,
    answer: impl Fn(T) -> String + Send + Sync + 'static,
) -> Result<(), Exit> {
    let threads = jobs
        .map(NonZeroUsize::from)
        .or_else(|| thread::available_parallelism().ok())
        .map_or(1, usize::from)
        .min(MAX_THREADS);
    if threads == 1 {
        return items.map(answer).try_for_each(|text| super::exit::print(&text));
    }
    // A worker needs a ticket for each item, and the writer hands it back with the answer written.
    let (take_ticket, tickets) = sync_channel::<()>(LEAD * threads);
    let (send, answers) = channel();
    let shared = Arc::new((Mutex::new(items.fuse().enumerate()), answer));
    // The workers are not joined: after a closed pipe they may be waiting for input.
    for _ in 0..threads {
        let (shared, take_ticket, send) = (Arc::clone(&shared), take_ticket.clone(), send.clone());
        thread::Builder::new().spawn(move || {
            let next = || shared.0.lock().unwrap_or_else(PoisonError::into_inner).next();
            while let Some((index, item)) = take_ticket.send(()).ok().and_then(|()| next()) {
                if send.send((index, shared.1(item))).is_err() {
                    break;
                }
            }
        })?;
    }
    drop(send);
    Ok(write_in_order(&answers, &tickets)?)
}

fn write_in_order(answers: &Receiver<(usize, String)>, tickets: &Receiver<()>) -> io::Result<()> {
    let mut output = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let (mut waiting, mut next) = (BTreeMap::new(), 0);
    loop {
        let received = match answers.try_recv() {
            Err(TryRecvError::Empty) => output.flush().map(|()| answers.recv().ok())?,
            received => received.ok(),
        };
        let Some((index, text)) = received else { return output.flush() };
        waiting.insert(index, text);
        while let Some(text) = waiting.remove(&next) {
            output.write_all(text.as_bytes())?;
            tickets.recv().ok();
            next += 1;
        }
    }
}
