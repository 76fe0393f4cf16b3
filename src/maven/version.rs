//! The order of versions, by the rules of "Version ordering" in Gradle's manual.

use std::cmp::Ordering;

/// The variants are in their order, oldest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Part<'a> {
    Dev,
    Word(&'a str),
    /// A place in [`LATE_WORDS`].
    LateWord(usize),
    /// So `1.1-rc` is older than `1.1`, and `1.1.0` is newer.
    End,
    /// The number of digits, and the digits.
    Number(usize, &'a str),
}

const LATE_WORDS: [&str; 6] = ["rc", "snapshot", "final", "ga", "release", "sp"];

/// Two texts are equal only if they are the same, so that a choice never depends on order.
pub fn compare_versions(one: &str, other: &str) -> Ordering {
    parts(one).cmp(parts(other)).then_with(|| one.cmp(other))
}

fn parts(version: &str) -> impl Iterator<Item = Part<'_>> {
    let runs = version.split(['.', '-', '_', '+']).flat_map(|mut rest| {
        std::iter::from_fn(move || {
            let is_number = rest.chars().next()?.is_ascii_digit();
            let end = rest.find(|next: char| next.is_ascii_digit() != is_number);
            let run;
            (run, rest) = rest.split_at(end.unwrap_or(rest.len()));
            Some(if is_number { number(run) } else { word(run) })
        })
    });
    runs.chain([Part::End])
}

fn number(digits: &str) -> Part<'_> {
    let digits = digits.trim_start_matches('0');
    Part::Number(digits.len(), digits)
}

fn word(word: &str) -> Part<'_> {
    match LATE_WORDS.iter().position(|late| word.eq_ignore_ascii_case(late)) {
        Some(place) => Part::LateWord(place),
        None if word.eq_ignore_ascii_case("dev") => Part::Dev,
        None => Part::Word(word),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn versions_have_gradles_order() {
        let rising = "1.0-dev 1.0-ALPHA 1.0-alpha 1.0-alpha2 1.0-alpha10 1.0-zeta 1.0-RC1 1.0-rc2 \
                      1.0-SNAPSHOT 1.0.Final 1.0-ga 1.0-release 1.0-sp 1.0 1.0.0 1.0.1 1.2 1.09 1.10 \
                      2.15.1 2.18.0 33.0-android 33.0-jre 20240101 99999999999999999999999";
        let rising: Vec<_> = rising.split(' ').collect();
        for (place, one) in rising.iter().enumerate() {
            for (other_place, other) in rising.iter().enumerate() {
                let order = super::compare_versions(one, other);
                assert_eq!(order, place.cmp(&other_place), "{one} and {other}");
            }
        }
    }
}
