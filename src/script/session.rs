//! The variables, imports and rules that statements run under.

use std::collections::HashMap;

use super::imports::Imports;
use super::run::{Interpreter, Variable};
use super::syntax::{self, tree::Statement};
use super::{AllowList, Script};
use crate::error::{Result, error, excerpt};
use crate::types::TypeName;
use crate::{Class, FromJava, Jvm, ToJava, Value};

/// Runs call strings, and keeps their variables and imports from one to the next.
///
/// A clone has its own variables, which at first refer to the same objects.
///
/// ```
/// # use jcall::{Jvm, script::Session};
/// let mut session = Session::new(&Jvm::shared()?);
/// session.import("java.util.Arrays")?;
/// session.bind("numbers", [3, 1, 2])?;
/// session.eval::<()>("Arrays.sort(numbers)")?;
/// assert_eq!(session.get::<Vec<i32>>("numbers")?, [1, 2, 3]);
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Session {
    pub(super) jvm: Jvm,
    pub(super) imports: Imports,
    pub(super) variables: HashMap<String, Variable>,
    pub(super) default_classes: Vec<Class>,
    pub(super) allow_list: Option<AllowList>,
    pub(super) is_private: bool,
}

impl Session {
    /// A session that imports `java.lang.*` and may use every public member.
    pub fn new(jvm: &Jvm) -> Self {
        Self {
            jvm: jvm.clone(),
            imports: Imports::default(),
            variables: HashMap::new(),
            default_classes: Vec::new(),
            allow_list: None,
            is_private: false,
        }
    }

    /// Denies every call, constructor and field outside `list`, which replaces any earlier one.
    #[must_use]
    pub fn allow_only(self, list: AllowList) -> Self {
        Self { allow_list: Some(list), ..self }
    }

    /// Adds the members that are not public, as [`Lookup::private`](crate::Lookup::private) does.
    #[must_use]
    pub fn private(self) -> Self {
        Self { is_private: true, ..self }
    }

    /// Adds a class to search for a bare `method(…)`. The first with a static method that fits
    /// wins.
    ///
    /// ```
    /// # use jcall::{Jvm, script::Session};
    /// # let jvm = Jvm::shared()?;
    /// let (math, long) = (jvm.class("Math")?, jvm.class("Long")?);
    /// let mut session = Session::new(&jvm).default_class(&math).default_class(&long);
    /// assert_eq!(session.eval::<String>("toHexString(abs(-255))")?, "ff");
    /// # Ok::<(), jcall::Error>(())
    /// ```
    #[must_use]
    pub fn default_class(mut self, class: &Class) -> Self {
        self.default_classes.push(class.clone());
        self
    }

    /// Adds a package to search for a simple class name that no import gives. Unlike
    /// `import package.*`, it can never make an imported name ambiguous.
    ///
    /// ```
    /// # use jcall::{Jvm, script::Session};
    /// let mut session = Session::new(&Jvm::shared()?).default_package("java.util");
    /// assert_eq!(session.class("Date")?.name(), "java.util.Date");
    /// session.import("java.sql.*")?;
    /// assert_eq!(session.class("Date")?.name(), "java.sql.Date");
    /// # Ok::<(), jcall::Error>(())
    /// ```
    #[must_use]
    pub fn default_package(mut self, package: &str) -> Self {
        self.imports.add_default_package(package);
        self
    }

    /// Does what `import name` does, for `java.util.List`, `java.util.*` or `static
    /// java.lang.Math.max`.
    ///
    /// # Errors
    ///
    /// [`Syntax`](crate::ErrorKind::Syntax), [`ClassNotFound`](crate::ErrorKind::ClassNotFound), or
    /// [`NoMatch`](crate::ErrorKind::NoMatch) for a static member that the class lacks.
    pub fn import(&mut self, name: &str) -> Result<()> {
        match &*Script::parse(&format!("import {name}"))?.statements {
            [(_, Statement::Import(import))] => self.imports.add(import),
            _ => Err(error!(Syntax, "`{}` is not a name to import", excerpt(name))),
        }
    }

    /// Imports a class that you hold, which may be of any class loader.
    pub fn import_class(&mut self, class: &Class) {
        self.imports.add_class(class.clone());
    }

    /// Declares a variable, as `var name = value` would. A slice is copied into a Java array, which
    /// statements then share.
    ///
    /// # Errors
    ///
    /// [`Syntax`](crate::ErrorKind::Syntax) if `name` is not a Java identifier, and
    /// [`Conversion`](crate::ErrorKind::Conversion) if `value` has no Java form.
    pub fn bind(&mut self, name: &str, value: impl ToJava) -> Result<()> {
        if !syntax::is_word(name) || syntax::is_keyword(name) {
            return Err(error!(Syntax, "`{}` cannot name a variable", excerpt(name)));
        }
        self.variables.insert(name.into(), Variable::bound(&self.jvm, self.jvm.value(value)?)?);
        Ok(())
    }

    /// The value of a variable, converted as a result would be.
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch) if there is no such variable, and
    /// [`Conversion`](crate::ErrorKind::Conversion) if its value does not fit `T`.
    pub fn get<T: FromJava>(&self, name: &str) -> Result<T> {
        let variable = self.variables.get(name);
        variable.ok_or_else(|| error!(NoMatch, "no variable named {}", excerpt(name)))?.value().to()
    }

    /// The names of the variables, in no particular order.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        self.variables.keys().map(String::as_str)
    }

    /// As [`Jvm::class`], but under this session's imports.
    ///
    /// # Errors
    ///
    /// As for [`Jvm::class`], or [`Ambiguous`](crate::ErrorKind::Ambiguous) if two wildcard imports
    /// have the name.
    pub fn class(&self, name: &str) -> Result<Class> {
        self.imports.type_named(&TypeName::parse(name)?)
    }

    /// Parses `text` and runs it. Nothing runs unless all of it parses.
    ///
    /// # Errors
    ///
    /// As for [`Script::parse`] and [`Session::run`].
    pub fn eval<T: FromJava>(&mut self, text: &str) -> Result<T> {
        self.run(&Script::parse(text)?)
    }

    /// Runs the statements in order, and gives the value of the last, converted as a result would
    /// be. An import, a declaration or an assignment gives [`Value::Void`].
    ///
    /// # Errors
    ///
    /// The first error ends the run, and names its line if there are several statements. What ran
    /// before it stays done. The kind is [`Exception`](crate::ErrorKind::Exception) wherever Java
    /// would throw, [`Denied`](crate::ErrorKind::Denied) outside the allow-list, and otherwise says
    /// why javac would refuse the statement.
    pub fn run<T: FromJava>(&mut self, script: &Script) -> Result<T> {
        let (mut value, count) = (Value::Void, script.statements.len());
        for (index, (line, statement)) in script.statements.iter().enumerate() {
            let expected = script.result_type.as_ref().filter(|_| index + 1 == count);
            let locate = |error: crate::Error| {
                if count > 1 { error.context(format!("line {line}")) } else { error }
            };
            value = Interpreter::new(self).execute(statement, expected).map_err(locate)?;
        }
        match &script.result_type {
            Some(class) if count == 0 && class.name() != "void" => {
                Err(error!(Conversion, "an empty script gives no {class}"))
            }
            _ => T::from_java(value),
        }
    }
}
