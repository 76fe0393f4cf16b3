//! The steps of a path such as `address.lines[0]`.

/// One part of a path.
pub(in crate::digester) struct PathStep<'a> {
    pub name: &'a str,
    pub selector: Option<Subscript<'a>>,
}

#[derive(Clone, Copy)]
pub(in crate::digester) enum Subscript<'a> {
    Index(i32),
    Key(&'a str),
}

/// The first step of a path, and the rest. What is malformed is taken for a plain name.
pub(in crate::digester) fn split(path: &str) -> (PathStep<'_>, Option<&str>) {
    let parse = || {
        let (name, rest) = path.split_at(path.find(['.', '[', '('])?);
        let (selector, rest) = if let Some(rest) = rest.strip_prefix('[') {
            let (index, rest) = rest.split_once(']')?;
            (Some(Subscript::Index(index.parse().ok()?)), rest)
        } else if let Some(rest) = rest.strip_prefix('(') {
            rest.split_once(')').map(|(key, rest)| (Some(Subscript::Key(key)), rest))?
        } else {
            (None, rest)
        };
        let rest = if rest.is_empty() { None } else { Some(rest.strip_prefix('.')?) };
        Some((PathStep { name, selector }, rest))
    };
    parse().unwrap_or((PathStep { name: path, selector: None }, None))
}
