//! The arguments that a function takes, in the terms of `binding::Arguments`.
//!
//! Where overloads have the same number of parameters, a position takes what any of them takes there.

use std::collections::{BTreeMap, HashMap};

use super::classes::Classes;
use super::members::Form;
use super::{names, text};
use crate::binding::known;
use crate::class::functional;
use crate::error::Result;
use crate::handle::{Class, Jvm};
use crate::resolve::fits_loosely;
use crate::types::{Primitive, Type, TypeKey};
use crate::vm::Env;

/// The most arguments that a tuple can pass.
pub const MAX_ARGUMENTS: usize = 16;

/// The parameter that takes all, among the elements of an array too.
const ANY: &str = "Any";

/// How `binding::Argument::Java` writes a primitive.
pub fn rust_primitive(kind: Primitive) -> &'static str {
    ["bool", "i8", "i16", "char", "i32", "i64", "f32", "f64"][kind as usize]
}

/// The primitives and the arrays of them, each as `binding::Argument::Java` writes it.
pub fn primitives_and_arrays(jvm: &Jvm) -> impl Iterator<Item = (String, Type)> {
    let primitives =
        Primitive::ALL.map(|kind| (rust_primitive(kind).into(), Type::Primitive(kind)));
    let arrays = Primitive::ALL
        .map(|kind| (format!("Vec<{}>", rust_primitive(kind)), jvm.0.array_of(kind).ty().clone()));
    primitives.into_iter().chain(arrays)
}

/// Declares a parameter for each set of Java types that some position takes.
pub struct Parameters {
    jvm: Jvm,
    /// Every type that an argument can be known to have, but for closures and arrays of references.
    arguments: Vec<(String, Type)>,
    /// How many of those are not bound types. They come first.
    unbound: usize,
    /// The parameter that takes all.
    any: &'static str,
    by_types: HashMap<Vec<TypeKey>, String>,
    /// By the parameter's name, the rest of its line in `binding::parameters!`.
    declared: BTreeMap<String, String>,
}

impl Parameters {
    pub fn new(classes: &Classes, is_typed: bool) -> Result<Self> {
        let jvm = Jvm::ready()?;
        let mut arguments = vec![("Null".to_owned(), Type::Null)];
        arguments.extend(primitives_and_arrays(&jvm));
        for kind in Primitive::ALL {
            let wrapper = jvm.0.wrapper(kind).ty().clone();
            arguments.push((format!("Option<{}>", rust_primitive(kind)), wrapper));
        }
        arguments.push(("String".to_owned(), jvm.0.string.ty().clone()));
        for (rust, java) in known::ALL {
            arguments.push((format!("known::{rust}"), jvm.class(java)?.0.ty().clone()));
        }
        let bound =
            classes.iter().map(|(name, class)| (names::private_path(name), class.0.ty().clone()));
        let (unbound, any) = (arguments.len(), if is_typed { "Object" } else { ANY });
        arguments.extend(bound);
        Ok(Self {
            jvm,
            arguments,
            unbound,
            any,
            by_types: HashMap::new(),
            declared: BTreeMap::new(),
        })
    }

    /// The `Forms` of `binding::Arguments` for these overloads.
    pub fn forms(&mut self, forms: &[Form]) -> Result<String> {
        let lengths = forms.iter().map(|form| form.overload.parameters.len());
        let varargs_lengths = (forms.iter()).filter_map(|form| {
            form.expanded(form.overload.parameters.len()).map(|list| list.len())
        });
        // The last of these repeats.
        let varargs = match varargs_lengths.max() {
            Some(length) => self.merged(forms.iter().filter_map(|form| form.expanded(length)))?,
            None => None,
        };
        let varargs = varargs.as_deref().and_then(<[_]>::split_last);

        let mut choices = Vec::new();
        for count in 0..=lengths.max().unwrap_or(0) {
            let lists = forms.iter().flat_map(|form| form.parameter_lists(count));
            let Some(list) = self.merged(lists)? else { continue };
            let is_covered = varargs.is_some_and(|(each, fixed)| {
                list.strip_prefix(fixed).is_some_and(|rest| rest.iter().all(|own| own == each))
            });
            // Only a `Spread` can pass more, and that needs no form.
            if !is_covered && (count <= MAX_ARGUMENTS || choices.is_empty()) {
                choices.push(text::tuple(&list));
            }
        }
        choices.extend(
            varargs.map(|(each, fixed)| format!("Varargs<{}, {each}>", text::tuple(fixed))),
        );
        let chain = choices.into_iter().rev().reduce(|rest, first| format!("Or<{first}, {rest}>"));
        Ok(chain.unwrap_or_default())
    }

