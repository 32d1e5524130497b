//! The command among other processes: pipes, signals, terminals and exit statuses.

use std::io::{BufRead, BufReader};

use crate::desk::{CHARTER, Desk, Ran};

/// A book that takes far longer to prove than any test runs.
#[cfg(feature = "highs")]
fn hard_book() -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let rows = (0..3000).map(|_| {
        let (start, days, quantity) = (random.u32(..400), random.u32(1..40), random.u32(1..20));
        format!("{start},{days},{quantity},{}\n", days * quantity * random.u32(90..110))
    });
    format!("start,duration,quantity,price\n{}", rows.collect::<String>())
}

#[test]
fn orders_come_from_standard_input() {
    let desk = Desk::with(&[]);
    desk.pipe(CHARTER, "solve - -o plan.csv").exits(0).prints("Total 1,800.50,");
    assert!(desk.text("plan.csv").ends_with(",Diaz\n"));
    desk.run("solve - --quote -").refuses("standard input is named for two files");
}

#[test]
fn bad_usage_and_bad_input_exit_with_2() {
    let desk = Desk::with(&[("orders.csv", CHARTER), ("bad.csv", "start,end,price\n5,3,1\n0,1,much\n")]);
    desk.run("").refuses("Usage:");
    desk.run("solve missing.csv").refuses("error: missing.csv: there is no such file");
    desk.run("solve bad.csv").notes("bad.csv, row 2").refuses("bad.csv, row 3");
    for flags in
        ["--units 0", "--units -1", "--threads 0", "--time-limit soon", "--rate 2", "--turnaround -1"]
    {
        desk.run(&format!("solve orders.csv {flags}")).refuses(flags.split(' ').next().unwrap());
    }
    desk.run("solve --help").exits(0).prints("Examples:");
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let desk = Desk::with(&[("orders.csv", &format!("start,end,price\n{}", "0,1,1\n".repeat(20_000)))]);
    for command in
        ["solve orders.csv --json", "solve orders.csv", "solve missing.csv", "completions zsh", "--help"]
    {
        let closed = || std::io::pipe().unwrap().1;
        let status = desk.command(command).stdout(closed()).stderr(closed()).status().unwrap();
        assert_eq!(status.code(), Some(if command.contains("missing") { 2 } else { 0 }), "{command}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_a_failure() {
    let desk = Desk::with(&[("orders.csv", CHARTER)]);
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let ran = Ran::from(desk.command("solve orders.csv --json").stdout(full).output().unwrap());
    ran.refuses("standard output cannot be written");
}

#[test]
fn no_control_character_reaches_a_terminal() {
    let orders = "id,start,end,price,status\nA\u{1b}[2J\u{9b},0,5,1,committed\nB\u{7},3,9,2,\n";
    let desk = Desk::with(&[
        ("orders.csv", orders),
        ("plan.csv", "id,accepted\nB\u{7},yes\nC\u{1b},yes\nD\u{1b},no\n"),
    ]);
    let commands = [
        "solve orders.csv --explain --quote orders.csv",
        "solve orders.csv --commit B\u{7}",
        "check orders.csv plan.csv",
    ];
    for command in commands.into_iter().flat_map(|command| [command.to_owned(), format!("{command} --json")])
    {
        let Ran { code, out, err } = desk.run(&command);
        assert!(
            code < Some(2) && !(out + &err).contains(|c: char| c.is_control() && c != '\n'),
            "{command}: {err}"
        );
    }
}

#[test]
fn colour_is_for_terminals() {
    let desk = Desk::with(&[("orders.csv", CHARTER)]);
    assert!(!desk.run("solve orders.csv").out.contains('\u{1b}'));
    let forced = desk.command("solve orders.csv").env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR").output();
    Ran::from(forced.unwrap()).prints("\u{1b}[32m");
}

#[test]
fn the_plan_does_not_depend_on_the_threads() {
    let desk = Desk::with_copy_of("examples", ".");
    let on = |threads| {
        desk.run(&format!("solve hotel.csv --units 12 --explain --json --threads {threads}")).exits(0).out
    };
    assert_eq!(on(1), on(3));
}

#[cfg(feature = "highs")]
#[test]
fn a_time_limit_gives_a_sound_plan_with_its_gap() {
    let desk = Desk::with(&[("orders.csv", &hard_book())]);
    let ran = desk.run("solve orders.csv --units 60 --time-limit 0.2 -o plan.json").exits(0);
    ran.prints("not proven best before time ran out.").prints("no plan earns more than");
    desk.run("check orders.csv plan.json --units 60 --time-limit 0.2").exits(0).prints("keeps every rule");
}

#[cfg(all(unix, feature = "highs"))]
#[test]
fn ctrl_c_gives_the_best_plan_so_far() {
    let desk = Desk::with(&[("orders.csv", &hard_book())]);
    let mut child = desk.command("solve orders.csv --units 60 --time-limit 5m -o plan.json").spawn().unwrap();
    // The first note comes once the search has begun.
    BufReader::new(child.stderr.take().unwrap()).read_line(&mut String::new()).unwrap();
    let signal = format!("kill -INT {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &signal]).status().unwrap().success());
    Ran::from(child.wait_with_output().unwrap()).exits(0).prints("before the search was stopped");
    assert!(desk.text("plan.json").contains("\"status\": \"feasible\""));
}

#[test]
fn judge_prints_only_the_answers() {
    let desk = Desk::with(&[("factory.txt", "2\n5 1 8\n7 15 3\n")]);
    assert_eq!(desk.pipe("2  2 0 5 10 5 1 3  1 4 4 7", "judge rent").exits(0).out, "13\n7\n");
    assert_eq!(desk.pipe("2  9 2 3  4 6 2", "judge sushi -").exits(0).notes("Note:").out, "4\n");
    assert_eq!(desk.run("judge factory factory.txt").exits(0).out, "11\n");
    desk.pipe("2  5 1", "judge factory").refuses("standard input");
}

#[test]
fn completions_and_manual_pages_cover_the_flags() {
    let desk = Desk::with(&[]);
    for shell in ["bash", "zsh", "fish", "powershell"] {
        desk.run(&format!("completions {shell}")).exits(0).prints("turnaround");
    }
    desk.run("man").exits(0).prints(".TH takeon 1");
    desk.run("man solve").exits(0).prints("turnaround");
    desk.run("man --into pages").exits(0);
    assert!(desk.text("pages/takeon-produce.1").contains("upgrade"));
    desk.run("man nothing").refuses("no command");
}
