//! The class of the array that a varargs call makes. For `T...` javac infers it, and the method can
//! tell: `Arrays.asList("a")` wraps a `String[]`.

use crate::class::upper_bound::in_javac_order;
use crate::class::{Overload, generics, least_upper_bound};
use crate::error::Result;
use crate::types::Type;
use crate::vm::{ClassRef, Env, Runtime};

impl Overload {
    /// The component of the array that trailing `arguments` are packed into.
    pub fn varargs_component(&self, env: &Env, arguments: &[Type]) -> Result<ClassRef> {
        let declared = self.parameters.last().and_then(Type::component).unwrap_or(&Type::Void);
        let sharing = match declared.is_reference() {
            true => {
                generics::sharing_varargs_variable(env, &self.owner.class(env)?, &self.declaration)?
                    .unwrap_or_default()
            }
            false => Vec::new(),
        };
        let runtime = Runtime::ready()?;
        let mut given = Vec::new();
        for (position, argument) in arguments.iter().enumerate() {
            if sharing.get(position).or(sharing.last()) == Some(&true) {
                let class = match argument {
                    Type::Primitive(kind) => runtime.wrapper(*kind).clone(),
                    Type::Null => continue,
                    Type::Closure(_) => return env.class_for(declared),
                    _ => env.class_for(argument)?,
                };
                if !given.contains(&class) {
                    given.push(class);
                }
            }
        }
        let erasure = env.class_for(declared)?;
        let mut bounds = least_upper_bound(env, &Vec::from_iter(given.chunks(1)))?;
        if let (true, Type::Intersection(own)) = (given.is_empty(), declared) {
            bounds = in_javac_order(
                env,
                own.iter().map(|bound| env.class_for(bound)).collect::<Result<_>>()?,
            );
        }
        Ok(bounds
            .into_iter()
            .find(|class| class.ty().is_subtype_of(erasure.ty()))
            .unwrap_or(erasure))
    }
}
