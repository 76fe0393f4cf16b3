//! The `java!` and `import!` macros.
//!
//! This file has its docs and its grammar. `expand` turns what the grammar has matched into calls of
//! the other files. All but `java!` and `import!` is public only because expansions name it.

mod expand;
mod hints;
mod imports;
mod receiver;
mod results;
mod site;

pub use imports::{ImportsInScope, NoImports};
pub use receiver::{InstanceOf, Receiver, class_literal, construct, next_receiver};
pub use results::{Held, Passed, held, passed};
pub use site::ClassSite;

/// An identifier without the `r#` of a raw one.
#[inline(always)]
fn member_name(written: &str) -> &str {
    if let [b'r', b'#', ..] = written.as_bytes() { written.split_at(2).1 } else { written }
}

/// Calls Java much as Java writes it, on the [shared](crate::Jvm::shared) JVM, and gives a
/// [`Result`](crate::Result).
///
/// ```
/// use jcall::java;
///
/// let text = java!(StringBuilder::new("pear"))?;
/// java! { text.append('s').append(2 + 3); text.reverse(); }?;
/// assert_eq!(java!(text.toString() as String)?, "5sraep");
///
/// let day: i32 = java!(java::time::LocalDate::of(2024, 2, 28).plusDays(1).getDayOfMonth())?;
/// assert_eq!(day, 29);
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// It is shorthand for [`Object::call`](crate::Object::call) and its kin, so it chooses the same
/// overloads, fails with the same errors and costs the same.
///
/// | Java | In `java!` |
/// |---|---|
/// | `new java.util.ArrayList<>(16)` | `java::util::ArrayList::new(16)` |
/// | `Math.max(1, 2)` | `Math::max(1, 2)` |
/// | `java.util.Map.Entry.comparingByKey()` | `java::util::Map::Entry::comparingByKey()` |
/// | `System.out.println("pear")` | `System::out.println("pear")` |
/// | `point.x`, `point.x = 3` | the same |
/// | `String.class` | `String::class` |
/// | `node instanceof Column` | the same |
/// | `file.setTimes(Instant.now())` | `file.setTimes(@Instant::now())` |
/// | `handle.type()`, whose name is a Rust keyword | `handle.r#type()` |
///
/// # Receivers
///
/// A chain starts with a class's name, or with a Rust value: an [`Object`](crate::Object) or anything
/// that derefs to one, a [`Value`](crate::Value), a string, or a [`Class`](crate::Class). On a `Class`
/// the member is static. A name needs its package, unless that is `java.lang` or an
/// [`import!`](crate::import) gives it.
///
/// The value may be a variable, `rows[0]`, `self.field` or `function()?`. Put any other expression in
/// parentheses, since each further `.name` is Java's: `java!((config.client).close();)`.
///
/// # Arguments
///
/// Each is a Rust expression of a [`ToJava`](crate::ToJava) type. So write `&object` to use the
/// object again, and [`closure(..)`](crate::closure) for a lambda.
///
/// An argument that starts with `@` is a chain of Java's instead, up to its end. Its value passes as
/// in Java: a primitive as itself, an object by its class, and a null by its declared type unless
/// that is a type variable. If it fails, so does the whole `java!`, and no later argument is evaluated.
///
/// ```
/// use jcall::java;
///
/// jcall::import!(java::math::BigDecimal);
///
/// let total: String = java!(BigDecimal::new("19.99").multiply(@BigDecimal::TEN).toString())?;
/// assert_eq!(total, "199.90");
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// # `instanceof`
///
/// It gives a `bool`, and follows a chain, an `Object`, a `Value` or an `Option` of these. Null is an
/// instance of nothing, and a primitive counts as its box. After an [`Error`](crate::Error) or an
/// [`Exception`](crate::Exception), it asks what a `catch` clause would. An unknown class is an error.
///
/// # Results
///
/// `as` names the Rust type of the result, which may be any [`FromJava`](crate::FromJava) type. It
/// converts as a call by name does, and never narrows as Rust's `as` would. Without it the type is
/// inferred, except that `new` gives an `Object` and `class` a `Class`.
///
/// A statement ends with `;`, which drops its result. Statements run in order until one fails. A
/// `let` among them holds an `Object` unless it names a type, and lasts to the end of the macro. As
/// in a Rust block, a last expression with no `;` is the result.
///
/// ```
/// let sum: i64 = jcall::java! {
///     let checksum = java::util::zip::CRC32::new();
///     checksum.update(b"123456789");
///     checksum.getValue()
/// }?;
/// assert_eq!(sum, 0xcbf4_3926);
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`Jvm::class`](crate::Jvm::class) and [`Object::call`](crate::Object::call). A null or
/// a primitive in the middle of a chain is a [`Conversion`](crate::ErrorKind::Conversion) error.
#[macro_export]
macro_rules! java {
    // Left to the next rule, these would get rustc's words about an ambiguous grammar.
    ($value:tt as $($rest:tt)*) => {
        $crate::__java_misuse!(no_member)
    };
    // One rule matches every statement, so the depth of the expansion does not grow with their
    // number. `$start` is the receiver, or else the `let` before it. The lifetimes are never
    // there: an optional `?` or `;` can be written out again only if it holds a variable.
    (
        $(
            $start:tt $($variable:ident $(: $declared:ty)? = $receiver:tt)?
            $(:: $segment:ident)*
            $(($($first_arguments:tt)*))? $([$($index:tt)*])* $(? $($no_label:lifetime)?)?
            $(. $member:tt $(($($arguments:tt)*))?)*
            $(as $wanted:ty)?
            $(= $assigned:expr)?
        );+
        $(; $($absent:lifetime)?)?
    ) => {
        $crate::__java_block!(
            $([
                [$start $($variable $(: $declared)? = $receiver)?]
                [$($segment)*]
                [$(($($first_arguments)*))? $([$($index)*])* $(? $($no_label)?)?]
                [$([$member $(($($arguments)*))?])*]
                [$($wanted)?]
                [$($assigned)?]
            ]);+
            $(; $($absent)?)?
        )
    };
    (new $($rest:tt)*) => {
        $crate::__java_misuse!(new)
    };
    ($($program:tt)+) => {
        $crate::__java_statements!([] ; $($program)+)
    };
}

