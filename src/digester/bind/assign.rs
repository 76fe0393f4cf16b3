//! Sets a property from text, along a path such as `address.lines[0]` or `labels(en)`.

use std::rc::Rc;

use super::property_path::{Selector, Setter, Step, accessors, selecting, split};
use crate::digester::argument::Argument;
use crate::digester::engine::{Cache, Context, Item, Settings, TextCache};
use crate::error::{Error, Result, error, excerpt};
use crate::{Class, Object, Value};

const MAX_STEPS: usize = 100;

/// No path leads to one of these, since from each of them a document could reach a class loader.
const OFF_LIMITS: [&str; 7] = [
    "java.lang.Class",
    "java.lang.ClassLoader",
    "java.lang.Module",
    "java.lang.ModuleLayer",
    "java.lang.Thread",
    "java.lang.reflect.AccessibleObject",
    "java.security.ProtectionDomain",
];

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
    fn blame(&self, error: Error) -> Error {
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
    fn set(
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

    fn assign(&mut self, mut bean: Object, assignment: Assignment<'_>) -> Result<()> {
        let mut path = assignment.property;
        for _ in 0..MAX_STEPS {
            let (class, (step, rest)) = (bean.static_class()?, split(path));
            let is_known = match rest {
                None => self.write(&bean, &class, &step, assignment),
                Some(rest) => self
                    .read(&bean, &class, &step, assignment)
                    .map(|next| next.map(|next| (bean, path) = (next, rest)).is_some()),
            };
            if !is_known.map_err(|error| assignment.blame(error))? {
                return self.missing(&class, path, assignment);
            } else if rest.is_none() {
                return Ok(());
            }
        }
        Err(error!(Limit, "a property path has more than {MAX_STEPS} steps"))
    }

    /// Returns whether there is such a property.
    fn write(
        &mut self,
        bean: &Object,
        class: &Class,
        step: &Step<'_>,
        how: Assignment<'_>,
    ) -> Result<bool> {
        let Some(selector) = step.selector else {
            let Some(setter) = self.setter(class, step.name)? else {
                return self.store(bean, Selector::Key(step.name), how);
            };
            return self.set(bean, class, &setter, how).map(|()| true);
        };
        if let Some((method, types)) = selecting(class, "set", step.name, selector, 2)? {
            self.permit(class, Some(&method), how.is_from_document)?;
            let arguments = [selector.argument(), self.argument(how.text, &types[1], true)?];
            return self.invoke::<()>(&method, Some(bean), &arguments).map(|()| true);
        }
        match self.read(bean, class, &Step { selector: None, ..*step }, how)? {
            Some(container) => self.store(&container, selector, how),
            None => Ok(false),
        }
    }

    /// Stores in a map, a list or an array, and returns false for anything else.
    fn store(
        &mut self,
        container: &Object,
        selector: Selector<'_>,
        how: Assignment<'_>,
    ) -> Result<bool> {
        let class = container.static_class()?;
        let text = how.text.map_or(Argument::Value(Value::Null(None)), Argument::Text);
        match (selector, class.component()?) {
            (Selector::Index(_), Some(component)) => {
                let value = self.argument(how.text, &component, true)?;
                self.reflect_on_array("set", container, [selector.argument(), value])?;
            }
            _ if self.is_selectable(&class, selector)? => {
                let name = if matches!(selector, Selector::Key(_)) { "put" } else { "set" };
                self.call_judged(container, name, &[selector.argument(), text], how)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The object that a step leads to, or `None` if there is no such property.
    fn read(
        &mut self,
        bean: &Object,
        class: &Class,
        step: &Step<'_>,
        how: Assignment<'_>,
    ) -> Result<Option<Object>> {
        if step.name.eq_ignore_ascii_case("class") {
            return Err(off_limits("java.lang.Class"));
        }
        let own = step.selector.map(|selector| selecting(class, "get", step.name, selector, 1));
        let value = match (step.selector, own.transpose()?.flatten()) {
            (Some(selector), Some((method, _))) => {
                self.permit(class, Some(&method), how.is_from_document)?;
                Some(self.invoke(&method, Some(bean), &[selector.argument()])?)
            }
            (Some(selector), None) => {
                match self.read(bean, class, &Step { selector: None, ..*step }, how)? {
                    Some(container) => self.select(&container, selector, how)?,
                    None => None,
                }
            }
            (None, _) => {
                let [getter, _] = accessors(class, step.name)?;
                match getter {
                    Some(method) => {
                        self.permit(class, Some(&method), how.is_from_document)?;
                        Some(self.invoke(&method, Some(bean), &[])?)
                    }
                    None => self.select(bean, Selector::Key(step.name), how)?,
                }
            }
        };
        let object = match value {
            None => return Ok(None),
            Some(Value::Null(_)) => {
                return Err(error!(Conversion, "{} is null", excerpt(step.name)));
            }
            Some(value) => self.receiver(value)?,
        };
        for name in OFF_LIMITS {
            if object.is_instance_of(&self.jvm().class(name)?)? {
                return Err(off_limits(name));
            }
        }
        Ok(Some(object))
    }

    /// An element of a map, a list or an array.
    fn select(
        &mut self,
        container: &Object,
        selector: Selector<'_>,
        how: Assignment<'_>,
    ) -> Result<Option<Value>> {
        let class = container.static_class()?;
        if class.is_array() && matches!(selector, Selector::Index(_)) {
            self.reflect_on_array("get", container, [selector.argument()]).map(Some)
        } else if self.is_selectable(&class, selector)? {
            self.call_judged(container, "get", &[selector.argument()], how).map(Some)
        } else {
            Ok(None)
        }
    }

    fn is_selectable(&self, class: &Class, selector: Selector<'_>) -> Result<bool> {
        let needed =
            if matches!(selector, Selector::Key(_)) { "java.util.Map" } else { "java.util.List" };
        Ok(class.is_subtype_of(&self.jvm().class(needed)?))
    }

    fn call_judged(
        &mut self,
        receiver: &Object,
        name: &str,
        arguments: &[Argument<'_>],
        how: Assignment<'_>,
    ) -> Result<Value> {
        let class = receiver.static_class()?;
        let method = class.lookup().choose(name, crate::Spread(arguments))?;
        self.permit(&class, Some(&method), how.is_from_document)?;
        self.invoke(&method, Some(receiver), arguments)
    }

    #[inline]
    fn setter(&mut self, class: &Class, name: &str) -> Result<Option<Rc<Setter>>> {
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

    fn missing(&mut self, class: &Class, name: &str, how: Assignment<'_>) -> Result<()> {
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
            Err(error.clone().retold(error.kind(), format!("{error} ({advice})")))
        } else {
            Err(error)
        }
    }
}

fn off_limits(class: &str) -> Error {
    error!(Denied, "a property path may not lead to a {class}")
}
