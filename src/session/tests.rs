use std::fs;

use proptest::prelude::*;

use super::document::View;
use super::*;
use crate::picture::{Camera, Point};
use crate::problem::{Form, ProblemText};
use crate::testing::{mutated, problem, seeded, solved};

/// A session of version 1, which every later release must open whole. Never edit the file.
const VERSION_1: &str = include_str!("../../tests/data/session-v1.toml");

const VERSION_2: &str = include_str!("../../tests/data/session-v2.toml");
const VERSION_3: &str = include_str!("../../tests/data/session-v3.toml");

fn version_1() -> Session {
    let entry = |label: &str, problem| Entry { label: label.into(), problem };
    Session {
        title: "Every key of version 1".into(),
        notes: "Two lines,\nwith \"quotes\" and √2.".into(),
        current: entry(
            "half typed",
            ProblemText { choices: [2, 1], ..problem("0 2cos(pi/ 1", "3", "5/2") },
        ),
        pins: vec![
            entry("", problem("[1,2;0,1] [1,0;2,1]", "1", "1")),
            entry(
                "both forms",
                ProblemText {
                    traces: ["3".into(), String::new(), String::new()],
                    ..problem("[2,0;0,1] [5,2;2,1]", "1", "2")
                },
            ),
        ],
        view: View {
            tab: Tab::Compare,
            pane: Pane::Steps,
            field: 1,
            side: 1,
            step: Some(0),
            selected_row: 1,
            scroll: 4,
            axes: Axes::EXPONENTS,
            cell: [5, 7],
            camera: Camera { centre: Point::new(0.25, -0.5), zoom: 2.0, ..Camera::default() },
            ..View::default()
        },
    }
}

#[test]
fn a_version_1_file_opens_whole() {
    assert_eq!(Session::from_toml(VERSION_1), Ok(version_1()));
}

#[test]
fn a_version_2_file_opens_whole_and_is_written_back() {
    let session = Session::from_toml(VERSION_2).unwrap();
    let names: Vec<_> = session.entries().map(|entry| entry.problem.names.as_str()).collect();
    assert_eq!(names, ["q = sqrt(2+p); p = sqrt(2); λ = q^2", "a = sqrt(; b", "a = sqrt(5)"]);
    let pasted = &session.pins[1].problem;
    assert_eq!(
        (pasted.matrices.join(", "), pasted.exponents[0].as_str()),
        ("[1 a] [0 1], [ 0 -1] [ 1  0]".into(), "2")
    );
    assert!(
        session.to_toml().ends_with(VERSION_2.replace('\r', "").split_once("[view]").unwrap().1)
    );
    assert!(session.to_toml().contains(&VERSION_2.replace('\r', "")["version = 2".len()..200]));
    assert_eq!(Session::from_toml(&session.to_toml()), Ok(session));
}

#[test]
fn a_version_3_file_opens_whole_and_is_written_back() {
    let session = Session::from_toml(VERSION_3).unwrap();
    assert_eq!(session.current.problem.base_point, "1/7+9/8*I");
    assert_eq!((session.view.geodesic, session.view.order), (Some([2, 1]), Order::Systole));
    assert_eq!(session.to_toml(), VERSION_3.replace('\r', ""));
}

#[test]
fn problems_are_counted_before_any_is_built() {
    let notes = format!("version = 1\nnotes = '''\n{}'''\n", "[[problem]]\n".repeat(2000));
    let tables = |count| {
        notes.clone()
            + &"[[ problem ]]\nmatrices = [\n[[1,2],[0,1]], '']\nlet = { a = 1 }\n".repeat(count)
    };
    let inline = |count| {
        format!("{notes}problem = [{}]", "{ traces = [0, 2, 1], let = { a = 1 } },".repeat(count))
    };
    for text in [&tables as &dyn Fn(usize) -> String, &inline] {
        assert_eq!(Session::from_toml(&text(MAX_PROBLEMS)).unwrap().pins.len(), MAX_PROBLEMS - 1);
        // The broken end is never reached.
        assert!(
            Session::from_toml(&(text(MAX_PROBLEMS + 1) + "\n= ="))
                .unwrap_err()
                .cause
                .contains("1000 problems")
        );
    }
}

#[test]
fn every_example_opens_and_has_answers() {
    assert_eq!(
        examples().count(),
        fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/sessions")).unwrap().count()
    );
    for (name, session) in examples() {
        for entry in session.entries() {
            let is_discrete = solved(&entry.problem).answer.verdict().is_discrete();
            assert!(is_discrete.is_some(), "{name}: {entry:?}");
        }
    }
}

