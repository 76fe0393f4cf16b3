//! Just enough XML to pick elements out of a POM. Maven judges whether the POM is well formed.

use std::path::Path;
use std::{fs, io, iter};

/// The content of a file's root element.
pub fn read_root(file: &Path) -> io::Result<String> {
    let text = decode(&fs::read(file)?);
    Ok(elements(&text).next().map_or("", |(_, content)| content).to_owned())
}

pub fn decode(bytes: &[u8]) -> String {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
        String::from_utf16_lossy(&units.collect::<Vec<_>>())
    };
    match (bytes, str::from_utf8(bytes)) {
        ([0xFF, 0xFE, ..] | [b'<', 0, ..], _) => utf16(u16::from_le_bytes),
        ([0xFE, 0xFF, ..] | [0, b'<', ..], _) => utf16(u16::from_be_bytes),
        (_, Ok(text)) => text.to_owned(),
        (_, Err(_)) => bytes.iter().map(|&latin1| char::from(latin1)).collect(),
    }
}

/// The content of the first element at `path`, such as `["parent", "version"]`, trimmed.
pub fn find<'a>(xml: &'a str, path: &[&str]) -> Option<&'a str> {
    path.iter().try_fold(xml, |xml, wanted| {
        elements(xml).find(|(name, _)| name == wanted).map(|(_, content)| content.trim())
    })
}

/// The name and content of each element at the top level of `xml`.
pub fn elements(xml: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut position = 0;
    iter::from_fn(move || {
        let (mut depth, mut name, mut content_start) = (0_usize, "", 0);
        loop {
            let start = position + xml[position..].find('<')?;
            let closer = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")]
                .into_iter()
                .find_map(|(opener, closer)| xml[start..].starts_with(opener).then_some(closer))
                .unwrap_or(">");
            position = start + xml[start..].find(closer)? + closer.len();
            let tag = &xml[start + 1..position - 1];
            if tag.starts_with(['!', '?']) {
                continue;
            }
            if tag.starts_with('/') {
                depth = depth.checked_sub(1)?;
            } else {
                if depth == 0 {
                    name = tag.split(['/', ' ', '\t', '\r', '\n']).next()?;
                    content_start = position;
                }
                depth += usize::from(!tag.ends_with('/'));
            }
            if depth == 0 {
                return Some((name, xml.get(content_start..start).unwrap_or("")));
            }
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_elements_at_the_asked_depth_are_found() {
        let xml = "<?xml version='1.0'?><!-- <a>comment</a> --><b><a>deep</a><![CDATA[</b>]]></b>\
                   <c/><a\nkey='value'> <a>inner</a> </a >";
        assert_eq!(elements(xml).map(|(name, _)| name).collect::<Vec<_>>(), ["b", "c", "a"]);
        assert_eq!(find(xml, &["a", "a"]), Some("inner"));
        assert_eq!(find(xml, &["c"]), Some(""));
        assert_eq!(find(xml, &["c", "a"]), None);
    }

    #[test]
    fn text_that_is_cut_anywhere_has_no_whole_element() {
        let xml = "<a><!-- é --><?>?><b/><>é</></a>";
        for (end, _) in xml.char_indices() {
            assert_eq!(elements(&xml[..end]).count(), 0);
        }
    }
}
