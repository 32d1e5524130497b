//! What every command does around its own work: the clock, the threads, the notes and the outputs.

use std::time::{Duration, Instant};

use takeon::Limits;

use crate::answer::{Body, Ending};
use crate::inputs::Inputs;
use crate::read::{Context, Reading};
use crate::threads::Threads;
use crate::write;
use crate::{Answer, Error, Kind, Money, Options, Problem, Progress, Source, Watch, printable};

/// One command under way.
pub(crate) struct Run<'a> {
    kind: Kind,
    watch: &'a Watch,
    began: Instant,
    allowed: Duration,
    notes: Vec<String>,
}

impl<'a> Run<'a> {
    /// Starts the clock, refuses what is sure to fail, and does `work` on the right number of threads.
    pub fn answer(
        kind: Kind,
        sources: &[&Source],
        options: &Options,
        watch: &'a Watch,
        work: impl FnOnce(&mut Self) -> Result<Body, Error> + Send,
    ) -> Result<Answer, Error> {
        let (began, allowed) = (Instant::now(), options.allowed_time()?);
        let mut run = Self { kind, watch, began, allowed, notes: Vec::new() };
        let sources: Vec<&Source> =
            sources.iter().copied().chain(&options.fleet).chain(&options.quote).collect();
        if sources.iter().filter(|source| source.is_stdin()).count() > 1 {
            let problem = Problem::new("standard input is named for two files");
            return Err(problem.remedy("write - for one of them only").into());
        }
        let inputs = Inputs::new(&sources);
        watch.outputs.iter().try_for_each(|path| write::rehearse(path, kind, &inputs))?;
        let threads = Threads::new(options.threads);
        let body = threads.run(|| work(&mut run))?;
        Ok(Answer { body, ending: run.ending(), notes: run.notes, inputs, threads })
    }

    fn ending(&self) -> Ending {
        if self.watch.cancel.is_cancelled() {
            Ending::Cancelled
        } else if self.began.elapsed() >= self.allowed.mul_f64(0.5) {
            // A search may stop short of its limit, when its next step would not fit.
            Ending::OutOfTime
        } else {
            Ending::Finished
        }
    }

    /// Refuses outputs that cannot hold this book, and tells how the files were read.
    pub fn begin_search(&mut self, context: &Context, quotes: Option<&Reading>) -> Result<(), Error> {
        self.watch.outputs.iter().try_for_each(|path| write::require_fit(path, self.kind, context))?;
        if let Some(listener) = &self.watch.progress {
            listener(Progress::Started);
        }
        for line in [&context.reading].into_iter().chain(quotes).flat_map(Reading::lines) {
            self.tell(line);
        }
        Ok(())
    }

    pub fn note(&mut self, note: &str) {
        self.tell(format!("Note: {}", printable(note)));
    }

    fn tell(&mut self, line: String) {
        if let Some(listener) = &self.watch.notes {
            listener(&line);
        }
        self.notes.push(line);
    }

    /// The time that is left, for a search whose totals would mislead whoever is watching.
    pub fn silent_limits(&self) -> Limits {
        let left = self.allowed.saturating_sub(self.began.elapsed());
        Limits::new().time_limit(left).cancel(self.watch.cancel.clone())
    }

    /// The time that is left, with progress told in the book's money.
    pub fn limits(&self, context: &Context) -> Limits {
        let Some(listener) = self.watch.progress.clone() else { return self.silent_limits() };
        let format = context.money.clone();
        self.silent_limits().on_progress(move |progress| {
            let money = |units| Money::new(&format, units);
            match progress {
                takeon::Progress::Searching { total, bound, .. } => {
                    listener(Progress::Searching { total: total.map(money), bound: money(bound) });
                }
                takeon::Progress::Explaining { done, of, .. } => listener(Progress::Explaining { done, of }),
                _ => {}
            }
        })
    }
}
