//! Lookups that are wider or narrower than Java source's.

use std::sync::Arc;

use super::paths::{ByName, Callee, Receiver};
use super::plan::{Name, ReceiverKind, Selector};
use super::{Field, Method, Resolution, sites};
use crate::class::{self, Overload, OverloadChoice, Scope};
use crate::convert::{Arguments, Converted, FromJava};
use crate::error::{ErrorKind, Result, located, locating};
use crate::handle::{Class, Object};
use crate::types::CONSTRUCTOR;
use crate::vm::Env;

/// Finds and calls the members of one class, under rules of your choice.
///
/// It starts with what Java source on the class path would see: public members, inherited ones
/// too, and arguments that convert.
///
/// ```
/// let math = jcall::Jvm::shared()?.class("Math")?;
/// assert!(math.lookup().find("abs", 1i8)?.is_some());
/// assert!(math.lookup().exact().find("abs", 1i8)?.is_none());
/// assert_eq!(math.lookup().declared().methods_named("abs")?.count(), 4);
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Lookup {
    pub(crate) class: Class,
    pub(crate) scope: Scope,
}

impl Class {
    /// Begins a lookup of this class's members.
    pub fn lookup(&self) -> Lookup {
        Lookup { class: self.clone(), scope: Scope::default() }
    }
}

impl Lookup {
    /// Adds private, protected and package members, as far as `setAccessible` would allow: those
    /// of the class path, and of packages that a module opens.
    ///
    /// ```
    /// let jvm = jcall::Jvm::shared()?;
    /// let class = jvm.compile("public class Safe { private static int code() { return 42; } }")?;
    /// assert!(class.call_static::<i32>("code", ()).is_err());
    /// assert_eq!(class.lookup().private().call_static::<i32>("code", ())?, 42);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    #[doc(alias("setAccessible"))]
    pub fn private(self) -> Self {
        Self { scope: Scope { private: true, ..self.scope }, ..self }
    }

    /// Adds the protected members, as a subclass sees them. No module need be open for that.
    pub(crate) fn protected(self) -> Self {
        Self { scope: Scope { protected: true, ..self.scope }, ..self }
    }

    /// Adds the public members that a compiler made and hid from Java source, such as the
    /// `greet$default` that fills in a Kotlin function's default arguments. A bridge to another
    /// method of the same name stays hidden.
    ///
    /// [`Lookup::method`] and [`Lookup::field`] reach these without it.
    pub fn synthetic(self) -> Self {
        Self { scope: Scope { synthetic: true, ..self.scope }, ..self }
    }

    /// Requires each argument to be of exactly its parameter's type, or null.
    pub fn exact(self) -> Self {
        Self { scope: Scope { exact: true, ..self.scope }, ..self }
    }

    /// Leaves out inherited members.
    #[doc(alias("getDeclaredMethod", "getDeclaredField"))]
    pub fn declared(self) -> Self {
        Self { scope: Scope { declared: true, ..self.scope }, ..self }
    }

    /// Leaves out members that are not static.
    pub fn static_only(self) -> Self {
        Self { scope: Scope { static_only: true, ..self.scope }, ..self }
    }

    /// Calls a method on `receiver`, choosing among this class's methods and not those of the
    /// receiver's own class.
    ///
    /// ```
    /// let jvm = jcall::Jvm::shared()?;
    /// let list = jvm.object(jcall::List([7, 8, 9]))?;
    /// // A `Collection` has no `remove(int)`, so this removes the element 8.
    /// assert!(jvm.class("java.util.Collection")?.lookup().call::<bool>(&list, "remove", 8)?);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Object::call`], and [`NoMatch`](ErrorKind::NoMatch) for a receiver of another class.
    #[track_caller]
    pub fn call<R: FromJava>(
        &self,
        receiver: &Object,
        name: &str,
        mut arguments: impl Arguments,
    ) -> Result<R> {
        locating(|| {
            let env = Env::current()?;
            let mut arguments = Converted::new(arguments.operands(&env)?);
            self.choose_for(name, &mut arguments)?.call(receiver, arguments)
        })
    }

