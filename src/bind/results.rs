//! The Rust type of a result, and the tables for overloads whose results differ.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::classes::Classes;
use super::members::Form;
use super::parameters::{MAX_ARGUMENTS, primitives_and_arrays, rust_primitive};
use super::{names, text};
use crate::class::{OverloadChoice, Scope};
use crate::error::Result;
use crate::handle::{Class, Jvm};
use crate::resolve::{Verdict, fits_loosely};
use crate::types::{Primitive, Type, TypeKey};
use crate::vm::Env;

/// A table has a row for each combination of kinds, so only this many positions can be its key.
const MAX_KEYS: usize = 2;

pub enum Returns {
    Always(String),
    /// The path of a table.
    ByTable(String),
}

/// What `binding::Gives` knows of an argument.
enum Kind {
    /// A primitive or an array of one, and how Rust writes it.
    Exact(String, Type),
    Reference,
    Unknown,
}

pub struct Results<'a> {
    jvm: Jvm,
    classes: &'a Classes,
    kinds: Vec<Kind>,
    /// By the table's name, the variables of its class and its rows: `impl<A1> Gives<(i32, A1), i64>`.
    pub tables: BTreeMap<String, (Vec<String>, Vec<String>)>,
}

/// One overload, and the types that the arguments of one call would have to fit.
struct Candidate<'f> {
    form: &'f Form,
    parameters: Vec<&'f Type>,
}

impl<'a> Results<'a> {
    pub fn new(classes: &'a Classes) -> Result<Self> {
        let jvm = Jvm::ready()?;
        let exact = primitives_and_arrays(&jvm).map(|(rust, ty)| Kind::Exact(rust, ty));
        let kinds = exact.chain([Kind::Reference, Kind::Unknown]).collect();
        Ok(Self { jvm, classes, kinds, tables: BTreeMap::new() })
    }

    pub fn rust_type(&self, ty: &Type) -> String {
        match (ty, ty.component()) {
            (Type::Void, _) => "()".to_owned(),
            (Type::Primitive(kind), _) => rust_primitive(*kind).to_owned(),
            (_, Some(Type::Primitive(Primitive::Byte))) => "Vec<u8>".to_owned(),
            // Half of a surrogate pair is no Rust `char`.
            (_, Some(Type::Primitive(Primitive::Char))) => "Vec<u16>".to_owned(),
            (_, Some(component)) => format!("Vec<{}>", self.rust_type(component)),
            _ if ty.key() == TypeKey::STRING => "String".to_owned(),
            _ if ty.key() != TypeKey::OBJECT && self.classes.contains_key(ty.name()) => {
                names::private_path(ty.name())
            }
            _ => "Object".to_owned(),
        }
    }

