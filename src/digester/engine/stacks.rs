//! The object stack, the named stacks and the parameter stack.

use std::borrow::Cow;
use std::collections::HashMap;
use std::rc::Rc;

use super::context::Context;
use super::deferred::{Construction, DeferredObject};
use super::settings::StackHook;
use crate::error::{Error, Result, error, excerpt};
use crate::types::MAX_PARAMETERS;
use crate::{ToJava, Value};

const OBJECTS: &str = "the object stack";

/// A place on the object stack.
#[derive(Clone)]
pub(in crate::digester) enum Item {
    Value(Value),
    /// An object whose constructor may still be waiting for arguments.
    Deferred(Rc<DeferredObject>),
}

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
}

#[derive(Default)]
pub(in crate::digester) struct Stacks {
    pub objects: Vec<Item>,
    pub root: Option<Item>,
    pub params: Vec<ParamFrame>,
    named: HashMap<String, Vec<Value>>,
}

/// The object stack.
impl Context {
    /// Pushes an object. One that is pushed on the empty stack becomes the root.
    pub fn push(&mut self, value: impl ToJava) -> Result<()> {
        self.push_value(self.jvm().value(value)?)
    }

    /// Pops the top object. The empty stack is an error.
    pub fn pop(&mut self) -> Result<Value> {
        let value = self.peek(0)?;
        self.stacks.objects.pop();
        hooked(&self.digester.0.settings.on_pop, None, value)
    }

    /// The object that is `depth` below the top. Too short a stack is an error.
    pub fn peek(&mut self, depth: usize) -> Result<Value> {
        self.value_of(&from_top(&self.stacks.objects, depth, || OBJECTS.into())?)
    }

    /// How many objects are on the stack.
    pub fn stack_len(&self) -> usize {
        self.stacks.objects.len()
    }

    /// The last object that was pushed on the empty stack, or null if there has been none.
    pub fn root(&mut self) -> Result<Value> {
        self.stacks.root.clone().map_or(Ok(Value::Null(None)), |root| self.value_of(&root))
    }

    pub(in crate::digester) fn push_value(&mut self, value: Value) -> Result<()> {
        let value = hooked(&self.digester.0.settings.on_push, None, value)?;
        self.push_item(Item::Value(value));
        Ok(())
    }

    pub(in crate::digester) fn push_item(&mut self, item: Item) {
        if self.stacks.objects.is_empty() {
            self.stacks.root = Some(item.clone());
        }
        self.stacks.objects.push(item);
    }

    #[inline]
    pub(in crate::digester) fn item(&self, depth: usize) -> Result<Item> {
        from_top(&self.stacks.objects, depth, || OBJECTS.into()).map_err(needs_root)
    }

    /// [`Self::item`], with null for what is below the bottom, as Digester's `peek` gives.
    #[inline]
    pub(in crate::digester) fn item_or_null(&self, depth: usize) -> Item {
        let item = self.stacks.objects.iter().nth_back(depth);
        item.cloned().unwrap_or(Item::Value(Value::Null(None)))
    }

    #[inline]
    pub(in crate::digester) fn is_null_at(&self, depth: usize) -> bool {
        matches!(
            self.stacks.objects.iter().nth_back(depth),
            None | Some(Item::Value(Value::Null(_)))
        )
    }

    pub(in crate::digester) fn root_item(&self) -> Result<Item> {
        self.stacks.root.clone().ok_or_else(|| error!(NoMatch, "there is no root object"))
    }
}

/// Named stacks, by which rules pass objects to each other. Each starts empty.
impl Context {
    /// Pushes on a named stack.
    pub fn push_named(&mut self, stack: &str, value: impl ToJava) -> Result<()> {
        let value = self.jvm().value(value)?;
        let value = hooked(&self.digester.0.settings.on_push, Some(stack), value)?;
        self.stacks.named.entry(stack.into()).or_default().push(value);
        Ok(())
    }

    /// Pops a named stack. An empty one is an error.
    pub fn pop_named(&mut self, stack: &str) -> Result<Value> {
        let value = self.peek_named(stack, 0)?;
        self.stacks.named.get_mut(stack).and_then(Vec::pop);
        hooked(&self.digester.0.settings.on_pop, Some(stack), value)
    }

    /// The object that is `depth` below the top of a named stack.
    pub fn peek_named(&self, stack: &str, depth: usize) -> Result<Value> {
        let values = self.stacks.named.get(stack).map_or(&[][..], Vec::as_slice);
        from_top(values, depth, || format!("the stack {}", excerpt(stack)))
    }

    /// How many objects are on a named stack.
    pub fn named_len(&self, stack: &str) -> usize {
        self.stacks.named.get(stack).map_or(0, Vec::len)
    }
}

/// The parameter stack, which has a list of arguments for each open call.
impl Context {
    /// Opens a list of `count` unset arguments, for [`CallParam`](crate::digester::CallParam) rules to set.
    pub fn push_params(&mut self, count: usize) -> Result<()> {
        if count > MAX_PARAMETERS {
            return Err(error!(Limit, "a Java method has at most {MAX_PARAMETERS} parameters"));
        }
        let params = vec![Param::Unset; count];
        self.stacks.params.push(ParamFrame { params, construction: None, is_spent: false });
        Ok(())
    }

    /// Sets an argument of the innermost list. A string is converted as the document's text is.
    pub fn set_param(&mut self, number: usize, value: impl ToJava) -> Result<()> {
        self.put_param(number, Param::Item(Item::Value(self.jvm().value(value)?)))
    }

    /// Closes the innermost list. An argument that was never set is null.
    pub fn pop_params(&mut self) -> Result<Vec<Value>> {
        let params = self.take_params()?.into_iter();
        params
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
        let count = frame.params.len();
        *frame.params.get_mut(number).ok_or_else(|| {
            error!(NoMatch, "there is no parameter {number}: the open call has {count}, from 0")
        })? = param;
        Ok(())
    }

    pub(in crate::digester) fn take_params(&mut self) -> Result<Vec<Param<'static>>> {
        let last = self.stacks.params.len().checked_sub(1).ok_or_else(no_open_call)?;
        self.build(last)?;
        self.stacks.params.pop().map(|frame| frame.params).ok_or_else(no_open_call)
    }
}

#[inline]
pub(in crate::digester) fn hooked(
    hook: &Option<StackHook>,
    stack: Option<&str>,
    value: Value,
) -> Result<Value> {
    match hook {
        Some(hook) => hook(stack, value),
        None => Ok(value),
    }
}

#[inline]
fn from_top<T: Clone>(stack: &[T], depth: usize, name: impl Fn() -> String) -> Result<T> {
    stack.iter().nth_back(depth).cloned().ok_or_else(|| match stack.len() {
        0 => error!(NoMatch, "{} is empty", name()),
        length => error!(NoMatch, "{} holds {length}, so nothing is {depth} below its top", name()),
    })
}

#[cold]
fn needs_root(error: Error) -> Error {
    error!(
        NoMatch,
        "{error}; if the rules expect a root object, give one with --root CLASS or push it on Digester::prepare()"
    )
}

#[cold]
fn no_open_call() -> Error {
    error!(NoMatch, "no call with parameters is open here")
}
