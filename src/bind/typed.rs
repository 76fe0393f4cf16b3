//! Writes a class's functions and traits in edition 2.

use std::collections::BTreeMap;

use super::classes::Library;
use super::generics::{OF_METHOD, View};
use super::implied::SEQUENCES;
use super::members::{Doc, Form, Function, Members};
use super::names;
use super::parameters::MAX_ARGUMENTS;
use super::results::Returns;
use super::rust_types::{BoundTypes, OBJECT, Speller, optional, value_type};
use super::signature::{Inference, Overloads};
use super::source::Writer;
use super::text::{Text, angled, tuple, wrapped};
use crate::call::Field;
use crate::class::supertypes;
use crate::error::Result;
use crate::handle::Class;
use crate::types::CONSTRUCTOR;
use crate::types::generic::Generic;
use crate::vm::Env;

/// The overloads that share one Rust function.
struct Group<'m> {
    function: &'m Function,
    rust_name: String,
    forms: Vec<&'m Form>,
}

pub struct ClassWriter<'a, 'w> {
    writer: &'a mut Writer<'w>,
    library: &'a mut Library,
    types: &'a BoundTypes,
    class: &'a Class,
    view: View,
    /// The type with no arguments, which has the static functions.
    raw_type: String,
    own_type: String,
}

impl<'a, 'w> ClassWriter<'a, 'w> {
    pub fn new(
        writer: &'a mut Writer<'w>,
        library: &'a mut Library,
        types: &'a BoundTypes,
        class: &'a Class,
    ) -> Result<Self> {
        let (view, raw_type) = (View::of(library, class)?, names::private_path(class.name()));
        let own_type = raw_type.clone() + &angled(&view.variables);
        Ok(Self { writer, library, types, class, view, raw_type, own_type })
    }

