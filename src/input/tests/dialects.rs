//! Random problems, printed as each system prints them.

use proptest::prelude::*;

use super::{are_equal, read};
use crate::number::Real;
use crate::testing::{number, seeded};

/// (a + b√d)/c.
#[derive(Clone, Copy, Debug)]
struct Entry {
    a: i64,
    b: i64,
    c: i64,
    d: i64,
}

/// How a system writes, with `#` for each blank to fill.
struct Dialect {
    /// The pattern of b√d/c, with blanks for b, d and c.
    surd: &'static str,
    /// The pattern of a/c, with blanks for a and c.
    fraction: &'static str,
    /// The sign that joins the fraction and the surd.
    plus: &'static str,
    /// The pattern of two matrices, with blanks for their entries, row by row.
    pair: &'static str,
    triple: &'static str,
}

const fn dialect(
    surd: &'static str,
    fraction: &'static str,
    plus: &'static str,
    pair: &'static str,
    triple: &'static str,
) -> Dialect {
    Dialect { surd, fraction, plus, pair, triple }
}

/// The patterns of each system. The only numbers in them are labels and sizes.
#[rustfmt::skip]
const DIALECTS: [Dialect; 13] = [
    dialect("#*sqrt(#)/#", "#/#", " + ", "%7 = [[#, #; #, #], [#, #; #, #]]", "%8 = [#, #, #]"),
    dialect("#*ER(#)/#", "#/#", "+", "Group([ [ [ #, # ], [ #, # ] ], \n  [ [ #, # ], [ #, # ] ] ])", "[ #, #, # ]"),
    dialect("#*Sqrt(#)/#", "#/#", " + ", "[\n    [#   #]\n    [#   #],\n\n    [#   #]\n    [#   #]\n]", "<#, #, #>"),
    dialect("#*Sqrt(#)/#", "#/#", "+", "A := G![#,#,#,#]; B := Matrix(K,2,2,[#,#,#,#]);", "x := #; y := #; z := #;"),
    dialect("#*sqrt#/#", "#/#", " + ", "[\n[@0 @1]  [@4 @5]\n[@2 @3], [@6 @7]\n]", "(#, #, #)"),
    dialect("#*sqrt(#)/#", "Rational(#, #)", " + ", "[Matrix([\n[#, #],\n[#, #]]), Matrix([[#, #], [#, #]])]", "x, y, z = #, #, #"),
    dialect("#*np.sqrt(#)/#", "#./#", " + ", "B = np.array([[@4, @5], [@6, @7]])\nA = np.array([[@0, @1], [@2, @3]], dtype=float)", "np.array([#, #, #])"),
    dialect("# Sqrt[#]/#", "#/#", " + ", "Out[3]= {{{#, #}, {#, #}}, {{#, #}, {#, #}}}", "{#, #, #}"),
    dialect("#*#^(1/2)/#", "#/#", "+", "A := Matrix(2, 2, [[#, #], [#, #]]):\nB := <#, #; #, #>:", "[#, #, #];"),
    dialect("#*sqrt(#)//#", "#//#", " + ", "A = [# #; # #]\nB = [# #\n     # #]", "[#; #; #]"),
    dialect("\\frac{#\\sqrt{#}}{#}", "\\tfrac{#}{#}", "+", "$g_1 = \\begin{pmatrix} # & # \\\\ # & # \\end{pmatrix}$ and $g_2 = \\binom{#\\;\\;#}{#\\;\\;#}$.", "$\\operatorname{tr} A = #,\\; \\operatorname{tr} B = #,\\; \\operatorname{tr} AB = #$"),
    dialect("#√#/#", "#/#", " + ", "z ↦ ((#)z + (#))/((#)z + (#)), w ↦ ((#)w + (#))/((#)w + (#))", "z = @2, x = @0, y = @1"),
    dialect("(#)*(E(4)*sqrt(-#))/(-#)", "#/#", " + ", "p = @0; q = @5; A = [p, @1; @2, @3]; B = [@4, q; @6, @7]", "r = @1\n(@0, r, @2)"),
];

