//! What the name of a class means under a session's imports (JLS 6.4.1, 6.5.5 and 7.5).

use std::collections::HashMap;
use std::sync::Arc;

use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use super::syntax::tree::Import;
use crate::class::{is_simply_absent, lookup_class};
use crate::error::{Error, Result, error, excerpt};
use crate::types::{Primitive, TypeName};
use crate::vm::{Env, Runtime};
use crate::{Class, Jvm};

/// Each is tried for every new simple name, so there must be an end to them.
const MAX_SEARCHED_IMPORTS: usize = 1024;
const MAX_REMEMBERED: usize = 1 << 14;

#[derive(Clone, Debug, Default)]
pub struct Imports {
    by_simple_name: HashMap<String, Class>,
    /// The packages and classes before a `.*`.
    on_demand: Vec<String>,
    /// Searched in turn, when all else has failed.
    default_packages: Vec<String>,
    static_members: HashMap<String, Vec<Class>>,
    static_on_demand: Vec<Class>,
    /// What names have meant under these imports: a class, or else a package on the way to one.
    /// A name that meant nothing is not kept, since its class may yet be compiled.
    remembered: Arc<Mutex<FxHashMap<String, Option<Class>>>>,
}

impl Imports {
    pub fn add(&mut self, import: &Import) -> Result<()> {
        let (name, jvm) = (&import.name, Jvm::ready()?);
        match (import.is_static, import.is_wildcard) {
            (false, false) => self.add_class(jvm.class(name)?),
            (false, true) => self.add_on_demand(name)?,
            (true, false) => self.add_static_member(name)?,
            (true, true) => {
                let class = jvm.class(name)?;
                self.add_on_demand(class.name())?;
                add_once(&mut self.static_on_demand, class);
            }
        }
        Ok(())
    }

    /// A later import of the same simple name replaces an earlier one.
    pub fn add_class(&mut self, class: Class) {
        let simple = class.canonical_name().rsplit('.').next().unwrap_or_default().to_owned();
        if self.by_simple_name.insert(simple, class.clone()) != Some(class) {
            self.remembered = Arc::default();
        }
    }

    pub fn add_default_package(&mut self, package: &str) {
        self.default_packages.push(package.into());
        self.remembered = Arc::default();
    }

    fn add_on_demand(&mut self, name: &str) -> Result<()> {
        if self.on_demand.iter().any(|known| known == name) {
            return Ok(());
        }
        if self.on_demand.len() == MAX_SEARCHED_IMPORTS {
            return Err(error!(
                Limit,
                "a session has at most {MAX_SEARCHED_IMPORTS} wildcard imports"
            ));
        }
        // A name too long for any class would otherwise fail each later lookup.
        TypeName::parse(name)?;
        self.on_demand.push(name.into());
        self.remembered = Arc::default();
        Ok(())
    }

    fn add_static_member(&mut self, path: &str) -> Result<()> {
        let (class, name) = path.rsplit_once('.').unwrap_or_default();
        let class = Jvm::ready()?.class(class)?;
        let statics = class.lookup().private().static_only();
        let is_member =
            statics.methods_named(name)?.next().is_some() || statics.find_field(name)?.is_some();
        match member_class(&class, name)? {
            Some(member) => self.add_class(member),
            None if is_member => {}
            None => {
                return Err(error!(
                    NoMatch,
                    "{class} has no static member named {}",
                    excerpt(name)
                ));
            }
        }
        add_once(self.static_members.entry(name.into()).or_default(), class);
        Ok(())
    }

    /// The classes whose static member `name` is imported: by name, and then on demand.
    pub fn static_sources(&self, name: &str) -> [&[Class]; 2] {
        [self.static_members.get(name).map_or(&[], Vec::as_slice), &self.static_on_demand]
    }