    /// The parameter for each position of lists that are equally long, if there are any.
    fn merged<'t>(
        &mut self,
        lists: impl Iterator<Item = Vec<&'t Type>>,
    ) -> Result<Option<Vec<String>>> {
        let lists: Vec<_> = lists.collect();
        let at = |position| self.parameter(lists.iter().map(|list: &Vec<&Type>| list[position]));
        lists.first().map(|first| (0..first.len()).map(at).collect()).transpose()
    }

    /// The path of the parameter that takes what any of `types` takes.
    pub fn parameter<'t>(&mut self, types: impl IntoIterator<Item = &'t Type>) -> Result<String> {
        let mut types: Vec<&Type> = types.into_iter().collect();
        types.sort_by_key(|ty| (ty.is_reference(), ty.primitive(), ty.name()));
        types.dedup();
        let keys: Vec<TypeKey> = types.iter().map(|ty| ty.key()).collect();
        if keys.contains(&TypeKey::OBJECT) {
            return Ok(self.any.to_owned());
        }
        if let Some(path) = self.by_types.get(&keys) {
            return Ok(path.clone());
        }
        // A type variable's further bounds are left to the call.
        let classes: Vec<_> = types.into_iter().map(Class::of_type).collect::<Result<_>>()?;
        let line = self.accepted(&classes)?;
        let name = names::unused_name(&name_for(&classes), &self.declared);
        let path = format!("param::{name}");
        self.declared.insert(name, line);
        self.by_types.insert(keys, path.clone());
        Ok(path)
    }

    fn accepted(&mut self, classes: &[Class]) -> Result<String> {
        let (env, runtime) = (Env::current()?, self.jvm.0);
        let types = || classes.iter().map(|class| class.0.ty());
        let fits = |argument: &Type| types().any(|ty| fits_loosely(argument, ty, &runtime.boxes));
        let mut accepted: Vec<&str> =
            self.arguments.iter().filter(|(_, ty)| fits(ty)).map(|(rust, _)| &**rust).collect();
        for class in classes {
            if functional::single_abstract_method(&env, &class.0)?.is_some() {
                accepted.push("Closure");
                break;
            }
        }
        let accepted = text::wrapped(&accepted, 4);

        let components: Vec<&Type> =
            types().filter_map(Type::component).filter(|ty| ty.is_reference()).collect();
        Ok(if fits(runtime.object.array_class(&env)?.ty()) {
            format!("[{ANY}]: {accepted}")
        } else if components.is_empty() {
            format!(": {accepted}")
        } else {
            let element = self.parameter(components)?;
            format!("[{}]: {accepted}", if element == self.any { ANY } else { &element })
        })
    }

    /// The types other than bound ones and `Null` that fit `class`, and whether arrays of references do.
    pub fn unbound_subtypes(&self, class: &Class) -> Result<(Vec<&str>, bool)> {
        let (env, runtime) = (Env::current()?, self.jvm.0);
        let fits = |argument: &Type| fits_loosely(argument, class.0.ty(), &runtime.boxes);
        let fitting = self.arguments[1..self.unbound].iter().filter(|(_, ty)| fits(ty));
        let closure = functional::single_abstract_method(&env, &class.0)?.map(|_| "Closure");
        let all = fitting.map(|(rust, _)| &**rust).chain(closure).collect();
        Ok((all, fits(runtime.object.array_class(&env)?.ty())))
    }

    /// The lines of `binding::parameters!`.
    pub fn declarations(&self) -> impl Iterator<Item = String> {
        self.declared.iter().map(|(name, rest)| format!("{name}{rest};"))
    }
}

/// `int_or_Month`. rustc shows it in its errors, and no program names it.
fn name_for(classes: &[Class]) -> String {
    fn word(ty: &Type) -> String {
        match ty.component() {
            Some(component) => word(component) + "_array",
            None if ty.is_reference() => names::path(ty.name()).pop().unwrap_or_default(),
            None => ty.name().to_owned(),
        }
    }
    const MOST_WORDS: usize = 4;
    let mut words: Vec<String> = classes.iter().map(|class| word(class.0.ty())).collect();
    if words.len() > MOST_WORDS {
        words.splice(MOST_WORDS - 1.., [format!("{}_more", classes.len() + 1 - MOST_WORDS)]);
    }
    words.join("_or_")
}
