//! Text to Java values.

mod list;

use std::rc::Rc;

use crate::digester::argument::Argument;
use crate::digester::engine::{Cache, Context};
use crate::digester::xml::trim;
use crate::error::{Error, ErrorKind, Result, error, excerpt};
use crate::reflect::text_factory;
use crate::types::{Primitive, Scalar, TypeKey};
use crate::{Class, Method, Object, Value};

/// Parsing a `BigInteger` takes the square of its length.
const MAX_DIGITS: usize = 100_000;

type Converters = Cache<Class, Rc<Converter>>;

/// How text becomes a value of one class.
pub(in crate::digester) enum Converter {
    /// By its position in the settings.
    Custom(usize),
    Verbatim,
    Scalar(Primitive),
    /// A constructor from trimmed digits. As in BeanUtils, such a number has no default.
    BigNumber(Method),
    /// A static method or constructor that takes the text, trimmed if so marked.
    Factory(Method, bool),
    Class,
    Array(Class),
    Impossible,
}

impl Converter {
    fn is_numeric(&self) -> bool {
        matches!(self, Self::Scalar(_) | Self::BigNumber(_))
    }
}

impl Context {
    /// Converts text to a value of `class`, as the built-in rules do.
    pub fn convert(&mut self, text: &str, class: &Class) -> Result<Value> {
        self.argument(Some(text), class, true)?.into_value(self.jvm())
    }

    /// No text gives zero for a primitive or its wrapper, false, a space, and otherwise null.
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

    /// Under `lenient`, malformed text gives the default where BeanUtils has one.
    fn parsed(
        &mut self,
        converter: &Converter,
        text: &str,
        class: &Class,
        is_from_document: bool,
    ) -> Result<Value> {
        match self.parsed_strictly(converter, text, class, is_from_document) {
            Err(error) if is_malformed(&error) && self.digester.0.settings.is_lenient => {
                match converter {
                    Converter::Scalar(_) => self.blank(converter, class),
                    Converter::Array(component) if self.converter(component)?.is_numeric() => {
                        self.array("", component, is_from_document)
                    }
                    _ => Err(error),
                }
            }
            parsed => parsed,
        }
    }

    fn parsed_strictly(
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
            Converter::BigNumber(method) | Converter::Factory(method, true) => {
                self.invoke(method, None, &[Argument::Text(trim(text))])
            }
            Converter::Factory(method, false) => self.invoke(method, None, &[Argument::Text(text)]),
            Converter::Class => self.class(trim(text)).and_then(|named| {
                self.allow_list(is_from_document)
                    .map_or(Ok(()), |list| list.check_class(&named))?;
                self.jvm().value(named)
            }),
            Converter::Array(component) => return self.array(text, component, is_from_document),
            Converter::Impossible => {
                return Err(error!(Conversion, "there is no conversion from text to {class}"));
            }
        };
        converted.map_err(
            |error| if is_malformed(&error) { malformed(text, class, error) } else { error },
        )
    }

    fn blank(&self, converter: &Converter, class: &Class) -> Result<Value> {
        match (converter, class.0.ty().primitive()) {
            (Converter::Scalar(Primitive::Char), _) => Ok(Value::Char(b' '.into())),
            (&Converter::Scalar(kind), _) | (_, Some(kind)) => {
                Ok(Value::from_scalar(Scalar::from_bits(kind, 0)))
            }
            (Converter::BigNumber(_), _) => Err(error!(Conversion, "a {class} needs a value")),
            _ => Ok(class.null()),
        }
    }

    pub(in crate::digester) fn converter(&mut self, class: &Class) -> Result<Rc<Converter>> {
        if let Some(converter) = self.state::<Converters>().get(class) {
            return Ok(converter.clone());
        }
        let is_named = |name: &str| name == class.name() || name == class.canonical_name();
        let custom =
            self.digester.0.settings.converters.iter().rposition(|(name, _)| is_named(name));
        let converter =
            custom.map_or_else(|| self.built_in(class), |index| Ok(Converter::Custom(index)))?;
        Ok(self.state::<Converters>().keep(class.clone(), Rc::new(converter)).clone())
    }

    fn built_in(&self, class: &Class) -> Result<Converter> {
        if let Some(kind) = class.0.ty().primitive().or(class.0.key().unboxed()) {
            return Ok(Converter::Scalar(kind));
        } else if self.jvm().0.string.ty().is_subtype_of(class.0.ty()) {
            return Ok(Converter::Verbatim);
        } else if let Some(component) = class.component()? {
            return Ok(Converter::Array(component));
        }
        Ok(match (class.name(), text_factory(class)?) {
            ("java.lang.Class", _) => Converter::Class,
            ("java.math.BigDecimal" | "java.math.BigInteger", Some(new)) => {
                Converter::BigNumber(new)
            }
            ("java.io.File" | "java.nio.file.Path", Some(factory)) => {
                Converter::Factory(factory, false)
            }
            (_, Some(factory)) => Converter::Factory(factory, true),
            (_, None) => Converter::Impossible,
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

    /// Where BeanUtils can split the text with no loss, strings and lenient numbers are split so.
    fn array(&mut self, text: &str, component: &Class, is_from_document: bool) -> Result<Value> {
        let is_like_beanutils = component.0.key() == TypeKey::STRING
            || self.digester.0.settings.is_lenient && self.converter(component)?.is_numeric();
        let plain =
            |context: &mut Self| context.array_of(list::items(text)?, component, is_from_document);
        if !is_like_beanutils {
            return plain(self);
        }
        let (tokens, lost) = list::tokens(text);
        if let Some(lost) = lost {
            match plain(self) {
                Err(error) if is_malformed(&error) => {
                    self.warn(format!("the list {} loses its {lost:?}", excerpt(text)));
                }
                whole => return whole,
            }
        }
        self.array_of(tokens, component, is_from_document)
    }

    fn array_of(
        &mut self,
        items: Vec<String>,
        component: &Class,
        is_from_document: bool,
    ) -> Result<Value> {
        let converter = self.converter(component)?;
        let array = self.jvm().class("java.lang.reflect.Array")?;
        let length = i32::try_from(items.len()).unwrap_or(i32::MAX);
        let shape = [self.jvm().value(component)?, Value::Int(length)];
        let array: Object = self.call_static(&array, "newInstance", &shape)?.to()?;
        for (index, item) in (0..).zip(items) {
            let value = match &*converter {
                Converter::Verbatim => Argument::Text(&item),
                _ => Argument::Value(self.parsed_strictly(
                    &converter,
                    &item,
                    component,
                    is_from_document,
                )?),
            };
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
    cause.reworded(ErrorKind::Conversion, message)
}
