//! LaTeX, Sage and SVG. The ignored tests need `pdflatex`, and a Python with Sage as `$PYTHON`.

use std::process::{Command, Output};

use serde_json::{Value, json};

use crate::command::{feed, json_lines, run};

const HOSTILE: &str =
    r#"\\input{x} $&#%_^~ \"\"\"' [a] *b --c <script> \u001B é中ħ √2 ℓ² \n\nimport os"#;

const MEMBERS: &str =
    "Gamma0(11) --element [4,1;11,3] --element [1,0;1,1] --element [1,sqrt(2);0,1]";
const DENSE: &str = "[1,2;0,1] [1,0;2,1] [-7/2,9/4;-9,11/2]";

/// One problem of each kind of certificate.
const PROBLEMS: &[&str] = &[
    "0 sqrt(2) -sqrt(3) --invariants",
    "0 1 -2cos(pi/7) --invariants",
    "3 3 -2-2^(1/3) --invariants",
    "0 2 1 -m 3 --invariants",
    "0 2 1 -m 3",
    "0 2 1 -m 3 --root-r 1",
    "1 2 -2 -m 4 --root-r 3",
    "87 6 507",
    "194 2627658 11314 -m 2 -n 3",
    "1+2sqrt(2) 1+sqrt(2) 2+sqrt(2) -m 2",
    "3 3 (9-sqrt(21))/2",
    "3 4 6-sqrt(13-2cos(3pi/7))",
    "2cos(pi/7) 2cos(pi/7) root(t^3-t^2-2t+1,0,1)",
    "2 10^30 10^30+1",
    "3 4 -50 -m 7 -n 11",
    "3 4 -10^6 -m 7 -n 11/2",
    "0 0 3",
    "[1,1;0,1] [1,0;3-sqrt(2),1] --relations",
    "2 2 5-sqrt(2) --relations",
    "--gen [3,-4;4,3] --relations",
    "2 2 -2 -m 2 -n 3 --relations",
    "Gamma1(5) --cosets --element [-1,0;0,-1] --relations",
    "--a [2,0;0,1] --b [5,2;2,1]",
    "--a [1,1;0,1] --b [4,0;0,1/4]",
    "[2,0;0,1] [3,0;0,1]",
    "[4,0;0,1] [8,0;0,1]",
    "[1,1;0,1] [1,sqrt(2);0,1]",
    "[2,0;0,1] [4,0;0,1] [0,-1;1,0]",
    "PSL2(Z) --element [1,10^30;0,1] --element [2,0;0,1]",
    MEMBERS,
    "Gamma0(6)+",
    "PGL2(Z) --element [0,1;1,0] --element [0,2;1,0]",
    "[1,5;0,1] [1,0;5,1] [-9,25;-4,11] -m 2",
    "[1,5;0,1] [1,0;5,1] [0,-1;1,0]",
    DENSE,
    "V=[0,-1;1,0];U=[1,2;0,1] -n 2 --element [5,2;2,1]",
    "s1=[0,-1;1,0];w1=[1,2;0,1];T_a=[1,0;3,1] --element [5,2;2,1]",
];

fn hostile_report(format: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("hostile.toml");
    let problem = format!("[[problem]]\nlabel = \"{HOSTILE}\"\n");
    let text = format!(
        "version = 1\ntitle = \"{HOSTILE}\"\nnotes = \"{HOSTILE}\"\n{problem}traces = [0, 2, 1]\n{problem}traces = [\"{HOSTILE}\", 2, 1]"
    );
    std::fs::write(&path, text).unwrap();
    feed(&["report", path.to_str().unwrap(), "--format", format], b"").output
}

fn documents(format: &str) -> impl Iterator<Item = String> {
    let sessions = ["hecke-groups", "three-parabolics", "triangle-2-3-7", "bolza", "veech"]
        .map(|name| format!("report {name}"));
    let commands = PROBLEMS.iter().map(|problem| format!("check {problem}")).chain(sessions);
    commands
        .map(move |line| run(&format!("{line} --format {format}")).output)
        .chain([hostile_report(format)])
}

