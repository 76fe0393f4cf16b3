//! Type arguments, from the text of source code to that of a class file (JVMS 4.7.9.1).

use crate::class::{is_simply_absent, lookup_class, memoized};
use crate::error::{Result, error};
use crate::handle::Class;
use crate::reflect::TypeVariable;
use crate::types::generic::{ClassPart, Generic};
use crate::vm::{ClassRef, Env, WeakClass};

/// Half of what a class file's strings can hold, since it needs up to twice the bytes of UTF-8.
const MAX_SIGNATURE_BYTES: usize = 32_000;

/// A class with its type arguments.
pub(super) struct Parameterized {
    /// `Ljava/util/List<Ljava/lang/Long;>;`
    pub signature: String,
    /// The classes that the arguments name.
    pub classes: Vec<ClassRef>,
}

impl Parameterized {
    /// `base<arguments>`. A name means what it does to the loaders of `context`, or else to
    /// `Jvm::class`.
    pub(super) fn parse(
        env: &Env,
        base: &ClassRef,
        arguments: &[String],
        context: &[ClassRef],
    ) -> Result<Self> {
        let mut arguments =
            arguments.iter().map(|text| Generic::parse(text)).collect::<Result<Vec<_>>>()?;
        let mut resolver = Resolver { env, context, classes: Vec::new() };
        resolver.arguments(base, &mut arguments)?;
        let signature = Generic::class(base.name(), arguments).to_string();
        if signature.len() > MAX_SIGNATURE_BYTES {
            return Err(error!(Limit, "type arguments may take {MAX_SIGNATURE_BYTES} bytes"));
        }
        Ok(Self { signature, classes: resolver.classes })
    }
}

/// Turns written names into binary ones, and checks what javac would.
struct Resolver<'a> {
    env: &'a Env,
    context: &'a [ClassRef],
    classes: Vec<ClassRef>,
}

impl Resolver<'_> {
    fn arguments(&mut self, class: &ClassRef, arguments: &mut [Generic]) -> Result<()> {
        let erasures = arguments.iter_mut().map(|argument| self.resolve(argument, 0));
        let erasures = erasures.collect::<Result<Vec<_>>>()?;
        check_bounds(self.env, class, &erasures)
    }

    /// Gives the erasure of `ty` with so many dimensions. A wildcard has none to check.
    fn resolve(&mut self, ty: &mut Generic, dimensions: usize) -> Result<Option<ClassRef>> {
        let ClassPart { name, arguments } = match ty {
            Generic::Class(parts) => &mut parts[0],
            Generic::Array(element, dimensions) => return self.resolve(element, *dimensions),
            Generic::Extends(bound) | Generic::Super(bound) => {
                return self.resolve(bound, 0).map(|_| None);
            }
            _ => return Ok(None),
        };
        let class = self.find(name)?;
        let erasure = (0..dimensions).try_fold(class.clone(), |it, _| it.array_class(self.env))?;
        if !erasure.ty().is_reference() {
            return Err(error!(NoMatch, "{name} cannot be a type argument; use its wrapper class"));
        }
        *name = class.name().into();
        if class.ty().is_reference() {
            self.classes.push(class.clone());
        }
        if !arguments.is_empty() {
            self.arguments(&class, arguments)?;
        }
        if let Some(kind) = class.ty().primitive() {
            *ty = Generic::Primitive(kind);
        }
        Ok(Some(erasure))
    }

    fn find(&self, name: &str) -> Result<ClassRef> {
        for class in self.context.iter().filter(|class| !class.is_permanent()) {
            match lookup_class(self.env, name, class.loader(self.env)?.as_deref()) {
                Err(error) if is_simply_absent(&error) => {}
                found => return found,
            }
        }
        lookup_class(self.env, name, None)
    }
}

fn check_bounds(env: &Env, class: &ClassRef, erasures: &[Option<ClassRef>]) -> Result<()> {
    let (name, parameters) = (class.ty().canonical_name(), memoized(env, class, type_parameters)?);
    if parameters.len() != erasures.len() {
        let (wanted, given) = (parameters.len(), erasures.len());
        let plural = if wanted == 1 { "" } else { "s" };
        return Err(error!(NoMatch, "{name} takes {wanted} type argument{plural}, not {given}"));
    }
    for (bounds, erasure) in parameters.iter().zip(erasures) {
        for bound in bounds {
            let bound = bound.class(env)?;
            if let Some(given) = erasure.as_ref().filter(|it| !it.ty().is_subtype_of(bound.ty())) {
                let (given, bound) = (given.name(), bound.name());
                return Err(error!(
                    NoMatch,
                    "{given} is not within the bound of {name}'s type parameter, which is {bound}"
                ));
            }
        }
    }
    Ok(())
}

/// The erased bounds of each of the class's type parameters.
fn type_parameters(_: &Env, class: &ClassRef) -> Result<Vec<Vec<WeakClass>>> {
    let object = Class(class.clone()).to_object()?;
    let bounds_of = |variable: &TypeVariable| {
        variable.bounds()?.iter().map(|bound| Ok(bound.erasure()?.0.downgrade())).collect()
    };
    let variables: Vec<TypeVariable> = object.call("getTypeParameters", ())?;
    variables.iter().map(bounds_of).collect()
}
