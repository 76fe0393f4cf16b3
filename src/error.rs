//! The one error type, which every layer uses.

use std::error::Error as StdError;
use std::panic::Location;
use std::sync::Arc;
use std::{fmt, io};

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

type Cause = Box<dyn StdError + Send + Sync>;

/// What went wrong, in a form to match on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No method, constructor or field has that name and fits those arguments and that receiver.
    NoMatch,
    /// Several overloads fit, and none is the most specific.
    Ambiguous,
    /// Java threw. [`Error::exception`] has the throwable.
    Exception,
    /// A class could not be found or loaded.
    ClassNotFound,
    /// A value does not fit the type that it was to become.
    Conversion,
    /// A type name, signature, call string, pattern or document is malformed.
    Syntax,
    /// An allow-list refused.
    Denied,
    /// Something is larger or deeper than a documented limit.
    Limit,
    /// The member exists, but Java's access rules keep it from this use.
    Inaccessible,
    /// The JVM could not be found, started or attached to, or it has shut down.
    Jvm,
    /// Reading or writing failed on the Rust side.
    Io,
    /// An error from your own code, made with [`Error::other`].
    Other,
    /// Maven could not be found or run, or could not give the libraries that were asked for.
    Maven,
    /// The time limit of [`task::timeout`](crate::task::timeout) ran out.
    TimedOut,
}

/// Writes the kind in kebab case, as the command's JSON does: `no-match`, `class-not-found`.
impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::NoMatch => "no-match",
            Self::Ambiguous => "ambiguous",
            Self::Exception => "exception",
            Self::ClassNotFound => "class-not-found",
            Self::Conversion => "conversion",
            Self::Syntax => "syntax",
            Self::Denied => "denied",
            Self::Limit => "limit",
            Self::Inaccessible => "inaccessible",
            Self::Jvm => "jvm",
            Self::Io => "io",
            Self::Other => "other",
            Self::Maven => "maven",
            Self::TimedOut => "timed-out",
        })
    }
}

/// A failure, on either side of the bridge. It is one word wide and cheap to clone.
///
/// ```
/// # use jcall::{ErrorKind, Jvm};
/// let integer = Jvm::shared()?.class("Integer")?;
/// let error = integer.call_static::<i32>("parseInt", "x").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Exception);
/// assert_eq!(error.to_string(), r#"java.lang.NumberFormatException: For input string: "x""#);
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone)]
pub struct Error(Arc<Details>);

struct Details {
    kind: ErrorKind,
    content: Content,
    location: Option<&'static Location<'static>>,
}

enum Content {
    Message(String),
    /// Shown as the cause is shown, behind the prefix if there is one.
    Wrapped(Option<String>, Cause),
    /// Shown as the first is shown, which describes the second in other words.
    Reworded(Cause, Error),
    /// An error that is shared, and so cannot be given a location itself.
    Shared(Error),
}

