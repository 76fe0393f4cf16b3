//! Methods that the crate itself calls. Those of the JDK are named by hand, and ours by `helper!`.

use std::sync::OnceLock;

use crate::error::Result;
use crate::vm::{ClassRef, Env, MethodId, Operand, Outcome, Reference, Target};

/// A method named in a `static`, and linked when it is first called.
#[derive(Debug)]
pub struct KnownMethod {
    class: &'static str,
    name: &'static str,
    descriptor: &'static str,
    is_static: bool,
    linked: OnceLock<(ClassRef, MethodId)>,
}

impl KnownMethod {
    /// A static method.
    pub const fn of_class(
        class: &'static str,
        name: &'static str,
        descriptor: &'static str,
    ) -> Self {
        Self { class, name, descriptor, is_static: true, linked: OnceLock::new() }
    }

    /// An instance method or a constructor.
    pub const fn of_object(
        class: &'static str,
        name: &'static str,
        descriptor: &'static str,
    ) -> Self {
        Self { class, name, descriptor, is_static: false, linked: OnceLock::new() }
    }

    /// Calls a static method or a constructor.
    pub fn call_static<'e: 'a, 'a, const N: usize>(
        &self,
        env: &'e Env,
        mut operands: [Operand<'a>; N],
    ) -> Result<Outcome<'e>> {
        let (class, id) = self.link(env)?;
        id.call(env, Target::Class(class), &mut operands)
    }

    /// Calls an instance method, whatever class the receiver may have been cast to.
    pub fn call<'e: 'a, 'a, const N: usize>(
        &self,
        env: &'e Env,
        receiver: &Reference,
        mut operands: [Operand<'a>; N],
    ) -> Result<Outcome<'e>> {
        let uncast = receiver.is_cast().then(|| receiver.to_local(env)).transpose()?;
        self.link(env)?.1.call(
            env,
            Target::Borrowed(uncast.as_deref().unwrap_or(receiver)),
            &mut operands,
        )
    }

    fn link(&self, env: &Env) -> Result<&(ClassRef, MethodId)> {
        if let Some(linked) = self.linked.get() {
            return Ok(linked);
        }
        // Linking runs Java code, so it must not happen inside the cell's lock.
        let class = env.load_helper(self.class)?;
        let id = MethodId::link(env, &class, self.name, self.descriptor, self.is_static)?;
        Ok(self.linked.get_or_init(|| (class, id)))
    }
}
