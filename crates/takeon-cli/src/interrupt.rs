//! Ctrl-C. During a search the first one asks for the best plan so far; any other ends the program.

use std::sync::{Mutex, PoisonError};

use takeon_io::Cancel;

/// The status of a program that Ctrl-C has ended, as a shell would report it.
const INTERRUPTED: i32 = 130;

static SEARCH: Mutex<Option<Cancel>> = Mutex::new(None);

/// Makes the next Ctrl-C cancel `search`. Until this is called, it ends the program as usual.
pub(crate) fn cancels(search: Cancel) {
    replace(Some(search));
    // With no handler Ctrl-C still ends the program, which is no reason to refuse the work.
    let _ = ctrlc::set_handler(|| match replace(None) {
        Some(search) => search.cancel(),
        None => std::process::exit(INTERRUPTED),
    });
}

/// Makes Ctrl-C end the program again.
pub(crate) fn exits() {
    replace(None);
}

fn replace(search: Option<Cancel>) -> Option<Cancel> {
    std::mem::replace(&mut SEARCH.lock().unwrap_or_else(PoisonError::into_inner), search)
}
