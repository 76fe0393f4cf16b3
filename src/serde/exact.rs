//! Times and numbers, where serde's usual way would round them.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use super::reader::Reader;
use super::request::is_derived;
use crate::convert::FromJava;
use crate::error::{Result, error};
use crate::handle::Object;
use crate::vm::shared::Request;
use crate::vm::{Env, Operand, helper};

/// Each type would round some of Java's own texts or refuse them. Java writes a text for its request if
/// it is sure of one. Otherwise the object is converted, and the expression makes a text of that.
macro_rules! exact_types {
    ($($feature:literal $request:ident: $ty:ty => $text:expr;)*) => {
        #[allow(clippy::extra_unused_type_parameters, reason = "every such type is behind a feature")]
        pub(super) fn request_for<T>() -> Option<i32> {
            $(#[cfg(feature = $feature)]
            if std::any::type_name::<T>() == std::any::type_name::<$ty>() {
                return Some(Request::$request);
            })*
            None
        }

        /// The text from which the type that made `request` takes exactly the object that Java holds.
        #[cold]
        pub(super) fn text_for(request: Option<i32>, reader: &Reader) -> Result<String> {
            match request {
                $(#[cfg(feature = $feature)]
                Some(Request::$request) => {
                    let text: fn(Result<$ty>, &Reader) -> Result<String> = $text;
                    text(reader.held(), reader)
                })*
                _ => own_text(reader),
            }
        }
    };
}

exact_types! {
    // chrono cannot read the name of a zone. It refuses any text that it cannot hold.
    "chrono" OFFSET_DATE_TIME: chrono::DateTime<chrono::FixedOffset>
        => |value, reader| value.map(|value| format!("{value:?}")).or_else(|_| own_text(reader));
    "jiff" DATE: jiff::civil::Date => |value, _| Ok(value?.to_string());
    "jiff" TIME: jiff::civil::Time => |value, _| Ok(value?.to_string());
    "jiff" DATE_TIME: jiff::civil::DateTime => |value, _| Ok(value?.to_string());
    "jiff" ZONED_DATE_TIME: jiff::Zoned => |value, _| Ok(value?.to_string());
    "jiff" SIGNED_DURATION: jiff::SignedDuration => |value, _| Ok(value?.to_string());
    "rust_decimal" DECIMAL: rust_decimal::Decimal => |value, reader| {
        let whole = |error| rust_decimal::Decimal::from_str_exact(&own_text(reader)?).map_err(|_| error);
        Ok(value.or_else(whole)?.to_string())
    };
}

fn own_text(reader: &Reader) -> Result<String> {
    let (env, held) = (Env::current()?, reader.held::<Object>()?);
    String::from_outcome(
        &env,
        helper!(ScalarWriter::textOf).call_static(&env, [Operand::Instance(&held.0)])?,
    )
}

/// The request of a struct, which may be one under which serde writes a time of std.
pub(super) fn request_of_struct<V>(name: &str, fields: &[&str]) -> i32 {
    match (name, fields) {
        ("Duration", ["secs", "nanos"]) => Request::DURATION,
        ("SystemTime", ["secs_since_epoch", "nanos_since_epoch"]) => Request::SYSTEM_TIME,
        _ if is_derived::<V>() => Request::DERIVED_STRUCT,
        _ => Request::STRUCT,
    }
}

/// The seconds and nanoseconds of the object that Java holds, or more likely why it has none.
#[cold]
pub(super) fn std_time(request: i32, reader: &Reader) -> Result<[i64; 2]> {
    let duration = if request == Request::DURATION {
        reader.held::<Duration>()?
    } else if let Ok(since) = reader.held::<SystemTime>()?.duration_since(UNIX_EPOCH) {
        since
    } else {
        let text = own_text(reader)?;
        return Err(error!(Conversion, "{text} is before 1970, where serde has no SystemTime"));
    };
    Ok([duration.as_secs() as i64, duration.subsec_nanos().into()])
}

/// Whether `float` prints as the number that it was rounded from, as 19.99 does.
pub(super) fn prints_as<F: std::fmt::LowerExp>(float: F, number: &str) -> bool {
    fn digits(number: &str) -> impl Iterator<Item = char> {
        let mantissa = number.split(['e', 'E']).next().unwrap_or_default();
        mantissa.trim_matches(['-', '0', '.']).chars().filter(char::is_ascii_digit)
    }
    // Any number of 15 digits does as an f64, and of 6 as an f32, unless it is tiny.
    let is_short = number.len() <= if size_of::<F>() == 8 { 16 } else { 6 };
    is_short && number.contains('.') && !number.contains(['e', 'E'])
        || digits(number).eq(digits(&format!("{float:e}")))
}
