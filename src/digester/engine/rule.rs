//! The trait that every rule implements, and closures as rules.

use crate::digester::{Context, Element};
use crate::error::Result;

/// What to do at the elements that a pattern matches.
///
/// For one element, `begin` and `body` fire in the order that the rules were added, and `end` in
/// reverse. A rule is shared by all parses and threads, so it keeps what one parse needs in
/// [`Context::state`] or on a stack, and never in itself.
///
/// ```
/// use jcall::digester::{Context, Digester, Document, Element, Rule, Rules};
///
/// /// Pushes a `java.util.Locale` for as long as its element is open.
/// struct Locale;
///
/// impl Rule for Locale {
///     fn begin(&self, context: &mut Context, element: &Element) -> jcall::Result<()> {
///         let tag = element.attribute("tag").unwrap_or("und");
///         let locale: jcall::Object =
///             context.class("java.util.Locale")?.call_static("forLanguageTag", tag)?;
///         context.push(locale)
///     }
///
///     fn end(&self, context: &mut Context, _: &Element) -> jcall::Result<()> {
///         context.pop().map(drop)
///     }
/// }
///
/// let digester = Digester::new(Rules::new().on("locale", Locale))?;
/// let locale: jcall::Object = digester.parse(Document::text("<locale tag='fr-CA'/>"))?;
/// assert_eq!(locale.to_string(), "fr_CA");
/// # Ok::<(), jcall::Error>(())
/// ```
#[allow(unused_variables)]
pub trait Rule: Send + Sync + 'static {
    /// Fires at the start tag.
    fn begin(&self, context: &mut Context, element: &Element) -> Result<()> {
        Ok(())
    }

    /// Fires at the end tag, with the element's own text: untrimmed, and without its children's.
    fn body(&self, context: &mut Context, element: &Element, text: &str) -> Result<()> {
        Ok(())
    }

    /// Fires at the end tag, after every rule's `body`.
    fn end(&self, context: &mut Context, element: &Element) -> Result<()> {
        Ok(())
    }

    /// Fires once at the end of a document that had no error, whether or not the rule matched.
    fn finish(&self, context: &mut Context) -> Result<()> {
        Ok(())
    }

    /// Whether `body` should fire. Text that no rule wants is not kept, which matters for the
    /// root of a huge document: the white space between its children is its text.
    fn wants_body(&self) -> bool {
        true
    }

    /// How errors name this rule.
    fn describe(&self) -> String {
        std::any::type_name::<Self>().into()
    }
}

type OnTag = Box<dyn Fn(&mut Context, &Element) -> Result<()> + Send + Sync>;
type OnBody = Box<dyn Fn(&mut Context, &Element, &str) -> Result<()> + Send + Sync>;

pub(crate) enum Closure {
    Begin(OnTag),
    Body(OnBody),
    End(OnTag),
}

impl Rule for Closure {
    fn begin(&self, context: &mut Context, element: &Element) -> Result<()> {
        if let Self::Begin(run) = self { run(context, element) } else { Ok(()) }
    }

    fn body(&self, context: &mut Context, element: &Element, text: &str) -> Result<()> {
        if let Self::Body(run) = self { run(context, element, text) } else { Ok(()) }
    }

    fn end(&self, context: &mut Context, element: &Element) -> Result<()> {
        if let Self::End(run) = self { run(context, element) } else { Ok(()) }
    }

    fn wants_body(&self) -> bool {
        matches!(self, Self::Body(_))
    }

    fn describe(&self) -> String {
        match self {
            Self::Begin(_) => "an on_begin closure",
            Self::Body(_) => "an on_body closure",
            Self::End(_) => "an on_end closure",
        }
        .into()
    }
}
