//! The supertypes of a generated class, and the loader that it is defined in.

use std::sync::atomic::{AtomicU64, Ordering};

use parking_lot::RwLock;
use rustc_hash::FxHashMap;

use super::class_file::{ClassWriter, Header};
use super::type_arguments::Parameterized;
use crate::call::Method;
use crate::convert::{Arguments, ToJava};
use crate::error::{ErrorKind, Result, error};
use crate::handle::{Class, Jvm};
use crate::types::{CONSTRUCTOR, TypeKey, TypeName};
use crate::vm::callback::define_class;
use crate::vm::{ClassRef, Env, KnownMethod, Local, Reference, WeakClass, helper};

/// Another copy of this crate in the process may have taken a class's name.
const NAMING_ATTEMPTS: usize = 8;

pub(super) struct Parent {
    /// The class or interface that the implementation began with.
    pub base: Class,
    /// The base if that is a class, and otherwise `Object`.
    pub superclass: Class,
    /// The base if that is an interface, and then the further ones.
    pub interfaces: Vec<ClassRef>,
    signature: Option<String>,
    /// A class whose members are just what the generated class inherits, so that the usual lookups
    /// answer for it. That is the base, unless there are further interfaces or type arguments. Then
    /// it is an empty abstract class with the same supertypes as the generated one.
    pub class: Class,
}

/// The empty abstract classes, by their signature and the classes that their headers name. Each is
/// listed on the last loaded of those that can be unloaded, so that the entry goes with it.
#[derive(Default)]
struct Combinations(RwLock<FxHashMap<CombinationKey, WeakClass>>);
type CombinationKey = (Vec<TypeKey>, Option<String>);

impl Parent {
    pub(super) fn of(
        env: &Env,
        base: &Class,
        further: &[Class],
        type_arguments: &[String],
    ) -> Result<Self> {
        check_extensible(base)?;
        if let Some(class) = further.iter().find(|class| !class.is_interface()) {
            return Err(error!(NoMatch, "{class} is not an interface"));
        }
        let is_interface = base.is_interface();
        let further = further.iter().filter(|interface| *interface != base);
        let mut named: Vec<_> = [base].into_iter().chain(further).map(|it| it.0.clone()).collect();
        let mut parent = Self {
            base: base.clone(),
            superclass: if is_interface {
                Class(Jvm::ready()?.0.object.clone())
            } else {
                base.clone()
            },
            interfaces: named[usize::from(!is_interface)..].to_vec(),
            signature: None,
            class: base.clone(),
        };
        if !type_arguments.is_empty() {
            let parameterized = Parameterized::parse(env, &base.0, type_arguments, &named)?;
            let before = if is_interface { "Ljava/lang/Object;" } else { "" };
            let after = named[1..].iter().map(|raw| format!("L{};", raw.name().replace('.', "/")));
            parent.signature =
                Some([before.into(), parameterized.signature].into_iter().chain(after).collect());
            named.extend(parameterized.classes);
        }
        if named.len() > 1 || parent.signature.is_some() {
            parent.class = Class(parent.combined(env, &named)?);
        }
        Ok(parent)
    }

    fn combined(&self, env: &Env, named: &[ClassRef]) -> Result<ClassRef> {
        let unloadable = named.iter().filter(|class| !class.is_permanent());
        let cache_owner = unloadable.max_by_key(|class| class.key()).unwrap_or(&self.base.0);
        let known = &cache_owner.cache::<Combinations>().0;
        let key = (named.iter().map(|class| class.key()).collect(), self.signature.clone());
        // One in a joint loader is unloaded when the last of its objects has gone.
        let loaded = |class: &WeakClass| class.class(env).ok();
        if let Some(class) = known.read().get(&key).and_then(loaded) {
            return Ok(class);
        }
        let write = |header: &Header| ClassWriter::new(header).finish_empty();
        let new = match host_among(env, named)? {
            Some(host) => self.define_beside(env, host, write)?,
            None => self.define(env, Some(&*joint_loader(env, named)?), "jcall.", write)?,
        };
        let mut known = known.write();
        Ok(known.get(&key).and_then(loaded).unwrap_or_else(|| {
            known.insert(key, new.downgrade());
            new
        }))
    }

    /// Defines a class with these supertypes, in the loader and package of `host`. There it can
    /// extend even a class that is not public. The JDK's packages take no new class.
    pub(super) fn define_beside(
        &self,
        env: &Env,
        host: &ClassRef,
        write: impl Fn(&Header) -> Result<Vec<u8>>,
    ) -> Result<ClassRef> {
        match host.info().is_jdk {
            true => self.define(env, None, "jcall.", write),
            false => self.define(env, host.loader(env)?.as_deref(), split(host.name()).0, write),
        }
    }

