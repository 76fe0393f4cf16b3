//! The JDK's classes whose values are written as text, and how each is made from it.

use crate::call::Method;
use crate::error::Result;
use crate::handle::Class;

/// The constructor or static method that makes a value of `class` from one string.
pub(crate) fn text_factory(class: &Class) -> Result<Option<Method>> {
    let name = match class.name() {
        "java.io.File"
        | "java.math.BigDecimal"
        | "java.math.BigInteger"
        | "java.net.URI"
        | "java.net.URL" => return class.lookup().find("new", ""),
        "java.nio.file.Path" | "java.time.ZoneId" | "java.time.ZoneOffset" => "of",
        "java.sql.Date" | "java.sql.Time" | "java.sql.Timestamp" => "valueOf",
        "java.util.UUID" => "fromString",
        _ if class.is_enum() => "valueOf",
        name if name.starts_with("java.time.") => "parse",
        _ => return Ok(None),
    };
    class.lookup().static_only().find(name, "")
}
