//! The members of a class that get bindings. They are those that a call by name can reach.

use std::sync::Arc;

use super::classes::Library;
use super::docs;
use crate::call::Field;
use crate::class::{Declaration, Overload, OverloadChoice, Scope, method_names};
use crate::error::Result;
use crate::handle::Class;
use crate::types::class_file::Attributes;
use crate::types::{self, CONSTRUCTOR, Type};
use crate::vm::Env;

/// What a doc comment says of one member.
#[derive(Clone)]
pub struct Doc {
    pub text: String,
    pub is_deprecated: bool,
}

/// One overload.
#[derive(Clone)]
pub struct Form {
    pub overload: Arc<Overload>,
    /// As the class sees it.
    pub result: Type,
    /// The Rust type of the result, where that says more than its erasure.
    pub rust_result: Option<String>,
    /// Those that the class file has.
    pub parameter_names: Vec<Option<String>>,
    pub doc: Doc,
}

/// The static methods of one name, the instance methods of one name, or the constructors.
pub struct Function {
    pub name: Box<str>,
    pub is_static: bool,
    pub forms: Vec<Form>,
    /// Whether its only overload has no parameters. One that was left out counts too, so that a jar
    /// more on the class path breaks no call.
    pub takes_nothing: bool,
    /// Among all overloads of the name, static or not, and left out or not.
    pub fewest_parameters: usize,
    /// Whether, by varargs, some of them that differ in their numbers of parameters can take one call.
    pub has_overlap: bool,
}

#[derive(Default)]
pub struct Members {
    pub functions: Vec<Function>,
    pub fields: Vec<(Field, Doc)>,
    /// A sentence on each member that names an absent class.
    pub left_out: Vec<String>,
}

impl Form {
    /// The types that `count` arguments would have to fit. A varargs method may have two such lists.
    pub fn parameter_lists(&self, count: usize) -> Vec<Vec<&Type>> {
        let parameters = &self.overload.parameters;
        let as_declared = (count == parameters.len()).then(|| parameters.iter().collect());
        as_declared.into_iter().chain(self.expanded(count)).collect()
    }

    /// The parameters for `count` arguments, of which the last are to be packed into an array.
    pub fn expanded(&self, count: usize) -> Option<Vec<&Type>> {
        let (array, fixed) = self.overload.parameters.split_last()?;
        let each = array.component().filter(|_| self.overload.modifiers.is_varargs())?;
        Some(
            fixed
                .iter()
                .chain(std::iter::repeat_n(each, count.checked_sub(fixed.len())?))
                .collect(),
        )
    }

    fn shares_a_count_with(&self, other: &Self) -> bool {
        let takes = |form: &Self, count| !form.parameter_lists(count).is_empty();
        [self, other]
            .iter()
            .map(|form| form.overload.parameters.len())
            .any(|count| takes(self, count) && takes(other, count))
    }
}

impl Members {
    pub fn of(library: &mut Library, class: &Class) -> Result<Self> {
        let (env, mut members) = (Env::current()?, Self::default());
        let can_construct = !(class.modifiers().is_abstract() || class.is_enum());
        let constructor = can_construct.then(|| CONSTRUCTOR.into());
        for name in constructor.into_iter().chain(method_names(&env, &class.0)?) {
            members
                .add_methods(&env, library, class, &name)
                .or_else(|error| library.leave_out(&format!("{class}.{name}"), error))?;
        }
        (members.add_fields(library, class))
            .or_else(|error| library.leave_out(&format!("the fields of {class}"), error))?;
        Ok(members)
    }

