//! Sets a property at the end of a path such as `address.lines[0]` or `labels(en)`.

use super::accessors::{accessors, selecting};
use super::assign::Assignment;
use super::property_path::{PathStep, Subscript, split};
use crate::digester::argument::Argument;
use crate::digester::engine::Context;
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

impl Context {
    pub(super) fn assign(&mut self, mut bean: Object, assignment: Assignment<'_>) -> Result<()> {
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
        step: &PathStep<'_>,
        how: Assignment<'_>,
    ) -> Result<bool> {
        let Some(selector) = step.selector else {
            let Some(setter) = self.setter(class, step.name)? else {
                return self.store(bean, Subscript::Key(step.name), how);
            };
            return self.set(bean, class, &setter, how).map(|()| true);
        };
        if let Some((method, types)) = selecting(class, "set", step.name, selector, 2)? {
            self.permit(class, Some(&method), how.is_from_document)?;
            let arguments = [selector.argument(), self.argument(how.text, &types[1], true)?];
            return self.invoke::<()>(&method, Some(bean), &arguments).map(|()| true);
        }
        match self.read(bean, class, &PathStep { selector: None, ..*step }, how)? {
            Some(container) => self.store(&container, selector, how),
            None => Ok(false),
        }
    }

    /// Stores in a map, a list or an array, and returns false for anything else.
    fn store(
        &mut self,
        container: &Object,
        selector: Subscript<'_>,
        how: Assignment<'_>,
    ) -> Result<bool> {
        let class = container.static_class()?;
        let text = how.text.map_or(Argument::Value(Value::Null(None)), Argument::Text);
        match (selector, class.component()?) {
            (Subscript::Index(_), Some(component)) => {
                let value = self.argument(how.text, &component, true)?;
                self.reflect_on_array("set", container, [selector.argument(), value])?;
            }
            _ if self.is_selectable(&class, selector)? => {
                let name = if matches!(selector, Subscript::Key(_)) { "put" } else { "set" };
                self.call_if_allowed(container, name, &[selector.argument(), text], how)?;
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
        step: &PathStep<'_>,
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
                match self.read(bean, class, &PathStep { selector: None, ..*step }, how)? {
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
                    None => self.select(bean, Subscript::Key(step.name), how)?,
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
        selector: Subscript<'_>,
        how: Assignment<'_>,
    ) -> Result<Option<Value>> {
        let class = container.static_class()?;
        if class.is_array() && matches!(selector, Subscript::Index(_)) {
            self.reflect_on_array("get", container, [selector.argument()]).map(Some)
        } else if self.is_selectable(&class, selector)? {
            self.call_if_allowed(container, "get", &[selector.argument()], how).map(Some)
        } else {
            Ok(None)
        }
    }

    fn is_selectable(&self, class: &Class, selector: Subscript<'_>) -> Result<bool> {
        let needed =
            if matches!(selector, Subscript::Key(_)) { "java.util.Map" } else { "java.util.List" };
        Ok(class.is_subtype_of(&self.jvm().class(needed)?))
    }

    fn call_if_allowed(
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
}

fn off_limits(class: &str) -> Error {
    error!(Denied, "a property path may not lead to a {class}")
}
