//! What keys, pastes and the mouse do to the state, the screen and the files.

use std::fs;

use crossterm::event::{KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use proptest::prelude::*;
use ratatui::style::Color;

use super::*;
use crate::session::open;
use crate::testing::seeded;
use crate::tui::action::Scope;
use crate::tui::keymap::BINDINGS;
use crate::tui::theme::Ink;

#[test]
fn a_stale_verdict_is_never_shown() {
    let mut app = App::new();
    let stale = Job::Evaluate(app.state.problem().clone().into());
    app.act(Action::Key(key("Down")));
    app.run(&stale);
    assert!(!app.shows("Computing").screen().contains("⟨R,S⟩"));
    app.settle();
    app.shows("⟨R,S⟩ is discrete: the modular group");
}

#[test]
fn escape_cancels_and_an_edit_or_a_key_goes_on() {
    let mut app = App::new();
    app.act(Action::Key(key("Down")));
    app.shows("Computing").press("Esc").shows("Cancelled");
    assert!(app.state.wanted().is_empty());
    app.press("^g").shows("⟨R,S⟩ is discrete");
}

#[test]
fn editing_resets_a_choice_that_no_longer_exists_and_undo_returns() {
    let mut app = App::new();
    app.press("End e ^u '3' Down Down ^u '-9'").shows("The roots are unique").shows("⟨R,S⟩ is");
    assert_eq!(app.state.problem().choices, [0, 0]);
    app.press("Esc u u");
    assert_eq!(
        (app.state.problem().traces.join(" "), app.state.problem().choices),
        ("0 2 1".into(), [2, 0])
    );
    app.press("u");
    assert!(!app.state.is_dirty());
    app.press("U U U").shows("tr AB -9");
}

#[test]
fn a_paste_is_text_or_a_whole_problem_and_never_a_shortcut() {
    let mut app = App::new();
    app.paste("q a x");
    assert!(!app.has_quit && !app.state.is_dirty());
    app.paste("(3, 3, −3)\r\n").shows("tr AB −3");
    app.paste("A = [1,2;0,1]; B = [2,0;4,2]")
        .shows("Matrices")
        .shows("B had det = 4, and was scaled");
    app.press("F6 e").paste("\\sqrt{2}\u{1b}\n").shows("= √2, angle π/2, order 4");
}

#[test]
fn altgr_types_and_a_release_does_nothing() {
    let mut app = App::new();
    app.press("e ^u");
    app.act(Action::Key(KeyEvent::new(
        KeyCode::Char('['),
        KeyModifiers::CONTROL | KeyModifiers::ALT,
    )));
    app.act(Action::Key(KeyEvent::new(
        KeyCode::Char('q'),
        KeyModifiers::CONTROL | KeyModifiers::ALT,
    )));
    app.act(Action::Key(KeyEvent::new_with_kind(
        KeyCode::Char('1'),
        KeyModifiers::NONE,
        KeyEventKind::Release,
    )));
    assert_eq!(app.state.problem().traces[0], "[q");
}

#[test]
fn the_offered_value_replaces_a_rounded_decimal() {
    App::new().press("e ^u '1.41421'").shows("Did you mean √2?").press("^f").shows("tr A  √2");
}

#[test]
fn playing_walks_through_the_log_and_stops() {
    let mut app = App::new();
    app.press("Tab P").shows("playing, 1 of 7");
    app.act(Action::Tick);
    app.press("P").shows(" 2 of 7");
    app.act(Action::Tick);
    app.shows(" 2 of 7").press("P");
    (0..9).for_each(|_| app.act(Action::Tick));
    assert!(!app.shows(" 7 of 7").state.is_playing);
}

#[test]
fn pins_are_labelled_moved_removed_edited_and_cleared() {
    let mut app = App::new();
    app.press("a p Down p Down p a Down l 'good' Enter < Down Down x");
    let pins = |app: &App| {
        app.state
            .session
            .pins
            .iter()
            .map(|pin| (pin.label.clone(), pin.problem.choices[0]))
            .collect::<Vec<_>>()
    };
    assert_eq!(pins(&app), [("good".into(), 1), (String::new(), 0)]);
    app.press("Up Enter").shows("⟨R,S⟩ is discrete").press("Down F3 w");
    assert_eq!(pins(&app)[0], ("good".into(), 2));
    assert!(app.press("X").state.session.pins.is_empty());
    assert_eq!(pins(app.press("u")).len(), 2);
}

#[test]
fn the_one_discrete_choice_is_found_and_old_ones_do_not_mix_in() {
    let mut app = App::new();
    app.press("a")
        .paste("x=0, y=1, z=-2cos(pi/7), m=3, n=4")
        .press("a")
        .shows("12 root choices: 1 discrete, 11 not discrete");
    app.press("s Home").shows("▸  ℓ = 1, 1").press("s s s s s f").shows("(2,3,7) triangle group");
    assert_eq!(app.press("Enter").state.problem().choices, [1, 1]);
}

#[test]
fn the_columns_are_the_selected_rows_and_show_where_they_part() {
    let mut app = App::open("hecke-groups");
    app.size = (100, 70);
    let screen = app.press("* End").shows("╭ q = 3 ").shows("╭ λ = 2 ").screen();
    assert_eq!(screen.matches("part here").count(), 2);
    App::new().press("a Tab").shows("tr R  √3").press("d").shows("tr R  1.7321");
}

#[test]
fn a_million_choices_are_listed_lazily_and_reached_by_number() {
    let mut app = App::new();
    app.press("e Down Down Down '1000001' Esc End")
        .shows("▸ ℓ=1000000")
        .press("a")
        .shows("577 of the 1000001 root choices");
    assert!(app.state.results.evaluations.len() < 30);
    app.press("F2 g '500000' Enter").shows("⟨R,S⟩ is discrete");
    app.press("g '1000001' Enter").shows("in 0..1000000.").shows("▸ ℓ=500000");
}

#[test]
fn the_mouse_drags_the_picture() {
    let mut app = App::new();
    app.press("F5");
    for (kind, column) in [
        (MouseEventKind::Down(MouseButton::Left), 20),
        (MouseEventKind::Drag(MouseButton::Left), 30),
    ] {
        app.act(Action::Mouse(MouseEvent { kind, column, row: 10, modifiers: KeyModifiers::NONE }));
    }
    assert_eq!(app.state.session.view.camera.centre, crate::picture::Point::new(-0.5, 0.0));
}

#[test]
fn an_export_is_what_is_on_the_screen() {
    let mut app = App::new();
    let mut exported = |keys: &str| {
        let path = app.home.path().join(keys.len().to_string());
        app.press(keys).paste(&path.display().to_string()).press("Enter").shows("Exported");
        fs::read_to_string(path).unwrap()
    };
    assert_eq!(
        exported("a f E Enter"),
        "problem,trace_r,trace_s,tau,group,signature,area,systole\nℓ = 1,0,2,3,modular group,\"genus 0, cones of orders 2, 3, one cusp\",pi/3,1.92485\n"
    );
    assert!(exported("F4 E Enter").contains("\n3,1,3,1,modular group,"));
    assert!(exported("F9 Up E Enter").contains("1 discrete root. There are no others."));
    let first = exported("F5 h E Enter");
    let last = exported(". . . . . . E Enter");
    assert!(first.starts_with("<svg") && first.contains("v6") && first != last);
}

#[test]
fn a_click_selects_what_is_under_it() {
    let mut app = App::new();
    for (text, effect) in
        [("ℓ=1", "⟨R,S⟩ is discrete"), ("F4 Atlas", "across"), ("F1 help", "Help")]
    {
        let screen = app.screen();
        let (row, line) = screen.lines().enumerate().find(|(_, line)| line.contains(text)).unwrap();
        let column = line[..line.find(text).unwrap()].chars().count();
        app.act(Action::Mouse(MouseEvent {
            kind: MouseEventKind::Down(MouseButton::Left),
            column: column as u16,
            row: row as u16,
            modifiers: KeyModifiers::NONE,
        }));
        app.press("^l").shows(effect);
    }
}

#[test]
fn the_verdict_and_numbers_are_copied() {
    let mut app = App::new();
    assert!(
        app.press("y Enter")
            .clipboard
            .as_ref()
            .unwrap()
            .starts_with("⟨R,S⟩ is not discrete. ⟨R,S⟩ has")
    );
    assert_eq!(app.press("y Down Down Down Enter").clipboard.as_deref(), Some("1/2+sqrt(3)"));
}

#[test]
fn leaving_asks_and_a_failed_save_keeps_the_work() {
    let mut app = App::new();
    let blocked = app.home.path().join("no/folder.toml").display().to_string();
    app.press("p ^q")
        .shows("Unsaved work")
        .press("c ^o Enter")
        .shows("Unsaved work")
        .press("Esc ^q s ^u")
        .paste(&blocked)
        .press("Enter")
        .shows("Not saved");
    assert!(!app.has_quit && app.state.is_dirty());
    app.press("Enter ^q s ^u 'kept' Enter");
    assert!(
        app.has_quit
            && open(&app.home.path().join("sessions/kept.toml")).unwrap().0 == app.state.session
    );
}

#[test]
fn overwriting_asks_for_another_file_and_for_a_changed_one() {
    let mut app = App::new();
    let path = app.home.path().join("sessions/a.toml");
    app.press("^s 'a' Enter F12 ^u 'b' Enter Down F12 ^u 'a' Enter")
        .shows("already")
        .press("Enter");
    assert_eq!(open(&path).unwrap().0.current.problem.choices, [0, 0]);
    app.press("F12 ^u 'a' Enter y Down");
    fs::write(&path, "edited elsewhere").unwrap();
    app.press("^s").shows("changed").press("y");
    assert_eq!(open(&path).unwrap().0.current.problem.choices, [2, 0]);
    app.press("^o 'b' Enter").shows("b: The ver").shows("▸ ℓ=0");
}

#[test]
fn an_export_is_written_and_asks_before_it_overwrites() {
    let mut app = App::new();
    let path = app.home.path().join("out.tex");
    app.press("^e Enter ^u").paste(&path.display().to_string()).press("Enter").shows("Exported");
    app.press("^e Down Down Enter ^u")
        .paste(&path.display().to_string())
        .press("Enter")
        .shows("Overwrite?");
    assert!(fs::read_to_string(&path).unwrap().starts_with("\\documentclass"));
    app.press("y");
    assert!(fs::read_to_string(&path).unwrap().starts_with("<svg"));
}

#[test]
fn a_theme_applies_at_once_is_remembered_and_can_be_added() {
    let mut app = App::new();
    let config = app.disk.folders.config.clone();
    assert_ne!(app.press("^t Down").draw().content[0].bg, Color::Reset);
    assert_eq!(Settings::load(&config).unwrap().theme, "dark");

    fs::create_dir(config.join("themes")).unwrap();
    fs::write(config.join("themes/mine.toml"), "\u{feff}discrete = 'underline #00ff80'\r\n")
        .unwrap();
    fs::write(config.join("themes/typo.toml"), "\nkey = 'bold grean'").unwrap();
    let (themes, failures) = Theme::all(&config);
    assert_eq!(
        themes.iter().map(|theme| theme.name.as_str()).collect::<Vec<_>>(),
        ["terminal", "dark", "light", "high-contrast", "monochrome", "mine"]
    );
    assert_eq!(
        (themes[5].style(Ink::Discrete).fg, themes[5].style(Ink::NotDiscrete).fg),
        (Some(Color::Rgb(0, 255, 128)), Some(Color::Red))
    );
    assert!(failures.len() == 1 && failures[0].contains("typo.toml: line 2: \"grean\""));
}

#[test]
fn no_key_has_two_meanings_in_one_scope() {
    for scope in
        BINDINGS.iter().map(|binding| binding.scope).filter(|scope| *scope != Scope::Everywhere)
    {
        let keys: Vec<_> = scope.bindings().flat_map(|binding| binding.keys).collect();
        assert!(
            keys.iter().all(|(name, command)| keys
                .iter()
                .all(|(other_name, other_command)| name != other_name || command == other_command)),
            "{scope:?}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn after_any_keys_the_session_can_be_saved_and_reopened(keys in prop::collection::vec(prop::sample::select(&[
        "Up", "Down", "Left", "Right", "End", "Enter", "Esc", "Tab", "Space", "F1", "F2", "F3", "F4", "F5", "F6", "F9", "z", "t", "^p", ":", "f", "s", "X", "h", "(", "PageUp", "^u", "^r",
        "a", "e", "l", "m", "u", "v", "w", "x", "y", "<", "+", ",", "0", "7", "/", "中",
    ][..]), 0..40), size in (1..100u16, 1..30u16)) {
        let mut app = App::new();
        app.size = size;
        app.press(&keys.join(" "));
        prop_assert_eq!(crate::session::Session::from_toml(&app.state.session.to_toml()), Ok(app.state.session));
    }
}
