use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::json;

use crate::command::{command, feed, json_lines, run};

#[test]
fn text_and_csv() {
    insta::assert_snapshot!("text", run("sweep 0 2 1 -m 1..3 -n 1..2").output);
    insta::assert_snapshot!("csv", run("sweep 0 1 -2cos(pi/7) -m 3 -n 1..2 --format csv").output);
}

#[test]
fn every_cell_is_what_batch_answers() {
    for (given, pair) in [
        ("0 1 -3", json!({"traces": [0, 1, -3]})),
        ("--a [0,1;-1,0] --b [1,3;0,1]", json!({"matrices": ["[0,1;-1,0]", "[1,3;0,1]"]})),
    ] {
        let cells = json_lines(
            &run(&format!("sweep {given} -m 2..15 -n 5/2 --format json --jobs 3")).output,
        );
        assert_eq!(cells.len(), 119 * if pair["traces"].is_null() { 1 } else { 5 });
        let problem = |cell: &serde_json::Value| {
            let mut problem = pair.clone();
            ["m", "n", "root_r", "root_s"]
                .into_iter()
                .for_each(|key| problem[key] = cell[key].clone());
            problem.to_string() + "\n"
        };
        let answers = json_lines(
            &feed(&["batch"], cells.iter().map(problem).collect::<String>().as_bytes()).output,
        );
        for (cell, answer) in cells.iter().zip(&answers) {
            assert!(
                answer
                    .as_object()
                    .unwrap()
                    .iter()
                    .all(|(key, value)| key == "seconds" || cell[key] == *value),
                "{cell}"
            );
        }
    }
}

#[test]
fn an_endless_sweep_streams_and_ends_quietly_on_a_closed_pipe() {
    let mut child = command()
        .args("sweep 0 1 -3 -m 1000000 -n 1..1000000".split(' '))
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().take(3).count(), 3);
    let ended = child.wait_with_output().unwrap();
    assert!(ended.status.success() && ended.stderr.is_empty());
}
