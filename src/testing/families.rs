//! Seeded families of small groups on which a search for a polygon is apt to take high powers.

use serde_json::{Value, json};

/// A seeded random number generator: SplitMix, by Steele, Lea and Flood.
pub(crate) struct Random(pub(crate) u64);

impl Random {
    pub(crate) fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed ^ (mixed >> 31)) % bound
    }

    pub(crate) fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len() as u64) as usize]
    }

    /// An exponent of ten, from 1 to 300, about evenly spread in its logarithm.
    fn magnitude(&mut self) -> u64 {
        let bound = self.pick(&[4, 10, 30, 100, 300]);
        1 + self.below(bound)
    }

    /// A matrix of PSL(2,ℤ), as a product.
    pub(crate) fn modular(&mut self) -> String {
        let [a, b, c] = [(); 3].map(|()| self.below(9) as i64 - 4);
        format!("([1,{a};0,1]*[1,0;{b},1]*[1,{c};0,1])")
    }

    /// The generators after random Nielsen moves, swaps and a conjugation.
    pub(crate) fn disguised(&mut self, mut generators: Vec<String>) -> Vec<String> {
        let count = generators.len() as u64;
        for _ in 0..self.below(5) {
            let first = self.below(count) as usize;
            let second = (first + 1 + self.below(count - 1) as usize) % generators.len();
            generators[first] = format!(
                "({})*({})^({})",
                generators[first],
                generators[second],
                self.pick(&[1, -1])
            );
            generators.swap(first, self.below(count) as usize);
        }
        let frame =
            format!("({}*[{},1;0,{}])", self.modular(), 1 + self.below(7), 1 + self.below(7));
        generators.iter().map(|generator| format!("{frame}*({generator})*{frame}^-1")).collect()
    }
}

/// The expected answer for a Fuchsian group of genus 0.
fn fuchsian(cones: &[u64], cusps: u64, funnels: u64) -> Value {
    json!({"signature": {"genus": 0, "cones": cones, "cusps": cusps, "funnels": funnels}})
}

/// PSL(2,ℤ) with one more generator, which is near the identity.
fn near_identity(random: &mut Random) -> Value {
    let [a, b, c] = [(); 3].map(|()| random.below(19) as i64 - 9);
    let size = format!("10^{}", random.magnitude() + 1);
    let small = format!("[{size}+{},{b};{c},{size}]", 1 + a.abs());
    let given = vec!["[0,-1;1,0]".into(), "[1,1;0,1]".into(), small];
    json!({"matrices": random.disguised(given), "expect": {"discrete": false}})
}

/// The Bolza surface, turned and moved, with its entries rounded.
fn rounded_bolza(random: &mut Random) -> Value {
    let decimals = 3 + random.below(13) as usize;
    let [turn, x, y] = [(); 3].map(|()| random.below(1000) as f64 / 1000.0 + 0.5);
    let cosh = 1.0 + 2f64.sqrt();
    let generator = |k: u8| {
        let (sine, cosine) = (turn + f64::from(k) * std::f64::consts::FRAC_PI_4).sin_cos();
        let [p, q] = [cosine, sine].map(|part| part * (cosh * cosh - 1.0).sqrt());
        let [a, c, d] = [cosh + p + x * q / y, q / y, cosh - p - x * q / y];
        format!("[{a:.decimals$},{:.decimals$};{c:.decimals$},{d:.decimals$}]", (a * d - 1.0) / c)
    };
    json!({"matrices": ([0, 1, 2, 3].map(generator)), "expect": {"discrete": false}})
}

/// Half-turns whose first two centres are very near, with others on one or both sides of their line.
fn short_geodesic(random: &mut Random) -> Value {
    let gap = format!("(10^-{})", random.magnitude());
    let mut given = vec!["[0,-1;1,0]".to_owned(), format!("[0,-(1+{gap})^2;1,0]")];
    for sign in ["", "-"].into_iter().take(1 + random.below(2) as usize) {
        let x = format!("({sign}(1+{gap}/2))");
        let y = format!("({gap}/{})", 3 + random.below(9));
        given.push(format!("[{x},-{x}^2-{y}^2;1,-{x}]"));
    }
    let expect = fuchsian(&vec![2; given.len()], 0, 1);
    json!({"matrices": random.disguised(given), "expect": expect})
}