fn run_on(program: &mut Command, name: &str, text: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), text).unwrap();
    program.arg(name).current_dir(folder.path()).output().unwrap()
}

/// For each of the `scripts`, its `output`, and the `error` that ended it.
fn sage(scripts: &[String]) -> Vec<Value> {
    let mut python = Command::new(std::env::var_os("PYTHON").unwrap_or_else(|| "python3".into()));
    python.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/program/run_scripts.py"));
    let result = run_on(&mut python, "scripts.json", &json!(scripts).to_string());
    let endings = json_lines(&String::from_utf8_lossy(&result.stdout));
    assert_eq!(endings.len(), scripts.len(), "{}", String::from_utf8_lossy(&result.stderr));
    endings
}

#[test]
fn a_session_is_a_comparison_table_in_latex() {
    insta::assert_snapshot!("latex", run("check 0 2 1 -m 3 --format latex").output);
    assert_eq!(
        run("report hecke-groups --format latex").output.matches("Triple of $(R,S)$").count(),
        1
    );
}

#[test]
fn the_sage_script_states_the_certificate() {
    let script = run("check 1+2sqrt(2) 1+sqrt(2) 2+sqrt(2) -m 2 --format sage").output;
    insta::assert_snapshot!("sage", &script[script.rfind("Certificate(").unwrap()..]);
}

