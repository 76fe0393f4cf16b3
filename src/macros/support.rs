//! The functions that `java!` expands to.

use super::slips;
use crate::convert::{Arguments, FromJava, ToJava};
use crate::error::{Error, Result, error};
use crate::handle::{Class, Jvm, Object, Value};
use crate::implement::This;
use crate::types::CONSTRUCTOR;

/// What a chain can start with. The methods have names of their own, so that Rust derefs past a
/// wrapper's `get` or `call`, and so that rustc's "no method named" says what was wanted.
pub trait Receiver {
    /// `receiver.name(arguments)`
    fn call_java_method<R: FromJava>(&self, name: &str, arguments: impl Arguments) -> Result<R>;
    /// `receiver.name`
    fn get_java_field<R: FromJava>(&self, name: &str) -> Result<R>;
    /// `receiver.name = value`
    fn set_java_field(&self, name: &str, value: impl ToJava) -> Result<()>;
}

macro_rules! receivers {
    ($($rust:ty: |$this:ident| $target:expr => $call:ident, $get:ident, $set:ident;)*) => {$(
        impl Receiver for $rust {
            #[inline(always)]
            fn call_java_method<R: FromJava>(&self, name: &str, arguments: impl Arguments) -> Result<R> {
                let $this = self;
                $target.$call(name, arguments)
            }

            #[inline(always)]
            fn get_java_field<R: FromJava>(&self, name: &str) -> Result<R> {
                let $this = self;
                $target.$get(name)
            }

            #[inline(always)]
            fn set_java_field(&self, name: &str, value: impl ToJava) -> Result<()> {
                let $this = self;
                $target.$set(name, value)
            }
        }
    )*};
}

receivers! {
    Object: |object| object => call, get, set;
    This: |this| this => call, get, set;
    str: |text| Jvm::shared()?.object(text)? => call, get, set;
}

impl Receiver for Class {
    #[inline(always)]
    fn call_java_method<R: FromJava>(&self, name: &str, arguments: impl Arguments) -> Result<R> {
        self.call_static(name, arguments).map_err(|error| slips::in_call(error, self, name))
    }

    #[inline(always)]
    fn get_java_field<R: FromJava>(&self, name: &str) -> Result<R> {
        self.get_static(name).map_err(|error| slips::in_field(error, self, name))
    }

    #[inline(always)]
    fn set_java_field(&self, name: &str, value: impl ToJava) -> Result<()> {
        self.set_static(name, value)
    }
}

/// The class of this name, in the shared JVM. `member` is written after it.
#[inline(always)]
pub fn class(name: &str, member: &str) -> Result<Class> {
    Jvm::shared()?.class(name).map_err(|error| slips::in_class(error, name, member_name(member)))
}

/// `Class::new(arguments)`
#[inline(always)]
pub fn construct<R: FromJava>(class: &Class, arguments: impl Arguments) -> Result<R> {
    class.call_static(CONSTRUCTOR, arguments)
}

/// `Class::class`
pub fn class_literal<R: FromJava>(class: &Class) -> Result<R> {
    class.to_object()?.to()
}

/// The object in the middle of a chain, which `source` gave and `member` is to be used on.
#[inline(always)]
pub fn next_receiver(result: Result<Value>, source: &str, member: &str) -> Result<Object> {
    match result? {
        Value::Object(object) => Ok(object),
        other => Err(no_receiver(other, source, member)),
    }
}

#[cold]
fn no_receiver(value: Value, source: &str, member: &str) -> Error {
    let kind = value.scalar().map(|scalar| format!("the {} ", scalar.kind().name()));
    let (kind, source, member) =
        (kind.unwrap_or_default(), member_name(source), member_name(member));
    error!(Conversion, "{source} gave {kind}{value}, and .{member} needs an object")
}

/// An identifier without the `r#` of a raw one.
pub const fn member_name(written: &str) -> &str {
    if let [b'r', b'#', ..] = written.as_bytes() { written.split_at(2).1 } else { written }
}

/// A dotted name without the `r#` of its raw identifiers, made at compile time.
#[derive(Debug)]
pub struct ClassName<const CAPACITY: usize> {
    bytes: [u8; CAPACITY],
    length: usize,
}

impl<const CAPACITY: usize> ClassName<CAPACITY> {
    /// `written` has at most `CAPACITY` bytes.
    pub const fn new(written: &str) -> Self {
        let (mut name, mut rest) = (Self { bytes: [0; CAPACITY], length: 0 }, written.as_bytes());
        loop {
            rest = match rest {
                [] => return name,
                [b'r', b'#', rest @ ..] => rest,
                [byte, rest @ ..] => {
                    name.bytes[name.length] = *byte;
                    name.length += 1;
                    rest
                }
            };
        }
    }

    /// The name.
    pub const fn as_str(&self) -> &str {
        match str::from_utf8(self.bytes.split_at(self.length).0) {
            Ok(name) => name,
            Err(_) => panic!("only ASCII was taken out"),
        }
    }
}
