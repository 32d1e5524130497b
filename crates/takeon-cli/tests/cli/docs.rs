//! Keeps the examples of the README and the manual true.
//!
//! Every `console` block is run, in a folder with a copy of `examples/`. The lines under a
//! `$ takeon` line must be its standard error and then its standard output; `...` stands for any
//! lines, or within a line for any text. `$ cat FILE` shows a file, or makes it if there is none.

use std::fs;
use std::path::Path;

use crate::desk::{Desk, repository};

const ANYTHING: &str = "...";

struct Example<'a> {
    line: usize,
    command: &'a str,
    shown: Vec<&'a str>,
}

fn examples(page: &str) -> Vec<Example<'_>> {
    let (mut examples, mut in_console) = (Vec::<Example>::new(), false);
    for (line, text) in (1..).zip(page.lines()) {
        match text.strip_prefix("$ ") {
            _ if text.starts_with("```") => in_console = text == "```console",
            _ if !in_console => {}
            Some(command) => examples.push(Example { line, command, shown: Vec::new() }),
            None => examples.last_mut().expect("a console block starts with a command").shown.push(text),
        }
    }
    for example in &mut examples {
        while example.shown.pop_if(|line| line.is_empty()).is_some() {}
    }
    examples
}

fn line_matches(shown: &str, actual: &str) -> bool {
    let Some((start, rest)) = shown.split_once(ANYTHING) else { return shown == actual };
    actual.strip_prefix(start).is_some_and(|tail| {
        (0..=tail.len()).filter_map(|skipped| tail.get(skipped..)).any(|tail| line_matches(rest, tail))
    })
}

fn lines_match(shown: &[&str], actual: &[&str]) -> bool {
    match (shown, actual) {
        ([first, rest @ ..], _) if first.trim() == ANYTHING => {
            (0..=actual.len()).any(|skipped| lines_match(rest, &actual[skipped..]))
        }
        ([first, rest @ ..], [line, lines @ ..]) => line_matches(first, line) && lines_match(rest, lines),
        _ => shown.is_empty() && actual.is_empty(),
    }
}

fn output_of(example: &Example, desk: &Desk) -> String {
    match example.command.split_once(' ') {
        Some(("takeon", arguments)) => {
            let ran = desk.run(arguments);
            ran.err + &ran.out
        }
        Some(("cat", file)) => {
            if !desk.path(file).exists() {
                desk.put(file, example.shown.join("\n") + "\n");
            }
            desk.text(file)
        }
        _ => "(only takeon and cat are run: mark the block as sh)".to_owned(),
    }
}

/// What is untrue on a page, and how many examples it has.
fn faults_of(page: &Path) -> (Vec<String>, usize) {
    let (text, desk) = (fs::read_to_string(page).unwrap(), Desk::with_copy_of("examples", "examples"));
    let examples = examples(&text);
    let faults = examples.iter().filter_map(|example| {
        let actual = output_of(example, &desk);
        let is_true =
            lines_match(&example.shown, &actual.trim_start_matches('\u{feff}').lines().collect::<Vec<_>>());
        let name = page.file_name()?.display();
        (!is_true).then(|| format!("{name}:{} should show:\n$ {}\n{actual}", example.line, example.command))
    });
    (faults.collect(), examples.len())
}

#[test]
fn every_console_example_is_true() {
    let manual = fs::read_dir(repository().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = manual
        .chain([repository().join("README.md")])
        .filter(|page| page.is_file() && page.extension().is_some_and(|e| e == "md"));
    let (faults, counts): (Vec<_>, Vec<_>) = pages.map(|page| faults_of(&page)).unzip();
    assert!(counts.iter().sum::<usize>() > 0, "no example was found");
    assert!(faults.concat().is_empty(), "\n{}", faults.concat().join("\n"));
}

#[test]
fn dots_skip_only_what_they_stand_for() {
    assert!(lines_match(&["a", "...", "t...l 5"], &["a", "b", "c", "total 5"]));
    assert!(!lines_match(&["a", "...", "t...l 5"], &["a", "total 6"]));
    assert!(!lines_match(&["a"], &["a", "b"]));
}

#[test]
fn every_flag_is_in_the_manual() {
    let manual = fs::read_to_string(repository().join("docs/commands.md")).unwrap();
    for command in ["solve", "produce", "check", "capacity", "judge", "serve", "man"] {
        let help = Desk::with(&[]).run(&format!("{command} --help")).exits(0).out;
        let words = help.split(|c: char| !(c.is_ascii_lowercase() || c == '-'));
        for flag in words.filter(|word| word.starts_with("--")) {
            assert!(manual.contains(flag), "docs/commands.md lacks {flag} of {command}");
        }
    }
}
