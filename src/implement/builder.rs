//! The public ways to make an object whose methods are closures.

use super::function;
use super::handler::{Handler, JavaFn};
use super::layout::Layout;
use super::overrides::{Request, RequestedMethod};
use super::parent::Parent;
use crate::convert::{Arguments, Converted};
use crate::error::{Result, located, locating};
use crate::handle::{Class, Object};
use crate::vm::Env;
use crate::vm::callback::constructing;

impl Class {
    /// Implements this functional interface with a closure.
    ///
    /// Default methods, `equals`, `hashCode` and `toString` work as they do for a lambda. Java may
    /// call the closure on any thread, and it may call Java in turn. It is dropped, on a thread of
    /// Java's, once the object has been collected.
    ///
    /// An `Err` that holds a Java exception throws that very exception, and an `io::Error` is an
    /// `IOException` if the method may throw one. Any other `Err`, or a panic, throws a
    /// `jcall.RustException`; see [`Exception::rust_error`](crate::Exception::rust_error).
    /// A result of `()` is null to a method that returns an object.
    ///
    /// ```
    /// # use jcall::{Jvm, Object};
    /// # let jvm = Jvm::shared()?;
    /// let by_length = jvm
    ///     .class("java.util.Comparator")?
    ///     .implement(|a: String, b: String| Ok(a.len() as i32 - b.len() as i32))?;
    /// let longest_first: Object = by_length.call("reversed", ())?;
    /// let mut words = ["fig", "cherry", "pear"].map(String::from);
    /// jvm.class("java.util.Arrays")?.call_static::<()>("sort", (&mut words, longest_first))?;
    /// assert_eq!(words, ["cherry", "pear", "fig"]);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NoMatch`](crate::ErrorKind::NoMatch) if this is not a functional interface, or
    /// if the closure's arity or result cannot fit its method.
    /// [`ErrorKind::Inaccessible`](crate::ErrorKind::Inaccessible) if it is sealed or not exported.
    #[doc(alias("Proxy", "newProxyInstance", "implements"))]
    #[track_caller]
    pub fn implement<Signature>(&self, closure: impl JavaFn<Signature>) -> Result<Object> {
        located(function::instantiate(self, &closure.into_handler()).map(Object))
    }

    /// Begins to implement this interface or to extend this class, as an anonymous class would.
    #[doc(alias("extends", "subclass", "override"))]
    pub fn implementation(&self) -> Implementation {
        Implementation {
            base: self.clone(),
            interfaces: Vec::new(),
            type_arguments: Vec::new(),
            request: Request::default(),
            handlers: Vec::new(),
        }
    }
}

/// An anonymous class whose methods are closures. [`Class::implementation`] begins one.
///
/// All that [`Class::implement`] says of its closure holds for these. A closure that takes
/// [`This`](crate::This) first can call the method that it overrides:
///
/// ```
/// use jcall::{Jvm, This};
///
/// // new ArrayList<String>(16) { public boolean add(String word) { return super.add(word.toUpperCase()); } }
/// let loud = Jvm::shared()?
///     .class("java.util.ArrayList")?
///     .implementation()
///     .method("add(Object)", |this: This, word: String| this.call_super::<bool>("add", word.to_uppercase()))
///     .construct(16)?;
/// loud.call::<()>("add", "pear")?;
/// assert_eq!(loud.to_string(), "[PEAR]");
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// Objects with the same supertypes and the same overridden methods share one Java class.
#[derive(Clone, Debug)]
#[must_use = "no object is made until `build` or `construct` is called"]
pub struct Implementation {
    base: Class,
    interfaces: Vec<Class>,
    type_arguments: Vec<String>,
    request: Request,
    /// One for each of the request's methods.
    handlers: Vec<Handler>,
}

impl Implementation {
    /// Implements or overrides a public or protected method. The new method is public.
    ///
    /// `method` is a name, or a signature such as `append(char)` where several overloads have the
    /// closure's arity.
    pub fn method<Signature>(mut self, method: &str, closure: impl JavaFn<Signature>) -> Self {
        let handler = closure.into_handler();
        let returns = handler.ty.result_class().ok().flatten().and_then(|it| it.0.ty().primitive());
        self.request.methods.push(RequestedMethod {
            text: method.into(),
            arity: handler.ty.arity,
            returns,
        });
        self.handlers.push(handler);
        self
    }