    fn define(
        &self,
        env: &Env,
        loader: Option<&Reference>,
        package: &str,
        write: impl Fn(&Header) -> Result<Vec<u8>>,
    ) -> Result<ClassRef> {
        static NEXT: AtomicU64 = AtomicU64::new(1);
        self.check_not_sealed(env)?;
        let mut attempts = 1;
        loop {
            let number = NEXT.fetch_add(1, Ordering::Relaxed);
            let header = Header {
                name: format!("{package}{}$$Rust{number}", split(self.base.name()).1),
                superclass: self.superclass.name().into(),
                interfaces: self.interfaces.iter().map(|class| class.name().into()).collect(),
                signature: self.signature.clone(),
            };
            let error = match define_class(env, loader, &self.base.0, &write(&header)?) {
                Err(error) if error.is_thrown("java.lang.LinkageError") => error,
                defined => return defined,
            };
            let is_taken =
                error.exception().is_some_and(|e| e.class_name() == "java.lang.LinkageError");
            if !is_taken || attempts == NAMING_ATTEMPTS {
                let what = format!("{} cannot be {}", self.base, verb(&self.base));
                return Err(error.context_as(ErrorKind::Inaccessible, what));
            }
            attempts += 1;
        }
    }

    fn check_not_sealed(&self, env: &Env) -> Result<()> {
        const FIRST_WITH_SEALED_CLASSES: u32 = 17;
        static IS_SEALED: KnownMethod =
            KnownMethod::of_object("java.lang.Class", "isSealed", "()Z");
        if Jvm::ready()?.version()? < FIRST_WITH_SEALED_CLASSES {
            return Ok(());
        }
        for class in [&self.superclass.0].into_iter().chain(&self.interfaces) {
            if IS_SEALED.call(env, class.object(), [])?.bits() != 0 {
                let class = Class(class.clone());
                let verb = verb(&class);
                return Err(error!(Inaccessible, "{class} is sealed, so it cannot be {verb}"));
            }
        }
        Ok(())
    }

    /// The constructor of the superclass that `super(arguments)` would call.
    pub(super) fn choose_constructor(&self, arguments: &mut impl Arguments) -> Result<Method> {
        let (lookup, modifiers) =
            (self.superclass.lookup().protected(), self.superclass.modifiers());
        let error = match lookup.choose_for(CONSTRUCTOR, arguments) {
            Ok(chosen) => return Ok(chosen),
            Err(error) => error,
        };
        // A class that is not public has a default constructor that is not public either.
        if !(modifiers.is_public() || modifiers.is_protected())
            && let Ok(chosen) = lookup.clone().private().choose_for(CONSTRUCTOR, arguments)
            && !chosen.modifiers().is_private()
        {
            return Ok(chosen);
        }
        let class = &self.superclass;
        Err(match lookup.constructors()?.next() {
            Some(_) => error,
            None => error!(
                Inaccessible,
                "{class} has no public or protected constructor to extend it by"
            ),
        })
    }
}

fn check_extensible(base: &Class) -> Result<()> {
    let what = match base.name() {
        _ if base.is_array() || !base.0.ty().is_reference() => "is not a class or an interface",
        _ if base.is_enum() => "is an enum",
        _ if base.modifiers().is_final() => "is final",
        "java.lang.Enum" | "java.lang.Record" => "is only for the compiler's use",
        _ => return Ok(()),
    };
    Err(error!(NoMatch, "{base} {what}, so it cannot be extended"))
}

fn verb(class: &Class) -> &'static str {
    if class.is_interface() { "implemented" } else { "extended" }
}

/// The package with its last dot, and the rest.
pub(super) fn split(name: &str) -> (&str, &str) {
    name.split_at(name.rfind('.').map_or(0, |dot| dot + 1))
}

/// One of the classes whose loader sees them all, and whose module can use them. One that is not public
/// comes first, since only its own package can extend it.
fn host_among<'c>(env: &Env, classes: &'c [ClassRef]) -> Result<Option<&'c ClassRef>> {
    let mut hosts: Vec<_> = classes.iter().collect();
    hosts.sort_by_key(|class| (class.info().is_jdk, class.info().modifiers.is_public()));
    'hosts: for host in hosts {
        for class in classes {
            let name = TypeName { base: class.name().into(), dimensions: 0 };
            let is_seen = class.info().is_jdk || host.resolve(env, &name)?.as_ref() == Some(class);
            // What is defined for a class of the JDK is in no named module.
            let can_use = || helper!(Hosts::canUse).call_static(env, [host.into(), class.into()]);
            if !(is_seen && (host.info().is_jdk || can_use()?.bits() != 0)) {
                continue 'hosts;
            }
        }
        return Ok(Some(host));
    }
    Ok(None)
}

fn joint_loader<'e>(env: &'e Env, classes: &[ClassRef]) -> Result<Local<'e>> {
    let classes: Vec<_> = classes.iter().cloned().map(Class).collect();
    helper!(JointLoader::new).call_static(env, [classes.operand(env)?])?.expect_local()
}
