use std::io::{BufRead, BufReader};
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;

use signal_hook::consts::SIGINT;

use crate::{Shell, endless_problem};

#[test]
fn limits_stop_both_algorithms() {
    let shell = Shell::new();
    shell.write("endless.json", endless_problem());
    for algorithm in ["f4", "buchberger"] {
        let command = format!("tate run endless.json --algorithm {algorithm}");
        shell.fails(&format!("{command} --timeout 200ms"), 4, "time limit");
        shell.fails(
            &format!("{command} --max-memory 1M --timeout 60"),
            5,
            "memory limit",
        );
    }
}

#[test]
fn the_time_limit_holds_while_input_or_output_is_blocked() {
    let shell = Shell::new();
    for script in [
        "exec tate gb -p 2 --timeout 0.2",
        "exec tate eval -p 2 --prec 1000 --timeout 0.5 '1/(1 - 2x)' '1/(1 + 2x)'",
    ] {
        let mut command = shell.command(script);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let _silent = child.stdin.take();
        assert_eq!(child.wait().unwrap().code(), Some(4), "{script}");
    }
}

#[test]
fn ctrl_c_keeps_the_answers_so_far() {
    let shell = Shell::new();
    shell.write("endless.json", endless_problem());
    let mut command = shell.command("exec tate run problem.json endless.json --json --timeout 60");
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(lines.next().unwrap().unwrap().contains("basis"));
    shell.output(&format!("kill -INT {}", child.id()));
    // A shell ends its loop only for a command that died of the signal.
    assert_eq!(child.wait().unwrap().signal(), Some(SIGINT));
}

#[test]
fn an_inherited_ignore_of_ctrl_c_is_kept() {
    let shell = Shell::new();
    // Opening the pipe waits until the program reads it, by when its handlers are set.
    let script = "mkfifo late; trap '' INT; tate gb -p 2 --quiet -f late &
        exec 3> late; kill -INT $!; sleep 0.1; echo x >&3; exec 3>&-; wait $!";
    assert_eq!(shell.output(script), "x + O(2^20)\n");
}
