//! The `import!` macro, and what a class's name means under it (JLS 6.4.1 and 7.5).

use crate::class::{is_simply_absent, lookup_top_level};
use crate::error::{Result, error};
use crate::handle::{Class, Jvm};
use crate::vm::Env;

/// Lets the [`java!`](crate::java)s of a module name classes without their packages.
///
/// ```
/// use jcall::java;
///
/// jcall::import!(java::nio::{file::*, charset::StandardCharsets});
///
/// let text: String = java!(Files::readString(@Path::of("Cargo.toml"), @StandardCharsets::UTF_8))?;
/// assert!(text.starts_with("[package]"));
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// It takes what `use` takes, without `as`. A wildcard gives the public classes of a package, or the
/// member classes of a class. No class gets a Rust name, so Java's `Path` and Rust's do not collide.
///
/// One is in force at a time. It comes along with `use super::*`, unless that module has its own. A
/// block may have one if its module has none.
///
/// A name is looked up when its `java!` runs. As in Java, a single import wins over a class of the
/// default package, and that over the wildcards, of which `java::lang::*` is always one. A name that
/// two wildcards give is [`Ambiguous`](crate::ErrorKind::Ambiguous).
#[macro_export]
macro_rules! import {
    ($($tree:tt)*) => {
        // So that rustc checks the syntax.
        #[cfg(any())]
        use {$($tree)*};
        $($crate::__java_refuse_as!($tree);)*

        // rustc shows these two names where there is a second `import!`.
        #[allow(dead_code)]
        trait OnlyOneJavaImportAtATime {
            #[inline(always)]
            fn only_one_java_import_at_a_time(&self) -> &'static str {
                ::core::stringify!($($tree)*)
            }
        }
        impl OnlyOneJavaImportAtATime for $crate::macros::ImportsInScope {}
    };
}

/// Searches a tree of imports for `as`.
#[doc(hidden)]
#[macro_export]
macro_rules! __java_refuse_as {
    (as) => {
        $crate::__java_misuse!(renamed_import);
    };
    ({$($tree:tt)*}) => {
        $($crate::__java_refuse_as!($tree);)*
    };
    ($other:tt) => {};
}

/// `import!` gives this a method, by a trait. Where that is not in scope, Rust derefs to [`NoImports`].
#[derive(Debug)]
pub struct ImportsInScope;

/// See [`ImportsInScope`].
#[derive(Debug)]
pub struct NoImports;

impl std::ops::Deref for ImportsInScope {
    type Target = NoImports;

    #[inline(always)]
    fn deref(&self) -> &NoImports {
        &NoImports
    }
}

impl NoImports {
    /// The text of the imports.
    #[inline(always)]
    pub fn only_one_java_import_at_a_time(&self) -> &'static str {
        ""
    }
}

/// The dotted names of a tree of imports.
#[derive(Default)]
pub(super) struct Imports {
    single: Vec<String>,
    /// The packages and classes before a `*`.
    on_demand: Vec<String>,
}

impl Imports {
    /// rustc has checked the syntax of `tree`.
    pub fn parse(tree: &str) -> Self {
        let tree = String::from_iter(tree.split_whitespace()).replace("r#", "").replace("::", ".");
        let (mut imports, mut groups) = (Self::default(), Vec::new());
        for piece in tree.split_inclusive(['{', '}', ',']) {
            let path = piece.trim_end_matches(['{', '}', ',']).trim_start_matches('.');
            if piece.ends_with('{') {
                groups.push(path);
            } else if !path.is_empty() {
                let name = groups.concat() + path;
                match name.strip_suffix(".*") {
                    Some(source) => imports.on_demand.push(source.into()),
                    None => imports.single.push(name.trim_end_matches(".self").into()),
                }
            }
            if piece.ends_with('}') {
                groups.pop();
            }
        }
        imports
    }

    /// `name` with the package of its first segment, if an import gives that.
    pub fn qualify(&self, jvm: &Jvm, name: &str) -> Result<String> {
        let (first, rest) = name.split_at(name.find(['.', '[']).unwrap_or(name.len()));
        let mut named = self.single.iter().filter(|it| it.rsplit('.').next() == Some(first));
        if let Some(one) = named.next() {
            return match named.find(|other| *other != one) {
                Some(other) => {
                    Err(error!(Ambiguous, "{first} is imported as both {one} and {other}"))
                }
                None => Ok(format!("{one}{rest}")),
            };
        }
        // A full name is spared the search, in which each miss costs several exceptions.
        let is_full = || first.starts_with(char::is_lowercase) && jvm.class(name).is_ok();
        if self.on_demand.is_empty() || is_full() {
            return Ok(name.into());
        }
        let plain = if_present(jvm.class(first))?;
        if plain.as_ref().is_some_and(|class| class.name() == first) {
            return Ok(name.into());
        }
        // By convention a package has no capitals. Only if that finds nothing may it be a class.
        let mut full =
            self.by_wildcard(jvm, first, plain, |source| source.contains(char::is_uppercase))?;
        if full.is_none() {
            full = self.by_wildcard(jvm, first, None, |_| true)?;
        }
        Ok(full.map_or_else(|| name.into(), |full| full + rest))
    }

    /// The full name of the one public class that the wildcards give for `simple`.
    fn by_wildcard(
        &self,
        jvm: &Jvm,
        simple: &str,
        in_java_lang: Option<Class>,
        may_be_class: fn(&str) -> bool,
    ) -> Result<Option<String>> {
        let is_public = |class: &Class| class.modifiers().is_public();
        let mut found = in_java_lang.filter(is_public).map(|class| (class, simple.to_owned()));
        for source in &self.on_demand {
            let full = format!("{source}.{simple}");
            let class = match may_be_class(source) {
                true => jvm.class(&full),
                false => lookup_top_level(&Env::current()?, &full).map(Class),
            };
            match (if_present(class)?.filter(is_public), &found) {
                (Some(other), Some((one, _))) if other != *one => {
                    let (one, other) = (one.canonical_name(), other.canonical_name());
                    return Err(error!(
                        Ambiguous,
                        "{simple} is both {one} and {other}; import one by name"
                    ));
                }
                (Some(class), _) => found = Some((class, full)),
                (None, _) => {}
            }
        }
        Ok(found.map(|(_, full)| full))
    }

    /// The wildcards, as a message lists them.
    pub fn wildcards(&self) -> Option<String> {
        (!self.on_demand.is_empty()).then(|| self.on_demand.join(".*, ") + ".*")
    }
}

fn if_present(class: Result<Class>) -> Result<Option<Class>> {
    match class {
        Err(error) if is_simply_absent(&error) => Ok(None),
        found => found.map(Some),
    }
}
