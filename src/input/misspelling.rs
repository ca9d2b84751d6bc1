//! The known word that a mistyped one may stand for.

/// The number of characters to change, add or drop to make one word of the other.
fn distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.bytes().take(40).enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, y) in b.bytes().enumerate() {
            let best = (diagonal + usize::from(!x.eq_ignore_ascii_case(&y)))
                .min(row[j].min(row[j + 1]) + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}

/// The distance from `word` to the nearest `known` word, and that word, if the distance is at most 2.
pub(crate) fn nearest<'a>(word: &str, known: &[&'a str]) -> Option<(usize, &'a str)> {
    // Each character that the other word lacks takes a change, and counting those is quick.
    let letters = |text: &str| text.bytes().fold(0u32, |set, letter| set | 1 << (letter % 32));
    let typed = letters(word);
    let may_be_near = |known: &&&str| {
        let lacked = |known: u32| [typed & !known, known & !typed].map(u32::count_ones);
        word.len().abs_diff(known.len()) <= 2
            && lacked(letters(known)).iter().all(|&count| count <= 2)
    };
    known
        .iter()
        .filter(may_be_near)
        .map(|known| (distance(word, known), *known))
        .min()
        .filter(|(changes, _)| *changes <= 2)
}
