//! What an error shows of the Java exception behind it.

use std::fmt;

use super::Object;
use crate::error::{Error, ErrorKind};
use crate::vm::Exception;

impl Exception {
    /// The `java.lang.Throwable` itself.
    pub fn throwable(&self) -> Object {
        Object(self.instance().clone())
    }
}

/// The kind and the message, Java's frames and causes, and then the location of the call, since this
/// is what `unwrap` and a test or `main` that fails through `?` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let message = self.to_string();
        write!(f, "{:?}: {message}", self.kind())?;
        // A class loader's frames say nothing about why a class is missing.
        let exception = self.exception().filter(|_| self.kind() != ErrorKind::ClassNotFound);
        if let Some((exception, Ok(trace))) = exception.map(|it| (it, it.stack_trace())) {
            let (heading, trace) = (exception.to_string(), trace.trim_end());
            match trace.strip_prefix(&heading) {
                Some(frames) if message.ends_with(&heading) => f.write_str(frames)?,
                _ => write!(f, "\n{trace}")?,
            }
        }
        self.call_location().map_or(Ok(()), |location| write!(f, "\ncalled at {location}"))
    }
}