/// The reflections in the sides of a right-angled pentagon, one of which is very short.
fn pentagon(random: &mut Random) -> Value {
    let ratio = format!("(1+10^-{})", random.magnitude());
    // The fourth side meets the unit circle and the fifth, and the fifth the larger circle.
    let end = format!("((1+{ratio})/2)");
    let circle = |centre: &str, power: &str| format!("[{centre},-{power};1,-{centre}]");
    let near = format!("(({end}+1/{end})/2)");
    let far = format!("((1+{ratio}^2)/(2*{near}))");
    let outer = format!("{ratio}^2");
    let given = vec![
        "[-1,0;0,1]".into(),
        "[0,1;1,0]".into(),
        format!("[0,{outer};1,0]"),
        circle(&near, "1"),
        circle(&far, &outer),
    ];
    json!({"matrices": random.disguised(given), "expect": fuchsian(&[2; 5], 0, 0)})
}

/// Γ₀(N) with a huge power of a parabolic, either as an element to find or as one more generator.
fn parabolic_power(random: &mut Random) -> Value {
    let level = random.pick(&[6, 11, 60, 210, 499]);
    let frame = random.modular();
    let power = format!("{frame}*[1,{level}*10^{};0,1]*{frame}^-1", random.magnitude());
    let elements = [power.clone(), format!("{power}*[1,0;1,1]")];
    let expect = json!({"discrete": true, "members": [true, false]});
    match random.below(2) {
        0 => {
            json!({"matrices": [format!("Gamma0({level})")], "elements": elements, "expect": expect})
        }
        _ => json!({"matrices": [format!("Gamma0({level})"), power], "expect": {"discrete": true}}),
    }
}

/// Powers of one hyperbolic. An extra factor on the same axis makes some of the groups not discrete.
fn one_axis(random: &mut Random) -> Value {
    let base = random.pick(&["2", "(3/2)", "(1+sqrt(2))", "(1+10^-9)"]);
    let bound = random.pick(&[10, 100, 1000]);
    let count = 2 + random.below(2);
    let power = |_| format!("[{base}^{},0;0,1]", 1 + random.below(bound));
    let mut given: Vec<_> = (0..count).map(power).collect();
    let is_discrete = random.below(3) > 0;
    if !is_discrete {
        given[0] += "*[7,0;0,1]";
    }
    let frame = random.modular();
    let given: Vec<_> = given.iter().map(|power| format!("{frame}*{power}*{frame}^-1")).collect();
    json!({"matrices": given, "expect": {"discrete": is_discrete}})
}

/// The traces of Γ(2), exactly or nearly, with a zero that is disguised by square roots of cosines.
fn root_of_a_square(random: &mut Random) -> Value {
    let order = random.pick(&[97, 1001, 2310, 360_360, 1_000_000_007, 999_999_999_989]);
    let [a, b] = [(); 2].map(|()| format!("{}pi/{order}", 1 + random.below(order - 1)));
    let zero = match random.below(3) {
        0 => format!("sqrt(cos({a})^2)-abs(cos({a}))"),
        1 => format!("sqrt(2+2cos({a}))*sqrt(2-2cos({a}))-2sin({a})"),
        _ => format!("1/sqrt((3+cos({a})+cos({b}))^2)-1/(3+cos({a})+cos({b}))"),
    };
    let is_tie = random.below(2) == 0;
    let miss = if is_tie { "0".into() } else { format!("10^-{}", random.magnitude()) };
    let expect = if is_tie { fuchsian(&[], 3, 0) } else { fuchsian(&[], 2, 1) };
    json!({"traces": ["2", "2", format!("-2-({zero})-{miss}")], "expect": expect})
}

/// The case with this number, as a line of a data file. The families take turns.
pub(crate) fn apt_to_stall(number: u64) -> Value {
    let families = [
        near_identity,
        rounded_bolza,
        short_geodesic,
        pentagon,
        parabolic_power,
        one_axis,
        root_of_a_square,
    ];
    families[number as usize % families.len()](&mut Random(number))
}
