//! Text to Java values.

use std::rc::Rc;

use crate::digester::Context;
use crate::digester::element::trim;
use crate::digester::java::Argument;
use crate::error::{Error, ErrorKind, Result, error, excerpt};
use crate::types::{Primitive, Scalar};
use crate::{Class, Method, Object, Value};

/// Parsing a `BigInteger` takes the square of its length.
const MAX_DIGITS: usize = 100_000;

/// How text becomes a value of one class.
pub(in crate::digester) enum Converter {
    /// By its position in the settings.
    Custom(usize),
    Verbatim,
    Scalar(Primitive),
    /// A constructor from trimmed digits, and the digits of the value when there are none.
    BigNumber(Method, &'static str),
    /// A static method or constructor that takes the text, trimmed if so marked.
    Factory(Method, bool),
    Class,
    Array(Class),
    Impossible,
}

impl Context {
    /// Converts text to a value of `class`, as the built-in rules do.
    pub fn convert(&mut self, text: &str, class: &Class) -> Result<Value> {
        self.argument(Some(text), class, true)?.into_value(self.jvm())
    }

    /// No text gives zero for a number, false, a space, and otherwise null.
    pub(in crate::digester) fn argument<'a>(
        &mut self,
        text: Option<&'a str>,
        class: &Class,
        is_from_document: bool,
    ) -> Result<Argument<'a>> {
        let converter = self.converter(class)?;
        self.argument_by(&converter, text, class, is_from_document)
    }

    /// [`Self::argument`], for a caller that has kept the converter.
    #[inline]
    pub(in crate::digester) fn argument_by<'a>(
        &mut self,
        converter: &Converter,
        text: Option<&'a str>,
        class: &Class,
        is_from_document: bool,
    ) -> Result<Argument<'a>> {
        match (text, converter) {
            (Some(text), Converter::Verbatim) => Ok(Argument::Text(text)),
            (Some(text), _) => {
                self.parsed(converter, text, class, is_from_document).map(Argument::Value)
            }
            (None, _) => self.blank(converter, class).map(Argument::Value),
        }
    }

    fn parsed(
        &mut self,
        converter: &Converter,
        text: &str,
        class: &Class,
        is_from_document: bool,
    ) -> Result<Value> {
        let converted = match converter {
            Converter::Verbatim => self.jvm().value(text),
            Converter::Custom(index) => {
                (self.digester.clone().0.settings.converters[*index].1)(self, text)
            }
            Converter::Scalar(kind) => self.scalar(text, *kind),
            Converter::BigNumber(..) if text.len() > MAX_DIGITS => {
                return Err(error!(Limit, "a number is longer than {MAX_DIGITS} characters"));
            }
            Converter::BigNumber(method, _) | Converter::Factory(method, true) => {
                self.invoke(method, None, &[Argument::Text(trim(text))])
            }
            Converter::Factory(method, false) => self.invoke(method, None, &[Argument::Text(text)]),
            Converter::Class => self.class(trim(text)).and_then(|named| {
                self.judge(is_from_document).map_or(Ok(()), |list| list.check_class(&named))?;
                self.jvm().value(named)
            }),
            Converter::Array(component) => self.array(text, component, is_from_document),
            Converter::Impossible => {
                return Err(error!(Conversion, "there is no conversion from text to {class}"));
            }
        };
        let is_lenient = self.digester.0.settings.is_lenient;
        match (converted, converter) {
            (Ok(value), _) => Ok(value),
            (Err(error), _) if !is_malformed(&error) => Err(error),
            (Err(_), Converter::Scalar(_) | Converter::BigNumber(..)) if is_lenient => {
                self.blank(converter, class)
            }
            (Err(error), Converter::Array(_)) => Err(error),
            (Err(error), _) => Err(malformed(text, class, error)),
        }
    }

    fn blank(&mut self, converter: &Converter, class: &Class) -> Result<Value> {
        match (converter, class.0.ty().primitive()) {
            (Converter::Scalar(Primitive::Char), _) => Ok(Value::Char(b' '.into())),
            (&Converter::Scalar(kind), _) | (_, Some(kind)) => {
                Ok(Value::from_scalar(Scalar::from_bits(kind, 0)))
            }
            (Converter::BigNumber(method, zero), _) => {
                self.invoke(method, None, &[Argument::Text(zero)])
            }
            _ => Ok(class.null()),
        }
    }

    pub(in crate::digester) fn converter(&mut self, class: &Class) -> Result<Rc<Converter>> {
        if let Some(converter) = self.memory.converters.get(class) {
            return Ok(converter.clone());
        }
        let is_named = |name: &str| name == class.name() || name == class.canonical_name();
        let custom =
            self.digester.0.settings.converters.iter().rposition(|(name, _)| is_named(name));
        let converter =
            custom.map_or_else(|| self.built_in(class), |index| Ok(Converter::Custom(index)))?;
        Ok(self.memory.converters.keep(class.clone(), Rc::new(converter)).clone())
    }

    fn built_in(&self, class: &Class) -> Result<Converter> {
        if let Some(kind) = class.0.ty().primitive().or(class.0.key().unboxed()) {
            return Ok(Converter::Scalar(kind));
        } else if self.jvm().0.string.ty().is_subtype_of(class.0.ty()) {
            return Ok(Converter::Verbatim);
        } else if let Some(component) = class.component()? {
            return Ok(Converter::Array(component));
        }
        let taking_text = |name| class.lookup().choose(name, "");
        Ok(match class.name() {
            "java.math.BigDecimal" => Converter::BigNumber(taking_text("new")?, "0.0"),
            "java.math.BigInteger" => Converter::BigNumber(taking_text("new")?, "0"),
            "java.lang.Class" => Converter::Class,
            "java.io.File" => Converter::Factory(taking_text("new")?, false),
            "java.nio.file.Path" => Converter::Factory(taking_text("of")?, false),
            "java.net.URL" | "java.net.URI" => Converter::Factory(taking_text("new")?, true),
            "java.sql.Date" | "java.sql.Time" | "java.sql.Timestamp" => {
                Converter::Factory(taking_text("valueOf")?, true)
            }
            "java.time.ZoneId" | "java.time.ZoneOffset" => {
                Converter::Factory(taking_text("of")?, true)
            }
            _ if class.is_enum() => Converter::Factory(taking_text("valueOf")?, true),
            name if name.starts_with("java.time.") => {
                let parse = class.lookup().static_only().find("parse", "")?;
                parse.map_or(Converter::Impossible, |parse| Converter::Factory(parse, true))
            }
            _ => Converter::Impossible,
        })
    }

    fn scalar(&self, text: &str, kind: Primitive) -> Result<Value> {
        let digits = trim(text);
        // Rust reads plain decimal numbers exactly as Java does. Java reads, or refuses, all others.
        let is_plain = digits.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b'-'));
        let quick = match kind {
            Primitive::Boolean => return boolean(text),
            Primitive::Char => return character(text, self.digester.0.settings.is_lenient),
            _ if !is_plain => None,
            Primitive::Byte => digits.parse().ok().map(Value::Byte),
            Primitive::Short => digits.parse().ok().map(Value::Short),
            Primitive::Int => digits.parse().ok().map(Value::Int),
            Primitive::Long => digits.parse().ok().map(Value::Long),
            Primitive::Float => digits.parse().ok().map(Value::Float),
            Primitive::Double => digits.parse().ok().map(Value::Double),
        };
        quick.map(Ok).unwrap_or_else(|| {
            let name = if kind == Primitive::Int { "Int" } else { kind.wrapper() };
            Class(self.jvm().0.wrapper(kind).clone()).call_static(&format!("parse{name}"), digits)
        })
    }

    fn array(&mut self, text: &str, component: &Class, is_from_document: bool) -> Result<Value> {
        let items = items(text)?;
        let array = self.jvm().class("java.lang.reflect.Array")?;
        let length = i32::try_from(items.len()).unwrap_or(i32::MAX);
        let shape = [self.jvm().value(component)?, Value::Int(length)];
        let array: Object = self.call_static(&array, "newInstance", &shape)?.to()?;
        for (index, item) in (0..).zip(items) {
            let value = self.argument(Some(item), component, is_from_document)?;
            self.reflect_on_array("set", &array, [Argument::Value(Value::Int(index)), value])?;
        }
        Ok(Value::Object(array))
    }

    /// Calls a method of `java.lang.reflect.Array`, which unlike JNI's functions can be transcribed.
    pub(in crate::digester) fn reflect_on_array<const N: usize>(
        &mut self,
        name: &str,
        array: &Object,
        rest: [Argument<'_>; N],
    ) -> Result<Value> {
        let first = Argument::Value(Value::Object(array.clone()));
        let arguments: Vec<_> = std::iter::once(first).chain(rest).collect();
        let class = self.jvm().class("java.lang.reflect.Array")?;
        self.invoke(&class.lookup().choose(name, crate::Spread(&arguments))?, None, &arguments)
    }
}

