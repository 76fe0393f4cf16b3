//! A parse whose stacks are set up beforehand, or read afterwards.

use std::ops::{Deref, DerefMut};

use super::engine::{self, Context};
use super::transcript::{Transcript, check_class_name};
use super::xml::Document;
use crate::FromJava;
use crate::error::Result;

/// One parse, with access to its [`Context`] before and after.
/// [`Digester::prepare`](super::Digester::prepare) makes one.
///
/// ```
/// use jcall::digester::{CallMethod, Digester, Document, Rules};
///
/// let digester = Digester::new(Rules::new().on("*/name", CallMethod::new("add").body()))?;
/// let names = jcall::Jvm::shared()?.class("java.util.ArrayList")?.construct(())?;
/// let mut parse = digester.prepare();
/// parse.push(&names)?;
/// parse.run::<()>(Document::text("<team><name>Ada</name><name>Alan</name></team>"))?;
/// assert_eq!(names.to_string(), "[Ada, Alan]");
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Debug)]
pub struct Parse(pub(super) Context);

impl Parse {
    /// Reads a document and returns the root object, as [`Digester::parse`](super::Digester::parse)
    /// does.
    ///
    /// It may be called again, and the next document finds the stacks and the state as the last
    /// one left them. What a failed document left open on the object and parameter stacks is dropped.
    ///
    /// # Errors
    ///
    /// Those of [`Digester::parse`](super::Digester::parse).
    pub fn run<T: FromJava>(&mut self, document: Document<'_>) -> Result<T> {
        let context = &mut self.0;
        let stacks = &context.stacks;
        let (objects, params, root) =
            (stacks.objects.len(), stacks.params.len(), stacks.root.clone());
        let outcome = engine::run(context, document);
        context.end_document();
        if outcome.is_err() {
            context.stacks.objects.truncate(objects);
            context.stacks.params.truncate(params);
            context.stacks.root = root;
        }
        outcome?;
        context.root()?.to().map_err(|error| error.context("the root object"))
    }

    /// Reads a document, and returns the source of a Java class that builds the same objects with
    /// no XML. The objects themselves are built too: [`Context::root`] has them.
    ///
    /// The class has one public method, `static build`, which returns the root. The objects that
    /// were on the stack beforehand are its parameters, from the bottom up.
    ///
    /// ```
    /// use jcall::digester::{CallMethod, Digester, Document, ObjectCreate, Rules};
    ///
    /// let rules = Rules::new()
    ///     .on("path", ObjectCreate::new("java.lang.StringBuilder"))
    ///     .on("path", CallMethod::new("append").body());
    /// let source = Digester::new(rules)?
    ///     .prepare()
    ///     .transcribe(Document::text(r"<path>C:\users</path>"), "conf.Built")?;
    /// assert!(source.contains(r#"stringBuilder_0.append("C:\\users");"#));
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Besides those of any parse: source cannot name a class that is not public, nor an object
    /// that a rule of your own got other than through its [`Context`].
    pub fn transcribe(&mut self, document: Document<'_>, class_name: &str) -> Result<String> {
        check_class_name(class_name)?;
        let given = (0..self.stack_len()).rev().map(|depth| self.peek(depth));
        let given = given.collect::<Result<Vec<_>>>()?;
        self.0.transcript = Some(Transcript::new(self.jvm(), &given)?);
        let root = self.run(document);
        let transcript = self.0.transcript.take().expect("only this method takes the transcript");
        transcript.finish(class_name, &root?)
    }
}

impl Deref for Parse {
    type Target = Context;

    fn deref(&self) -> &Context {
        &self.0
    }
}

impl DerefMut for Parse {
    fn deref_mut(&mut self) -> &mut Context {
        &mut self.0
    }
}
