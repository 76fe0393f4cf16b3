//! What to pass instead of an argument that does not fit.

use crate::class::functional::single_abstract_method;
use crate::types::{Primitive, Type};
use crate::vm::{ClassRef, Env};

const STRING: &[&str] = &["java.lang.String"];
const PATH: &[&str] = &["java.nio.file.Path"];
const FILE: &[&str] = &["java.io.File"];
const WHOLE: &[&str] = &["int", "long"];

/// The types given, the type wanted, and the remedy.
const TABLE: &[(&[&str], &str, &str)] = &[
    (&["java.nio.file.Path", "java.lang.String"], "java.io.File", "wrap it in jcall::File"),
    (STRING, "java.nio.file.Path", "pass a std::path::Path"),
    (FILE, "java.nio.file.Path", "pass a std::path::Path, or the result of toPath"),
    (PATH, "java.lang.String", "pass its text, as Path::to_str gives it"),
    (
        &["char", "java.io.File", "java.lang.StringBuilder", "java.net.URI", "java.util.UUID"],
        "java.lang.String",
        "pass its text, as to_string gives it",
    ),
    (STRING, "char", "pass a char"),
    (STRING, "byte[]", "pass its bytes, as as_bytes gives them"),
    (STRING, "char[]", "pass a Vec<char>"),
    (STRING, "java.lang.Class", "pass what Jvm::class gives"),
    (STRING, "java.net.URI", "make one with URI.create"),
    (STRING, "java.nio.charset.Charset", "make one with Charset.forName"),
    (STRING, "java.util.Locale", "make one with Locale.forLanguageTag"),
    (STRING, "java.util.UUID", "make one with UUID.fromString, or pass a Uuid (feature uuid)"),
    (
        &["int", "long", "double", "java.lang.String"],
        "java.math.BigDecimal",
        "construct one, or pass a Decimal (feature rust_decimal)",
    ),
    (&["java.io.InputStream"], "java.io.Reader", "wrap it in an InputStreamReader"),
    (&["java.io.OutputStream"], "java.io.Writer", "wrap it in an OutputStreamWriter"),
    (WHOLE, "java.math.BigInteger", "pass an i128"),
    (WHOLE, "java.time.Duration", "pass a std::time::Duration"),
    (WHOLE, "java.time.Instant", "pass a std::time::SystemTime"),
    (&["java.time.Instant"], "java.util.Date", "make one with Date.from"),
    (&["java.time.Instant"], "java.sql.Timestamp", "make one with Timestamp.from"),
];

/// How the caller can mend an `argument` that does not fit `parameter`, if there is a usual way.
pub fn remedy(env: &Env, argument: &Type, parameter: &Type) -> Option<String> {
    let wanted = env.class_for(parameter).ok().filter(|_| parameter.is_reference());
    if let Type::Closure(_) = argument {
        return for_closure(env, parameter, &wanted?);
    }
    if argument.name() == STRING[0] && wanted.is_some_and(|class| class.info().modifiers.is_enum())
    {
        let name = parameter.canonical_name();
        return Some(format!("pass a constant as jcall::Enum({name:?}, name)"));
    }
    let is_given = |names: &[&str]| names.iter().any(|name| is_a(env, argument, name));
    let listed = TABLE.iter().find(|(given, name, _)| *name == parameter.name() && is_given(given));
    if let Some((.., remedy)) = listed {
        return Some((*remedy).into());
    }
    match (argument.component(), parameter.component(), parameter.name()) {
        (Some(_), _, "java.util.List" | "java.util.Collection" | "java.lang.Iterable") => {
            Some("wrap it in jcall::List to pass a List".into())
        }
        (Some(_), _, "java.util.Set") => Some("pass a HashSet or a BTreeSet".into()),
        (Some(given), Some(element), _) if number(given).is_some() => {
            Some(format!("pass a slice of {}", element.primitive()?.rust_name()))
        }
        (Some(given), Some(element), _) if given.name() == "java.lang.Object" => element
            .is_reference()
            .then(|| "make an array of that class with Class::array_of".into()),
        (None, Some(_), _) if is_given(&["java.util.Collection"]) => {
            Some("pass a slice or a Vec, or the result of toArray".into())
        }
        // The message already says that a `long` needs a cast to be an `int`.
        (None, None, name) if name != "int" && number(argument).is_some() => {
            Some(format!("pass {} from Rust", number(parameter)?.rust_name()))
        }
        _ => None,
    }
}

fn for_closure(env: &Env, parameter: &Type, class: &ClassRef) -> Option<String> {
    if class.info().modifiers.is_final() {
        return None;
    }
    Some(if let Some(method) = single_abstract_method(env, class).ok()? {
        let result = method.result(env, class).ok()?;
        format!("{parameter} needs the parameters and result of {result} {method}")
    } else if parameter.is_interface() {
        format!(
            "{parameter} is not a functional interface, so implement it with Class::implementation"
        )
    } else if parameter.name() == "java.lang.Object" {
        "make an object of the interface you mean with Class::implement".into()
    } else {
        format!("{parameter} is a class, so extend it with Class::implementation")
    })
}

/// Whether `ty` is the primitive of this name, or a subtype of the JDK's class of this name.
fn is_a(env: &Env, ty: &Type, name: &str) -> bool {
    let is_subtype = || env.load_class(name, None).is_ok_and(|class| ty.is_subtype_of(class.ty()));
    ty.name() == name || ty.class().is_some() && name.contains('.') && is_subtype()
}

fn number(ty: &Type) -> Option<Primitive> {
    ty.primitive().or(ty.key().unboxed()).filter(|kind| *kind != Primitive::Boolean)
}