/// Reads one statement at a time, for a program with an `instanceof` or a mistake. The one rule of
/// `java!` cannot tell that word from the variable of a `let`.
#[doc(hidden)]
#[macro_export]
macro_rules! __java_statements {
    ([$($done:tt)+] $(; $($absent:lifetime)?)?) => {
        $crate::__java_block!($($done);+ $(; $($absent)?)?)
    };
    ([$($done:tt)*] ; let $variable:ident $(: $declared:ty)? = $($rest:tt)*) => {
        $crate::__java_statements!(first_try [$($done)*] [let $variable $(: $declared)? =] $($rest)*)
    };
    ([$($done:tt)*] ; $($rest:tt)*) => {
        $crate::__java_statements!(first_try [$($done)*] [] $($rest)*)
    };
    (
        $attempt:ident [$($done:tt)*] [$($head:tt)*]
        $start:tt $(:: $segment:ident)*
        $(($($first_arguments:tt)*))? $([$($index:tt)*])* $(? $($no_label:lifetime)?)?
        $(. $member:tt $(($($arguments:tt)*))?)*
        $(instanceof $($class:ident)::+ $([$($length:tt)*])*)?
        $(as $wanted:ty)?
        $(= $assigned:expr)?
        $(; $($rest:tt)*)?
    ) => {
        $crate::__java_statements!(
            [$($done)* [
                [$($head)* $start]
                [$($segment)*]
                [$(($($first_arguments)*))? $([$($index)*])* $(? $($no_label)?)?]
                [$([$member $(($($arguments)*))?])*]
                [$(instanceof [$($class)+] $([$($length)*])*)? $($wanted)?]
                [$($assigned)?]
            ]]
            $(; $($rest)*)?
        )
    };
    // No rule matches the second try, so rustc also points to the token that is wrong.
    (first_try $($rest:tt)*) => {{
        $crate::__java_misuse!(grammar);
        $crate::__java_statements!(second_try $($rest)*)
    }};
}
