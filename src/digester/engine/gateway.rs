//! The one way from rules to Java, where the allow-list is asked and the transcript is written.

use super::cache::{Cache, TextCache};
use super::context::Context;
use crate::class::lookup_class;
use crate::digester::argument::Argument;
use crate::error::{Result, error};
use crate::script::AllowList;
use crate::types::CONSTRUCTOR;
use crate::vm::Env;
use crate::{Class, FromJava, Method, Object, Spread, Value};

/// The classes that have been named.
#[derive(Default)]
struct Classes(TextCache<Class>);

/// What the allow-list has let through. No method stands for the constructors.
#[derive(Default)]
struct Permitted(Cache<(Class, Option<Method>), ()>);

/// Java. The allow-list does not judge these: a rule of your own is trusted.
impl Context {
    /// Loads a class with the digester's class loader.
    ///
    /// # Errors
    ///
    /// [`ClassNotFound`](crate::ErrorKind::ClassNotFound) if the loader has no such class.
    pub fn class(&mut self, name: &str) -> Result<Class> {
        if let Some(class) = self.state::<Classes>().0.get(name) {
            return Ok(class.clone());
        }
        let loader = self.digester.0.settings.class_loader.as_ref().map(|loader| &**loader.0);
        let class = Class(lookup_class(&Env::current()?, name, loader)?);
        Ok(self.state::<Classes>().0.keep(name.into(), class).clone())
    }

    /// [`Class::construct`], as part of the parse.
    ///
    /// ```
    /// use jcall::digester::{Digester, Rules};
    ///
    /// let mut context = Digester::new(Rules::new())?.prepare();
    /// let class = context.class("java.lang.StringBuilder")?;
    /// let text = context.construct(&class, &[])?;
    /// context.call(&text, "append", &[7.into()])?;
    /// assert_eq!(text.to_string(), "7");
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Class::construct`].
    pub fn construct(&mut self, class: &Class, arguments: &[Value]) -> Result<Object> {
        self.call_static(class, CONSTRUCTOR, arguments)?.to()
    }

    /// [`Class::call_static`], as part of the parse.
    ///
    /// # Errors
    ///
    /// Those of [`Class::call_static`].
    pub fn call_static(&mut self, class: &Class, name: &str, arguments: &[Value]) -> Result<Value> {
        let method = class.lookup().choose(name, Spread(arguments))?;
        self.invoke(&method, None, &by_value(arguments))
    }

    /// [`Object::call`], as part of the parse.
    ///
    /// # Errors
    ///
    /// Those of [`Object::call`].
    pub fn call(&mut self, receiver: &Object, name: &str, arguments: &[Value]) -> Result<Value> {
        self.call_with(receiver, name, &by_value(arguments))
    }

    pub(in crate::digester) fn call_with_texts(
        &mut self,
        receiver: &Object,
        name: &str,
        texts: &[Option<&str>],
    ) -> Result<Value> {
        let argument =
            |text: Option<_>| text.map_or(Argument::Value(Value::Null(None)), Argument::Text);
        self.call_with(receiver, name, &texts.iter().copied().map(argument).collect::<Vec<_>>())
    }

    pub(in crate::digester) fn call_with(
        &mut self,
        receiver: &Object,
        name: &str,
        arguments: &[Argument<'_>],
    ) -> Result<Value> {
        let method = receiver.static_class()?.lookup().choose(name, Spread(arguments))?;
        self.invoke(&method, Some(receiver), arguments)
    }

    #[inline]
    pub(in crate::digester) fn invoke<R: FromJava>(
        &mut self,
        method: &Method,
        receiver: Option<&Object>,
        arguments: &[Argument<'_>],
    ) -> Result<R> {
        if self.transcript.is_none() && self.borrower.is_none() {
            return invoke(method, receiver, arguments);
        }
        let result = self.lend(|| invoke(method, receiver, arguments))?;
        if let Some(transcript) = &mut self.transcript {
            transcript.call(method, receiver, arguments, &result)?;
        }
        R::from_java(result)
    }

    /// A class to make an instance of, if the allow-list lets whoever named it do that.
    pub(in crate::digester) fn constructible(
        &mut self,
        name: &str,
        is_from_document: bool,
    ) -> Result<Class> {
        let class = self.class(name)?;
        self.permit(&class, None, is_from_document)?;
        Ok(class)
    }

    /// Asks the allow-list about a method, or about the constructors if there is no method.
    #[inline]
    pub(in crate::digester) fn permit(
        &mut self,
        class: &Class,
        method: Option<&Method>,
        is_from_document: bool,
    ) -> Result<()> {
        if self.allow_list(is_from_document).is_none() {
            return Ok(());
        }
        let key = (class.clone(), method.cloned());
        if self.state::<Permitted>().0.get(&key).is_none()
            && let Some(list) = self.allow_list(is_from_document)
        {
            match method {
                Some(method) => list.check_method(class, method)?,
                None => list.check_constructor(class)?,
            }
            self.state::<Permitted>().0.keep(key, ());
        }
        Ok(())
    }

    /// The allow-list, if there is one and the document has a say in what is being named.
    #[inline]
    pub(in crate::digester) fn allow_list(&self, is_from_document: bool) -> Option<&AllowList> {
        let list = self.digester.0.settings.allow_list.as_ref()?;
        (is_from_document || self.entry().is_some_and(|entry| entry.is_from_document))
            .then_some(list)
    }

    /// A value from the stack, as something to call a method of.
    pub(in crate::digester) fn receiver(&self, value: Value) -> Result<Object> {
        match value {
            Value::Object(object) => Ok(object),
            Value::Null(_) => Err(error!(Conversion, "the object on the stack is null")),
            scalar => self.jvm().object(scalar),
        }
    }
}

fn by_value(values: &[Value]) -> Vec<Argument<'static>> {
    values.iter().cloned().map(Argument::Value).collect()
}

fn invoke<R: FromJava>(
    method: &Method,
    receiver: Option<&Object>,
    arguments: &[Argument<'_>],
) -> Result<R> {
    match (receiver, arguments) {
        (Some(receiver), [only]) => method.call(receiver, only),
        (None, []) => method.call_static(()),
        (None, [only]) => method.call_static(only),
        (Some(receiver), _) => method.call(receiver, Spread(arguments)),
        (None, _) => method.call_static(Spread(arguments)),
    }
}
