//! One running copy of a program. Threads do its reading and writing, so that no wait is endless.

mod process;

use std::io::{ErrorKind, Read, Write, stderr};
use std::sync::Once;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel, sync_channel};
use std::thread;
use std::time::{Duration, Instant};

use process::Process;
pub(crate) use process::kill_all_and_exit;
use pso_core::Evaluation;

use super::answer::Layout;
use super::fault::{FLUSH, Fault, Line, Partial};
use super::protocol::Protocol;
use crate::interrupt;

/// How often a wait looks for Ctrl-C, the timeout and a dead child.
const TICK: Duration = Duration::from_millis(20);
/// The time to end by itself, once its input is closed.
const GRACE: Duration = Duration::from_secs(2);
const HINT_AFTER: Duration = Duration::from_secs(10);
/// More output than this for one point is a flood.
const MOST_BYTES: usize = 1 << 20;

pub(super) struct Child {
    process: Process,
    input: Option<Sender<String>>,
    output: Receiver<Vec<u8>>,
    /// Output that has not been taken yet, and the lines before it.
    unread: Vec<u8>,
    lines_taken: u64,
}

impl Child {
    pub(super) fn start(protocol: &Protocol, arguments: &[String]) -> Result<Self, Fault> {
        let (process, mut stdin, mut stdout) =
            Process::start(protocol, arguments).map_err(Fault::Start)?;
        let ((input, points), (chunks, output)) = (channel::<String>(), sync_channel(1));
        let write = move || points.iter().try_for_each(|point| stdin.write_all(point.as_bytes()));
        let read = move || {
            let mut buffer = [0; 8192];
            loop {
                match stdout.read(&mut buffer) {
                    Ok(count @ 1..) if chunks.send(buffer[..count].to_vec()).is_ok() => {}
                    Err(error) if error.kind() == ErrorKind::Interrupted => {}
                    _ => break,
                }
            }
        };
        thread::Builder::new()
            .spawn(write)
            .and(thread::Builder::new().spawn(read))
            .map_err(Fault::Start)?;
        Ok(Self { process, input: Some(input), output, unread: Vec::new(), lines_taken: 0 })
    }

    pub(super) fn ask(
        &mut self,
        point: String,
        timeout: Option<Duration>,
        layout: &Layout,
    ) -> Result<Evaluation, Fault> {
        self.unread.extend(self.output.try_recv().unwrap_or_default());
        self.refuse_surplus()?;
        // A child that has died shows below.
        _ = self.input.as_ref().map(|input| input.send(point));
        let start = Instant::now();
        let is_open = self.read_until(start, timeout, |unread| {
            unread.trim_ascii_start().iter().any(is_line_end)
        })?;
        match self.take_line() {
            Some(line) if is_open || self.succeeded(Instant::now(), Some(GRACE)).unwrap_or(false) => self.answer(line, layout),
            partial => Err(self.ended(partial, "it has to answer each line of its input until that ends; for one that takes a point as arguments, use --per-point")),
        }
    }

    /// The answer of a child that was given its point as arguments.
    pub(super) fn only_answer(
        mut self,
        timeout: Option<Duration>,
        layout: &Layout,
    ) -> Result<Evaluation, Fault> {
        self.input = None;
        let start = Instant::now();
        self.read_until(start, timeout, |_| false)?;
        let succeeded = self.succeeded(start, timeout)?;
        match self.take_line() {
            Some(line) if succeeded => self.answer(line, layout),
            partial => Err(self.ended(partial, "it has to print its answer and end with status 0; for a point without a value, print nan")),
        }
    }

    /// Returns when their time to end began.
    pub(super) fn close_inputs(children: &mut [Self]) -> Instant {
        children.iter_mut().for_each(|child| child.input = None);
        Instant::now()
    }

    /// Parting words are fine, but numbers mean that the answers were lagging.
    pub(super) fn check_last_words(
        &mut self,
        since: Instant,
        layout: &Layout,
    ) -> Result<(), Fault> {
        _ = self
            .read_until(since, Some(GRACE), |_| false)
            .and_then(|_| self.succeeded(since, Some(GRACE)));
        self.take_line()
            .filter(|line| layout.read(&line.text).is_ok())
            .map_or(Ok(()), |line| Err(Fault::Surplus(line)))
    }

