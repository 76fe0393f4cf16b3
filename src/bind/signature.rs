//! The Rust signature of the overloads that have one name and one number of parameters.

use super::generics::{Member, NULLABLE, OF_CLASS, OF_METHOD, View, class_of, component_of, visit};
use super::members::Form;
use super::parameters::Parameters;
use super::rust_types::{BoundTypes, OBJECT, Speller, optional, value_type};
use super::{names, text};
use crate::error::Result;
use crate::types::Type;
use crate::types::generic::Generic;

/// The overloads of one function.
pub struct Overloads<'a> {
    pub types: &'a BoundTypes,
    pub view: &'a View,
    /// The type with its variables, as `impl` writes it.
    pub own_type: &'a str,
    pub forms: Vec<(&'a Form, Member)>,
}

/// How a method's own variables follow from its arguments.
#[derive(Default, PartialEq)]
pub struct Inference {
    /// With their marks. One that stands for an ignored type argument has none.
    pub variables: Vec<String>,
    /// The position of each parameter that gives some, and its bound.
    bounds: Vec<(usize, String)>,
    /// The position of the only argument that has the type of the result.
    pub source_of_result: Option<usize>,
}

impl Overloads<'_> {
    fn count(&self) -> usize {
        self.forms.first().map_or(0, |(form, _)| form.overload.parameters.len())
    }

    /// Whether the last parameter takes any number of arguments.
    pub fn is_variadic(&self) -> bool {
        self.forms.iter().any(|(form, _)| form.expanded(self.count()).is_some())
    }

    fn is_varargs(&self, position: usize) -> bool {
        position + 1 == self.count() && self.is_variadic()
    }

    /// Whether a slice of primitives, as the varargs, can only mean its elements.
    pub fn boxes_varargs(&self) -> bool {
        let mut last = self.forms.iter().filter_map(|(form, _)| form.overload.parameters.last());
        last.all(|ty| ty.component().is_none_or(Type::is_reference))
    }

    /// The type of a parameter, or of each of its arguments if it takes any number.
    fn parameter(&self, member: &Member, position: usize) -> Generic {
        let ty = member.parameters.get(position).unwrap_or(&Generic::Wildcard);
        component_of(ty).filter(|_| self.is_varargs(position)).unwrap_or_else(|| ty.clone())
    }

    fn speller<'s>(
        &'s self,
        member: &'s Member,
        inferred: &'s [String],
        is_parameter: bool,
    ) -> Speller<'s> {
        Speller { types: self.types, member: Some(member), inferred, is_parameter }
    }

    /// It is empty unless all forms agree on it, and on their result.
    pub fn inference(&self) -> Inference {
        let mut all = self.forms.iter().map(|(_, member)| {
            let inference = self.infer(member);
            (self.speller(member, &inference.variables, false).whole(&member.result), inference)
        });
        let first = all.next().filter(|first| all.all(|other| other == *first));
        first.map(|(_, inference)| inference).unwrap_or_default()
    }

    /// Each variable that the result names follows from the first parameter that plainly has it.
    fn infer(&self, member: &Member) -> Inference {
        let mut wanted = Vec::new();
        visit(&member.result, &mut |ty| match ty {
            Generic::Variable(name) if name.starts_with(OF_METHOD) => wanted.push(name.clone()),
            _ => {}
        });
        let mut found = Inference::default();
        for position in 0..self.count() {
            let (ty, is_varargs) = (self.parameter(member, position), self.is_varargs(position));
            let is_open =
                |name: &String, known: &[String]| wanted.contains(name) && !known.contains(name);
            let component = component_of(&ty).filter(|_| !is_varargs);
            if let Generic::Variable(name) = component.as_ref().unwrap_or(&ty)
                && is_open(name, &found.variables)
            {
                found.variables.push(name.clone());
                let relation = match component {
                    Some(_) => "ArrayOf",
                    None if is_varargs => "Are",
                    None => "Is",
                };
                found.bounds.push((position, format!("{relation}<{}>", &name[1..])));
                let mut mentions = 0;
                for other in &member.parameters {
                    visit(other, &mut |other| mentions += usize::from(*other == ty));
                }
                if ty == member.result && mentions == 1 && relation == "Is" {
                    found.source_of_result = Some(position);
                }
            } else if let Some((class, given)) = class_of(&ty).filter(|_| !is_varargs)
                && self.types.variables.get(&class).is_some_and(|own| own.len() == given.len())
                && given
                    .iter()
                    .filter_map(plain_variable)
                    .any(|name| is_open(name, &found.variables))
            {
                let mut arguments = Vec::new();
                for argument in given {
                    let own =
                        plain_variable(argument).filter(|name| is_open(name, &found.variables));
                    let name =
                        own.cloned().unwrap_or_else(|| format!("_{}", found.variables.len()));
                    arguments.push(name.trim_start_matches(OF_METHOD).to_owned());
                    found.variables.push(name);
                }
                let path = names::private_path(&class);
                found.bounds.push((position, format!("Has<{path}{}>", text::angled(&arguments))));
            }
        }
        found
    }

    /// The traits that the argument at `position` must have.
    pub fn bound(
        &self,
        position: usize,
        inference: &Inference,
        parameters: &mut Parameters,
    ) -> Result<String> {
        let is_varargs = self.is_varargs(position);
        let relation = if is_varargs { "Args" } else { "Arg" };
        let mut erased: Vec<&Type> = Vec::new();
        for (form, _) in &self.forms {
            let ty = &form.overload.parameters[position];
            erased.push(ty.component().filter(|_| is_varargs).unwrap_or(ty));
        }
        if let Some((_, bound)) = inference.bounds.iter().find(|(at, _)| *at == position) {
            let limit = if bound.starts_with("Has") {
                OBJECT.into()
            } else {
                parameters.parameter(erased)?
            };
            return Ok(if limit == OBJECT {
                bound.clone()
            } else {
                format!("{bound} + {relation}<{limit}>")
            });
        }
        let mut typed = self.forms.iter().map(|(_, member)| {
            self.speller(member, &inference.variables, true)
                .parameter(&self.parameter(member, position))
        });
        let common =
            typed.next().flatten().filter(|first| typed.all(|other| other.as_ref() == Some(first)));
        Ok(format!("{relation}<{}>", common.map_or_else(|| parameters.parameter(erased), Ok)?))
    }

    /// From the names that each form has. Where none has one, the types give it.
    pub fn parameter_names(&self, written: &[Vec<Option<String>>]) -> Vec<String> {
        let mut all: Vec<String> = Vec::new();
        for position in 0..self.count() {
            let mut words =
                Vec::from_iter(written.iter().filter_map(|names| names[position].clone()));
            if words.is_empty() {
                let types = self.forms.iter().map(|(form, _)| &form.overload.parameters[position]);
                words = types.map(names::word_for).collect();
            }
            all.push(names::parameter(&words, &all));
        }
        all
    }

    /// That of each form. If one may be null, so may all of that type.
    pub fn results(&self, inference: &Inference) -> Vec<String> {
        let result = |(_, member): &(_, Member)| {
            let rust = self.speller(member, &inference.variables, false).whole(&member.result);
            let is_self = self.view.self_variable.as_ref() == Some(&rust)
                && member.result == Generic::Variable(format!("{OF_CLASS}{rust}"));
            let rust = if is_self { format!("OrSelf<{rust}, {}>", self.own_type) } else { rust };
            (rust, member.is_nullable || self.has_no_source(member))
        };
        let all: Vec<(String, bool)> = self.forms.iter().map(result).collect();
        let widened = |(rust, _): &(String, bool)| match all.contains(&(rust.clone(), true)) {
            true => optional(rust),
            false => rust.clone(),
        };
        all.iter().map(widened).collect()
    }

    /// Whether the result is a variable of the method that no argument is, or holds, a value of.
    fn has_no_source(&self, member: &Member) -> bool {
        let Generic::Variable(name) = &member.result else { return false };
        let is_subtype = |own: &String| {
            let mut variables = member.variables.iter();
            own == name || variables.any(|it| it.name == *own && it.bounds.contains(&member.result))
        };
        name.starts_with(OF_METHOD)
            && !member.parameters.iter().any(|ty| self.holds(ty, &is_subtype))
    }

    fn holds(&self, ty: &Generic, is_wanted: &impl Fn(&String) -> bool) -> bool {
        match (ty, class_of(ty)) {
            (Generic::Variable(name), _) => is_wanted(name),
            (Generic::Array(inner, _) | Generic::Extends(inner), _) => self.holds(inner, is_wanted),
            (_, Some((class, given))) if self.types.containers.contains(&class) => {
                given.iter().any(|inner| self.holds(inner, is_wanted))
            }
            _ => false,
        }
    }

    /// A `binding::Constraint` for each parameter whose type is a variable of the class.
    pub fn constraints(&self) -> Vec<String> {
        let mut found = Vec::new();
        for (form, member) in &self.forms {
            for (position, ty) in member.parameters.iter().enumerate() {
                let component = component_of(ty);
                if let Generic::Variable(name) = component.as_ref().unwrap_or(ty)
                    && let Some(name) = name.strip_prefix(OF_CLASS)
                {
                    let ty = if component.is_some() {
                        format!("Vec<Option<{name}>>")
                    } else {
                        name.into()
                    };
                    let descriptor = &form.overload.declaration.descriptor;
                    found
                        .push(format!("Constraint::parameter::<{ty}>({descriptor:?}, {position})"));
                }
            }
        }
        found
    }
}

impl Speller<'_> {
    /// The Rust type that stands for a parameter, if there is one that takes just what Java does.
    pub fn parameter(&self, ty: &Generic) -> Option<String> {
        let has_type = match class_of(ty) {
            Some((name, [inner])) if name == NULLABLE => return self.parameter(inner),
            Some((name, _)) => value_type(&name).is_none(),
            None => matches!(ty, Generic::Variable(_)),
        };
        has_type.then(|| self.element(ty)).filter(|rust| rust != OBJECT)
    }
}

/// The `T` of a type argument `T` or `? extends T`.
fn plain_variable(argument: &Generic) -> Option<&String> {
    match argument {
        Generic::Variable(name) => Some(name),
        Generic::Extends(bound) => plain_variable(bound),
        _ => None,
    }
}
