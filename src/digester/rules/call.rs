//! Calls a method with arguments from the document.

use std::sync::Arc;

use super::owned;
use crate::Value;
use crate::digester::beans::NamedCall;
use crate::digester::engine::{Context, Param, Rule};
use crate::digester::xml::Element;
use crate::error::{Result, error};

/// Calls a method of an object on the stack, at the end tag.
///
/// The overload is the one that Java picks for the parameter types. Where none are given, text is
/// a `String` and an object is of its own class.
///
/// ```
/// use jcall::digester::{CallMethod, CallParam, Digester, Document, ObjectCreate, Rules};
///
/// let rules = Rules::new()
///     .on("ports", ObjectCreate::new("java.util.TreeMap"))
///     .on("ports/port", CallMethod::new("put").param_types(["int", "String"]))
///     .on("ports/port", CallParam::attribute(0, "number"))
///     .on("ports/port", CallParam::body(1));
/// let xml = "<ports><port number='443'>https</port><port number='80'>http</port></ports>";
/// let ports: jcall::Object = Digester::new(rules)?.parse(Document::text(xml))?;
/// assert_eq!(ports.to_string(), "{80=http, 443=https}");
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct CallMethod {
    call: NamedCall,
    arguments: Passes,
    target_offset: isize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Passes {
    None,
    Body,
    Params(usize),
}

impl CallMethod {
    /// Calls this method of the top object, with no arguments.
    pub fn new(method: &str) -> Self {
        Self { call: NamedCall::new(method), arguments: Passes::None, target_offset: 0 }
    }

    /// Passes the element's trimmed text.
    pub fn body(self) -> Self {
        self.taking(Passes::Body, Vec::new())
    }

    /// Passes the element's trimmed text, converted to this type.
    pub fn body_as(self, type_name: &str) -> Self {
        self.taking(Passes::Body, vec![type_name.into()])
    }

    /// Passes this many arguments, which [`CallParam`](super::CallParam) rules set. A count of 0
    /// means [`Self::body`], as in Digester.
    ///
    /// With one parameter, left unset, the call is skipped. With more, an unset one is null, or
    /// 0, false or a space for a number, a boolean or a character.
    pub fn params(self, count: usize) -> Self {
        if count == 0 { self.body() } else { self.taking(Passes::Params(count), Vec::new()) }
    }

    /// [`Self::params`], with text converted to these types. No types means no arguments.
    pub fn param_types(self, types: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let types = owned(types);
        self.taking(
            if types.is_empty() { Passes::None } else { Passes::Params(types.len()) },
            types,
        )
    }

    /// Picks the object to call: 0 is the top of the stack, 1 is under it, and -1 is the bottom.
    pub fn target_offset(self, target_offset: isize) -> Self {
        Self { target_offset, ..self }
    }

    /// Accepts only a method with exactly the parameter types.
    pub fn exact(mut self) -> Self {
        self.call.is_exact = true;
        self
    }

    /// Hands each result to a closure.
    pub fn on_result(
        mut self,
        hook: impl Fn(&mut Context, Value) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        self.call.on_result = Some(Arc::new(hook));
        self
    }

    /// Lets rules set `count` arguments, of which only those that have types are passed.
    pub(in crate::digester) fn collecting(self, count: usize) -> Self {
        Self { arguments: Passes::Params(count), ..self }
    }

    fn taking(mut self, arguments: Passes, types: Vec<String>) -> Self {
        self.call.types = types;
        Self { arguments, ..self }
    }

    fn fire(&self, context: &mut Context, params: &[Param<'_>]) -> Result<()> {
        let (offset, count) = (self.target_offset, context.stack_len());
        let depth =
            if offset < 0 { count.checked_add_signed(offset) } else { Some(offset.unsigned_abs()) };
        let depth = depth.ok_or_else(|| {
            error!(NoMatch, "the target offset is {offset}, but the stack holds {count}")
        })?;
        context.call_when_built(&context.item(depth)?, &self.call, params)
    }
}

impl Rule for CallMethod {
    fn begin(&self, context: &mut Context, _: &Element) -> Result<()> {
        if let Passes::Params(count) = self.arguments { context.push_params(count) } else { Ok(()) }
    }

    fn end(&self, context: &mut Context, element: &Element) -> Result<()> {
        match self.arguments {
            Passes::None => self.fire(context, &[]),
            Passes::Body => self.fire(context, &[Param::Text(element.trimmed_text().into())]),
            Passes::Params(_) => match &context.take_params()?[..] {
                [only] if only.is_null() => Ok(()),
                params if self.call.types.is_empty() => self.fire(context, params),
                params => self.fire(context, &params[..params.len().min(self.call.types.len())]),
            },
        }
    }

    fn wants_body(&self) -> bool {
        self.arguments == Passes::Body
    }

    fn describe(&self) -> String {
        format!("call-method {}", self.call.name)
    }
}