    /// Lets abstract methods go without a closure. They throw `UnsupportedOperationException`.
    pub fn partial(mut self) -> Self {
        self.request.is_partial = true;
        self
    }

    /// Implements a further interface.
    ///
    /// ```
    /// let jvm = jcall::Jvm::shared()?;
    /// let closeable = jvm.class("java.io.Closeable")?;
    /// let both = jvm.class("Runnable")?.implementation().interface(&closeable);
    /// let both = both.method("run", || Ok(())).method("close", || Ok(())).build()?;
    /// assert!(both.is_instance_of(&closeable)?);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    pub fn interface(mut self, interface: &Class) -> Self {
        if !self.interfaces.contains(interface) {
            self.interfaces.push(interface.clone());
        }
        self
    }

    /// Gives type arguments to the class or interface that this began with.
    ///
    /// Each is written as in source, with its classes named as for
    /// [`Jvm::class`](crate::Jvm::class). Libraries read them by reflection, as Jackson does with
    /// `new TypeReference<List<Long>>() {}`.
    ///
    /// ```
    /// let local = jcall::Jvm::shared()?.class("ThreadLocal")?.implementation();
    /// let local = local.type_arguments(["java.util.List<Long>"]).build()?;
    /// let parent: jcall::Object = local.class()?.to_object()?.call("getGenericSuperclass", ())?;
    /// assert_eq!(parent.to_string(), "java.lang.ThreadLocal<java.util.List<java.lang.Long>>");
    /// # Ok::<(), jcall::Error>(())
    /// ```
    pub fn type_arguments(mut self, types: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.type_arguments = types.into_iter().map(|ty| ty.as_ref().to_owned()).collect();
        self
    }

    /// Makes the object. This is `construct(())`.
    ///
    /// # Errors
    ///
    /// As for [`construct`](Self::construct).
    #[track_caller]
    pub fn build(self) -> Result<Object> {
        self.construct(())
    }

    /// Makes the object, with the public or protected constructor of the superclass that javac
    /// would choose for these arguments. That constructor already calls the overrides.
    ///
    /// # Errors
    ///
    /// Only the last of these comes after any code of the class has run.
    ///
    /// - [`NoMatch`](crate::ErrorKind::NoMatch) if the class or a method is final, if a closure
    ///   fits no method, if a method has two closures or an abstract one has none, if the type
    ///   arguments do not fit, or if no constructor does.
    /// - [`Ambiguous`](crate::ErrorKind::Ambiguous) if a name leaves several overloads.
    /// - [`Inaccessible`](crate::ErrorKind::Inaccessible) if a supertype is sealed or not exported,
    ///   or if the class has no public or protected constructor.
    /// - [`Syntax`](crate::ErrorKind::Syntax) or [`ClassNotFound`](crate::ErrorKind::ClassNotFound)
    ///   for a signature or a type argument.
    /// - [`Exception`](crate::ErrorKind::Exception) if the constructor throws.
    #[track_caller]
    pub fn construct(self, mut arguments: impl Arguments) -> Result<Object> {
        locating(|| {
            let env = Env::current()?;
            let parent = Parent::of(&env, &self.base, &self.interfaces, &self.type_arguments)?;
            let layout = Layout::of(&env, &parent, &self.request)?;
            for (index, handler) in self.handlers.iter().enumerate() {
                layout.check(index, handler.ty.arity, handler.ty.result_class()?.as_ref())?;
            }
            let mut arguments = Converted::new(arguments.operands(&env)?);
            let constructor =
                layout.constructor(&env, &parent.choose_constructor(&mut arguments)?)?;
            let bodies: Vec<_> = self.handlers.into_iter().map(|handler| handler.body).collect();
            constructing(layout.callback(bodies), || constructor.construct(arguments))
        })
    }
}
