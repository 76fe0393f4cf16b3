//! `IOException`s as `io::Error`s, and the reverse.

use std::io;

use crate::error::{Error, ErrorKind, Result};
use crate::handle::Object;
use crate::vm::{Env, KnownMethod, Operand, callback};

/// The first row that fits decides, in either direction.
///
/// `InterruptedIOException` has no row: Rust retries an `Interrupted` read, and Java wants it to stop.
const KINDS: [(&str, io::ErrorKind); 21] = [
    ("java.io.EOFException", io::ErrorKind::UnexpectedEof),
    ("java.io.FileNotFoundException", io::ErrorKind::NotFound),
    ("java.nio.file.NoSuchFileException", io::ErrorKind::NotFound),
    ("java.nio.file.AccessDeniedException", io::ErrorKind::PermissionDenied),
    ("java.nio.file.FileAlreadyExistsException", io::ErrorKind::AlreadyExists),
    ("java.nio.file.NotDirectoryException", io::ErrorKind::NotADirectory),
    ("java.nio.file.DirectoryNotEmptyException", io::ErrorKind::DirectoryNotEmpty),
    ("java.net.SocketTimeoutException", io::ErrorKind::TimedOut),
    ("java.net.http.HttpTimeoutException", io::ErrorKind::TimedOut),
    ("java.nio.channels.InterruptedByTimeoutException", io::ErrorKind::TimedOut),
    ("java.net.ConnectException", io::ErrorKind::ConnectionRefused),
    ("java.net.BindException", io::ErrorKind::AddrInUse),
    ("java.net.NoRouteToHostException", io::ErrorKind::HostUnreachable),
    ("java.io.StreamCorruptedException", io::ErrorKind::InvalidData),
    ("java.io.CharConversionException", io::ErrorKind::InvalidData),
    ("java.io.UTFDataFormatException", io::ErrorKind::InvalidData),
    ("java.nio.charset.CharacterCodingException", io::ErrorKind::InvalidData),
    ("java.util.zip.ZipException", io::ErrorKind::InvalidData),
    ("java.lang.IllegalArgumentException", io::ErrorKind::InvalidInput),
    ("java.lang.UnsupportedOperationException", io::ErrorKind::Unsupported),
    ("java.lang.OutOfMemoryError", io::ErrorKind::OutOfMemory),
];

const IO_EXCEPTION: &str = "java.io.IOException";

/// The kind follows the exception's class, and the [`Error`] stays inside: `?` gives it back.
impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        Self::new(kind_of(&error).unwrap_or(io::ErrorKind::Other), error)
    }
}

fn kind_of(error: &Error) -> Option<io::ErrorKind> {
    let own = |error: &Error| error.downcast_ref::<io::Error>().map(io::Error::kind);
    if error.kind() == ErrorKind::TimedOut {
        return Some(io::ErrorKind::TimedOut);
    }
    let Some(exception) = error.exception() else {
        let is_misfit = error.kind() == ErrorKind::Conversion;
        return own(error).or(is_misfit.then_some(io::ErrorKind::InvalidData));
    };
    // Libraries wrap what a stream has thrown, in an `UncheckedIOException` for one.
    exception.rust_error().as_ref().and_then(own).or_else(|| {
        std::iter::once(exception).chain(exception.causes()).find_map(|exception| {
            KINDS.iter().find(|(class, _)| exception.is(class)).map(|&(_, kind)| kind)
        })
    })
}

/// The `IOException` for Java to see, whose cause holds `error`. One that came from Java goes back.
#[cold]
pub(super) fn to_exception(env: &Env, error: io::Error) -> Error {
    let (class, error) = (exception_class(error.kind()), Error::from(error));
    if error.kind() == ErrorKind::Exception { error } else { exception_holding(env, class, &error) }
}

/// The name of `IOException`, or of its subclass for this kind.
pub fn exception_class(kind: io::ErrorKind) -> &'static str {
    // The rows under `java.lang` are unchecked exceptions, which a reader of streams does not expect.
    let row = KINDS.iter().find(|(class, its)| *its == kind && !class.starts_with("java.lang"));
    row.map_or(IO_EXCEPTION, |(class, _)| class)
}

/// A new exception of the JDK's `class`, whose cause holds `error`.
pub fn exception_holding(env: &Env, class: &str, error: &Error) -> Error {
    static INIT_CAUSE: KnownMethod = KnownMethod::of_object(
        "java.lang.Throwable",
        "initCause",
        "(Ljava/lang/Throwable;)Ljava/lang/Throwable;",
    );
    let thrown = env.exception(class, &error.to_string());
    let add_cause = |exception: Object| -> Result<()> {
        let cause = Operand::Local(callback::to_throwable(env, error)?);
        INIT_CAUSE.call(env, &exception.0, [cause]).map(drop)
    };
    // If memory is too short for the cause, the message still tells it.
    let _ = thrown.exception().map(|exception| add_cause(exception.throwable()));
    thrown
}

#[cold]
pub(super) fn io_exception(env: &Env, message: &str) -> Error {
    env.exception(IO_EXCEPTION, message)
}
