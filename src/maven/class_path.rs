//! What the methods that take a class path accept.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

/// Entries for a class path, in either of two forms.
///
/// - One string or path: a folder, a jar, `folder/*` for every jar in a folder, or a list of these
///   as `java -cp` takes it.
/// - A `Vec` or slice of `PathBuf`, such as [`resolve`](super::resolve) gives.
///
/// `Form` only tells the two apart, and is always inferred.
pub trait ClassPath<Form> {
    /// The lists, not yet split or expanded.
    #[doc(hidden)]
    fn lists(&self) -> Vec<OsString>;
}

impl<T: AsRef<OsStr>> ClassPath<OsString> for T {
    fn lists(&self) -> Vec<OsString> {
        vec![self.into()]
    }
}

impl<T: AsRef<[PathBuf]>> ClassPath<Vec<PathBuf>> for T {
    fn lists(&self) -> Vec<OsString> {
        self.as_ref().iter().map(OsString::from).collect()
    }
}
