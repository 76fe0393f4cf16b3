//! Where the file that an `include` names is.

use std::path::Path;

use crate::digester::engine::RuleFile;
use crate::digester::xml::{RESOURCE, path_of_url};
use crate::error::{Result, error, excerpt};

/// What `reference` means in the rule file named `base`.
pub fn resolve(reference: &str, base: &str) -> Result<RuleFile> {
    if let Some(resource) = reference.strip_prefix(RESOURCE) {
        return Ok(RuleFile::Resource(resource.trim_start_matches('/').into()));
    }
    // One letter before the colon is a Windows drive.
    let is_scheme = |word: &str| word.len() > 1 && word.chars().all(|c| c.is_ascii_alphanumeric());
    let relative = match reference.split_once(':') {
        Some(("file", rest)) if !rest.starts_with('/') => rest,
        Some((scheme, _)) if is_scheme(scheme) => {
            return path_of_url(reference)?.map(RuleFile::File).ok_or_else(|| {
                error!(Denied, "{} is not a local file or a resource", excerpt(reference))
            });
        }
        _ => reference,
    };
    Ok(match base.strip_prefix(RESOURCE) {
        Some(resource) => RuleFile::Resource(beside_resource(resource, relative)),
        None => RuleFile::File(Path::new(base).parent().unwrap_or(Path::new("")).join(relative)),
    })
}

/// A jar knows nothing of `..`, so it is worked out here.
fn beside_resource(resource: &str, relative: &str) -> String {
    let mut parts: Vec<_> = resource.split('/').filter(|_| !relative.starts_with('/')).collect();
    parts.pop();
    for part in relative.split('/') {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}