#[test]
fn pictures_have_circular_arcs_and_finite_numbers() {
    for picture in documents("svg") {
        assert!(
            picture.starts_with("<svg")
                && picture.ends_with("</svg>\n")
                && picture.contains("A280.00 280.00 0 0 0 ")
        );
        assert!(!picture.contains("NaN") && !picture.contains("inf ") && picture.len() < 5 << 20);
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_documents_compile() {
    for document in documents("latex") {
        let result = run_on(
            Command::new("pdflatex").args(["-interaction=nonstopmode", "-halt-on-error"]),
            "report.tex",
            &document,
        );
        assert!(result.status.success(), "{}", String::from_utf8_lossy(&result.stdout));
    }
}

/// A session with endless notes and labels, and numbers of many digits.
fn oversized_report() -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("long.toml");
    let word = "x".repeat(200_000);
    let words = "é% ".repeat(70_000);
    let problem = format!("[[problem]]\nlabel = '{word}'\ntraces = ['2+1e-40', '1e-40', '-3']\n");
    std::fs::write(&path, format!("version = 1\nnotes = '{word} {words}'\n{problem}{problem}"))
        .unwrap();
    feed(&["report", path.to_str().unwrap(), "--format", "latex"], b"").output
}

#[test]
fn no_line_of_latex_is_too_long_for_tex() {
    let document = oversized_report();
    assert!(
        document.matches('x').count() > 200_000 && document.lines().all(|line| line.len() < 20_000)
    );
}

#[test]
#[ignore = "needs pdflatex"]
fn long_notes_and_numbers_fit_the_page() {
    let result = run_on(
        Command::new("pdflatex").arg("-interaction=nonstopmode"),
        "long.tex",
        &oversized_report(),
    );
    let log = String::from_utf8_lossy(&result.stdout);
    let faults: Vec<_> = log.lines().filter(|line| line.starts_with(['!', 'O'])).collect();
    assert!(result.status.success() && !log.contains("Overfull"), "{faults:#?}");
}

#[test]
#[ignore = "needs Sage"]
fn sage_verifies_certificates() {
    let scripts: Vec<_> = documents("sage").collect();
    for (script, ending) in scripts.iter().zip(sage(&scripts)) {
        let verified = ending["output"].as_str().unwrap().matches(": verified: ").count();
        assert!(
            ending["error"].is_null() && verified == script.matches(").check()").count(),
            "{ending}"
        );
    }
}

#[test]
#[ignore = "needs Sage"]
fn sage_rejects_tampered_certificates() {
    let torus_root = "1+2sqrt(2) 1+sqrt(2) 2+sqrt(2) -m 2";
    let changes = [
        (torus_root, "[3, 3, 4]", "[3, 3, 5]"),
        (torus_root, "(a*b)^4", "(a*b)^3"),
        (torus_root, "\"b^-1*a\"", "\"b*a\""),
        (torus_root, "(2, 1, 0)", "(3, 1, 0)"),
        (torus_root, "verdict=\"discrete\"", "verdict=\"not discrete\""),
        ("0 2 1 -m 3", "pair=[\"R^-2*S\"", "pair=[\"R^-3*S\""),
        ("0 2 1 -m 3", "witness=\"", "witness=\"R\", spare=\""),
        ("[2,0;0,1] [3,0;0,1]", "discrete=False", "discrete=True"),
        ("[4,0;0,1] [8,0;0,1]", "discrete=True", "discrete=False"),
        (DENSE, "witness=\"", "witness=\"g1\", spare=\""),
        (MEMBERS, "(1, [], 2, 0)", "(0, [], 4, 0)"),
        (MEMBERS, "    sides=[\"", "    sides=[\"g1^2*"),
        (MEMBERS, "in_sides=[\"", "in_sides=[\"s1*"),
        (MEMBERS, "relators=[\"", "relators=[\"a1*"),
        (MEMBERS, "back=[\"", "back=[\"p1*"),
        (
            MEMBERS,
            "[number(\"4\"), number(\"1\"), number(\"11\"), number(\"3\")], \"",
            "[number(\"4\"), number(\"1\"), number(\"11\"), number(\"3\")], \"g1*",
        ),
        (
            MEMBERS,
            "[number(\"1\"), number(\"0\"), number(\"1\")",
            "[number(\"1\"), number(\"0\"), number(\"11\")",
        ),
        (MEMBERS, "base_point=[", "base_point=[\"7/3\", \"1/9\"], spare=["),
        ("0 2 1 -m 3", "(3, 1, 0)", "(3, 1, 1)"),
        ("[1,2;0,1] [1,0;2,1]", "    minus_one=False", "    minus_one=True"),
        ("[1,2;0,1] [1,0;2,1] --element [-1,0;0,-1]", "\"1\", False", "\"1\", True"),
        ("Gamma1(5)", "index=12", "index=6"),
        ("[1,1;0,1] [1,0;3/2,1] --relations", "relator=\"", "relator=\"A*"),
        ("[1,1;0,1] [1,0;3/2,1] --relations", "relator=\"", "relator=\"A*A^-1\", spare=\""),
        ("[1/5,-3/25;2/5,119/25] [-3,2/25;2/5,-43/125] --relations", "prime=5", "prime=7"),
        ("Gamma1(5)", "congruence=(True, True)", "congruence=(True, False)"),
        ("0 sqrt(2) -sqrt(3) --invariants", "discriminant=6", "discriminant=10"),
        ("0 2cos(pi/5) -2 --invariants", "arithmetic=False", "arithmetic=True"),
        ("0 2cos(pi/5) -2 --invariants", "\"-1 -1 1\"", "\"-2 0 1\""),
    ];
    let scripts = changes.map(|(problem, true_claim, false_claim)| {
        let script = run(&format!("check {problem} --format sage")).output;
        let (checker, claims) = script.split_at(script.find("Certificate(\n    name=").unwrap());
        assert!(claims.contains(true_claim), "{true_claim}");
        format!("{checker}{}", claims.replace(true_claim, false_claim))
    });
    for ((.., false_claim), ending) in changes.iter().zip(sage(&scripts)) {
        let is_rejected = ending["error"].as_str().is_some_and(|error| error.contains("FAILED: "));
        assert!(is_rejected, "{false_claim}: {ending}");
    }
}
