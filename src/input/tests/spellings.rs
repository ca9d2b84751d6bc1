//! The spellings of single numbers and matrices, and the limits on them.

use proptest::prelude::*;

use crate::input::*;
use crate::number::Context;
use crate::testing::{mutated, number, problem, seeded};

const SPELLINGS: &[(&str, &[&str])] = &[
    (
        "5/2",
        &[
            "2.5",
            "25e-1",
            ".25E1",
            "2.5*^0",
            " 5 / 2 ",
            "\\frac52",
            "\\dfrac{5}{2}",
            "5÷2",
            "$\\frac{5}{2}$",
        ],
    ),
    ("1000000", &["1e6", "10^6", "10**6", "10⁶", "10^{6}", "1*^6"]),
    ("-4", &["−4", "-2^2", "–2²", "+-4", "-(16^(1/2))"]),
    ("1/8", &["2^-3", "2⁻³", "(1/2)^3", "4^(-3/2)"]),
    ("512", &["2^3^2"]),
    ("-2", &["cbrt(-8)", "∛-8", "\\sqrt[3]{-8}", "root(t+2,-5,5)", "root(x^2-4,-2,0)", "2cos(pi)"]),
    (
        "sqrt(2)",
        &[
            "√2",
            "Sqrt[2]",
            "Sqrt(2)",
            "ER(2)",
            "\\sqrt2",
            "\\sqrt{2}",
            "2^(1/2)",
            "2^0.5",
            "∜4",
            "2sin(45°)",
            "root(t²−2, 1, 2)",
        ],
    ),
    ("2*sqrt(6)", &["2√6", "2√2√3", "2 Sqrt[6]", "2\\cdot\\sqrt{6}", "√2(2√3)", "2×√6"]),
    (
        "sqrt(3)/2",
        &["√3/2", "\\frac{\\sqrt3}{2}", "cos(pi/6)", "sin(π/3)", "\\left(\\sqrt{3}\\right)/2"],
    ),
    (
        "2*cos(3*pi/7)",
        &[
            "2cos(3π/7)",
            "2 Cos[3 Pi/7]",
            "2\\cos\\frac{3\\pi}{7}",
            "2\\cos\\left(\\frac{3\\pi}{7}\\right)",
            "2cos(-11pi/7)",
            "2cos(pi-4pi/7)",
        ],
    ),
    ("cos(pi/7)^2", &["cos²(π/7)", "\\cos^2(\\pi/7)"]),
    (
        "7/2",
        &[
            "Rational(7,2)",
            "Rational[7, 2]",
            "S(7)/2",
            "QQ(7/2)",
            "7//2",
            "Fraction(7, 2)",
            "Integer(7)/2",
            "{7 \\over 2}",
            "np.float64(3.5)",
            "35.0 E-1",
            "%4 = 7/2;",
            "3\\\n5/10",
        ],
    ),
    (
        "(1+sqrt(5))/2",
        &[
            "GoldenRatio",
            "golden_ratio",
            "1//2*sqrt5 + 1//2",
            "zeta_10 + ζ₁₀⁻¹",
            "\\zeta_{10}+\\overline{\\zeta_{10}}",
            "-E(5)^2-E(5)^3",
            "2 Cos[36 Degree]",
            "2\\cos(36^\\circ)",
            "(-1)^(1/5) - (-1)^(4/5)",
            "2Re(exp(%i*%pi/5))",
            "-zeta(5)^3 - zeta(5)^2",
        ],
    ),
    (
        "sqrt(3)",
        &[
            "sqrt3",
            "sqrt 3",
            "math.sqrt(3)",
            "sqrt[4]{9}",
            "√[4]{9}",
            "root(9,4)",
            "Surd[9,4]",
            "-E(12)^7+E(12)^11",
            "-I*sqrt(-3)",
            "1j*-sqrt(-3)",
            "abs(1+sqrt(-2))",
            "cot(pi/6)",
            "e^{\\mathrm{i}\\pi/6} + E^(-I \\[Pi]/6)",
            "tan(atan(sqrt(3)))",
            "exp(log(3)/2)",
            "sinh(acosh(2))",
            "sqrt(1/2+sqrt(-3)/2)+sqrt(1/2-sqrt(-3)/2)",
        ],
    ),
    (
        "2cos(2pi/9)",
        &[
            "Root[1 - 3 #1 + #1^3 &, 3]",
            "Root[1 - 3*#1 + #1^3 & , 3, 0]",
            "Root[x^3-3x+1, x, 3]",
            "Root[{#^3-3#+1 &, 1.53}]",
            "CRootOf(x**3 - 3*x + 1, 2)",
            "RootOf(x**3 - 3*x + 1, 2)",
            "\\operatorname{CRootOf} {\\left(x^{3} - 3 x + 1, 2\\right)}",
            "RootOf(_Z^3-3*_Z+1, 1.53)",
            "RootOf(_Z^3-3*_Z+1, 1)",
            "RootOf(_Z^3-3*_Z+1, index = 2)",
            "RootOf(x^3-3*x+1, x, 1 .. 2)",
            "RootOf(_Z^3-3*_Z+1, index = real[3])",
            "2cos(acos(-1/2)/3)",
            "(-1/2+sqrt(-3)/2)^(1/3)+(-1/2-sqrt(-3)/2)^(1/3)",
            "2cos(ArcTan[-1, Sqrt[3]]/3)",
            "2cos(np.arctan2(sqrt(3), -1)/3)",
        ],
    ),
    (
        "-2^(1/4)",
        &[
            "RootOf(_Z^4-2, index = 3)",
            "RootOf(_Z^4-2, -1.2)",
            "Root[#^4-2&, 1]",
            "CRootOf(x^4-2, 0)",
        ],
    ),
    (
        "root(t^3-3t-2/3,1,2)",
        &[
            "2cos(acos(1/3)/3)",
            "2sin(pi/3+asin(1/3)/3)",
            "2cos(arctan(sqrt(8))/3)",
            "cbrt((1+sqrt(-8))/3)+cbrt((1-sqrt(-8))/3)",
            "-2cos(acos(-1/3)/3+2pi/3)",
        ],
    ),
    ("2cos(2pi/2003)", &["E(2003)+E(2003)^2002", "zeta2003+1/zeta2003"]),
    ("-4", &["2j**2", "(1+I)^4", "4im^2", "-8/((1+i)(1-i))"]),
    ("1", &["tan(pi/4)", "cos(0)", "5^0", "2^(sqrt(2)^2-2)"]),
];