    fn answer(&mut self, line: Line, layout: &Layout) -> Result<Evaluation, Fault> {
        let evaluation =
            layout.read(&line.text).map_err(|cause| Fault::Unreadable { line, cause })?;
        self.refuse_surplus().map(|()| evaluation)
    }

    fn refuse_surplus(&mut self) -> Result<(), Fault> {
        self.take_line().map_or(Ok(()), |line| Err(Fault::Surplus(line)))
    }

    /// Says whether the output is still open.
    fn read_until(
        &mut self,
        start: Instant,
        timeout: Option<Duration>,
        is_enough: fn(&[u8]) -> bool,
    ) -> Result<bool, Fault> {
        let mut has_ended = false;
        while !is_enough(&self.unread) {
            if self.unread.len() > MOST_BYTES {
                return Err(Fault::Flood(
                    self.take_line()
                        .unwrap_or(Line { number: self.lines_taken, text: String::new() }),
                ));
            }
            self.check_patience(start, timeout)?;
            match self.output.recv_timeout(TICK) {
                Ok(chunk) => self.unread.extend(chunk),
                // A process that the child left behind may hold the output open.
                Err(RecvTimeoutError::Timeout) if !has_ended => {
                    has_ended = self.process.status().is_some()
                }
                Err(_) => return Ok(false),
            }
        }
        Ok(true)
    }

    fn succeeded(&mut self, start: Instant, timeout: Option<Duration>) -> Result<bool, Fault> {
        loop {
            if let Some(status) = self.process.status() {
                return Ok(status.success());
            }
            self.check_patience(start, timeout)?;
            thread::sleep((start.elapsed() / 50).clamp(Duration::from_micros(50), TICK));
        }
    }

    fn check_patience(&mut self, start: Instant, timeout: Option<Duration>) -> Result<(), Fault> {
        static HINT: Once = Once::new();
        if interrupt::is_requested() {
            return Err(Fault::Interrupted);
        }
        if let Some(timeout) = timeout.filter(|&timeout| start.elapsed() >= timeout) {
            let partial = Partial(String::from_utf8_lossy(self.unread.trim_ascii()).into_owned());
            return Err(Fault::Hang {
                number: self.lines_taken + 1,
                seconds: timeout.as_secs_f64(),
                partial,
            });
        }
        if timeout.is_none() && start.elapsed() >= HINT_AFTER {
            HINT.call_once(|| _ = writeln!(stderr(), "note: no answer for {HINT_AFTER:?}, and no timeout is set. If the program is not just slow, {FLUSH}."));
        }
        Ok(())
    }

    /// The next line that is not blank, ended or not.
    fn take_line(&mut self) -> Option<Line> {
        let blanks = self.unread.len() - self.unread.trim_ascii_start().len();
        self.lines_taken +=
            self.unread.drain(..blanks).filter(|&byte| byte == b'\n').count() as u64;
        let end = self.unread.iter().position(is_line_end).unwrap_or(self.unread.len());
        let text = String::from_utf8_lossy(self.unread.drain(..end).as_slice()).into_owned();
        (end > 0).then_some(Line { number: self.lines_taken + 1, text })
    }

    fn ended(&mut self, partial: Option<Line>, mend: &'static str) -> Fault {
        _ = self.succeeded(Instant::now(), Some(GRACE));
        let status = self.process.status();
        Fault::Ended {
            status: status.map_or("it closed its output".to_owned(), |status| status.to_string()),
            moment: format!("at line {} of its output", self.lines_taken + 1),
            partial: Partial(partial.map(|line| line.text).unwrap_or_default()),
            // The shell's statuses for a command that it cannot find or run.
            mend: if matches!(status.and_then(|status| status.code()), Some(126 | 127)) {
                "check the command's spelling and permissions"
            } else {
                mend
            },
        }
    }
}

fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}