    /// Calls a static method under this lookup's rules.
    ///
    /// # Errors
    ///
    /// As for [`Object::call`].
    #[track_caller]
    pub fn call_static<R: FromJava>(&self, name: &str, arguments: impl Arguments) -> Result<R> {
        located(ByName(Name::new(name), self.scope).call(Receiver::Class(&self.class.0), arguments))
    }

    /// Calls a constructor under this lookup's rules.
    ///
    /// # Errors
    ///
    /// As for [`Object::call`].
    #[track_caller]
    pub fn construct(&self, arguments: impl Arguments) -> Result<Object> {
        self.call_static(CONSTRUCTOR, arguments)
    }

    /// The overload that a call with these arguments would run. No class is initialized.
    ///
    /// The name `new` asks for a constructor.
    ///
    /// ```
    /// let max = jcall::Jvm::shared()?.class("Math")?.lookup().choose("max", (1, 2i64))?;
    /// assert_eq!(max.to_string(), "max(long, long)");
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`NoMatch`](ErrorKind::NoMatch) or [`Ambiguous`](ErrorKind::Ambiguous) where javac
    /// would refuse the call, and [`Inaccessible`](ErrorKind::Inaccessible) for a member that its
    /// module keeps closed.
    #[track_caller]
    pub fn choose(&self, name: &str, mut arguments: impl Arguments) -> Result<Method> {
        located(self.choose_for(if name == "new" { CONSTRUCTOR } else { name }, &mut arguments))
    }

    /// [`Lookup::choose`], with `None` where nothing matches.
    ///
    /// # Errors
    ///
    /// As for [`Lookup::choose`], so a tie is still an error.
    #[track_caller]
    pub fn find(&self, name: &str, arguments: impl Arguments) -> Result<Option<Method>> {
        optional(self.probe().choose(name, arguments))
    }

    /// The one method or constructor with this signature, written as for [`Class::method`].
    ///
    /// # Errors
    ///
    /// As for [`Class::method`].
    #[track_caller]
    pub fn method(&self, signature: &str) -> Result<Method> {
        locating(|| {
            class::pin(&Env::current()?, &self.class.0, signature, self.scope)
                .map(|overload| self.pinned(overload))
        })
    }

    /// [`Lookup::method`], with `None` where nothing matches.
    ///
    /// ```
    /// let string = jcall::Jvm::shared()?.class("String")?.lookup();
    /// assert!(string.find_method("strip()")?.is_some() && string.find_method("strip(int)")?.is_none());
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Syntax`](ErrorKind::Syntax), [`Ambiguous`](ErrorKind::Ambiguous) or
    /// [`Inaccessible`](ErrorKind::Inaccessible), as for [`Lookup::method`].
    #[track_caller]
    pub fn find_method(&self, signature: &str) -> Result<Option<Method>> {
        optional(self.probe().method(signature))
    }

    /// The overload that javac chooses for arguments of the types written, as in `max(int, short)`.
    ///
    /// # Errors
    ///
    /// As for [`Lookup::choose`]; [`Syntax`](ErrorKind::Syntax) for malformed text; and
    /// [`ClassNotFound`](ErrorKind::ClassNotFound) for a type that does not exist.
    #[track_caller]
    pub fn resolve(&self, site: &str) -> Result<Method> {
        located(self.choice(site, |env, choice| Ok(self.pinned(Arc::clone(choice.winner(env)?.0)))))
    }

    /// [`Lookup::resolve`], with the phase that found the winner and why each rival lost.
    ///
    /// # Errors
    ///
    /// As for [`Lookup::resolve`].
    #[track_caller]
    pub fn explain(&self, site: &str) -> Result<Resolution> {
        located(self.choice(site, |env, choice| Resolution::of(env, self, choice)))
    }

    /// Every method, by name and then by number of parameters. An override counts once.
    ///
    /// ```
    /// let runnable = jcall::Jvm::shared()?.class("Runnable")?;
    /// let own: Vec<_> = runnable.lookup().declared().methods()?.map(|it| it.to_string()).collect();
    /// assert_eq!(own, ["run()"]);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Exception`](ErrorKind::Exception) if the JVM cannot link the class.
    #[doc(alias("getMethods"))]
    pub fn methods(&self) -> Result<impl Iterator<Item = Method> + use<>> {
        let mut methods = Vec::new();
        for name in class::method_names(&Env::current()?, &self.class.0)? {
            methods.extend(self.methods_named(&name)?);
        }
        Ok(methods.into_iter())
    }

    /// The overloads of one name, fewest parameters first. There are none for an unknown name.
    ///
    /// # Errors
    ///
    /// As for [`Lookup::methods`].
    pub fn methods_named(&self, name: &str) -> Result<impl Iterator<Item = Method> + use<>> {
        let (overloads, lookup) =
            (self.scope.overloads(&Env::current()?, &self.class.0, name)?, self.clone());
        Ok(overloads.into_iter().map(move |overload| lookup.pinned(overload)))
    }

    /// The constructors.
    ///
    /// # Errors
    ///
    /// As for [`Lookup::methods`].
    #[doc(alias("getConstructors"))]
    pub fn constructors(&self) -> Result<impl Iterator<Item = Method> + use<>> {
        self.methods_named(CONSTRUCTOR)
    }

    /// The field of this name.
    ///
    /// ```
    /// let limit = jcall::Jvm::shared()?.class("Short")?.lookup().field("MAX_VALUE")?;
    /// assert_eq!(limit.get_static::<i16>()?, i16::MAX);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`NoMatch`](ErrorKind::NoMatch), which suggests a similar name;
    /// [`Ambiguous`](ErrorKind::Ambiguous) if two supertypes have such a field; or
    /// [`Inaccessible`](ErrorKind::Inaccessible) if its module keeps it closed.
    #[track_caller]
    pub fn field(&self, name: &str) -> Result<Field> {
        locating(|| {
            Ok(Field {
                entry: class::field(&Env::current()?, &self.class.0, name, self.scope)?,
                owner: self.class.clone(),
            })
        })
    }

    /// [`Lookup::field`], with `None` where there is none.
    ///
    /// # Errors
    ///
    /// The other errors of [`Lookup::field`].
    #[track_caller]
    pub fn find_field(&self, name: &str) -> Result<Option<Field>> {
        optional(self.probe().field(name))
    }

    /// Every field that is not hidden by another, by name.
    ///
    /// # Errors
    ///
    /// As for [`Lookup::methods`].
    #[doc(alias("getFields"))]
    pub fn fields(&self) -> Result<impl Iterator<Item = Field> + use<>> {
        let mut fields = Vec::new();
        for name in class::field_names(&Env::current()?, &self.class.0)? {
            match self.probe().field(&name) {
                Ok(field) if field.modifiers().is_synthetic() && !self.scope.synthetic => {}
                Err(error)
                    if matches!(
                        error.kind(),
                        ErrorKind::NoMatch | ErrorKind::Inaccessible | ErrorKind::Ambiguous
                    ) => {}
                field => fields.push(field?),
            }
        }
        Ok(fields.into_iter())
    }

    fn probe(&self) -> Self {
        Self { class: self.class.clone(), scope: Scope { is_probe: true, ..self.scope } }
    }

    pub(super) fn pinned(&self, overload: Arc<Overload>) -> Method {
        let mut method = Method::new(&self.class, overload);
        method.0.is_exact = self.scope.exact;
        method
    }

    pub(crate) fn choose_for(&self, name: &str, arguments: &mut impl Arguments) -> Result<Method> {
        let (env, mut keeper) = (Env::current()?, None);
        let mut operands = arguments.operands(&env)?;
        let selector = Selector::Named(Name::new(name), self.scope, ReceiverKind::Unknown);
        let plan = sites::plan_for(&env, &self.class.0, selector, operands.as_mut(), &mut keeper)?;
        Ok(self.pinned(Arc::clone(&plan.overload)))
    }

    fn choice<R>(
        &self,
        site: &str,
        use_choice: impl FnOnce(&Env, &OverloadChoice<'_>) -> Result<R>,
    ) -> Result<R> {
        let env = Env::current()?;
        let (name, arguments) = class::site_types(&env, &self.class.0, site, self.scope)?;
        use_choice(
            &env,
            &OverloadChoice::by_name(&env, &self.class.0, &name, self.scope, arguments)?,
        )
    }
}

fn optional<T>(found: Result<T>) -> Result<Option<T>> {
    match found {
        Err(error) if error.kind() == ErrorKind::NoMatch => Ok(None),
        found => found.map(Some),
    }
}
