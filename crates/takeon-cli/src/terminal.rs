//! Standard output and standard error: colour only on a terminal, and a closed pipe is no failure.

use std::fmt::Display;
use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use takeon_io::{Error, Problem};

use crate::Exit;

/// Standard output, which remembers how it failed.
pub(crate) struct Stdout {
    failure: Option<io::Error>,
}

impl Stdout {
    fn noting<T>(&mut self, result: io::Result<T>) -> io::Result<T> {
        result.map_err(|error| {
            let kind = error.kind();
            self.failure = (kind != io::ErrorKind::Interrupted).then_some(error);
            kind.into()
        })
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.noting(io::stdout().write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.noting(io::stdout().flush())
    }
}

/// Lets `write` at standard output. A reader that has gone, such as `head`, has had all it wanted.
pub(crate) fn print_with(write: impl FnOnce(&mut Stdout) -> Result<(), Error>) -> Result<(), Error> {
    let mut out = Stdout { failure: None };
    let written = write(&mut out).and_then(|()| Ok(out.flush()?));
    match out.failure {
        Some(failure) if failure.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        Some(failure) => Err(Problem::new(format!("standard output cannot be written: {failure}")).into()),
        None => written,
    }
}

pub(crate) fn print(text: impl AsRef<[u8]>) -> Result<(), Error> {
    print_with(|out| Ok(out.write_all(text.as_ref())?))
}

/// Whether standard output is a terminal that shows colour, and `NO_COLOR` allows it.
pub(crate) fn shows_colour() -> bool {
    anstream::stdout().current_choice() != anstream::ColorChoice::Never
}

/// A line on standard error, which the answer should outshine.
pub(crate) fn note(line: impl Display) {
    let faint = Style::new().dimmed();
    tell(&format!("{faint}{line}{faint:#}\n"));
}

pub(crate) fn fail(error: &Error) -> Exit {
    let red = AnsiColor::Red.on_default().bold();
    let lines = error.to_string();
    let marked = lines.lines().map(|line| match line.starts_with("  ") || line.starts_with("...") {
        true => format!("{line}\n"),
        false => format!("{red}error:{red:#} {line}\n"),
    });
    tell(&marked.collect::<String>());
    Exit::BadInput
}

fn tell(text: &str) {
    // If standard error is closed, there is nowhere left to say so.
    let _ = anstream::stderr().write_all(text.as_bytes());
}