#[test]
fn bare_numbers_read_as_they_were_written() {
    let text = "version = '1'\n[[problem]]\ntraces = [2, 2.50, -1.0000000000000000000000001]\nm = 1_000\nn = 1.5\nroot_r = '2'\n\
        [[problem]]\nmatrices = [[[1, 0.1], [0, 1]], [[0x10, 0], ['√2', 100000000000000000000000]]]";
    let session = Session::from_toml(text).unwrap();
    assert_eq!(
        session.current.problem,
        ProblemText {
            choices: [2, 0],
            ..problem("2 2.50 -1.0000000000000000000000001", "1000", "1.5")
        }
    );
    assert_eq!(
        session.pins[0].problem,
        problem("[[1,0.1],[0,1]] [[16,0],[√2,100000000000000000000000]]", "1", "1")
    );
}

#[test]
fn a_broken_file_is_refused_with_its_line() {
    let start = "version = 1\n[[problem]]\ntraces = [0, 2, 1]\n";
    for (text, message) in [
        (format!("{start}root_R = 1"), "line 4: unknown key \"root_R\"; did you mean \"root_r\"?"),
        (format!("{start}root_r = -1"), "line 4: root_r must be a whole number, 0 or more"),
        (format!("{start}m = true"), "line 4: m takes text in quotes, or a number"),
        (format!("{start}m = 2\nm = 3"), "line 5: duplicate key"),
        (format!("{start}\n[[problem]]\nm = 2"), "line 5: this problem needs traces or matrices"),
        (
            format!("{start}[view]\ntab = 'atlass'"),
            "line 5: tab must be one of explore, compare, atlas, picture, roots",
        ),
        (start.replace(", 1]", "]"), "line 3: traces: expected a list of 3"),
        (
            "# new\nversion = 99\nfuture = 1".into(),
            "line 2: this session has version 99, from a newer tracemin; this one reads up to version 3",
        ),
        ("version = 1".into(), "line 1: a session needs a [[problem]]"),
        (
            "version =\u{a0}1".into(),
            "line 1: string values must be quoted, expected literal string; this line has a no-break space or a curly quote, and TOML needs plain ones",
        ),
        (String::new(), "line 1: a session starts with version = 3"),
    ] {
        assert_eq!(Session::from_toml(&text).unwrap_err().to_string(), message);
    }
}

#[test]
fn a_save_replaces_only_what_the_user_has_seen() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.toml");
    let other = folder.path().join("b.toml");
    let session = version_1();
    let origin = session.save(&path, Overwrite::Unchanged(None)).unwrap();
    let origin = Session::default().save(&path, Overwrite::Unchanged(Some(&origin))).unwrap();

    fs::write(&other, "another's").unwrap();
    assert!(matches!(
        session.save(&other, Overwrite::Unchanged(Some(&origin))),
        Err(SaveError::Exists)
    ));
    fs::write(&path, "edited").unwrap();
    assert!(matches!(
        session.save(&path, Overwrite::Unchanged(Some(&origin))),
        Err(SaveError::Changed)
    ));
    let too_long = Session { title: "x".repeat(5 << 20), ..version_1() };
    assert!(matches!(too_long.save(&path, Overwrite::Anything), Err(SaveError::Unreadable(_))));
    assert!(matches!(
        session.save(&path.join("below a file"), Overwrite::Anything),
        Err(SaveError::Io(_))
    ));
    assert_eq!(
        [&path, &other].map(|file| fs::read_to_string(file).unwrap()),
        ["edited", "another's"]
    );

    session.save(&path, Overwrite::Anything).unwrap();
    assert_eq!(open(&path).unwrap().0, session);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[cfg(unix)]
#[test]
fn a_save_keeps_a_link_and_the_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let target = folder.path().join("target.toml");
    let link = folder.path().join("link.toml");
    fs::write(&target, VERSION_1).unwrap();
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&target, &link).unwrap();
    Session::default().save(&link, Overwrite::Unchanged(Some(&open(&link).unwrap().1))).unwrap();
    assert!(link.is_symlink() && open(&target).unwrap().0 == Session::default());
    assert_eq!(fs::metadata(&target).unwrap().permissions().mode() & 0o777, 0o640);
}