/// The pattern with each `#` filled in order, and each `@k` by the k-th part.
fn filled(pattern: &str, parts: &[String]) -> String {
    let numbered = parts
        .iter()
        .zip(0..)
        .fold(pattern.to_owned(), |text, (part, k)| text.replace(&format!("@{k}"), part));
    parts.iter().fold(numbered, |text, part| text.replacen('#', part, 1))
}

impl Dialect {
    fn entry(&self, Entry { a, b, c, d }: Entry) -> String {
        let fraction = filled(self.fraction, &[a, c].map(|n| n.to_string()));
        let sign = if b < 0 { self.plus.replace('+', "-") } else { self.plus.to_owned() };
        if b == 0 {
            fraction
        } else {
            fraction + &sign + &filled(self.surd, &[b.abs(), d, c].map(|n| n.to_string()))
        }
    }

    fn print(&self, entries: &[Entry]) -> String {
        let parts: Vec<_> = entries.iter().map(|&entry| self.entry(entry)).collect();
        filled(if entries.len() == 3 { self.triple } else { self.pair }, &parts)
    }
}

/// Three traces, or the entries of two matrices of positive determinant. Only a surd's coefficient
/// may be zero, so that a change to any digit changes the problem.
fn problem() -> impl Strategy<Value = Vec<Entry>> {
    let size = || {
        (1..30i64, any::<bool>())
            .prop_map(|(size, is_negative)| if is_negative { -size } else { size })
    };
    let entry =
        (size(), prop_oneof![Just(0), size()], 1..9i64, prop::sample::select(&[2, 3, 5][..]))
            .prop_map(|(a, b, c, d)| Entry { a, b, c, d });
    let float = |entry: &Entry| {
        (entry.a as f64 + entry.b as f64 * (entry.d as f64).sqrt()) / entry.c as f64
    };
    let determinant =
        move |m: &[Entry; 4]| float(&m[0]) * float(&m[3]) - float(&m[1]) * float(&m[2]);
    let matrix = prop::array::uniform4(entry.clone())
        .prop_filter("regular", move |m| determinant(m).abs() > 1e-6);
    let matrix =
        matrix.prop_map(move |m| if determinant(&m) > 0.0 { m } else { [m[1], m[0], m[3], m[2]] });
    prop_oneof![1 => prop::collection::vec(entry, 3), 3 => (matrix.clone(), matrix).prop_map(|(a, b)| [a, b].concat())]
}

fn plain(entries: &[Entry]) -> Vec<Real> {
    entries
        .iter()
        .map(|Entry { a, b, c, d }| number(&format!("({a}+({b})*sqrt({d}))/{c}")))
        .collect()
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_problem_reads_back_from_every_dialect(entries in problem()) {
        for dialect in &DIALECTS {
            let text = dialect.print(&entries);
            prop_assert_eq!(read(&text).map(|found| are_equal(&found, &plain(&entries))), Ok(true), "{}", text);
        }
    }

    /// A number that is changed, or put in anywhere, changes the problem or has it refused.
    #[test]
    fn no_number_is_ignored_but_in_a_label(entries in problem(), places in prop::array::uniform12(any::<prop::sample::Index>())) {
        let floats = |text: &str| read(text).map(|numbers| numbers.iter().map(|value| crate::number::Context::default().estimate(value).unwrap().to_show()).collect::<Vec<_>>());
        for dialect in &DIALECTS {
            let text = dialect.print(&entries);
            let before = floats(&text);
            let boundaries: Vec<_> = text.char_indices().map(|(at, _)| at).collect();
            let digits = text.match_indices(|c: char| c.is_ascii_digit()).map(|(at, _)| (at + 1, "7"));
            let strays = places.iter().zip([" 7 ", ", 7", "\n7\n", "; 7", "(7)", "{7}"].into_iter().cycle()).map(|(place, stray)| (*place.get(&boundaries), stray));
            for (at, stray) in digits.chain(strays) {
                let head = text[..at].trim_end_matches(|c: char| c.is_ascii_digit());
                let is_label = text[at..].trim_start_matches([']', ' ', ':']).starts_with('=') || head.ends_with("Out[");
                let changed = format!("{}{stray}{}", &text[..at], &text[at..]);
                prop_assert!(is_label || floats(&changed) != before, "{}", changed);
            }
        }
    }
}