    pub fn type_named(&self, name: &TypeName) -> Result<Class> {
        let name = name.clone().within_limits()?;
        let base = match (name.base.as_str(), Primitive::from_name(&name.base)) {
            (_, Some(kind)) => Class(Runtime::ready()?.primitive(kind).clone()),
            ("void", _) => Class(Runtime::ready()?.void.clone()),
            (base, _) => self.find(base)?.ok_or_else(|| not_found(base))?,
        };
        (0..name.dimensions).try_fold(base, |class, _| class.array_type())
    }

    /// The class of this simple or qualified name, if there is one.
    pub fn find(&self, name: &str) -> Result<Option<Class>> {
        if let Some(meaning) = self.remembered.lock().get(name) {
            return Ok(meaning.clone());
        }
        let found = match name.split_once('.') {
            None => self.find_simple(name)?,
            Some((first, rest)) => match self.find(first)? {
                Some(outer) => member_class(&outer, rest)?,
                None => load(name, None)?,
            },
        };
        if let Some(class) = &found {
            self.remember(name, class);
        }
        Ok(found)
    }

    fn remember(&self, name: &str, class: &Class) {
        let mut remembered = self.remembered.lock();
        if remembered.len() < MAX_REMEMBERED {
            let starts = name.match_indices('.').map(|(dot, _)| &name[..=dot]);
            for package in starts.take_while(|start| class.name().starts_with(start)) {
                remembered.entry(package.trim_end_matches('.').into()).or_default();
            }
            remembered.insert(name.into(), Some(class.clone()));
        }
    }

    /// An import by name wins over the unnamed package, and that over the wildcards.
    fn find_simple(&self, name: &str) -> Result<Option<Class>> {
        if let Some(class) = self.by_simple_name.get(name) {
            return Ok(Some(class.clone()));
        }
        let mut found = Vec::from_iter(load(name, None)?);
        if found.first().is_some_and(|class| !class.name().contains('.')) {
            return Ok(found.pop());
        }
        for source in &self.on_demand {
            if let Some(class) = load(&format!("{source}.{name}"), None)? {
                add_once(&mut found, class);
            }
        }
        if found.iter().any(|class| class.modifiers().is_public()) {
            found.retain(|class| class.modifiers().is_public());
        }
        match &found[..] {
            [one, other, ..] => {
                Err(error!(Ambiguous, "{name} is both {one} and {other}; import one by name"))
            }
            [_] => Ok(found.pop()),
            [] => self.find_by_default(name),
        }
    }

    fn find_by_default(&self, name: &str) -> Result<Option<Class>> {
        for package in &self.default_packages {
            let class = load(&format!("{package}.{name}"), None)?;
            if class.as_ref().is_some_and(|class| class.modifiers().is_public()) {
                return Ok(class);
            }
        }
        Ok(None)
    }
}

/// The class at `path` within `outer`, declared or inherited.
pub fn member_class(outer: &Class, path: &str) -> Result<Option<Class>> {
    if outer.is_primitive() || outer.is_array() {
        return Ok(None);
    }
    load(&format!("{}.{path}", outer.name()), Some(outer).filter(|outer| !outer.0.is_permanent()))
}

/// The class of this name, from the loader of `beside` if that is given.
fn load(name: &str, beside: Option<&Class>) -> Result<Option<Class>> {
    let env = Env::current()?;
    let loader = beside.map(|class| class.0.loader(&env)).transpose()?.flatten();
    match lookup_class(&env, name, loader.as_deref()) {
        Ok(class) => Ok(Some(Class(class))),
        Err(error) if is_simply_absent(&error) => Ok(None),
        Err(error) => Err(error),
    }
}

/// The error for a name that [`Imports::find`] did not find.
pub fn not_found(name: &str) -> Error {
    let explained = Jvm::ready().and_then(|jvm| jvm.class(name)).err();
    explained
        .unwrap_or_else(|| error!(ClassNotFound, "no class {} under these imports", excerpt(name)))
}

fn add_once(classes: &mut Vec<Class>, class: Class) {
    if !classes.contains(&class) {
        classes.push(class);
    }
}
