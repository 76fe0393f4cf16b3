//! A method's generic types as source code writes them, for `jcall methods`.

use std::collections::HashMap;

use super::{GenericType, TypeVariable};
use crate::call::Method;
use crate::error::Result;
use crate::handle::Class;
use crate::types::generic::{Generic, TypeParameter};

/// What some type variables stand for.
type Values = HashMap<String, Generic>;

impl Method {
    /// For the command, and no part of the API. Gives what stands before the method's name, and its
    /// parameters, with the type arguments that `seen_from` gives to the declaring class.
    #[doc(hidden)]
    pub fn __generic_declaration(&self, seen_from: &Class) -> Result<(String, Vec<String>)> {
        let mut values = type_arguments(seen_from, &self.declaring_class()?)?;
        let own = self.type_parameters()?;
        values.retain(|name, _| own.iter().all(|variable| variable.name() != name));
        let declare = |variable: &TypeVariable| {
            let bounds = variable.bounds()?.iter().map(|it| substituted(it, &values)).collect();
            Ok(TypeParameter { name: variable.name().into(), bounds, lacks_class_bound: false })
        };
        let declared = own.iter().map(declare).collect::<Result<Vec<_>>>()?;
        let write = |ty: &GenericType| substituted(ty, &values).to_source(str::to_owned);
        let mut before = TypeParameter::declare(&declared, str::to_owned);
        if !self.is_constructor() {
            before += &(write(&self.generic_result_type()?) + " ");
        }
        let mut parameters = Vec::from_iter(self.generic_parameter_types()?.iter().map(write));
        if let Some(last) = parameters.last_mut().filter(|_| self.is_varargs())
            && let Some(component) = last.strip_suffix("[]")
        {
            *last = format!("{component}...");
        }
        Ok((before, parameters))
    }
}

/// The type arguments that `class` gives to its supertype `above`.
fn type_arguments(class: &Class, above: &Class) -> Result<Values> {
    let (mut class, mut values) = (class.clone(), Values::new());
    'climb: while class != *above {
        let object = class.to_object()?;
        let superclass: Option<GenericType> = object.call("getGenericSuperclass", ())?;
        let interfaces: Vec<GenericType> = object.call("getGenericInterfaces", ())?;
        for parent in superclass.into_iter().chain(interfaces) {
            class = parent.erasure()?;
            if class.is_subtype_of(above) {
                values = arguments_of(&parent, &values)?;
                continue 'climb;
            }
        }
        break;
    }
    Ok(values)
}

fn arguments_of(parent: &GenericType, values: &Values) -> Result<Values> {
    let GenericType::Parameterized { raw, arguments, .. } = parent else {
        return Ok(Values::new());
    };
    let variables: Vec<TypeVariable> = raw.to_object()?.call("getTypeParameters", ())?;
    let names = variables.iter().map(|variable| variable.name().to_owned());
    Ok(names.zip(arguments.iter().map(|argument| substituted(argument, values))).collect())
}

fn substituted(ty: &GenericType, values: &Values) -> Generic {
    let mut tree = ty.to_tree(true);
    tree.substitute(values);
    tree
}
