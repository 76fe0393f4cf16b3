//! Array creation and access (JLS 10.6 and 15.10).

use super::dry_run::stand_in;
use super::typed::{Source, Typed, is_exact};
use super::{Interpreter, null_pointer, throw};
use crate::error::{Result, error};
use crate::script::stack;
use crate::script::syntax::tree::{Expression, Initializer};
use crate::types::Primitive;
use crate::vm::{ArrayRef, Env};
use crate::{Class, Value};

/// An array and an index, which are checked only when the element is used.
pub struct ElementAccess {
    array: Typed,
    component: Class,
    index: i32,
}

impl Interpreter<'_> {
    pub(super) fn element(&mut self, array: Typed, index: &Expression) -> Result<ElementAccess> {
        let Some(component) =
            array.value.class()?.map(|class| class.component()).transpose()?.flatten()
        else {
            return Err(error!(Conversion, "{} is not an array", array.type_name()?));
        };
        Ok(ElementAccess { array, component, index: self.int(index, "an index")? })
    }

    /// An index or a length.
    fn int(&mut self, expression: &Expression, role: &str) -> Result<i32> {
        let typed = self.value_of(expression)?;
        let int = Class(self.session.jvm.0.primitive(Primitive::Int).clone());
        self.convert(&typed, &int).map_err(|error| error.context(role))?.to()
    }

    pub(super) fn new_array(&mut self, class: Class, lengths: &[Expression]) -> Result<Typed> {
        let (mut component, mut counts) = (class.clone(), Vec::new());
        for length in lengths {
            component = component_of(&component)?;
            counts.push(self.int(length, "an array's length")?);
        }
        if self.is_dry_run {
            return Ok(class.null().into());
        }
        let arrays = self.session.jvm.class("java.lang.reflect.Array")?;
        arrays.call_static::<Value>("newInstance", (&component, counts)).map(Typed::from)
    }

    pub(super) fn array_of(&mut self, class: &Class, items: &[Initializer]) -> Result<Typed> {
        stack::check()?;
        let component = component_of(class)?;
        let array =
            if self.is_dry_run { class.null() } else { component.new_array(items.len())?.into() };
        let mut element = ElementAccess { array: array.into(), component, index: 0 };
        for item in items {
            let typed = match item {
                Initializer::Value(expression) => self.value_of(expression),
                Initializer::Braces(items) => self.array_of(&element.component, items),
            };
            self.write_element(&element, &typed?)?;
            element.index += 1;
        }
        Ok(element.array)
    }

    pub(super) fn length(&self, array: &Value) -> Result<Typed> {
        match array {
            _ if self.is_dry_run => Ok(Value::Int(0).into()),
            Value::Object(array) => array.get::<Value>("length").map(Typed::from),
            _ => Err(null_pointer("read the length of")),
        }
    }

    pub(super) fn read_element(&self, element: &ElementAccess) -> Result<Typed> {
        if self.is_dry_run {
            let held = element.holding(stand_in(&element.component))?;
            return Ok(match element.array.is_erased()? && !is_exact(&element.component) {
                true => Typed { source: Source::Erased, ..held },
                false => held,
            });
        }
        let env = Env::current()?;
        let (array, index) = element.locate(&env, "read")?;
        element.holding(Value::of_outcome(array.load(index)?)?)
    }

    /// The value must fit the declared component. The JVM checks it against the actual one.
    pub(super) fn write_element(&self, element: &ElementAccess, new: &Typed) -> Result<Value> {
        let value = self
            .convert(new, &element.component)
            .map_err(|error| error.context(format!("element {}", element.index)))?;
        if !self.is_dry_run {
            let env = Env::current()?;
            let (array, index) = element.locate(&env, "assign")?;
            array.store(&env, index, &mut value.clone().into_operand()?)?;
        }
        Ok(value)
    }
}

fn component_of(class: &Class) -> Result<Class> {
    class
        .component()?
        .ok_or_else(|| error!(Conversion, "{class} is not an array type, so it takes no braces"))
}

impl ElementAccess {
    /// The value with the type that it has in this array.
    pub fn holding(&self, value: Value) -> Result<Typed> {
        let is_as_declared =
            is_exact(&self.component) && matches!(self.array.source, Source::Plain);
        Ok(match value {
            Value::Null(_) if is_as_declared => self.component.null().into(),
            _ if is_as_declared || self.component.is_primitive() => value.into(),
            _ => Typed::from_java(value, Source::Element(self.component.clone()))?,
        })
    }

    fn locate<'a>(&'a self, env: &'a Env, action: &str) -> Result<(ArrayRef<'a>, usize)> {
        let Value::Object(array) = &self.array.value else {
            return Err(null_pointer(&format!("{action} an element of")));
        };
        let array = ArrayRef::expect(env, &array.0)?;
        let negative = |_| {
            let message = format!("Index {} out of bounds for length {}", self.index, array.len());
            throw("java.lang.ArrayIndexOutOfBoundsException", &message)
        };
        Ok((array, usize::try_from(self.index).map_err(negative)?))
    }
}
