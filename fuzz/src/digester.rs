//! The digester's paths of properties, and its patterns.

#[path = "../../src/digester/matching/pattern.rs"]
mod pattern;
#[path = "../../src/digester/beans/property_path.rs"]
mod property_path;

/// Each step is the start of the path, and leaves less of it.
pub fn property_paths(mut path: &str) {
    loop {
        let (step, rest) = property_path::split(path);
        assert!(path.starts_with(step.name));
        let Some(rest) = rest else { return };
        assert!(path.ends_with(rest) && rest.len() < path.len());
        path = rest;
    }
}

/// The first line is an element's path, and the others are patterns.
pub fn rule_patterns(text: &str) {
    let mut patterns = text.split('\n');
    let path = patterns.next().unwrap_or_default();
    pattern::extended(patterns.clone(), path);
    if let Some(winner) = pattern::longest_tail(patterns.clone(), path) {
        assert!(path.ends_with(&winner["*/".len()..]));
    }
    let path_characters = Vec::from_iter(path.chars());
    for glob in patterns {
        assert_eq!(pattern::glob(glob, path), matches_by_table(glob, &path_characters));
    }
}

/// `fits[n]` says whether the glob so far matches the first `n` characters.
fn matches_by_table(glob: &str, path: &[char]) -> bool {
    let mut fits = Vec::from_iter((0..=path.len()).map(|length| length == 0));
    for wanted in glob.chars() {
        if wanted == '*' {
            (1..fits.len()).for_each(|length| fits[length] |= fits[length - 1]);
        } else {
            let next =
                path.iter().zip(&fits).map(|(&found, &fit)| fit && [found, '?'].contains(&wanted));
            fits = [false].into_iter().chain(next).collect();
        }
    }
    fits[path.len()]
}
