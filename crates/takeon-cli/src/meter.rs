//! A line of progress on a terminal, for a run that lasts over a second.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const QUIET_FOR: Duration = Duration::from_secs(1);
const REDRAW_EVERY: Duration = Duration::from_millis(100);

/// Draws its line until it is dropped, and then wipes it.
pub(crate) struct Meter {
    line: ProgressBar,
    painter: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Meter {
    /// `None` if standard error is no terminal.
    pub fn start() -> Option<Self> {
        if !io::stderr().is_terminal() {
            return None;
        }
        let (line, (stop, stopped)) = (ProgressBar::hidden(), mpsc::channel());
        let painted = line.clone();
        let paint = move || {
            let lasts = |span| stopped.recv_timeout(span) == Err(RecvTimeoutError::Timeout);
            if !lasts(QUIET_FOR) {
                return;
            }
            let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}");
            painted.set_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()));
            // With no message yet the orders are still being read, perhaps from this very terminal.
            while painted.message().is_empty() && lasts(REDRAW_EVERY) {}
            painted.set_draw_target(ProgressDrawTarget::stderr());
            while lasts(REDRAW_EVERY) {
                painted.tick();
            }
        };
        Some(Self { line, painter: Some((stop, thread::Builder::new().spawn(paint).ok()?)) })
    }

    /// A handle to give the line its messages.
    pub fn line(&self) -> ProgressBar {
        self.line.clone()
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        if let Some((stop, painter)) = self.painter.take() {
            drop(stop);
            // A painter that has panicked has said so already, and the plan is still good.
            let _ = painter.join();
        }
        self.line.finish_and_clear();
    }
}
