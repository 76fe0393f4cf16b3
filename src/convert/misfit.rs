//! The error for a result of the wrong type, and its remedy.

use crate::error::{Error, error};
use crate::types::Primitive;
use crate::vm::{ClassRef, Env, Outcome, Reference};

/// What to ask for instead, for an object of each class or interface. The first that fits is named.
const REMEDIES: &[(&str, &str)] = &[
    ("java.lang.Enum", "jcall::EnumName"),
    ("java.lang.Class", "a jcall::Class"),
    ("java.math.BigInteger", "i128"),
    ("java.math.BigDecimal", "a rust_decimal::Decimal (feature `rust_decimal`)"),
    ("java.util.UUID", "a uuid::Uuid (feature `uuid`)"),
    ("java.time.Duration", "a std::time::Duration"),
    ("java.time.Instant", "a SystemTime"),
    ("java.sql.Date", "a SystemTime, or call toLocalDate"),
    ("java.sql.Time", "a SystemTime, or call toLocalTime"),
    ("java.sql.Timestamp", "a SystemTime, or call toLocalDateTime"),
    ("java.util.Date", "a SystemTime"),
    ("java.time.LocalDate", "a civil::Date (feature `jiff`) or NaiveDate (`chrono`)"),
    ("java.time.LocalTime", "a civil::Time (feature `jiff`) or NaiveTime (`chrono`)"),
    ("java.time.LocalDateTime", "a civil::DateTime (feature `jiff`) or NaiveDateTime (`chrono`)"),
    ("java.time.OffsetDateTime", WITH_OFFSET),
    ("java.time.ZonedDateTime", WITH_OFFSET),
    ("java.io.File", "a PathBuf"),
    ("java.nio.file.Path", "a PathBuf"),
    ("java.util.Optional", "an Option"),
    ("java.util.OptionalInt", "an Option"),
    ("java.util.OptionalLong", "an Option"),
    ("java.util.OptionalDouble", "an Option"),
    ("java.util.Map", "a HashMap"),
    ("java.util.Map$Entry", "a pair"),
    ("java.lang.Iterable", "a Vec"),
    ("java.util.Iterator", "a Vec"),
    ("java.util.Enumeration", "a Vec"),
    ("java.util.stream.BaseStream", "a Vec"),
    ("java.nio.ByteBuffer", "a Vec<u8>"),
    ("java.io.InputStream", "a jcall::io::Reader"),
    ("java.io.Reader", "a jcall::io::Reader"),
    ("java.io.RandomAccessFile", "a jcall::io::Channel"),
    ("java.nio.channels.SeekableByteChannel", "a jcall::io::Channel"),
    ("java.nio.channels.ReadableByteChannel", "a jcall::io::Reader"),
];

const WITH_OFFSET: &str =
    "a Zoned (feature `jiff`) or DateTime<FixedOffset> (`chrono`), or call toInstant";

/// The error for a Java value that cannot become the Rust type called `wanted`.
#[cold]
pub(crate) fn misfit(env: &Env, outcome: &Outcome<'_>, wanted: &str) -> Error {
    // Its name is its remedy.
    let string_misfit = || error!(Conversion, "java.lang.String does not fit {wanted}");
    let object_misfit = |object: &Reference| match object.runtime_class(env) {
        Ok(class) if class.name() == "java.lang.String" => string_misfit(),
        Ok(class) => {
            // A `Path` inside a zip file is no `PathBuf`, although others of its type are.
            let fitting =
                fitting_type(env, &class).filter(|it| it.strip_prefix("a ") != Some(wanted));
            let (given, fitting) = (class.name(), fitting.unwrap_or("an Object"));
            let or_call = match wanted {
                "String" => ", or call toString",
                "f64" if given.starts_with("java.math.Big") => ", or call doubleValue",
                _ => "",
            };
            error!(Conversion, "{given} does not fit {wanted}; ask for {fitting}{or_call}")
        }
        Err(error) => error,
    };
    match outcome {
        Outcome::Void => error!(Conversion, "void does not fit {wanted}; ask for ()"),
        Outcome::Null => error!(Conversion, "null does not fit {wanted}; ask for an Option"),
        Outcome::Scalar(value) | Outcome::Unboxed(value) => {
            let (given, fitting) = (value.kind().name(), value.kind().rust_name());
            error!(Conversion, "{given} does not fit {wanted}; ask for {fitting}")
        }
        Outcome::Chars(_) => string_misfit(),
        Outcome::Object(object) => object_misfit(object),
        Outcome::Handle(handle) => object_misfit(handle),
    }
}

fn fitting_type(env: &Env, class: &ClassRef) -> Option<&'static str> {
    if class.ty().component().is_some() {
        return Some("a Vec");
    }
    class.key().unboxed().map(Primitive::rust_name).or_else(|| {
        let supertypes = crate::class::supertypes(env, class).ok()?;
        let fits = |name| supertypes.iter().any(|supertype| supertype.name() == name);
        REMEDIES.iter().find(|(name, _)| fits(*name)).map(|(_, remedy)| *remedy)
    })
}