    /// The one Rust type of these forms' results, if they have only one.
    fn common_type<'f>(&self, forms: impl IntoIterator<Item = &'f Form>) -> Option<String> {
        let mut types: BTreeSet<_> = forms
            .into_iter()
            .map(|form| form.rust_result.clone().unwrap_or_else(|| self.rust_type(&form.result)))
            .collect();
        types.pop_first().filter(|_| types.is_empty())
    }

    pub fn of(
        &mut self,
        class: &Class,
        name: &str,
        forms: &[Form],
        variables: &[String],
    ) -> Result<Returns> {
        if let Some(ty) = self.common_type(forms) {
            return Ok(Returns::Always(ty));
        }
        let mut rows = Vec::new();
        for count in 0..=MAX_ARGUMENTS {
            let candidates_of = |form| {
                let lists = Form::parameter_lists(form, count).into_iter();
                lists.map(move |parameters| Candidate { form, parameters })
            };
            let candidates: Vec<_> = forms.iter().flat_map(candidates_of).collect();
            rows.extend(self.rows(class, count, &candidates, variables)?);
        }
        let rows = (variables.to_vec(), rows);
        let same =
            self.tables.iter().find(|(_, other)| **other == rows).map(|(name, _)| name.clone());
        let name = same.unwrap_or_else(|| {
            let owner = names::path(class.name()).pop().unwrap_or_default();
            names::unused_name(
                &format!("{owner}_{}", names::class(name).trim_matches('_')),
                &self.tables,
            )
        });
        let path = format!("result::{name}{}", text::angled(variables));
        self.tables.insert(name, rows);
        Ok(Returns::ByTable(path))
    }

    /// The rows for calls with `count` arguments.
    fn rows(
        &self,
        class: &Class,
        count: usize,
        all: &[Candidate<'_>],
        variables: &[String],
    ) -> Result<Vec<String>> {
        let needs_key = self.common_type(all.iter().map(|candidate| candidate.form)).is_none();
        let tells_apart = |&position: &usize| {
            let types = || all.iter().map(|candidate| candidate.parameters[position]);
            types().any(|ty| ty.component().unwrap_or(ty).primitive().is_some())
                && types().any(|ty| Some(ty) != types().next())
        };
        let mut keys: Vec<Vec<Option<&Kind>>> = vec![vec![None; count]];
        for position in (0..count).filter(|_| needs_key).filter(tells_apart).take(MAX_KEYS) {
            let with_each_kind = |key: Vec<_>| {
                self.kinds.iter().map(move |kind| {
                    let mut key = key.clone();
                    key[position] = Some(kind);
                    key
                })
            };
            keys = keys.into_iter().flat_map(with_each_kind).collect();
        }

        let mut rows = Vec::new();
        for key in keys {
            let mut winners = Vec::new();
            for candidate in all {
                if self.can_win(class, candidate, all, &key)? {
                    winners.push(candidate.form);
                }
            }
            if !winners.is_empty() {
                rows.push(row(&key, self.common_type(winners), variables));
            }
        }
        Ok(rows)
    }

    /// Whether some call with arguments of these kinds could choose `candidate`.
    ///
    /// The crate's resolver says so, for the arguments that suit the candidate best. It is asked only
    /// about the rivals that agree with the candidate wherever the key says nothing.
    fn can_win(
        &self,
        class: &Class,
        candidate: &Candidate<'_>,
        all: &[Candidate<'_>],
        key: &[Option<&Kind>],
    ) -> Result<bool> {
        let boxes = &self.jvm.0.boxes;
        let mut calls: Vec<Vec<Type>> = vec![Vec::new()];
        for (&parameter, kind) in candidate.parameters.iter().zip(key) {
            let mut best = match kind {
                Some(Kind::Exact(_, ty)) => vec![ty],
                Some(Kind::Reference) if !parameter.is_reference() => boxes.iter().collect(),
                _ => vec![parameter],
            };
            best.retain(|ty| fits_loosely(ty, parameter, boxes));
            let longer = |call: &Vec<Type>| {
                Vec::from_iter(
                    best.iter().map(|&ty| [&call[..], std::slice::from_ref(ty)].concat()),
                )
            };
            calls = calls.iter().flat_map(longer).collect();
        }

        let own = &candidate.form.overload;
        let is_rival = |other: &&Candidate<'_>| {
            let pairs = other.parameters.iter().zip(&candidate.parameters).zip(key);
            !Arc::ptr_eq(&other.form.overload, own)
                && !other.form.overload.modifiers.is_varargs()
                && pairs.into_iter().all(|((its, own), kind)| match kind {
                    None | Some(Kind::Unknown) => its == own,
                    _ => true,
                })
        };
        let others = all.iter().filter(is_rival).map(|other| &other.form.overload);
        let rivals: Vec<_> = [own].into_iter().chain(others).cloned().collect();
        let (env, name) = (Env::current()?, &own.declaration.name);
        for call in calls {
            let (scope, rivals) = (Scope::default(), rivals.clone());
            let choice = OverloadChoice::with_generics(&env, &class.0, name, scope, rivals, call)?;
            if !matches!(choice.verdict, Verdict::Chosen(winner, _) if winner != 0) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// Without a `result`, the caller names one.
fn row(key: &[Option<&Kind>], result: Option<String>, of_class: &[String]) -> String {
    let mut variables = Vec::from_iter(of_class.iter().map(|name| format!("{name}: Element")));
    let mut variable = |name: String| {
        let name = names::variable(&name, of_class);
        variables.push(name.clone());
        name
    };
    let kinds: Vec<String> = (key.iter().enumerate())
        .map(|(position, kind)| match kind {
            Some(Kind::Exact(rust, _)) => rust.clone(),
            Some(Kind::Reference) => "Object".to_owned(),
            Some(Kind::Unknown) => "Value".to_owned(),
            None => variable(format!("A{position}")),
        })
        .collect();
    let result = result.unwrap_or_else(|| variable("R".to_owned()));
    let generics = text::angled(&variables);
    format!("impl{generics} Gives<{}, {result}>", text::tuple(&kinds))
}
