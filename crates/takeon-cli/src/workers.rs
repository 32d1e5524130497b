//! The threads that a command works on.

/// Unless a number was `asked` for, makes this thread one of the workers, of which there is one for each
/// core. It then has no wait for them at each parallel step, and there is one heap fewer to fill.
pub(crate) fn join(asked: Option<usize>) {
    if asked.is_none() {
        // If it fails, the workers start without this thread.
        let _ = rayon::ThreadPoolBuilder::new().use_current_thread().build_global();
    }
}
