//! Objects that serde sees as one text or one number: dates, decimals and their like.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use crate::convert::FromJava;
use crate::error::{Result, error};
use crate::handle::Object;
use crate::vm::{Env, Local, Operand, Outcome, helper};

pub(super) struct Printed<'a> {
    /// The digits of a `Number`, and ISO text for a date.
    pub text: String,
    pub object: Local<'a>,
    pub form: Form,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Number,
    Text,
    /// A struct or a map reads its properties instead.
    TextOrBean,
}

/// The fields under which serde writes the standard library's two types of time.
const DURATION: (&str, &[&str]) = ("Duration", &["secs", "nanos"]);
const SYSTEM_TIME: (&str, &[&str]) = ("SystemTime", &["secs_since_epoch", "nanos_since_epoch"]);

impl<'a> Printed<'a> {
    fn read<T: FromJava>(&self, env: &'a Env) -> Result<T> {
        T::from_outcome(env, Outcome::Object(self.object.to_local(env)?))
    }

    /// The text from which a `T` takes exactly this value, if `T` is a type that would round Java's
    /// own text or refuse it. A visitor tells nothing of its type but the name.
    #[allow(unused_macros, unused_variables, reason = "every such type is behind a feature")]
    pub fn text_for<T>(&self, env: &'a Env) -> Result<Option<String>> {
        macro_rules! rewrite {
            ($($ty:ty),* => |$value:ident| $text:expr) => {$(
                if self.form != Form::TextOrBean && std::any::type_name::<T>() == std::any::type_name::<$ty>() {
                    let $value = self.read::<$ty>(env);
                    return $text;
                }
            )*};
        }
        // chrono cannot read the name of a zone. It refuses any text that it cannot hold.
        #[cfg(feature = "chrono")]
        rewrite!(chrono::DateTime<chrono::FixedOffset>
            => |value| Ok(value.ok().map(|value| format!("{value:?}"))));
        #[cfg(feature = "jiff")]
        rewrite!(jiff::civil::Date, jiff::civil::Time, jiff::civil::DateTime, jiff::Zoned, jiff::SignedDuration
            => |value| Ok(Some(value?.to_string())));
        #[cfg(feature = "rust_decimal")]
        rewrite!(rust_decimal::Decimal => |value| {
            let whole = |error| rust_decimal::Decimal::from_str_exact(&self.text).map_err(|_| error);
            Ok(Some(value.or_else(whole)?.to_string()))
        });
        Ok(None)
    }

    /// The value of a decimal such as 5.00, or the milliseconds of a date from before `java.time`.
    pub fn whole(&self, env: &'a Env) -> Result<Option<i64>> {
        // Plain digits are read in Rust, with no call.
        let is_decimal = self.form == Form::Number && self.text.contains(['.', 'E']);
        if !is_decimal && self.form != Form::TextOrBean {
            return Ok(None);
        }
        Option::from_outcome(
            env,
            helper!(Inspector::whole).call_static(env, [Operand::Borrowed(&self.object)])?,
        )
    }

    /// The seconds and nanoseconds, if the struct with this name and these fields is a time of std.
    pub fn std_time(&self, env: &'a Env, wanted: (&str, &[&str])) -> Result<Option<[u64; 2]>> {
        let duration = if wanted == DURATION {
            self.read::<Duration>(env)?
        } else if wanted == SYSTEM_TIME {
            self.read::<SystemTime>(env)?.duration_since(UNIX_EPOCH).map_err(|_| {
                error!(Conversion, "{} is before 1970, where serde has no SystemTime", self.text)
            })?
        } else {
            return Ok(None);
        };
        Ok(Some([duration.as_secs(), duration.subsec_nanos().into()]))
    }

    /// The seconds and nanoseconds, if it is a `Duration`. chrono writes its own as this pair.
    pub fn duration(&self, env: &'a Env) -> Result<Option<[i64; 2]>> {
        if self.object.runtime_class(env)?.name() != "java.time.Duration" {
            return Ok(None);
        }
        let duration = self.read::<Object>(env)?;
        Ok(Some([duration.call("getSeconds", ())?, duration.call("getNano", ())?]))
    }
}
