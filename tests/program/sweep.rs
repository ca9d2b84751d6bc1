use std::collections::BTreeSet;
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

#[test]
fn a_name_runs_and_an_invalid_member_is_marked() {
    let lines = json_lines(&run("sweep 0 2 2cos(2pi/k) --let k=-1..12 --format json").output);
    let with = |verdict: &str| {
        let matching = lines.iter().filter(|line| line["verdict"] == verdict);
        matching.map(|line| line["let"]["k"].as_i64().unwrap()).collect::<Vec<_>>()
    };
    assert_eq!((with("error"), with("elementary")), (vec![0], vec![4]));
    assert_eq!(with("discrete"), [-1, 1, 2, 3, 6, 8, 10, 12]);
    insta::assert_snapshot!(
        "family",
        run("sweep --a [1,k/10;0,1] --b [1,0;-j,1] --let j=1..2 --let k=9..10 --format csv").output
    );
}

#[test]
fn a_range_may_end_at_an_earlier_name_and_give_an_exponent() {
    let lines =
        json_lines(&run("sweep 2 2 -p --let p=2..3 --let q=0..p -m q --format json").output);
    let places: Vec<_> =
        lines.iter().map(|line| json!([line["let"]["p"], line["let"]["q"], line["m"]])).collect();
    assert_eq!(
        json!(places),
        json!([[2, 0, null], [2, 1, 1], [2, 2, 2], [3, 0, null], [3, 1, 1], [3, 2, 2], [3, 3, 3]])
    );
    for bad in ["k=3..2", "k=1/2..3", "k=1..j", "k=1..", "k=1..2;k=3", "j=1..3"] {
        assert_eq!(run(&format!("sweep 0 2 k --let {bad}")).code, 2, "{bad}");
    }
}

#[test]
fn cells_that_share_their_depths_agree_with_solving_each() {
    let sweep = "sweep 2cos(2pi/5) 1 -7 -m 1..12 -n 1..6 --format";
    let csv = run(&format!("{sweep} csv")).output;
    let json = json_lines(&run(&format!("{sweep} json")).output);
    assert_eq!(csv.lines().count(), json.len() + 1);
    for (row, line) in csv.lines().skip(1).zip(json) {
        let cones = line["signature"]["cones"]
            .as_array()
            .map(|orders| orders.iter().map(ToString::to_string).collect::<Vec<_>>().join(" "));
        assert_eq!(row.split(',').nth(4), line["verdict"].as_str());
        assert!(cones.is_none_or(|cones| row.contains(&format!(",0,{cones},"))), "{row}");
    }
}

#[test]
fn one_sweep_finds_takeuchis_compact_triangle_groups() {
    let line = "sweep 2cos(pi/p) 2cos(pi/q) -2cos(pi/r) --let p=2..30 --let q=p..30 --let r=q..30 --invariants --format csv";
    let swept = run(line);
    let cases = json_lines(include_str!("../data/invariants.jsonl"));
    let rows = || {
        swept
            .output
            .lines()
            .filter(|row| row.contains(",discrete,"))
            .map(|row| row.rsplit(',').take(4).collect::<Vec<_>>())
    };
    assert!(swept.code == 0 && rows().all(|row| ["true", "false"].contains(&row[3])));
    let found: BTreeSet<_> = rows()
        .filter(|row| row[3] == "true")
        .map(|row| format!("takeuchi-{}-{}-{}", row[2], row[1], row[0]))
        .collect();
    let listed = cases.iter().map(|case| case["id"].as_str().unwrap().to_owned());
    let listed: BTreeSet<_> =
        listed.filter(|id| id.starts_with("takeuchi") && !id.contains("inf")).collect();
    assert_eq!((found.len(), found), (76, listed));
}

#[test]
fn the_names_of_a_chain_run_together() {
    let output =
        feed(&["sweep", "p", "q", "3", "--let", "p = q = 2..3", "--format", "json"], b"").output;
    let verdicts: Vec<_> = json_lines(&output).iter().map(|cell| cell["verdict"].clone()).collect();
    let checked = |traces| {
        json_lines(&run(&format!("check {traces} --format json")).output)[0]["verdict"].clone()
    };
    assert_eq!(verdicts, ["2 2 3", "3 3 3"].map(checked));
}

#[test]
fn a_name_that_only_an_exponent_uses_counts_as_used() {
    for name in ["n", "k"] {
        let swept = run(&format!("sweep 3 3 3 --let {name}=2..3 -m {name} --format json"));
        let exponents: Vec<_> =
            json_lines(&swept.output).iter().map(|cell| cell["m"].clone()).collect();
        assert_eq!((swept.code, exponents), (0, vec![json!(2), json!(3)]));
        assert_eq!(run(&format!("sweep 3 3 3 --let {name}=2..3 -m {name}")).errors, "");
    }
}

#[test]
fn a_table_refuses_cosets() {
    for command in ["sweep", "roots"] {
        let refused = run(&format!("{command} 2 2 -2 --cosets"));
        assert!(
            refused.code == 2 && refused.errors.contains("--format json"),
            "{}",
            refused.errors
        );
    }
}
