//! What `solve`, `produce`, `check` and `capacity` all do: watch the run, then save and show its answer.

use std::path::PathBuf;

use takeon_io::{Answer, Cancel, Error, Format, Options, Progress, Watch, printable};

use crate::flags::{Book, Reading, Search};
use crate::meter::Meter;
use crate::{Exit, interrupt, terminal, workers};

/// The flags that these commands share.
#[derive(Debug, clap::Args)]
pub(crate) struct Session {
    /// Print JSON in place of the summary
    #[arg(long, help_heading = "Output")]
    json: bool,
    /// Also write a .csv, .xlsx, .json, .html or .ics file; may be repeated
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Vec<PathBuf>,
    #[command(flatten)]
    search: Search,
    #[command(flatten)]
    book: Book,
    #[command(flatten)]
    reading: Reading,
}

impl Session {
    pub fn run(
        self,
        mut options: Options,
        command: impl FnOnce(&Options, &Watch) -> Result<Answer, Error>,
    ) -> Result<Exit, Error> {
        self.search.apply(&mut options);
        self.book.apply(&mut options);
        self.reading.apply(&mut options);
        workers::join(options.threads);
        let meter = Meter::start();
        let watch = self.output.iter().fold(watch(meter.as_ref()), Watch::will_save);
        let answer = command(&options, &watch);
        drop(meter);
        // Freeing millions of rows would only keep the user waiting.
        let answer = &*Box::leak(Box::new(answer?));
        // A file that cannot be saved must not cost the result of a long search.
        let unsaved: Vec<Error> = self.output.iter().filter_map(|path| answer.save(path).err()).collect();
        interrupt::exits();
        show(answer, self.json)?;
        if unsaved.is_empty() {
            self.output
                .iter()
                .for_each(|path| terminal::note(format!("Wrote {}.", printable(&path.to_string_lossy()))));
        }
        let exit = if answer.status().is_sound() { Exit::Success } else { Exit::NoPlan };
        Ok(unsaved.iter().fold(exit, |_, error| terminal::fail(error)))
    }
}

fn watch(meter: Option<&Meter>) -> Watch {
    let (cancel, line) = (Cancel::new(), meter.map(Meter::line));
    let above = line.clone();
    let on_note = move |note: &str| match &above {
        Some(line) => line.suspend(|| terminal::note(note)),
        None => terminal::note(note),
    };
    Watch::new().cancel(cancel.clone()).on_note(on_note).on_progress(move |progress| {
        if progress == Progress::Started {
            interrupt::cancels(cancel.clone());
        }
        if let Some(line) = &line {
            line.set_message(format!("{progress}; Ctrl-C stops here"));
        }
    })
}

fn show(answer: &Answer, json: bool) -> Result<(), Error> {
    if json {
        return terminal::print_with(|out| answer.write(Format::Json, out));
    }
    let summary = answer.summary();
    terminal::print(if terminal::shows_colour() { summary.styled().to_string() } else { summary.to_string() })
}
