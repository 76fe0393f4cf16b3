//! Enum constants by name.

use crate::convert::{FromJava, ToJava, misfit, via_outcome};
use crate::error::{Error, Result, error, excerpt};
use crate::handle::{Class, Jvm, Object, Value};
use crate::vm::{Env, KnownMethod, Operand, Outcome, helper};

/// Passes an enum's constant, from the names of the class and of the constant.
///
/// ```
/// use jcall::{Enum, java};
///
/// let half_up = Enum("java.math.RoundingMode", "HALF_UP");
/// let price: String = java!(java::math::BigDecimal::new("2.675").setScale(2, half_up).toString())?;
/// assert_eq!(price, "2.68");
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// The class is found as by [`Jvm::class`]. For one that you hold, use [`Class::enum_constant`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Enum<'a>(pub &'a str, pub &'a str);

impl ToJava for Enum<'_> {
    fn to_java(&self, jvm: &Jvm) -> Result<Value> {
        let (env, class) = (Env::current()?, jvm.class(self.0)?);
        match helper!(Values::constant)
            .call_static(&env, [(&class.0).into(), Operand::Text(self.1)])?
        {
            // A constant with a body is of a class of its own, but its type is the enum.
            Outcome::Object(constant) => {
                Object::from_local(constant)?.cast(&class).map(Value::Object)
            }
            _ => Err(no_constant(&env, &class, self.1)?),
        }
    }
}

fn no_constant(env: &Env, class: &Class, name: &str) -> Result<Error> {
    static CONSTANTS: KnownMethod =
        KnownMethod::of_object("java.lang.Class", "getEnumConstants", "()[Ljava/lang/Object;");
    let constants = CONSTANTS.call(env, class.0.object(), [])?;
    let class = class.canonical_name();
    let Some(constants) = Option::<Vec<EnumName>>::from_outcome(env, constants)? else {
        return Ok(error!(NoMatch, "{class} is not an enum"));
    };
    let names = constants.into_iter().map(|name| name.0).collect::<Vec<_>>().join(", ");
    Ok(error!(NoMatch, "{class} has no constant {}; it has {}", excerpt(name), excerpt(&names)))
}

/// A result that is an enum's constant, as its `name()`.
///
/// ```
/// use jcall::{EnumName, java};
///
/// let EnumName(day) = java!(java::time::LocalDate::of(2024, 2, 29).getDayOfWeek())?;
/// assert_eq!(day, "THURSDAY");
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EnumName(pub String);

impl FromJava for EnumName {
    fn from_java(value: Value) -> Result<Self> {
        via_outcome(&value)
    }

    fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
        let name = match &outcome {
            Outcome::Object(object) => {
                helper!(Values::nameOf).call_static(env, [Operand::Borrowed(object)])?.text(env)?
            }
            _ => None,
        };
        name.map(Self).ok_or_else(|| misfit(env, &outcome, "EnumName"))
    }
}
