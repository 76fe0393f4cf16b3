//! The parameter stack, where the arguments of open calls are collected.

use std::borrow::Cow;

use super::context::Context;
use super::deferred::Construction;
use super::stacks::Item;
use crate::error::{Error, Result, error};
use crate::types::MAX_PARAMETERS;
use crate::{Object, ToJava, Value};

/// An argument that has been collected. Text is converted once its type is known.
#[derive(Clone)]
pub(in crate::digester) enum Param<'a> {
    Unset,
    Text(Cow<'a, str>),
    Item(Item),
}

impl Param<'_> {
    pub fn is_null(&self) -> bool {
        matches!(self, Self::Unset | Self::Item(Item::Value(Value::Null(_))))
    }

    #[inline]
    pub fn awaits(&self) -> Option<usize> {
        if let Self::Item(item) = self { item.awaits() } else { None }
    }

    pub fn to_owned(&self) -> Param<'static> {
        match self {
            Self::Unset => Param::Unset,
            Self::Text(text) => Param::Text(text.to_string().into()),
            Self::Item(item) => Param::Item(item.clone()),
        }
    }
}

/// The arguments of one open call or constructor.
pub(in crate::digester) struct ParamFrame {
    pub params: Vec<Param<'static>>,
    pub construction: Option<Construction>,
    /// Whether a constructor has used the arguments already.
    pub is_spent: bool,
    /// Holds the arguments in place of `params`, once Java code has been given the list.
    array: Option<Object>,
}

impl ParamFrame {
    pub fn new(params: Vec<Param<'static>>) -> Self {
        Self { params, construction: None, is_spent: false, array: None }
    }

    /// Brings `params` up to date with what Java code has written.
    #[inline]
    pub fn read_back(&mut self) -> Result<()> {
        if let Some(array) = &self.array {
            let values = array.to::<Vec<Value>>()?.into_iter();
            self.params = values.map(|value| Param::Item(Item::Value(value))).collect();
        }
        Ok(())
    }
}

/// The parameter stack, which has a list of arguments for each open call.
impl Context {
    /// Opens a list of `count` unset arguments, for [`CallParam`](crate::digester::CallParam) rules to set.
    ///
    /// # Errors
    ///
    /// [`Limit`](crate::ErrorKind::Limit) if no Java method can have so many parameters.
    pub fn push_params(&mut self, count: usize) -> Result<()> {
        if count > MAX_PARAMETERS {
            return Err(error!(Limit, "a Java method has at most {MAX_PARAMETERS} parameters"));
        }
        self.stacks.params.push(ParamFrame::new(vec![Param::Unset; count]));
        Ok(())
    }

    /// Sets an argument of the innermost list. A string is converted as the document's text is.
    ///
    /// ```
    /// use jcall::digester::{CallMethod, Digester, Document, ObjectCreate, Rules};
    ///
    /// let rules = Rules::new()
    ///     .on("tags", ObjectCreate::new("java.util.ArrayList"))
    ///     .on("tags/tag", CallMethod::new("add").params(1))
    ///     .on_body("tags/tag", |context, _, text| context.set_param(0, text.to_uppercase()));
    /// let tags: jcall::Object = Digester::new(rules)?.parse(Document::text("<tags><tag>new</tag></tags>"))?;
    /// assert_eq!(tags.to_string(), "[NEW]");
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch) if no list is open, if it has no such argument, or if
    /// its constructor has run already.
    pub fn set_param(&mut self, number: usize, value: impl ToJava) -> Result<()> {
        self.put_param(number, Param::Item(Item::Value(self.jvm().value(value)?)))
    }

    /// Closes the innermost list. An argument that was never set is null.
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch) if no list is open.
    pub fn pop_params(&mut self) -> Result<Vec<Value>> {
        let params = self.take_params()?;
        self.values_of(params)
    }

    fn values_of(&mut self, params: Vec<Param<'_>>) -> Result<Vec<Value>> {
        params
            .into_iter()
            .map(|param| match param {
                Param::Unset => Ok(Value::Null(None)),
                Param::Text(text) => self.jvm().value(&*text),
                Param::Item(item) => self.value_of(&item),
            })
            .collect()
    }

    pub(in crate::digester) fn put_param(
        &mut self,
        number: usize,
        param: Param<'static>,
    ) -> Result<()> {
        let frame = self.stacks.params.last_mut().ok_or_else(no_open_call)?;
        if frame.is_spent {
            return Err(error!(
                NoMatch,
                "parameter {number} comes too late: a rule needed the object, so it has been made"
            ));
        }
        frame.read_back()?;
        let count = frame.params.len();
        *frame.params.get_mut(number).ok_or_else(|| {
            error!(NoMatch, "there is no parameter {number}: the open call has {count}, from 0")
        })? = param;
        if let Some(array) = frame.array.clone() {
            let written = vec![frame.params[number].clone()];
            let value = self.values_of(written)?.remove(0);
            self.jvm()
                .class("java.lang.reflect.Array")?
                .call_static::<()>("set", (array, number, value))?;
        }
        Ok(())
    }

    pub(in crate::digester) fn take_params(&mut self) -> Result<Vec<Param<'static>>> {
        let last = self.stacks.params.len().checked_sub(1).ok_or_else(no_open_call)?;
        self.build(last)?;
        let mut frame = self.stacks.params.pop().ok_or_else(no_open_call)?;
        frame.read_back().map(|()| frame.params)
    }
}

/// The parameter stack as Digester's Java API has it, where a list is an array that rules write to.
impl Context {
    pub(in crate::digester) fn push_param_array(&mut self, array: Option<Object>) {
        self.stacks.params.push(ParamFrame { array, ..ParamFrame::new(Vec::new()) });
    }

    /// The array of the list that is `depth` below the top, if there is such a list.
    pub(in crate::digester) fn param_array(&mut self, depth: usize) -> Result<Option<Object>> {
        let Some(frame) = self.stacks.params.iter().nth_back(depth) else { return Ok(None) };
        if frame.array.is_some() {
            return Ok(frame.array.clone());
        }
        let (index, params) = (self.stacks.params.len() - 1 - depth, frame.params.clone());
        let values = self.values_of(params)?;
        let array = self.jvm().object(self.jvm().class("java.lang.Object")?.array_of(&values)?)?;
        self.stacks.params[index].array = Some(array.clone());
        Ok(Some(array))
    }

    pub(in crate::digester) fn pop_param_array(&mut self) -> Result<Option<Object>> {
        let array = self.param_array(0)?;
        if let Some(last) = self.stacks.params.len().checked_sub(1) {
            self.build(last)?;
            self.stacks.params.pop();
        }
        Ok(array)
    }
}

#[cold]
fn no_open_call() -> Error {
    error!(NoMatch, "no call with parameters is open here")
}