impl Error {
    /// Makes an error with a message, for your own conversions, callbacks and rules.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Arc::new(Details { kind, content: Content::Message(message.into()), location: None }))
    }

    /// Wraps any other error, or a text, as [`ErrorKind::Other`].
    pub fn other(cause: impl Into<Box<dyn StdError + Send + Sync>>) -> Self {
        Self::wrap(ErrorKind::Other, cause)
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Where your code made the call that failed. `{:?}` shows it.
    ///
    /// Calls, field accesses and lookups of classes and members have one. For a [`java!`](crate::java)
    /// it is where the macro starts.
    #[doc(alias = "location")]
    pub fn call_location(&self) -> Option<&'static Location<'static>> {
        self.0.location
    }

    /// The error of type `E` that this one wraps, if it wraps one.
    pub fn downcast_ref<E: StdError + 'static>(&self) -> Option<&E> {
        match &self.0.content {
            Content::Message(_) => None,
            Content::Wrapped(_, cause) => {
                cause.downcast_ref().or_else(|| cause.downcast_ref::<Self>()?.downcast_ref())
            }
            Content::Reworded(wording, error) => {
                wording.downcast_ref().or_else(|| error.downcast_ref())
            }
            Content::Shared(error) => error.downcast_ref(),
        }
    }

    /// The cause that this error was made of, if that is an `E` itself and not by way of another error.
    #[inline]
    pub(crate) fn own_cause<E: StdError + 'static>(&self) -> Option<&E> {
        let mut error = self;
        loop {
            match &error.0.content {
                Content::Wrapped(_, cause) => return cause.downcast_ref(),
                Content::Shared(shared) => error = shared,
                Content::Message(_) | Content::Reworded(..) => return None,
            }
        }
    }

    #[cold]
    pub(crate) fn wrap(kind: ErrorKind, cause: impl Into<Cause>) -> Self {
        Self(Arc::new(Details {
            kind,
            content: Content::Wrapped(None, cause.into()),
            location: None,
        }))
    }

    /// Puts `prefix` and a colon before the message. The kind and any exception stay.
    pub(crate) fn context(self, prefix: impl Into<String>) -> Self {
        let kind = self.kind();
        self.context_as(kind, prefix)
    }

    /// Replaces the message and the source with those of `wording`. Any exception stays.
    #[cold]
    pub(crate) fn reworded(self, kind: ErrorKind, wording: impl Into<Cause>) -> Self {
        let location = self.call_location();
        Self(Arc::new(Details { kind, content: Content::Reworded(wording.into(), self), location }))
    }

    /// [`Self::context`], under another kind.
    #[cold]
    pub(crate) fn context_as(self, kind: ErrorKind, prefix: impl Into<String>) -> Self {
        let location = self.call_location();
        let content = Content::Wrapped(Some(prefix.into()), Box::new(self));
        Self(Arc::new(Details { kind, content, location }))
    }

    /// Gives it the location of the call that failed, unless this crate made that call itself.
    #[cold]
    #[inline(never)]
    pub(crate) fn at(mut self, location: &'static Location<'static>) -> Self {
        const OWN_FOLDER: &str = file!().split_at(file!().len() - "error.rs".len()).0;
        if location.file().starts_with(OWN_FOLDER) || self.call_location() == Some(location) {
            return self;
        }
        let (kind, location) = (self.kind(), Some(location));
        match Arc::get_mut(&mut self.0) {
            Some(details) => details.location = location,
            None => {
                self = Self(Arc::new(Details { kind, content: Content::Shared(self), location }))
            }
        }
        self
    }
}

/// Gives an error the location of the call. Each function between here and the user's code must
/// have `#[track_caller]`.
#[inline(always)]
#[track_caller]
pub(crate) fn located<T>(result: Result<T>) -> Result<T> {
    match result {
        Ok(value) => Ok(value),
        Err(error) => Err(error.at(Location::caller())),
    }
}

/// [`located`], for steps that leave early with `?`.
#[inline(always)]
#[track_caller]
pub(crate) fn locating<T>(steps: impl FnOnce() -> Result<T>) -> Result<T> {
    located(steps())
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.content {
            Content::Message(message) => f.write_str(message),
            Content::Reworded(wording, _) => write!(f, "{wording}"),
            Content::Wrapped(None, cause) => write!(f, "{cause}"),
            Content::Wrapped(Some(prefix), cause) => write!(f, "{prefix}: {cause}"),
            Content::Shared(error) => write!(f, "{error}"),
        }
    }
}

// `Debug` shows the frames of a Java exception, and so is in src/handle/exception.rs, above the JVM.

impl StdError for Error {
    fn source(&self) -> Option<&(dyn StdError + 'static)> {
        match &self.0.content {
            Content::Message(_) => None,
            // The cause's own text is already part of the message.
            Content::Wrapped(_, cause) => cause.source(),
            Content::Reworded(wording, _) => wording.source(),
            Content::Shared(error) => error.source(),
        }
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        error.downcast::<Self>().unwrap_or_else(|error| Self::wrap(ErrorKind::Io, error))
    }
}

/// Makes an [`Error`] from the name of a kind and a format string.
macro_rules! error {
    ($kind:ident, $($format:tt)+) => {
        $crate::error::Error::new($crate::error::ErrorKind::$kind, format!($($format)+))
    };
}
pub(crate) use error;

pub(crate) const EXCERPT_LENGTH: usize = 200;

/// Users' text as a message shows it: control characters escaped, and cut short if it is long.
pub(crate) fn excerpt(text: &str) -> String {
    let mut shown = String::new();
    for (index, character) in text.chars().enumerate() {
        match character {
            _ if index == EXCERPT_LENGTH => return shown + "…",
            _ if character.is_control() => shown.extend(character.escape_default()),
            _ => shown.push(character),
        }
    }
    shown
}

/// The name of a Rust type as a message shows it, without the paths in it.
pub(crate) fn short_name(type_name: &str) -> String {
    let words = type_name.split_inclusive(|it: char| !it.is_alphanumeric() && it != '_');
    words.filter(|word| !word.ends_with(':')).collect()
}