    /// Writes all but the struct. Gives its type parameters, and whether it needs an inner struct.
    pub fn write(mut self, members: &Members) -> Result<(Vec<String>, bool)> {
        let groups = Self::groups(members);
        let is_hidden = |group: &Group<'_>| {
            !group.function.is_static
                && groups.iter().any(|it| it.function.is_static && it.rust_name == group.rust_name)
        };
        let variables = &self.view.variables;
        let head = format!(
            "impl{} ",
            angled(&Vec::from_iter(variables.iter().map(|it| format!("{it}: Element"))))
        );
        let heads = [
            head.clone() + &self.own_type,
            format!("impl {}", self.raw_type),
            head + &names::inner_struct(&self.raw_type) + &angled(variables),
        ];
        let statics = usize::from(!variables.is_empty());
        let mut blocks = [(); 3].map(|()| Text { text: String::new(), depth: 2 });
        for group in &groups {
            let is_of_class = group.function.is_static && *group.function.name != *CONSTRUCTOR;
            let block = if is_hidden(group) {
                2
            } else if is_of_class {
                statics
            } else {
                0
            };
            self.function(&mut blocks[block], group)?;
        }
        for (field, doc) in &members.fields {
            let block = if field.modifiers().is_static() { statics } else { 0 };
            self.field(&mut blocks[block], field, doc)?;
        }
        for (head, block) in heads.iter().zip(&blocks).filter(|(_, block)| !block.text.is_empty()) {
            let out = &mut self.writer.functions;
            out.gap();
            out.open(head);
            out.text += block.text.trim_start_matches('\n');
            out.close();
        }
        self.traits()?;
        Ok((self.view.variables, !blocks[2].text.is_empty()))
    }

    fn groups(members: &Members) -> Vec<Group<'_>> {
        let (mut groups, mut keys) = (Vec::new(), Vec::new());
        for function in &members.functions {
            let mut by_count = BTreeMap::<usize, Vec<&Form>>::new();
            for form in &function.forms {
                by_count.entry(form.overload.parameters.len()).or_default().push(form);
            }
            for (count, forms) in by_count {
                if function.is_static || forms.iter().any(|it| !it.overload.modifiers.is_static()) {
                    let suffix = (count != function.fewest_parameters).then_some(count);
                    keys.push((&*function.name, function.is_static, suffix));
                    groups.push((function, forms));
                }
            }
        }
        let rust_names =
            names::methods(&keys, members.fields.iter().map(|(field, _)| field.name()));
        let group = |((function, forms), rust_name)| Group { function, rust_name, forms };
        groups.into_iter().zip(rust_names).map(group).collect()
    }

    fn function(&mut self, out: &mut Text, group: &Group<'_>) -> Result<()> {
        let (mut forms, mut written) = (Vec::new(), Vec::new());
        for &form in &group.forms {
            forms.push((form, self.view.member(self.library, &form.overload.declaration)?));
            written.push(self.types.parameter_names(self.library, form)?);
        }
        let overloads =
            Overloads { types: self.types, view: &self.view, own_type: &self.own_type, forms };
        let (inference, names) = (overloads.inference(), overloads.parameter_names(&written));
        let mut bounds = Vec::new();
        for position in 0..names.len() {
            bounds.push(overloads.bound(position, &inference, &mut self.writer.parameters)?);
        }

        let own =
            inference.variables.iter().map(|name| name.trim_start_matches(OF_METHOD).to_owned());
        let mut taken: Vec<String> = own.collect();
        let mut generics: Vec<String> =
            taken.iter().map(|name| format!("{name}: Element")).collect();
        let mut types: Vec<String> = bounds.iter().map(|bound| format!("impl {bound}")).collect();
        let (mut results, mut clause) = (overloads.results(&inference), String::new());
        let result = if *group.function.name == *CONSTRUCTOR {
            "Self".into()
        } else if results.iter().all(|result| *result == results[0]) {
            results.swap_remove(0)
        } else {
            let of_class = if group.function.is_static { &[][..] } else { &self.view.variables };
            taken.extend_from_slice(of_class);
            let result = names::variable("R", &taken);
            generics.push(format!("{result}: Output"));
            let forms = group.forms.iter().zip(results);
            let forms = Vec::from_iter(
                forms.map(|(&form, rust)| Form { rust_result: Some(rust), ..form.clone() }),
            );
            // A table cannot be keyed by more than a tuple, so then the caller names the result.
            if !overloads.is_variadic()
                && names.len() <= MAX_ARGUMENTS
                && let Returns::ByTable(table) =
                    self.writer.results.of(self.class, &group.function.name, &forms, of_class)?
            {
                for (ty, bound) in types.iter_mut().zip(&bounds) {
                    *ty = names::variable("A", &taken);
                    taken.push(ty.clone());
                    generics.push(format!("{ty}: {bound}"));
                }
                clause = format!(" where {}: Selects<{table}, {result}>", tuple(&types));
            }
            result
        };

        let body = body(group.function, &overloads, &inference, &names);
        let receiver = (!group.function.is_static).then(|| "&self".to_owned());
        let inputs = receiver
            .into_iter()
            .chain(names.iter().zip(&types).map(|(name, ty)| format!("{name}: {ty}")));
        let inputs = Vec::from_iter(inputs).join(", ");
        out.doc(&Vec::from_iter(group.forms.iter().map(|form| &form.doc)));
        out.function(
            format!(
                "{}{}({inputs}) -> Result<{result}>{clause}",
                group.rust_name,
                angled(&generics)
            ),
            body,
        );
        Ok(())
    }

    fn field(&mut self, out: &mut Text, field: &Field, doc: &Doc) -> Result<()> {
        let member = self.view.member(self.library, &field.entry.declaration)?;
        let speller = Speller { member: Some(&member), ..self.speller() };
        let rust = speller.whole(&member.result);
        let rust = if member.is_nullable { optional(&rust) } else { rust };
        let typed = Speller { is_parameter: true, ..speller }.parameter(&member.result);
        let parameters = &mut self.writer.parameters;
        out.field(field, doc, &rust, || {
            Ok(format!(
                "Arg<{}>",
                typed.map_or_else(|| parameters.parameter([&field.entry.ty]), Ok)?
            ))
        })
    }

    fn speller(&self) -> Speller<'a> {
        Speller { types: self.types, member: None, inferred: &[], is_parameter: false }
    }

    /// What it fits, what fits it, and what it is a sequence of.
    fn traits(&mut self) -> Result<()> {
        let (speller, raw, own) = (self.speller(), &self.raw_type, &self.own_type);
        let variables = self.view.variables.join(", ");
        let above = supertypes(&Env::current()?, &self.class.0)?;
        let arguments = |name: &str| self.view.arguments.get(name).cloned().unwrap_or_default();
        let out = &mut self.writer.functions;

        let mut pairs = Vec::new();
        for name in above.iter().skip(1).map(|class| class.name()) {
            if self.writer.classes.contains_key(name) {
                let (path, typed) = (
                    names::private_path(name),
                    speller.whole(&Generic::class(name, arguments(name))),
                );
                pairs.push(format!("{path} = {}", if typed == OBJECT { &path } else { &typed }));
            }
        }
        if !pairs.is_empty() {
            let list = wrapped(&Vec::from_iter(pairs.iter().map(String::as_str)), 2);
            out.line(format!("binding::extends!([{variables}] {own}: {list});"));
        }

        if let Some(element) = value_type(self.class.name()) {
            out.line(format!("binding::admits!(element {element}: {raw});"));
        } else if self.types.variables.contains_key(self.class.name()) {
            let (others, takes_arrays) = self.writer.parameters.unbound_subtypes(self.class)?;
            if !others.is_empty() {
                out.line(format!("binding::admits!(class {raw}: {});", wrapped(&others, 2)));
            }
            if takes_arrays {
                out.line(format!("binding::admits!(arrays {raw});"));
            }
        }

        if let Some(name) =
            SEQUENCES.iter().find(|name| above.iter().any(|class| class.name() == **name))
        {
            let element = speller.element(arguments(name).first().unwrap_or(&Generic::Wildcard));
            out.line(format!("binding::iterable!([{variables}] {own}: {element});"));
        }
        Ok(())
    }
}

/// The call that a function with these parameters makes.
fn body(
    function: &Function,
    overloads: &Overloads<'_>,
    inference: &Inference,
    names: &[String],
) -> String {
    let (first, last) = match names.split_last().filter(|_| overloads.is_variadic()) {
        Some((rest, fixed)) => (fixed, format!("{rest}.items({})", overloads.boxes_varargs())),
        None => {
            let (first, last) = names.split_at(names.len().saturating_sub(MAX_ARGUMENTS));
            (first, tuple(last))
        }
    };
    let arguments = first.iter().rfold(last, |rest, name| format!("{rest}.after({name})"));

    let mut constraints = overloads.constraints();
    constraints.extend(function.has_overlap.then(|| format!("Constraint::count({})", names.len())));
    let constraints = match &constraints[..] {
        [] => "&[]".into(),
        all => format!("const {{ &[{}] }}", all.join(", ")),
    };
    let call = match &*function.name {
        CONSTRUCTOR => format!("create({arguments}, {constraints})"),
        name if function.is_static => {
            format!("invoke_static(Self::class, {name:?}, {arguments}, {constraints})")
        }
        name => format!("invoke(self, {name:?}, {arguments}, {constraints})"),
    };
    match inference.source_of_result.map(|position| &names[position]) {
        Some(source) => format!("inferred({source}, |{source}| binding::{call})"),
        None => call,
    }
}
