//! Words in the generators, such as `R*S^-1`, `(AB)³` and `[g1,g2]^(10^30)`.

use num_bigint::BigInt;

use super::error::{InputError, Mistake};
use super::lexer::{Kind, SUPERSCRIPTS, Token, tokenize};
use super::names::Names;
use super::parser::parse;
use super::tokens::{Tokens, group_at, inside, is_sign, separated, span};
use crate::algebra::{Alphabet, Word};
use crate::number::Context;

/// The letters in a name such as `RS` or `g1g2`, if it has no others.
fn letters<'n>(alphabet: &Alphabet, name: &'n str) -> Option<Vec<&'n str>> {
    // The usual letters count even if the group lacks them, so that the message can say so.
    let is_letter = |letter: &&str| {
        alphabet.meaning(letter).is_some()
            || ["R", "S", "A", "B"].contains(letter)
            || letter.strip_prefix('g').is_some_and(|digits| digits.parse::<BigInt>().is_ok())
    };
    if is_letter(&name) {
        return Some(vec![name]);
    }
    let mut found = Vec::new();
    let mut rest = name;
    while !rest.is_empty() {
        let after = rest.get(1..)?.trim_start_matches(|c: char| c.is_ascii_digit() || c == '\'');
        found.push(Some(&rest[..rest.len() - after.len()]).filter(is_letter)?);
        rest = after;
    }
    Some(found)
}

struct WordReader<'a> {
    context: &'a Context,
    names: &'a Names,
    alphabet: &'a Alphabet,
}

impl WordReader<'_> {
    /// The exponent that starts `tokens`, and how many tokens it takes up.
    fn exponent(&self, tokens: Tokens<'_, '_>) -> Result<(BigInt, usize), InputError> {
        let not_whole = |length: usize| {
            Mistake::Expected("a whole exponent").at(span(&tokens[..length.min(tokens.len())]))
        };
        if tokens[0].kind == Kind::Superscript {
            let plain = |c: char| match SUPERSCRIPTS.iter().position(|&digit| digit == c) {
                Some(digit) => char::from(b'0' + digit as u8),
                None if c == '⁻' => '-',
                None => '+',
            };
            let digits: String = tokens[0].text.chars().map(plain).collect();
            return Ok((digits.parse().map_err(|_| not_whole(1))?, 1));
        }
        let start = 1 + usize::from(tokens.get(1).is_some_and(is_sign));
        let end = start + group_at(tokens, start).map_or(1, <[_]>::len);
        let formula = parse(tokens.get(1..end).ok_or_else(|| not_whole(end))?, span(tokens).end)?;
        let value = self.names.evaluator(self.context).real(&formula)?;
        let whole = value
            .as_rational()
            .filter(|rational| rational.is_integer())
            .ok_or_else(|| not_whole(end))?;
        Ok((whole.numerator().into_owned(), end))
    }

    fn word(&self, tokens: Tokens<'_, '_>) -> Result<Word, InputError> {
        let mut factors = Vec::<(Word, BigInt)>::new();
        let mut index = 0;
        let mut takes_exponent = false;
        while let Some(token) = tokens.get(index) {
            let mut length = token.reach + 1;
            let is_exponent = token.is('^') || token.kind == Kind::Superscript;
            let follows_factor = index > 0 && !tokens[index - 1].is('*');
            match (factors.last_mut(), group_at(tokens, index).and_then(inside)) {
                (Some((_, power)), _) if is_exponent && takes_exponent => {
                    (*power, length) = self.exponent(&tokens[index..])?
                }
                _ if token.is('*') && follows_factor && index + 1 < tokens.len() => {}
                (_, Some(content)) => factors.push((
                    match separated(content, ',')[..] {
                        [first, second] if token.is('[') => {
                            Word::commutator(&self.word(first)?, &self.word(second)?)
                        }
                        _ => self.word(content)?,
                    },
                    1.into(),
                )),
                _ => {
                    let name = token.name();
                    for letter in letters(self.alphabet, &name).ok_or_else(|| token.unexpected())? {
                        let meaning = self.alphabet.meaning(letter);
                        let word = meaning.and_then(|meaning| self.alphabet.word(meaning));
                        let word = word.ok_or_else(|| {
                            Mistake::NoSuchLetter(letter.chars().take(30).collect())
                                .at(token.span.clone())
                        })?;
                        factors.push((word, 1.into()));
                    }
                }
            }
            takes_exponent = !is_exponent && !token.is('*');
            index += length;
        }
        Ok(Word::product(factors))
    }
}

impl Names {
    /// The word in `text`. `None` if the text does not start with a letter of the `alphabet`. A
    /// defined name does not count as a letter, unless it is the label of a generator.
    pub(crate) fn word(
        &self,
        context: &Context,
        text: &str,
        alphabet: &Alphabet,
    ) -> Result<Option<Word>, InputError> {
        if text.trim() == "1" {
            return Ok(Some(Word::identity()));
        }
        let tokens = tokenize(text)?;
        let spelled_in_letters = |token: &Token<'_>| {
            Some(token.name())
                .filter(|name| token.kind == Kind::Name && letters(alphabet, name).is_some())
        };
        let first = tokens.iter().find(|token| !token.opens());
        if first.and_then(spelled_in_letters).is_none() || tokens.iter().any(|token| token.is('='))
        {
            return Ok(None);
        }
        for name in tokens.iter().filter_map(spelled_in_letters) {
            let mut parts = letters(alphabet, &name).into_iter().flatten().chain([name.as_str()]);
            if parts.any(|part| self.defines(part) && !alphabet.is_label(part)) {
                return Ok(None);
            }
        }
        WordReader { context, names: self, alphabet }.word(&tokens).map(Some)
    }
}
