//! Rust's structs to and from Java's beans, records and maps, with no text in between.

mod access;
mod de;
mod exact;
mod failure;
mod model;
mod reader;
mod request;
mod rows;
mod ser;

use serde::Serialize;
use serde::de::DeserializeOwned;

pub use self::rows::Rows;
use crate::convert::{FromJava, ToJava, misfit, via_outcome};
use crate::error::{Error, ErrorKind, Result, error, excerpt};
use crate::handle::{Class, Jvm, Object, Value};
use crate::vm::{Env, Operand, Outcome, helper};

/// How deep values may nest. It also ends a walk round a cycle of objects.
const MAX_DEPTH: u8 = 128;

/// Converts through serde. It needs the feature `serde`.
///
/// As a result, it reads a struct from a record, a bean (getters and public fields) or a map, and
/// calls only the getters that the struct asks for. As an argument, it is a tree of
/// `LinkedHashMap`s and `ArrayList`s; [`Class::construct_from`] makes a bean or record instead.
///
/// | Rust | Java |
/// |---|---|
/// | a field `first_name` | a property `first_name` or `firstName`; a map's key, exactly |
/// | a number | any number that holds its value, `BigInteger` and `BigDecimal` included; a float rounds |
/// | a string | a `String`, `UUID`, `URI`, `URL`, `Path`, `File`, `BigDecimal` or value of `java.time` |
/// | a string in ISO form, or milliseconds | a `Date`, `Timestamp`, `Calendar` or `FileTime`, or java.sql's `Date` or `Time` |
/// | `SystemTime`, `Duration` | an `Instant`, `Date` or `Timestamp`; a `Duration` |
/// | the types of uuid, rust_decimal, jiff and chrono | their counterparts, exactly or not at all, given this crate's feature of that name |
/// | `Option` | null or an `Optional` |
/// | a sequence of structs or tuples | a `ResultSet`, whose columns match by label or by position; see also [`Rows`] |
/// | a sequence or tuple | an array or collection; a tuple is also a record's components |
/// | a unit variant `DarkRed` | an enum constant `DarkRed` or `DARK_RED`, or a string |
/// | a variant with data | the permitted subclass of its name, or a map of one entry |
///
/// ```
/// use jcall::{Jvm, Serde};
/// #[derive(serde::Deserialize)]
/// struct Money {
///     currency_code: String,
///     default_fraction_digits: u8,
/// }
///
/// let currencies = Jvm::shared()?.class("java.util.Currency")?;
/// let Serde::<Money>(euro) = currencies.call_static("getInstance", "EUR")?;
/// assert_eq!((&*euro.currency_code, euro.default_fraction_digits), ("EUR", 2));
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// A time that is read as text always has its seconds, as in `2020-01-02T03:04:00`.
/// [`Class::construct_from`] converts a time, decimal or UUID where a property has the matching
/// type. An argument keeps what serde writes: a map for the times of std, and else a `String`.
///
/// A value that does not fit is an [`ErrorKind::Conversion`] that gives its path, such as
/// `lines[2].price`, and so does the exception of a getter. Nesting deeper than 128 is an [`ErrorKind::Limit`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Serde<T>(pub T);

impl<T: DeserializeOwned> FromJava for Serde<T> {
    fn from_java(value: Value) -> Result<Self> {
        via_outcome(&value)
    }

    fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
        if let Outcome::Void = outcome {
            return Err(misfit(env, &outcome, "Serde"));
        }
        let (mut reader, token) = reader::Reader::new(env, outcome)?;
        Ok(Self(T::deserialize(de::Source { reader: &mut reader, token, place: de::Place::ROOT })?))
    }
}

impl<T: Serialize> ToJava for Serde<T> {
    fn to_java(&self, jvm: &Jvm) -> Result<Value> {
        bind(&Class(jvm.0.object.clone()), &self.0)
    }
}

impl Class {
    /// Makes an object of this class from a Rust value, as [`Serde`] maps them. It needs the
    /// feature `serde`.
    ///
    /// A record is made by its canonical constructor. A bean is made by its constructor without
    /// parameters, and then its setters and public fields. Their generic types say what to make
    /// inside: a `List<Line>` gets `Line`s.
    ///
    /// ```
    /// let jvm = jcall::Jvm::shared()?;
    /// #[derive(serde::Serialize)]
    /// struct Symbols {
    ///     decimal_separator: char,
    /// }
    ///
    /// let class = jvm.class("java.text.DecimalFormatSymbols")?;
    /// let symbols = class.construct_from(&Symbols { decimal_separator: ';' })?;
    /// assert_eq!(symbols.call::<char>("getDecimalSeparator", ())?, ';');
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Conversion`] for a field that has no property, or a value that does not fit its
    /// type; or the exception of a constructor or setter. Each gives the path.
    pub fn construct_from(&self, value: &(impl Serialize + ?Sized)) -> Result<Object> {
        match bind(self, value)? {
            Value::Object(object) => Ok(object),
            _ => Err(error!(Conversion, "the value is null, and so makes no {self}")),
        }
    }
}

fn bind(class: &Class, value: &(impl Serialize + ?Sized)) -> Result<Value> {
    let packed = ser::pack(value)?;
    let env = Env::current()?;
    model::connect(&env)?;
    let operands = [Operand::slice(&packed.0), (&class.0).into()];
    let failure = match helper!(Binder::bind).call_static(&env, operands) {
        Ok(made) => return Value::of_outcome(made),
        Err(failure) => failure,
    };
    let Some(misfit) = failure.exception().filter(|it| it.class_name() == "jcall.serde.Misfit")
    else {
        return Err(failure);
    };
    let parts = helper!(Misfit::parts).call(&env, misfit.instance(), [])?;
    let (error, path) = match &Vec::<Value>::from_outcome(&env, parts)?[..] {
        [_, path, Value::Object(thrown)] => (Error::throw(thrown), path.to_string()),
        [why, path, _] => (
            Error::new(
                ErrorKind::Conversion,
                why.to_string().replace(char::is_control, "\u{fffd}"),
            ),
            path.to_string(),
        ),
        _ => return Err(crate::convert::chunk::malformed()),
    };
    Err(if path.is_empty() { error } else { error.context(excerpt(&path)) })
}