    fn add_methods(
        &mut self,
        env: &Env,
        library: &mut Library,
        class: &Class,
        name: &str,
    ) -> Result<()> {
        let mut overloads =
            OverloadChoice::by_name(env, &class.0, name, Scope::default(), Vec::new())?.rivals;
        overloads.retain(|overload| !overload.modifiers.is_synthetic());
        let is_static = |overload: &Overload| overload.modifiers.is_static() || name == CONSTRUCTOR;

        let mut forms = Vec::new();
        for overload in &overloads {
            let erased_result = overload.erased_result(env)?;
            let mut parameter_names = Vec::new();
            let doc = describe(library, class, &overload.declaration, |attributes| {
                parameter_names = docs::parameter_names(attributes, overload);
                docs::method(overload, &erased_result, attributes)
            })?;
            let types = overload.erased.iter().chain([&erased_result]);
            if self.is_complete(library, &overload.declaration, &overload.to_string(), types) {
                let result = overload.result(env, &class.0)?;
                forms.push(Form {
                    overload: Arc::clone(overload),
                    result,
                    rust_result: None,
                    parameter_names,
                    doc,
                });
            }
        }

        let (statics, mut others): (Vec<_>, Vec<_>) =
            forms.into_iter().partition(|form| is_static(&form.overload));
        // In a call on an object, the static overloads compete too.
        let competes = |form: &&Form| others.iter().any(|other| other.shares_a_count_with(form));
        let competitors: Vec<_> = statics.iter().filter(competes).cloned().collect();
        others.extend(competitors);
        let fewest_parameters = overloads.iter().map(|it| it.parameters.len()).min().unwrap_or(0);
        let has_overlap = overloads.iter().any(|it| it.modifiers.is_varargs())
            && overloads.iter().any(|it| it.parameters.len() != fewest_parameters);
        for (forms, are_static) in [(statics, true), (others, false)] {
            let mut own = overloads.iter().filter(|overload| is_static(overload) == are_static);
            let takes_nothing = own.all(|overload| overload.parameters.is_empty());
            if !forms.is_empty() {
                let name = name.into();
                self.functions.push(Function {
                    name,
                    is_static: are_static,
                    forms,
                    takes_nothing,
                    fewest_parameters,
                    has_overlap,
                });
            }
        }
        Ok(())
    }

    fn add_fields(&mut self, library: &mut Library, class: &Class) -> Result<()> {
        for field in class.lookup().fields()?.filter(|field| !field.modifiers().is_synthetic()) {
            let declaration = &field.entry.declaration;
            if self.is_complete(library, declaration, field.name(), [&field.entry.ty]) {
                let doc = describe(library, class, declaration, |attributes| {
                    docs::field(&field, attributes)
                })?;
                self.fields.push((field, doc));
            }
        }
        Ok(())
    }

    /// Whether all of a member's types are on the class path. If not, it says so.
    fn is_complete<'t>(
        &mut self,
        library: &mut Library,
        declaration: &Declaration,
        member: &str,
        types: impl IntoIterator<Item = &'t Type>,
    ) -> bool {
        let Some(absent) = types.into_iter().find_map(absent_class) else { return true };
        let holder = declaration.holder_type.name();
        let reason = "which is not on the class path";
        let warning = format!("left out {holder}.{member}: it needs {absent}, {reason}");
        library.warnings.insert(docs::one_line(&warning));
        self.left_out.push(format!("{} needs {}.", docs::code(member), docs::code(absent)));
        false
    }
}

fn absent_class(ty: &Type) -> Option<&str> {
    match &ty.class()?.form {
        types::Form::Absent => Some(ty.name().trim_end_matches("[]")),
        types::Form::Array(component) => absent_class(component),
        _ => None,
    }
}

fn describe(
    library: &mut Library,
    class: &Class,
    declaration: &Declaration,
    write: impl FnOnce(&Attributes) -> String,
) -> Result<Doc> {
    let (holder, none) = (&declaration.holder_type, Attributes::default());
    let file = library.file(holder.name())?;
    let key = (declaration.name.to_string(), declaration.descriptor.to_string());
    let attributes = file.as_ref().and_then(|file| file.members.get(&key)).unwrap_or(&none);
    let mut text = docs::code(&write(attributes));
    if holder != class.0.ty() {
        text += &format!(", from {}", docs::code(holder.short_name()));
    }
    Ok(Doc { text, is_deprecated: attributes.is_deprecated })
}
