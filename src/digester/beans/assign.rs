//! Sets a property from text, and decides what happens where there is none.

use std::rc::Rc;

use super::accessors::Setter;
use crate::digester::engine::{Cache, Context, Item, Settings, TextCache};
use crate::error::{Error, Result, error, excerpt};
use crate::{Class, Object};

/// What to do when there is no such property.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::digester) enum Unknown {
    Ignore,
    /// Warn, unless the name is a fake attribute.
    Warn,
    FailUnlessFake,
    /// One of those two, by the digester's setting.
    AsConfigured,
    Fail,
}

impl Unknown {
    pub fn warns(self, settings: &Settings) -> bool {
        self == Self::Warn || self == Self::AsConfigured && settings.ignores_missing_properties
    }
}

#[derive(Clone, Copy)]
pub(in crate::digester) struct Assignment<'a> {
    pub property: &'a str,
    pub text: Option<&'a str>,
    /// Whether the document, and not a rule, named the property.
    pub is_from_document: bool,
    pub unknown: Unknown,
}

/// The properties of one class that a parse has looked for.
#[derive(Default)]
struct Setters {
    found: Cache<String, Rc<Setter>>,
    missing: TextCache<()>,
}

impl Assignment<'_> {
    #[cold]
    pub(super) fn blame(&self, error: Error) -> Error {
        error.context(format!("property {}", excerpt(self.property)))
    }
}

impl Context {
    pub(in crate::digester) fn assign_to_top(&mut self, assignment: Assignment<'_>) -> Result<()> {
        self.assign_when_built(self.item(0)?, assignment)
    }

    fn assign_when_built(&mut self, target: Item, assignment: Assignment<'_>) -> Result<()> {
        if let Some(frame) = target.awaits() {
            let Assignment { property, text, is_from_document, unknown } = assignment;
            let (property, text) = (property.to_owned(), text.map(String::from));
            return self.defer(frame, move |context| {
                let (property, text) = (&*property, text.as_deref());
                context.assign_when_built(
                    target,
                    Assignment { property, text, is_from_document, unknown },
                )
            });
        }
        let bean = self.receiver_of(&target)?;
        let class = bean.static_class()?;
        // No property has a name that is a path, so the usual case needs no parsing.
        match self.setter(&class, assignment.property)? {
            Some(setter) => self
                .set(&bean, &class, &setter, assignment)
                .map_err(|error| assignment.blame(error)),
            None => self.assign(bean.into_owned(), assignment),
        }
    }

    #[inline]
    pub(super) fn set(
        &mut self,
        bean: &Object,
        class: &Class,
        setter: &Setter,
        how: Assignment<'_>,
    ) -> Result<()> {
        self.permit(class, Some(&setter.method), how.is_from_document)?;
        let value = self.argument_by(&setter.converter, how.text, &setter.ty, true)?;
        self.invoke(&setter.method, Some(bean), &[value])
    }

    /// Sets a property from text, as the built-in rules do. The name may be a path such as
    /// `address.city`, and is taken to be the document's, so the allow-list judges it.
    ///
    /// ```
    /// use jcall::digester::{Digester, Rules};
    ///
    /// let mut context = Digester::new(Rules::new())?.prepare();
    /// let date = context.class("java.util.Date")?.construct(())?;
    /// context.set_property(&date, "time", "86400")?;
    /// assert_eq!(date.call::<i64>("getTime", ())?, 86400);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch) if there is no such property,
    /// [`Conversion`](crate::ErrorKind::Conversion) if the text is malformed,
    /// [`Denied`](crate::ErrorKind::Denied) if the allow-list refuses, and whatever the setter
    /// throws.
    pub fn set_property(&mut self, bean: &Object, property: &str, text: &str) -> Result<()> {
        let (text, unknown) = (Some(text), Unknown::Fail);
        self.assign(bean.clone(), Assignment { property, text, is_from_document: true, unknown })
    }

    #[inline]
    pub(super) fn setter(&mut self, class: &Class, name: &str) -> Result<Option<Rc<Setter>>> {
        if let Some(setters) = self.state::<Cache<Class, Setters>>().get(class) {
            if let Some(setter) = setters.found.get(name) {
                return Ok(Some(setter.clone()));
            } else if setters.missing.get(name).is_some() {
                return Ok(None);
            }
        }
        let setter = Setter::find(self, class, name)?.map(Rc::new);
        let setters = self.state::<Cache<Class, Setters>>().keep(class.clone(), Setters::default());
        match &setter {
            Some(setter) => _ = setters.found.keep(name.into(), setter.clone()),
            None => _ = setters.missing.keep(name.into(), ()),
        }
        Ok(setter)
    }

    pub(super) fn missing(&mut self, class: &Class, name: &str, how: Assignment<'_>) -> Result<()> {
        let digester = self.digester.clone();
        let settings = &digester.0.settings;
        let warns = how.unknown.warns(settings);
        match how.unknown {
            Unknown::Ignore => return Ok(()),
            _ if warns && settings.on_warning.is_none() => return Ok(()),
            Unknown::Warn | Unknown::FailUnlessFake | Unknown::AsConfigured => {
                for (owner, _) in
                    settings.fake_attributes.iter().filter(|fake| fake.1 == how.property)
                {
                    if class.is_subtype_of(&self.class(owner)?) {
                        return Ok(());
                    }
                }
            }
            Unknown::Fail => {}
        }
        let error = match class.property(name) {
            Ok(property) => error!(NoMatch, "the property {property} cannot be set"),
            Err(error) => error,
        };
        if warns {
            self.warn(error);
            Ok(())
        } else if how.unknown == Unknown::AsConfigured {
            let advice = "to pass over such attributes as Digester 1 and 2 do, use --ignore-missing-properties or DigesterBuilder::ignore_missing_properties";
            Err(error.clone().reworded(error.kind(), format!("{error} ({advice})")))
        } else {
            Err(error)
        }
    }
}
