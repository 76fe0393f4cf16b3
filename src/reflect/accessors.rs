//! Bean properties: pairs a class's getters and setters by the JavaBeans naming rules.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use crate::call::Method;
use crate::class::{Overload, Scope, method_names, namesakes, supertypes};
use crate::error::Result;
use crate::handle::Class;
use crate::types::{Primitive, Type, TypeKey};
use crate::vm::Env;

/// Whose rules decide what the naming rules leave open, such as which of several setters counts.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(not(all(feature = "serde", feature = "digester")), allow(dead_code))]
pub(crate) enum Convention {
    /// [`Property`](super::Property)'s: the setter of the getter's type, or else of a related one.
    Reflection,
    /// That of data binders: `Boolean isOpen()` is a getter, `settle(x)` is no setter, and any
    /// setter is better than none.
    Serde,
    /// Among overloaded setters, that of `java.beans.Introspector`. A fluent one comes last.
    Introspector,
}

/// The methods of one property. It has at least one of them.
#[derive(Debug)]
pub(crate) struct Accessors {
    pub name: String,
    pub ty: Type,
    pub getter: Option<Arc<Overload>>,
    pub setter: Option<Arc<Overload>>,
}

impl Convention {
    /// The class's properties, sorted by name.
    pub fn properties(self, class: &Class) -> Result<&[Arc<Accessors>]> {
        #[derive(Default)]
        struct Known([OnceLock<Vec<Arc<Accessors>>>; 3]);

        let known = &class.0.cache::<Known>().0[self as usize];
        if let Some(properties) = known.get() {
            return Ok(properties);
        }
        let (env, mut properties) = (Env::current()?, Vec::new());
        for (name, candidates) in self.candidates(&env, class)? {
            let getter = self.getter(class, &candidates.getters)?;
            let ty = getter.map(|getter| getter.result(&env, &class.0)).transpose()?;
            let setter = self.setter(&env, class, getter.zip(ty.as_ref()), &candidates.setters)?;
            if let Some(ty) = ty.or_else(|| Some(setter?.parameters[0].clone())) {
                let (getter, setter) = (getter.cloned(), setter.cloned());
                properties.push(Arc::new(Accessors { name, ty, getter, setter }));
            }
        }
        Ok(known.get_or_init(|| properties))
    }

    pub fn property<'c>(self, class: &'c Class, name: &str) -> Result<Option<&'c Arc<Accessors>>> {
        let all = self.properties(class)?;
        Ok(all.binary_search_by(|it| it.name.as_str().cmp(name)).ok().map(|index| &all[index]))
    }

    fn candidates(self, env: &Env, class: &Class) -> Result<BTreeMap<String, Candidates>> {
        let scope = Scope { synthetic: self == Self::Serde, ..Scope::default() };
        let instance_methods = |name: &str, arity| -> Result<Vec<_>> {
            let mut methods = scope.overloads(env, &class.0, name)?;
            methods.retain(|it| !it.modifiers.is_static() && it.parameters.len() == arity);
            Ok(methods)
        };
        let mut found = BTreeMap::<String, Candidates>::new();
        for name in method_names(env, &class.0)? {
            let Some((prefix, property)) = self.split(&name) else { continue };
            let candidates = found.entry(property).or_default();
            for method in instance_methods(&name, usize::from(prefix == "set"))? {
                let result = method.result(env, &class.0)?.key();
                let is_boolean = result == TypeKey::primitive(Primitive::Boolean)
                    || result == TypeKey::wrapper(Primitive::Boolean) && self == Self::Serde;
                match prefix {
                    "set" => candidates.setters.push(method),
                    "get" if result != TypeKey::VOID => candidates.getters.push(method),
                    "is" if is_boolean => candidates.getters.push(method),
                    _ => {}
                }
            }
        }
        for component in class.record_components()? {
            found.entry(component.name().into()).or_default().getters =
                instance_methods(component.name(), 0)?;
        }
        Ok(found)
    }

    /// The prefix of an accessor's name, and the property: `getURL` is of `URL`, `getName` of `name`.
    fn split(self, method: &str) -> Option<(&'static str, String)> {
        // `class` would lead from any bean to its loader, which data binding must never reach.
        let prefix = ["get", "is", "set"]
            .into_iter()
            .find(|prefix| method.starts_with(prefix) && method != "getClass")?;
        let rest = &method[prefix.len()..];
        let mut letters = rest.chars();
        let first = letters.next().filter(|first| self != Self::Serde || !first.is_lowercase())?;
        let is_acronym = first.is_uppercase() && letters.as_str().starts_with(char::is_uppercase);
        let lowered = || first.to_lowercase().take(1).chain(letters).collect();
        Some((prefix, if is_acronym { rest.into() } else { lowered() }))
    }

    /// The getters come by name, so the last is `isOpen` if there is also a `getOpen`.
    fn getter<'a>(self, class: &Class, getters: &'a [Arc<Overload>]) -> Result<Chosen<'a>> {
        if self == Self::Serde { first_by_text(class, getters) } else { Ok(getters.last()) }
    }

    fn setter<'a>(
        self,
        env: &Env,
        class: &Class,
        getter: Option<(&Arc<Overload>, &Type)>,
        setters: &'a [Arc<Overload>],
    ) -> Result<Chosen<'a>> {
        let taking = |is_wanted: &dyn Fn(&Type) -> bool| {
            setters.iter().find(|setter| is_wanted(&setter.parameters[0]))
        };
        let exact = getter.and_then(|(_, ty)| taking(&|taken| taken == ty));
        match (self, getter) {
            (Self::Introspector, _) if setters.len() > 1 => {
                introspected(env, class, getter, setters)
            }
            _ if exact.is_some() => Ok(exact),
            (Self::Serde, _) => first_by_text(class, setters),
            (_, None) => Ok(setters.first()),
            (_, Some((_, ty))) => {
                Ok(taking(&|taken| is_assignable(taken, ty) || is_assignable(ty, taken)))
            }
        }
    }
}

