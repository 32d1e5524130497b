//! Leaves Python's own symbols for the interpreter to supply, also where plain cargo builds for macOS.

fn main() {
    pyo3_build_config::add_extension_module_link_args();
}