const MATRICES: &[&str] = &[
    "[1,-2;0,1]",
    "[1 -2; 0 1]",
    "[ 3 - 2, −2 ;\n 0, 1 ]",
    "[1 -2\n 0 1]",
    "A = [1,-2;0,1];",
    "Mat([1,-2;0,1])",
    "[[1,-2],[0,1]]",
    "[ [ 1, -2 ], [ 0, 1 ] ];;",
    "matrix([[1,-2],[0,1]])",
    "matrix(QQ, [(1,-2),(0,1)])",
    "matrix(ZZ, 2, 2, [1,-2,0,1])",
    "[ 1 -2]\n[ 0  1]",
    "A := Matrix(Rationals(), 2, 2, [1, -2, 0, 1]);",
    "SL(2,Q)![1,-2,0,1]",
    "{{1,-2},{0,1}}",
    "{{1, -Sqrt[4]}, {Cos[Pi/2], 1}}",
    "\\begin{pmatrix} 1 & -\\frac{4}{2} \\\\ 0 & 1 \\end{pmatrix}",
    "$\\left(\\begin{smallmatrix}1&-2\\\\0&1\\\\\\end{smallmatrix}\\right)$",
    "\\left[\\begin{array}{cc} 1 & -2 \\\\ 0 & 1 \\end{array}\\right]",
    "[root(t-3,0,5),-6;0,3]",
    "1 -2\n0 1",
    "[[ 1. -2.]\n [ 0.  1.]]",
    "array([[1.+0.j, -2.+0.j],\n       [0.+0.j, 1.+0.j]], dtype=complex128)",
    "matrix([1,-2],[0,1])$",
    "QQ[1 -2; 0 1]",
    "⎡1  -2⎤\n⎢     ⎥\n⎣0  1 ⎦",
    "%7 = \n[1 -2]\n\n[0 1]\n",
    "\\overline{A} := \\pmatrix{1 & -2 \\cr 0 & 1}.",
    "\\frac{1}{\\sqrt2}\\binom{\\sqrt 2\\;\\;-2 \\sqrt2}{0\\;\\sqrt2},",
    "1/2 [2,-4;0,2]",
    "G![1,-3,0,1]*G![1,1,0,1]",
    "[1,1;0,1]^-2",
    "a = 2; A = [1,-a;0,1]",
    "z - 2",
    "f(u) = (2u - 4)/2",
    "\\tau \\mapsto 1/(1/(\\tau-2))",
    "w = x - 2",
];

