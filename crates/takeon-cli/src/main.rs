//! The `takeon` command.

fn main() {}
