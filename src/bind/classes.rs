//! Finds the classes that the user's names stand for.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::PathBuf;
use std::rc::Rc;

use super::docs::one_line;
use crate::class::{Access, access, is_simply_absent, method_names};
use crate::convert::ToJava;
use crate::error::{Error, ErrorKind, Result, error, excerpt};
use crate::handle::Class;
use crate::loading::Loader;
use crate::types::class_file::ClassFile;
use crate::vm::{Env, Operand, helper};

/// The classes to bind, by binary name.
pub type Classes = BTreeMap<String, Class>;

/// Where classes come from.
pub struct Library {
    loader: Loader,
    class_path: Vec<String>,
    files: HashMap<String, Option<Rc<ClassFile>>>,
    pub warnings: BTreeSet<String>,
}

impl Library {
    pub fn new(loader: Loader, class_path: &[PathBuf]) -> Self {
        let class_path = class_path.iter().map(|entry| entry.to_string_lossy().into()).collect();
        Self { loader, class_path, files: HashMap::new(), warnings: BTreeSet::new() }
    }

    /// `None` if it is missing or malformed. A loader may define a class that has no file.
    pub fn file(&mut self, name: &str) -> Result<Option<Rc<ClassFile>>> {
        if let Some(file) = self.files.get(name) {
            return Ok(file.clone());
        }
        let env = &Env::current()?;
        let operands = [self.loader.operand(env)?, Operand::Text(name)];
        let bytes: Option<Vec<u8>> =
            helper!(Classes::read).call_static(env, operands)?.convert(env)?;
        let file = bytes.and_then(|bytes| ClassFile::parse(&bytes)).map(Rc::new);
        self.files.insert(name.to_owned(), file.clone());
        Ok(file)
    }

    /// Records that `what` is left out, if `error` is the fault of a class. Any other error stays one.
    pub fn leave_out(&mut self, what: &str, error: Error) -> Result<()> {
        if !is_unloadable(&error) {
            return Err(error);
        }
        let reason = error.to_string();
        let reason = reason.lines().next().unwrap_or_default();
        self.warnings.insert(one_line(&format!("left out {what}: {reason}")));
        Ok(())
    }

    pub fn select(&mut self, names: &[String]) -> Result<Classes> {
        let mut classes = Classes::new();
        for name in names {
            if let Some(package) = name.strip_suffix("**").and_then(package_before) {
                let listed = self.in_package(package, true)?;
                self.add_listed(name, &listed, &mut classes)?;
            } else if let Some(package) = name.strip_suffix('*').and_then(package_before) {
                let listed = self.in_package(package, false)?;
                self.add_listed(name, &listed, &mut classes)?;
            } else {
                self.add_bare(name, &mut classes)?;
            }
        }
        Ok(classes)
    }

    /// A class, or else a package, a module, or the start of some packages' names.
    fn add_bare(&mut self, name: &str, classes: &mut Classes) -> Result<()> {
        let absent = match self.loader.class(name) {
            Err(error) if is_simply_absent(&error) => error,
            class => return self.add(class?, classes),
        };
        let mut listed = self.in_package(name, false)?;
        if listed.is_empty() {
            let env = &Env::current()?;
            listed =
                helper!(Classes::inModule).call_static(env, [Operand::Text(name)])?.convert(env)?;
        }
        if listed.is_empty() {
            listed = self.in_package(name, true)?;
        }
        if listed.is_empty() {
            return Err(absent.context(format!("{} is no package or module", excerpt(name))));
        }
        self.add_listed(name, &listed, classes)
    }

    fn in_package(&self, name: &str, is_deep: bool) -> Result<Vec<String>> {
        let is_odd = |part: &str| part.is_empty() || part.contains(['/', '\\', '*', ':', '\0']);
        if !name.is_empty() && name.split('.').any(is_odd) {
            return Err(error!(Syntax, "{} is not the name of a package", excerpt(name)));
        }
        let env = &Env::current()?;
        let operands =
            [Operand::Text(name), Operand::Scalar(is_deep.into()), self.class_path.operand(env)?];
        helper!(Classes::inPackage).call_static(env, operands)?.convert(env)
    }

    /// Adds those that are public and top-level. The others are not even loaded.
    fn add_listed(&mut self, asked: &str, listed: &[String], classes: &mut Classes) -> Result<()> {
        let mut has_public = false;
        for name in listed {
            let is_api = |file: Rc<ClassFile>| {
                file.name == *name
                    && file.is_top_level()
                    && file.modifiers.is_public()
                    && !file.modifiers.is_synthetic()
            };
            // Loading says what is wrong with a file that could not be read.
            if self.file(name)?.is_none_or(is_api) {
                has_public = true;
                self.add_if_loadable(name, classes)?;
            }
        }
        match has_public {
            true => Ok(()),
            false => Err(error!(ClassNotFound, "{} has no public class", excerpt(asked))),
        }
    }

    fn add_if_loadable(&mut self, name: &str, classes: &mut Classes) -> Result<()> {
        let added = self.loader.class(name).and_then(|class| self.add(class, classes));
        added.or_else(|error| self.leave_out(name, error))
    }

    /// The class of this name, if it can be loaded and bound.
    pub fn bindable(&self, name: &str) -> Result<Option<Class>> {
        match self.loader.class(name).and_then(|class| Self::check(&class).map(|()| class)) {
            Err(error) if is_unloadable(&error) || error.kind() == ErrorKind::Inaccessible => {
                Ok(None)
            }
            class => class.map(Some),
        }
    }

    fn check(class: &Class) -> Result<()> {
        let name = class.name();
        if class.is_primitive() || class.is_array() {
            return Err(error!(Conversion, "{name} is not a class or an interface"));
        }
        if !class.modifiers().is_public() {
            return Err(error!(Inaccessible, "{name} is not public"));
        }
        let env = Env::current()?;
        if access(&env, &class.0)? == Access::Hidden {
            return Err(error!(
                Inaccessible,
                "{name} is in a package that its module does not export"
            ));
        }
        // This links the class, which fails if its code cannot be verified.
        method_names(&env, &class.0)
            .map(drop)
            .map_err(|error| error.context(format!("cannot link {name}")))
    }

    /// Adds a class and its public member classes.
    fn add(&mut self, class: Class, classes: &mut Classes) -> Result<()> {
        Self::check(&class)?;
        let name = class.name().to_owned();
        if classes.insert(name.clone(), class).is_some() {
            return Ok(());
        }
        let Some(file) = self.file(&name)? else { return Ok(()) };
        for nested in &file.attributes.nested {
            let modifiers = nested.modifiers;
            if nested.member_of.as_ref() == Some(&name)
                && modifiers.is_public()
                && !modifiers.is_synthetic()
            {
                self.add_if_loadable(&nested.name, classes)?;
            }
        }
        Ok(())
    }
}

/// The package in what stands before a wildcard.
fn package_before(start: &str) -> Option<&str> {
    if start.is_empty() {
        Some("")
    } else {
        start.strip_suffix('.').filter(|name| !name.is_empty())
    }
}

/// The JVM allows names that no one could write, and a loader throws `SecurityException` for a class
/// that claims a sealed package or one of the JDK.
fn is_unloadable(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::ClassNotFound | ErrorKind::Syntax)
        || error.is_thrown("java.lang.LinkageError")
        || error.is_thrown("java.lang.SecurityException")
}
