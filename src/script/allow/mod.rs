//! The classes and members that text from someone else may use.

mod pattern;
mod reflective;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use crate::class::{Overload, overloads, supertypes};
use crate::error::{Result, error, excerpt};
use crate::types::TypeKey;
use crate::vm::{ClassRef, Env};
use crate::{Class, Field, Method, Value};
use pattern::Pattern;

/// The calls, constructors and fields that a script or a document may use. All others are
/// [`Denied`](crate::ErrorKind::Denied), before their class is initialized.
///
/// | pattern | allows |
/// |---|---|
/// | `java.util.List` | every member of the class |
/// | `java.util.*` | every class of the package, but no subpackage and no reflection |
/// | `java.util.List#add` | every overload of a method, or a field |
/// | `java.util.ArrayList#new` | the constructors |
///
/// A member matches through the receiver's class, or any supertype that has that member. Joining an
/// object to text with `+` is a call of its `toString`.
///
/// ```
/// # use jcall::{ErrorKind, Jvm, script::{AllowList, Session}};
/// let list = AllowList::new(["java.util.ArrayList#new", "java.util.List"])?;
/// let mut session = Session::new(&Jvm::shared()?).allow_only(list);
/// assert!(session.eval::<bool>("new java.util.ArrayList().isEmpty()")?);
/// assert_eq!(session.eval::<()>("System.exit(1)").unwrap_err().kind(), ErrorKind::Denied);
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// It is not a sandbox. It judges what the text itself names, and not what allowed code goes on to
/// do, nor the time and memory that this takes. `docs/call-strings.md` says more.
#[derive(Clone, Debug, Default)]
pub struct AllowList(Arc<Patterns>);

#[derive(Debug, Default)]
struct Patterns {
    packages: HashSet<String>,
    /// By the class's name as written.
    classes: HashMap<String, Members>,
}

#[derive(Debug, Default)]
struct Members {
    has_all: bool,
    named: HashSet<String>,
}

impl AllowList {
    /// A list of these patterns. With none, it denies everything.
    ///
    /// A pattern is matched by name: no class is loaded, and imports other than `java.lang.*` do
    /// not apply.
    ///
    /// # Errors
    ///
    /// [`Syntax`](crate::ErrorKind::Syntax) for a pattern of none of the four forms.
    pub fn new(patterns: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let mut all = Patterns::default();
        for text in patterns {
            match Pattern::parse(text.as_ref())? {
                Pattern::Package(name) => _ = all.packages.insert(name.into()),
                Pattern::Class(name) => all.classes.entry(name.into()).or_default().has_all = true,
                Pattern::Member(class, name) => {
                    _ = all.classes.entry(class.into()).or_default().named.insert(name.into())
                }
            }
        }
        Ok(Self(Arc::new(all)))
    }

    /// Passes a class that some pattern names, by its package, itself or a member.
    pub(crate) fn check_class(&self, class: &Class) -> Result<()> {
        let is_listed =
            self.patterns_for(&class.0).next().is_some() || self.has_package_of(&class.0);
        if is_listed {
            Ok(())
        } else {
            Err(error!(Denied, "{} is not on the allow-list", class.canonical_name()))
        }
    }

    /// Passes a class whose constructors are allowed.
    pub(crate) fn check_constructor(&self, class: &Class) -> Result<()> {
        self.check(class, "new", None, |holder| Ok(*holder == class.0))
    }

    /// Passes a method or constructor that is used on a `receiver` of this class.
    pub(crate) fn check_method(&self, receiver: &Class, method: &Method) -> Result<()> {
        if method.is_constructor() {
            return self.check(receiver, "new", Some(method), |holder| Ok(*holder == receiver.0));
        }
        if receiver.is_array() && method.name() == "clone" {
            return Ok(());
        }
        self.check(receiver, method.name(), Some(method), |holder| {
            has_method(holder, &receiver.0, method)
        })
    }

    /// Passes a field that is used on a `receiver` of this class.
    pub(crate) fn check_field(&self, receiver: &Class, field: &Field) -> Result<()> {
        let declaring = &field.entry.declaration.holder_type;
        self.check(receiver, field.name(), None, |holder| Ok(holder.ty().is_subtype_of(declaring)))
    }

    /// Passes a name that some member of `receiver` could be allowed under.
    pub(super) fn check_name(&self, receiver: &Class, name: &str) -> Result<()> {
        match name {
            "new" => self.check_constructor(receiver),
            _ => self.check(receiver, name, None, |holder| {
                Ok(*holder == receiver.0 || holder.key() != TypeKey::OBJECT)
            }),
        }
    }