#[cfg(unix)]
#[test]
fn a_save_keeps_the_owner_and_writes_through_a_dangling_link() {
    use std::os::unix::fs::{MetadataExt, chown, symlink};
    let folder = tempfile::tempdir().unwrap();
    let target = folder.path().join("target.toml");
    let link = folder.path().join("link.toml");
    symlink("target.toml", &link).unwrap();
    version_1().save(&link, Overwrite::Unchanged(None)).unwrap();
    assert!(link.is_symlink() && open(&target).unwrap().0 == version_1());

    // Only root can give a file away. For any other user, the file stays their own.
    chown(&target, Some(1234), Some(1234)).ok();
    let owner = || fs::metadata(&target).map(|data| (data.uid(), data.gid())).unwrap();
    let before = owner();
    Session::default().save(&link, Overwrite::Anything).unwrap();
    assert_eq!((owner(), open(&target).unwrap().0), (before, Session::default()));
}

#[test]
fn a_dot_in_a_name_is_no_extension() {
    let folders = Folders::under("home".as_ref());
    let files = ["run.2", "run.2.toml", "run"].map(|name| folders.session(name.as_ref()));
    assert_eq!(
        files,
        ["run.2.toml", "run.2.toml", "run.toml"].map(|file| folders.sessions.join(file))
    );
}

#[test]
fn only_work_without_a_living_owner_is_offered() {
    let folder = tempfile::tempdir().unwrap();
    let [living, dead] = [(); 2].map(|()| Journal::create(folder.path()).unwrap());
    living.record(&Session::default(), None).unwrap();
    dead.record(&version_1(), Some(&folder.path().join("a\nb.toml"))).unwrap();
    drop(dead);
    for work in Folders::list(folder.path(), "toml") {
        fs::write(folder.path().join(store::temporary_prefix(&work) + "cut short"), "").unwrap();
    }

    let mut orphans = Journal::orphans(folder.path());
    assert_eq!(orphans.len(), 1);
    assert_eq!(
        (&orphans[0].session, &orphans[0].file),
        (&version_1(), &Some(folder.path().join("a\nb.toml")))
    );
    assert!(
        Journal::orphans(folder.path()).is_empty(),
        "work on offer in one app is not offered in another"
    );
    orphans.remove(0).journal.discard();
    living.discard();
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn any_text_survives_a_save(texts in prop::array::uniform5(prop::collection::vec(prop_oneof![any::<char>(), prop::sample::select(&['"', '\\', '\n', '\r', '\u{feff}', '0'][..])], 0..8)), as_matrices in any::<bool>()) {
        let [title, notes, label, trace, exponent] = texts.map(String::from_iter);
        let mut session = Session { title, notes, ..version_1() };
        session.current.label = label;
        let problem = &mut session.current.problem;
        problem.traces[1] = trace;
        problem.exponents[0] = exponent;
        problem.names = format!("a = {}", problem.traces[1]);
        problem.form = if as_matrices { Form::Matrices } else { Form::Traces };
        prop_assert_eq!(Session::from_toml(&crate::input::decode(session.to_toml().as_bytes()).unwrap()), Ok(session));
    }

    #[test]
    fn what_the_reader_accepts_it_can_write(text in mutated(vec![VERSION_1, VERSION_2, VERSION_3], &["[", "]", "[[", "\"", "'", "=", "\n", "-", "1e999", "nan", "0x", ".", "{", ",", "#", "99999999999999999999"])) {
        match Session::from_toml(&text) {
            Ok(session) => prop_assert_eq!(Session::from_toml(&session.to_toml()), Ok(session)),
            Err(error) => prop_assert!((1..=text.lines().count().max(1)).contains(&error.line)),
        }
    }
}

#[test]
fn a_session_with_too_many_values_to_open_is_not_saved() {
    let folder = tempfile::tempdir().unwrap();
    let matrices = vec!["[1,1;0,1]".to_owned(); 260];
    let problem = ProblemText { form: Form::Matrices, matrices, ..ProblemText::default() };
    let pins = vec![Entry { label: String::new(), problem }; 999];
    let path = folder.path().join("large.toml");
    let error = Session { pins, ..version_1() }.save(&path, Overwrite::Anything).unwrap_err();
    assert!(error.to_string().contains("keys, values and brackets") && !path.exists(), "{error}");
}

#[test]
fn a_mistake_in_a_group_is_reported_at_its_key() {
    let error = Session::from_toml("version = 3\n[[problem]]\nlabel = 'x'\ngroup = '3, 3, 3'\n")
        .unwrap_err();
    assert!(error.line == 4 && error.cause.starts_with("group: "), "{error}");
}

#[test]
fn a_journal_without_work_leaves_no_lock() {
    let folder = tempfile::tempdir().unwrap();
    Journal::create(folder.path()).unwrap().discard();
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}