const PIECES: &[&str] = &[
    "(", ")", "[", "]", "{", "}", ",", ";", "^", "-", "/", "0", "99", "1e9", ".", "√", "pi", "t",
    "²", "⁻", "\\", "\\\\", "\\frac", "\\sqrt", "root(", "cos", "°", " ", "\n", "&", "!", "=", "I",
    "E(", "acos(", "#", "..", "z", "?", "j", "()", "{}", "[]",
];

#[test]
fn every_spelling_reads_as_the_same_number() {
    let context = Context::default();
    for (plain, spellings) in SPELLINGS {
        for spelling in *spellings {
            let value = parse_number(&context, spelling)
                .unwrap_or_else(|error| panic!("{spelling}: {error}"));
            assert!(context.equal(&value, &number(plain)).unwrap(), "{spelling}");
        }
    }
}

#[test]
fn a_number_with_two_readings_or_none_is_refused() {
    for (cause, texts) in [
        (
            "ambiguous",
            &[
                "1.8(3)",
                "0.(3)",
                "0.1[6]",
                "0.\\overline{3}",
                "2{000}",
                "{2}{000}",
                "3{\\frac14}",
                "{3}\\frac14",
                "4\\cos{2\\pi}/5",
                "sqrt[3](27)",
                "√[3]27",
                "sqrt 3/2",
                "3/5//2",
                "root(-8,3)",
                "RootOf(x^3-3*x+1, 2)",
                "RootOf(_Z^2-2, 0.0)",
                "RootOf(_Z^3-2, -0.6)",
                "sqrt2[1]",
            ][..],
        ),
        (
            "real",
            &[
                "E(5)",
                "exp(I*pi/9)",
                "(-1)^(1/3)",
                "sqrt(-2)",
                "(-4)^(1/2)",
                "1j",
                "acos(2)",
                "Root[#^3-2&, 2]",
                "RootOf(_Z^4-2, index=2)",
                "RootOf(_Z^4-2, index=4)",
            ],
        ),
        (
            "transcendental",
            &["e", "exp(1)", "acos(1/3)", "cos(acos(1/3)*sqrt(2))", "cos(log(2))", "2^I"],
        ),
        (
            "expected",
            &[
                "Root[(#^2-2)^2&, 3]",
                "CRootOf(x^2-2, 2)",
                "RootOf(_Z^2-2)",
                "root(z^3-2, z, 1)",
                "Integer(2.5)",
                "E(0)",
            ],
        ),
        ("unknown name", &["1_000", "0x10", "K.1", "zeta(2)", "Mod(y, y^2-3)"]),
    ] {
        for text in texts {
            let error = parse_number(&Context::default(), text).expect_err(text);
            assert!(error.to_string().contains(cause), "{text}: {error}");
        }
    }
}

#[test]
fn every_spelling_reads_as_the_same_matrix() {
    let context = Context::default();
    for spelling in MATRICES {
        let matrix =
            parse_matrix(&context, spelling).unwrap_or_else(|error| panic!("{spelling}: {error}"));
        assert!(
            matrix
                .entries()
                .iter()
                .zip([1, -2, 0, 1])
                .all(|(entry, expected)| context.equal(entry, &expected.into()).unwrap()),
            "{spelling}"
        );
    }
    for spelling in [
        "[1,2,3;4,5,6]",
        "[1,2;0]",
        "[1;2;0;1]",
        "[[1,2],[0,1],[1,1]]",
        "matrix(1,4,[1,2,0,1])",
        "5",
        "",
        "\\begin{vmatrix}1&2\\\\0&1\\end{vmatrix}",
    ] {
        assert_eq!(
            parse_matrix(&context, spelling).unwrap_err().mistake,
            Mistake::NotAMatrix,
            "{spelling}"
        );
    }
}