fn boolean(text: &str) -> Result<Value> {
    let is_among = |words: [&str; 5]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    match () {
        () if is_among(["true", "yes", "y", "on", "1"]) => Ok(Value::Boolean(true)),
        () if is_among(["false", "no", "n", "off", "0"]) => Ok(Value::Boolean(false)),
        () => Err(error!(Conversion, "write true, yes, y, on or 1, or false, no, n, off or 0")),
    }
}

fn character(text: &str, takes_first: bool) -> Result<Value> {
    let mut units = text.encode_utf16();
    match (units.next(), units.next()) {
        (Some(unit), second) if second.is_none() || takes_first => Ok(Value::Char(unit)),
        _ => Err(error!(Conversion, "write exactly one UTF-16 unit")),
    }
}

/// The items of `{a, "b c" 'd'}`. The braces are optional, and commas or white space separate.
fn items(text: &str) -> Result<Vec<&str>> {
    let is_separator = |character| character <= ' ' || character == ',';
    let text = trim(text);
    let mut rest = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text);
    let mut items = Vec::new();
    loop {
        rest = rest.trim_start_matches(is_separator);
        let item;
        (item, rest) = match rest.chars().next() {
            None => return Ok(items),
            Some(quote @ ('"' | '\'')) => rest[1..].split_once(quote).ok_or_else(|| {
                error!(Conversion, "the list {} has an open quote", excerpt(text))
            })?,
            Some(_) => rest.split_once(is_separator).unwrap_or((rest, "")),
        };
        items.push(item);
    }
}

/// Whether the text is to blame, and not the allow-list or the state of the JVM.
fn is_malformed(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Conversion | ErrorKind::Exception)
        && !error.is_thrown("java.lang.Error")
}

#[cold]
fn malformed(text: &str, class: &Class, cause: Error) -> Error {
    let mut message = format!("\"{}\" is not a valid {class}", excerpt(text));
    let constants = || class.call_static::<Vec<Object>>("values", ()).ok();
    if let Some(constants) = class.is_enum().then(constants).flatten() {
        let names =
            constants.iter().filter_map(|constant| constant.call::<String>("name", ()).ok());
        message += &format!(": write one of {}", excerpt(&names.collect::<Vec<_>>().join(", ")));
    } else if !cause.is_thrown("java.lang.NumberFormatException") {
        message += &format!(": {}", excerpt(&cause.to_string()));
    }
    cause.retold(ErrorKind::Conversion, message)
}
