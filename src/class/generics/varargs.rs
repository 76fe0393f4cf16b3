//! The class of the array that a varargs call makes. For `T...` javac infers it, and the method can
//! tell: `Arrays.asList("a")` wraps a `String[]`.

use std::cmp::Reverse;
use std::sync::OnceLock;

use crate::class::{Overload, generics, supertypes};
use crate::error::Result;
use crate::types::{Type, TypeKey};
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
        let mut bounds = least_upper_bounds(env, &given)?;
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

/// The common supertypes (JLS 4.10.4), the erasure first.
fn least_upper_bounds(env: &Env, classes: &[ClassRef]) -> Result<Vec<ClassRef>> {
    let Some(first) = classes.first() else { return Ok(Vec::new()) };
    let holds_references =
        |class: &ClassRef| class.ty().component().is_some_and(Type::is_reference);
    if classes.iter().all(holds_references) {
        let links = classes.iter().filter_map(|class| class.info().component.as_ref());
        let components: Vec<ClassRef> = links.map(|link| link.class(env)).collect::<Result<_>>()?;
        let bounds = least_upper_bounds(env, &components)?
            .into_iter()
            .chain([Runtime::ready()?.object.clone()]);
        return bounds.map(|bound| bound.array_class(env)).collect();
    }
    let is_common =
        |above: &ClassRef| classes.iter().all(|class| class.ty().is_subtype_of(above.ty()));
    Ok(in_javac_order(env, supertypes(env, first)?.into_iter().filter(is_common).collect()))
}

/// The parts of an intersection type without `Object`: a class first, and then the deepest interface.
fn in_javac_order(env: &Env, mut bounds: Vec<ClassRef>) -> Vec<ClassRef> {
    bounds.retain(|bound| bound.key() != TypeKey::OBJECT);
    bounds.sort_by_cached_key(|bound| {
        (bound.ty().is_interface(), Reverse(rank(env, bound)), bound.name().to_owned())
    });
    bounds
}

/// The length of the longest way up from a class to `Object`.
fn rank(env: &Env, class: &ClassRef) -> usize {
    #[derive(Default)]
    struct Known(OnceLock<usize>);

    *class.cache::<Known>().0.get_or_init(|| {
        let facts = class.info();
        let parents = facts
            .superclass
            .iter()
            .chain(&facts.interfaces)
            .filter(|parent| parent.key() != TypeKey::OBJECT);
        // A loaded class keeps its supertypes loaded.
        1 + parents
            .filter_map(|parent| Some(rank(env, &parent.class(env).ok()?)))
            .max()
            .unwrap_or(0)
    })
}
