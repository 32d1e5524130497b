//! Links the C++ library into the command where the system has it as an archive. Loading it at each
//! start takes about as long as solving five thousand orders.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

const ARCHIVE: &str = "libstdc++.a";

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is_native_linux = cfg!(target_os = "linux") && env::var_os("TARGET") == env::var_os("HOST");
    if is_native_linux && let Some(folder) = folder_with_archive_alone() {
        println!("cargo::rustc-link-arg-bins=-L{}", folder.display());
    }
}

/// Beside the shared library, the linker would pass the archive over.
fn folder_with_archive_alone() -> Option<PathBuf> {
    let compiler = env::var_os("CXX").unwrap_or("c++".into());
    let found = Command::new(compiler).arg(format!("-print-file-name={ARCHIVE}")).output().ok()?.stdout;
    let folder = PathBuf::from(env::var_os("OUT_DIR")?);
    std::fs::copy(Path::new(str::from_utf8(&found).ok()?.trim()), folder.join(ARCHIVE)).ok()?;
    Some(folder)
}