type Chosen<'a> = Option<&'a Arc<Overload>>;

#[derive(Default)]
struct Candidates {
    getters: Vec<Arc<Overload>>,
    setters: Vec<Arc<Overload>>,
}

/// As `Class.isAssignableFrom` has it, where no primitive widens.
fn is_assignable(from: &Type, to: &Type) -> bool {
    from == to || to.is_reference() && from.is_subtype_of(to)
}

/// An order that is arbitrary, and the same on every JVM.
fn first_by_text<'a>(class: &Class, methods: &'a [Arc<Overload>]) -> Result<Chosen<'a>> {
    if methods.len() < 2 {
        return Ok(methods.first());
    }
    let with_text = |it| Ok((Method::new(class, Arc::clone(it)).to_java_string()?, it));
    let all = methods.iter().map(with_text).collect::<Result<Vec<_>>>()?;
    Ok(all.into_iter().min_by(|a, b| a.0.cmp(&b.0)).map(|(_, method)| method))
}

/// Each class chooses among the setters that it declares: it starts from the type of its own getter,
/// or else from the first by the name of its type, and goes on to any that is narrower. The nearest
/// class whose choice suits the getter wins, but where several have a say, only the getter's own
/// type will do.
fn introspected<'a>(
    env: &Env,
    class: &Class,
    getter: Option<(&Arc<Overload>, &Type)>,
    setters: &'a [Arc<Overload>],
) -> Result<Chosen<'a>> {
    let declares = |holder: &Type, method: &Overload| -> Result<bool> {
        let own = &method.declaration;
        Ok(namesakes(env, &class.0, &own.name)?.iter().any(|other| {
            other.holder_type == *holder
                && other.parameter_descriptor() == own.parameter_descriptor()
        }))
    };
    let mut ordered: Vec<_> = setters.iter().collect();
    ordered.sort_by_key(|setter| match &setter.erased[0] {
        array if array.component().is_some() => format!("[{}", array.name()),
        other => other.name().to_owned(),
    });
    let ty = getter.map(|(_, ty)| ty);
    let is_within = |setter: &Overload, bound: Option<&Type>| {
        bound.is_none_or(|bound| is_assignable(&setter.parameters[0], bound))
    };
    let (plain, fluent): (Vec<_>, Vec<_>) =
        ordered.into_iter().partition(|setter| setter.declaration.descriptor.ends_with(")V"));
    for setters in [plain, fluent] {
        let mut choices = Vec::new();
        for holder in supertypes(env, &class.0)? {
            let has_getter = getter.map_or(Ok(false), |(it, _)| declares(holder.ty(), it))?;
            let (mut bound, mut chosen) = (ty.filter(|_| has_getter), None);
            for &setter in &setters {
                if is_within(setter, bound) && declares(holder.ty(), setter)? {
                    (bound, chosen) = (Some(&setter.parameters[0]), Some(setter));
                }
            }
            let chosen = chosen.filter(|setter| is_within(setter, ty));
            choices.extend((has_getter || chosen.is_some()).then_some(chosen));
        }
        let mut chosen = choices.iter().find_map(|chosen| *chosen);
        if let Some(ty) = ty.filter(|_| chosen.is_some() && choices.len() > 1) {
            chosen = setters.into_iter().find(|setter| setter.parameters[0] == *ty);
        }
        if chosen.is_some() {
            return Ok(chosen);
        }
    }
    Ok(None)
}