    /// A method that asks for a `Class` may initialize or instantiate it, as `Enum.valueOf` does,
    /// so the class must be on the list too.
    pub(super) fn check_class_arguments(
        &self,
        receiver: &Class,
        method: &Method,
        arguments: &[Value],
    ) -> Result<()> {
        let takes_class = ["java.lang.Class", "java.lang.reflect.Type"]
            .iter()
            .any(|name| reflective::takes(method, name));
        if !takes_class || reflective::is_reflection(&receiver.0) {
            return Ok(());
        }
        for argument in arguments {
            let Value::Object(object) = argument else { continue };
            let classes = match object.class()?.name() {
                "java.lang.Class" => vec![argument.clone()],
                "java.lang.Class[]" | "java.lang.reflect.Type[]" => object.to::<Vec<Value>>()?,
                _ => continue,
            };
            for mut class in classes.iter().filter_map(|class| class.to::<Class>().ok()) {
                while let Some(component) = class.component()? {
                    class = component;
                }
                if !class.is_primitive() && TypeKey::fixed(class.name()).is_none() {
                    self.check_class(&class)
                        .map_err(|error| error.context(format!("an argument of {method:#}")))?;
                }
            }
        }
        Ok(())
    }

    /// Looks for a supertype of `receiver` that a pattern matches and that has the member.
    fn check(
        &self,
        receiver: &Class,
        name: &str,
        method: Option<&Method>,
        has_member: impl Fn(&ClassRef) -> Result<bool>,
    ) -> Result<()> {
        let family = supertypes(&Env::current()?, &receiver.0)?;
        let must_be_named = reflective::must_be_named(&family, name, method);
        for holder in &family {
            let is_named = self
                .patterns_for(holder)
                .any(|members| members.has_all || members.named.contains(name));
            if (is_named || (!must_be_named && self.has_package_of(holder))) && has_member(holder)?
            {
                return Ok(());
            }
        }
        let why = if must_be_named {
            "; reflection and class loading must be allowed by name"
        } else {
            ""
        };
        Err(error!(
            Denied,
            "{}#{} is not on the allow-list{why}",
            receiver.canonical_name(),
            excerpt(name)
        ))
    }

    fn patterns_for(&self, class: &ClassRef) -> impl Iterator<Item = &Members> {
        let names = [class.name(), class.ty().canonical_name()];
        let is_in_java_lang = package_of(class.name()) == "java.lang";
        let imported = names
            .into_iter()
            .filter_map(move |name| name.strip_prefix("java.lang.").filter(|_| is_in_java_lang));
        names.into_iter().chain(imported).filter_map(|name| self.0.classes.get(name))
    }

    /// An array is in no package, whatever its elements are.
    fn has_package_of(&self, class: &ClassRef) -> bool {
        class.ty().component().is_none() && self.0.packages.contains(package_of(class.name()))
    }
}

fn package_of(class_name: &str) -> &str {
    class_name.rsplit_once('.').map_or("", |(package, _)| package)
}

/// Whether `holder` has this very method, or one that is the same method in `receiver`. A shared
/// name is not enough: `Collection` has `remove(Object)`, and not `List`'s `remove(int)`.
fn has_method(holder: &ClassRef, receiver: &ClassRef, method: &Method) -> Result<bool> {
    let (env, declaration) = (Env::current()?, &method.overload().declaration);
    let is_static = declaration.modifiers.is_static();
    if is_static || declaration.modifiers.is_private() {
        let is_inherited = is_static && !declaration.holder_type.is_interface();
        return Ok(*holder.ty() == declaration.holder_type
            || (is_inherited && holder.ty().is_subtype_of(&declaration.holder_type)));
    }
    if holder.ty().is_subtype_of(&declaration.holder_type) {
        return Ok(true);
    }
    let in_receiver = |declaration| {
        Overload::new(&env, receiver, declaration).map(|overload| overload.parameters)
    };
    for other in overloads(&env, holder, method.name(), false)?.iter() {
        let is_overridable =
            !other.modifiers.is_static() && other.erased.len() == method.parameter_count();
        if is_overridable
            && (other.erased == method.overload().erased
                || in_receiver(&other.declaration)? == in_receiver(declaration)?)
        {
            return Ok(true);
        }
    }
    Ok(false)
}
