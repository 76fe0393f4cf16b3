//! The object stack and the named stacks.

use std::collections::HashMap;
use std::rc::Rc;

use super::context::Context;
use super::deferred::DeferredObject;
use super::params::ParamFrame;
use super::settings::StackHook;
use crate::error::{Error, Result, error, excerpt};
use crate::{ToJava, Value};

const OBJECTS: &str = "the object stack";

/// A place on the object stack.
#[derive(Clone)]
pub(in crate::digester) enum Item {
    Value(Value),
    /// An object whose constructor may still be waiting for arguments.
    Deferred(Rc<DeferredObject>),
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
    ///
    /// ```
    /// use jcall::digester::{Digester, Rules};
    ///
    /// let mut context = Digester::new(Rules::new())?.prepare();
    /// context.push("shop")?;
    /// context.push("item")?;
    /// assert_eq!(context.peek(1)?.to_string(), "shop");
    /// assert_eq!(context.pop()?.to_string(), "item");
    /// assert_eq!(context.root()?.to_string(), "shop");
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The value cannot be converted to Java, or the `on_push` hook fails.
    pub fn push(&mut self, value: impl ToJava) -> Result<()> {
        self.push_value(self.jvm().value(value)?)
    }

    /// Pops the top object.
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch) if the stack is empty. Otherwise those of
    /// [`Self::peek`], and of the `on_pop` hook.
    pub fn pop(&mut self) -> Result<Value> {
        let value = self.peek(0)?;
        self.stacks.objects.pop();
        hooked(&self.digester.0.settings.on_pop, None, value)
    }

    /// The object that is `depth` below the top.
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch) if the stack is too short. An object that is waiting
    /// for its constructor's arguments is made now, which can fail too.
    pub fn peek(&mut self, depth: usize) -> Result<Value> {
        self.value_of(&from_top(&self.stacks.objects, depth, || OBJECTS.into())?)
    }

    /// How many objects are on the stack.
    pub fn stack_len(&self) -> usize {
        self.stacks.objects.len()
    }

    /// The last object that was pushed on the empty stack, or null if there has been none.
    ///
    /// # Errors
    ///
    /// Those of making the root, if it is still waiting for its constructor's arguments.
    pub fn root(&mut self) -> Result<Value> {
        self.stacks.root.clone().map_or(Ok(Value::Null(None)), |root| self.value_of(&root))
    }

    /// Pops what a rule pushed. As in Digester, it is no error if another rule has taken it.
    pub(in crate::digester) fn pop_if_any(&mut self) -> Result<Value> {
        if self.stacks.objects.is_empty() { Ok(Value::Null(None)) } else { self.pop() }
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
    ///
    /// ```
    /// use jcall::digester::{Digester, Rules};
    ///
    /// let mut context = Digester::new(Rules::new())?.prepare();
    /// context.push_named("currencies", "EUR")?;
    /// assert_eq!(context.named_len("currencies"), 1);
    /// assert_eq!(context.pop_named("currencies")?.to_string(), "EUR");
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Self::push`].
    pub fn push_named(&mut self, stack: &str, value: impl ToJava) -> Result<()> {
        let value = self.jvm().value(value)?;
        let value = hooked(&self.digester.0.settings.on_push, Some(stack), value)?;
        self.stacks.named.entry(stack.into()).or_default().push(value);
        Ok(())
    }

    /// Pops a named stack.
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch) if that stack is empty, and those of the `on_pop`
    /// hook.
    pub fn pop_named(&mut self, stack: &str) -> Result<Value> {
        let value = self.peek_named(stack, 0)?;
        self.stacks.named.get_mut(stack).and_then(Vec::pop);
        hooked(&self.digester.0.settings.on_pop, Some(stack), value)
    }

    /// The object that is `depth` below the top of a named stack.
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch) if that stack is too short.
    pub fn peek_named(&self, stack: &str, depth: usize) -> Result<Value> {
        let values = self.stacks.named.get(stack).map_or(&[][..], Vec::as_slice);
        from_top(values, depth, || format!("the stack {}", excerpt(stack)))
    }

    /// How many objects are on a named stack.
    pub fn named_len(&self, stack: &str) -> usize {
        self.stacks.named.get(stack).map_or(0, Vec::len)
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
