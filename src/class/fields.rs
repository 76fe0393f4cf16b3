//! The fields that are members of a class (JLS 8.3).

use std::collections::{BTreeSet, HashMap};
use std::sync::{Arc, OnceLock};

use parking_lot::RwLock;

use super::declared::{Kind, declared};
use super::{Declaration, Scope, diagnostics, generics, method_names, supertypes};
use crate::error::{Result, error, excerpt};
use crate::types::{Type, TypeName};
use crate::vm::{ClassRef, Env, FieldId};

/// One field, as a member of one class.
#[derive(Debug)]
pub struct FieldEntry {
    pub declaration: Arc<Declaration>,
    /// With the type variables that the class has bound substituted.
    pub ty: Type,
    id: OnceLock<FieldId>,
}

/// The fields that have been asked for, for each reach of a scope.
#[derive(Default)]
struct FieldMap([RwLock<HashMap<Box<str>, Arc<FieldEntry>>>; Scope::REACHES]);

pub fn field(env: &Env, class: &ClassRef, name: &str, scope: Scope) -> Result<Arc<FieldEntry>> {
    let map = &class.cache::<FieldMap>().0[scope.reach()];
    if let Some(entry) =
        map.read().get(name).filter(|entry| scope.admits(class, &entry.declaration))
    {
        return Ok(Arc::clone(entry));
    }
    let declaration = find(env, class, name, scope)?;
    let holder = declaration.holder.class(env)?;
    let erased = || {
        let name = TypeName::from_descriptor(&declaration.descriptor);
        holder.resolve_type(
            env,
            &name.ok_or_else(|| {
                error!(Syntax, "{} is not a field descriptor", declaration.descriptor)
            })?,
        )
    };
    let ty = generics::field(env, class, &declaration)?.map_or_else(erased, Ok)?;
    let entry = Arc::new(FieldEntry { declaration, ty, id: OnceLock::new() });
    Ok(Arc::clone(map.write().entry(name.into()).or_insert(entry)))
}

/// The name of each field that the class or a supertype declares, whether it can be used or not.
pub fn field_names(env: &Env, class: &ClassRef) -> Result<BTreeSet<Box<str>>> {
    let mut names = BTreeSet::new();
    for holder in supertypes(env, class)? {
        names.extend(declared(env, &holder, Kind::Fields)?.keys().cloned());
    }
    Ok(names)
}

fn find(env: &Env, class: &ClassRef, name: &str, scope: Scope) -> Result<Arc<Declaration>> {
    let family = supertypes(env, class)?;
    let mut unhidden: Vec<Arc<Declaration>> = Vec::new();
    let mut synthetic = Vec::new();
    for holder in &family {
        if !unhidden.iter().any(|nearer| nearer.holder_type.is_subtype_of(holder.ty())) {
            let own = declared(env, holder, Kind::Fields)?.get(name).into_iter().flatten();
            let (made, written): (Vec<_>, Vec<_>) =
                own.cloned().partition(|field| field.modifiers.is_synthetic());
            unhidden.extend(written.into_iter().take(1));
            synthetic.extend(made.into_iter().filter(|field| field.modifiers.is_public()));
        }
    }
    // A synthetic field hides nothing, but it can be named where no other has its name.
    if unhidden.is_empty() {
        unhidden.extend(synthetic.into_iter().take(1));
    }
    let mut usable = Vec::new();
    for field in unhidden.iter().filter(|field| scope.admits(class, field)) {
        usable.extend(scope.can_use(env, field, &family)?.then_some(field));
    }
    let class_name = class.ty().canonical_name();
    match (&usable[..], unhidden.first()) {
        ([only], _) => Ok(Arc::clone(only)),
        ([a, b, ..], _) => Err(error!(
            Ambiguous,
            "{class_name} inherits a field {name} from both {} and {}",
            a.holder_type,
            b.holder_type
        )),
        ([], Some(field)) => Err(diagnostics::out_of_scope(
            env,
            class,
            field,
            &format!("{class_name}.{name}"),
            scope,
        )?),
        ([], None) if scope.is_probe => Err(diagnostics::unexplained()),
        ([], None) if method_names(env, class)?.contains(name) => {
            Err(error!(NoMatch, "{class_name} has no field named {name}, but a method; call it"))
        }
        ([], None) => {
            let hint =
                diagnostics::did_you_mean(&diagnostics::nearest(name, field_names(env, class)?));
            let error = error!(NoMatch, "{class_name} has no field named {}{hint}", excerpt(name));
            Err(diagnostics::with_language_hint(env, class, name, error))
        }
    }
}

impl FieldEntry {
    /// The linked field. Linking initializes its class, so this waits for the first use.
    #[inline(always)]
    pub fn id(&self, env: &Env) -> Result<&FieldId> {
        self.id.get().map_or_else(|| self.link(env), Ok)
    }

    #[cold]
    fn link(&self, env: &Env) -> Result<&FieldId> {
        let Declaration { holder, name, descriptor, modifiers, .. } = &*self.declaration;
        let id = FieldId::link(env, &holder.class(env)?, name, descriptor, *modifiers)?;
        Ok(self.id.get_or_init(|| id))
    }
}
