//! What one class itself declares, as `getDeclaredMethods` and its siblings give it.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use crate::error::{Result, error};
use crate::types::{CONSTRUCTOR, MethodDescriptor, Modifiers, Type};
use crate::vm::{AdaptedMethod, ClassRef, Env, Local, MethodId, Operand, WeakClass, helper};

/// A method, constructor or field as its class file has it.
#[derive(Debug)]
pub struct Declaration {
    pub holder: WeakClass,
    pub holder_type: Type,
    pub name: Box<str>,
    pub descriptor: Box<str>,
    pub modifiers: Modifiers,
    linked: OnceLock<Box<AdaptedMethod>>,
}

/// Declarations by name, those of one name in a fixed order.
pub type Declarations = HashMap<Box<str>, Vec<Arc<Declaration>>>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Methods,
    Constructors,
    Fields,
}

#[derive(Default)]
struct Declared([OnceLock<Declarations>; 3]);

/// Every method of the class's own, bridges and private ones included.
pub fn declared_methods<'c>(env: &Env, class: &'c ClassRef) -> Result<&'c Declarations> {
    declared(env, class, Kind::Methods)
}

pub(super) fn declared<'c>(env: &Env, class: &'c ClassRef, kind: Kind) -> Result<&'c Declarations> {
    let cell = &class.cache::<Declared>().0[kind as usize];
    if let Some(declarations) = cell.get() {
        return Ok(declarations);
    }
    let mut declarations = Declarations::new();
    read(env, class, kind, |modifiers, name, descriptor| {
        declarations.entry(name.into()).or_default().push(Arc::new(Declaration {
            holder: class.downgrade(),
            holder_type: class.ty().clone(),
            name: name.into(),
            descriptor: descriptor.into(),
            modifiers: Modifiers::from_bits(modifiers),
            linked: OnceLock::new(),
        }));
    })?;
    for same_name in declarations.values_mut() {
        same_name.sort_by(|a, b| a.descriptor.cmp(&b.descriptor));
    }
    Ok(cell.get_or_init(|| declarations))
}

fn read(
    env: &Env,
    class: &ClassRef,
    kind: Kind,
    mut each: impl FnMut(i32, &str, &str),
) -> Result<()> {
    let readers =
        [helper!(Members::methods), helper!(Members::constructors), helper!(Members::fields)];
    match readers[kind as usize].call_static(env, [class.into()]) {
        Ok(text) => {
            let text = text.text(env)?.unwrap_or_default();
            let mut parts = text.split('.');
            while let (Some(Ok(modifiers)), Some(name), Some(descriptor)) =
                (parts.next().map(str::parse), parts.next(), parts.next())
            {
                each(modifiers, name, descriptor);
            }
        }
        Err(error) if error.is_class_missing() => {
            for (modifiers, name, descriptor) in
                env.members_by_jvmti(class, kind == Kind::Fields).ok_or(error)?
            {
                if name != "<clinit>" && (name == CONSTRUCTOR) == (kind == Kind::Constructors) {
                    each(modifiers, &name, &descriptor);
                }
            }
        }
        Err(error) => return Err(error),
    }
    Ok(())
}

impl Declaration {
    pub fn is_constructor(&self) -> bool {
        &*self.name == CONSTRUCTOR
    }

    /// The descriptor without its result, which is what an override shares.
    pub fn parameter_descriptor(&self) -> &str {
        self.descriptor.rsplit_once(')').map_or(&self.descriptor, |(parameters, _)| parameters)
    }

    pub fn parsed(&self) -> Result<MethodDescriptor> {
        MethodDescriptor::parse(&self.descriptor)
            .ok_or_else(|| error!(Syntax, "{} is not a method descriptor", self.descriptor))
    }

    /// The linked method. Linking initializes its class, so this waits for the first call.
    #[inline]
    pub fn linked(&self, env: &Env) -> Result<&AdaptedMethod> {
        self.linked.get().map_or_else(|| self.link(env), |linked| Ok(linked))
    }

    #[inline]
    pub fn id(&self, env: &Env) -> Result<&MethodId> {
        self.linked(env).map(|linked| &linked.id)
    }

    #[cold]
    fn link(&self, env: &Env) -> Result<&AdaptedMethod> {
        let id = MethodId::link(
            env,
            &self.holder.class(env)?,
            &self.name,
            &self.descriptor,
            self.modifiers.is_static(),
        )?;
        Ok(self.linked.get_or_init(|| Box::new(AdaptedMethod::new(id, &self.name))))
    }

    /// The `java.lang.reflect.Executable`, got without initializing the class. It fails where any
    /// method of the class names an absent one.
    pub(super) fn find_executable<'e>(&self, env: &'e Env) -> Result<Local<'e>> {
        let holder = self.holder.class(env)?;
        helper!(Members::find)
            .call_static(
                env,
                [(&holder).into(), Operand::Text(&self.name), Operand::Text(&self.descriptor)],
            )?
            .expect_local()
    }

    /// The `java.lang.reflect.Executable`.
    pub fn executable<'e>(&self, env: &'e Env) -> Result<Local<'e>> {
        match self.find_executable(env) {
            Err(error) if error.is_class_missing() => self.id(env)?.reflect(env),
            found => found,
        }
    }
}