#[test]
fn a_rounded_special_value_is_noticed() {
    let offered = |text: &str| {
        problem(&format!("{text} 3 3"), "1", "1")
            .rounded()
            .pop()
            .and_then(|rounded| rounded.special)
            .unwrap_or_default()
    };
    for (text, special) in [
        ("1.41421", "√2"),
        ("1.732", "√3"),
        ("-1.8019377358", "-2cos(π/7)"),
        ("2.4142136", "1+√2"),
        ("0.33333", "1/3"),
        ("1.732050807568878?", "√3"),
        ("1.61803399e+00", "2cos(π/5)"),
        ("0.866", "√3/2"),
        ("0.9009689", "cos(π/7)"),
        ("5.828427124746", "3+√8"),
        ("6.854101966249685", "(7+3√5)/2"),
        ("1.4142135623730950488", "√2"),
    ] {
        assert_eq!(offered(text), special);
    }
    for text in ["2.5", "1.41", "3.125", "2.500000", "1.23456", "7"] {
        assert_eq!(offered(text), "", "{text}");
    }
}

#[test]
fn input_at_the_limits_is_read_and_past_them_refused() {
    let context = Context::default();
    let nested = |depth: usize| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    for text in [
        "9".repeat(30_000),
        nested(250),
        "root(t^256-2,1,2)".into(),
        "1/10^29999".into(),
        vec!["1"; 50_000].join("+"),
    ] {
        assert!(parse_number(&context, &text).is_ok(), "{text:.40}");
    }
    for (text, mistake) in [
        ("9".repeat(30_002), Mistake::TooManyDigits),
        ("9^9^9^9".into(), Mistake::TooManyDigits),
        ("1e999999999999".into(), Mistake::TooManyDigits),
        ("(1+sqrt(2))^1000000".into(), Mistake::TooManyDigits),
        ("(sqrt(2)-1)^1000000".into(), Mistake::TooManyDigits),
        (nested(251), Mistake::TooDeep),
        (nested(50_000), Mistake::TooDeep),
        ("-".repeat(5000) + "1", Mistake::TooDeep),
        ("√".repeat(5000) + "1", Mistake::TooDeep),
        ("2^".repeat(4000) + "1", Mistake::TooDeep),
        (vec!["1"; 50_001].join("+"), Mistake::TooLong),
        ("root(t^257-2,1,2)".into(), Mistake::DegreeTooHigh),
        ("cos(pi/10^19)".into(), Mistake::AngleTooFine),
    ] {
        assert_eq!(parse_number(&context, &text).unwrap_err().mistake, mistake, "{text:.40}");
    }
}

#[test]
fn every_encoding_reads_as_the_same_text() {
    let text = "a = \"√2 𝜋\"\n\nb\n";
    for ending in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}"] {
            let marked = format!("{mark}{}", text.replace('\n', ending));
            let encodings: [Vec<u8>; 4] = [
                marked.clone().into_bytes(),
                marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            ];
            assert!(
                encodings.iter().all(|bytes| decode(bytes).as_deref() == Ok(text)),
                "{marked:?}"
            );
        }
    }
    assert_eq!(decode(b"fine\ncaf\xe9\n").unwrap_err().0, 2);
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn the_parsers_never_panic(text in mutated(SPELLINGS.iter().flat_map(|(_, spellings)| *spellings).chain(MATRICES).copied().collect(), PIECES)) {
        let context = Context::default();
        for error in [parse_number(&context, &text).err(), parse_matrix(&context, &text).err(), parse_exponent(&context, &Names::default(), &text).err()].into_iter().flatten() {
            prop_assert!(text.get(error.span.clone()).is_some(), "{error:?} is not in the text");
        }
    }
}

#[test]
fn an_integer_of_any_length_has_its_value() {
    let context = Context::default();
    for length in (1..80).chain([1000, 30_000]) {
        let digits: String = "9071234568".chars().cycle().take(length).collect();
        for text in [format!("-{digits}"), format!("0{}", &digits[1..]), digits] {
            let value = crate::input::parse_number(&context, &text).unwrap();
            assert_eq!(
                value.as_rational(),
                Some(&text.parse::<num_bigint::BigInt>().unwrap().into()),
                "{length}"
            );
        }
    }
}
