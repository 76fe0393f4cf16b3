//! Slices and vectors as arrays, and the way back for `&mut` ones.

use super::nesting::Level;
use super::{FromJava, Takes, ToJava, assign, collections, misfit, via_operand, via_outcome};
use crate::error::{Error, Result, error};
use crate::handle::{Class, Jvm, Value};
use crate::types::Type;
use crate::vm::{ArrayRef, ClassRef, CopyBack, Env, Local, Operand, Outcome, Reference, helper};

pub(super) fn component_of<T: ToJava>() -> Result<ClassRef> {
    let jvm = Jvm::ready()?;
    Ok(T::java_class(&jvm)?.map_or_else(|| jvm.0.object.clone(), |class| class.0))
}

pub(super) fn at_index(index: usize) -> impl FnOnce(Error) -> Error {
    move |error| error.context(format!("index {index}"))
}

pub(super) fn array_of<'e, T: ToJava>(
    env: &'e Env,
    component: &ClassRef,
    items: &[T],
) -> Result<Local<'e>> {
    let _level = Level::enter(env)?;
    let array = env.new_array(component, items.len())?;
    write_slice(env, ArrayRef::expect(env, &array)?, 0, items)?;
    Ok(array)
}

/// Copies `items` into an existing array.
#[inline]
pub(super) fn write_slice<T: ToJava>(
    env: &Env,
    array: ArrayRef<'_>,
    start: usize,
    items: &[T],
) -> Result<()> {
    if let Some(raw) = T::RAW_TO_JAVA.filter(|raw| raw.is_kind_of(array)) {
        return raw.write(array, start, items);
    }
    array.check_bounds(start, items.len())?;
    let component = array.component()?;
    (start..).zip(items).try_for_each(|(index, item)| {
        item.operand(env)
            .and_then(|operand| store(env, array, component, index, operand))
            .map_err(at_index(index))
    })
}

fn store<'a>(
    env: &'a Env,
    array: ArrayRef<'_>,
    component: &Type,
    index: usize,
    mut operand: Operand<'a>,
) -> Result<()> {
    // Anything fits `Object`, so its class need not be asked for.
    if component.key() != crate::types::TypeKey::OBJECT {
        assign(env, &mut operand, component)?;
    }
    array.store(env, index, &mut operand)
}

pub(super) fn read_vec<T: FromJava>(env: &Env, array: ArrayRef<'_>) -> Result<Vec<T>> {
    if let Some(raw) = T::RAW_FROM_JAVA.filter(|raw| raw.is_kind_of(array)) {
        return raw.read_vec(array);
    }
    let _level = Level::enter(env)?;
    (0..array.len())
        .map(|index| T::from_outcome(env, array.load(index)?).map_err(at_index(index)))
        .collect()
}

/// Overwrites `items` from an array.
#[inline]
pub(super) fn read_slice<T: FromJava>(
    env: &Env,
    array: ArrayRef<'_>,
    start: usize,
    items: &mut [T],
) -> Result<()> {
    if let Some(raw) = T::RAW_FROM_JAVA.filter(|raw| raw.is_kind_of(array)) {
        return raw.read(array, start, items);
    }
    read_by_element(env, array, start, items, |item, element| {
        T::from_outcome(env, element).map(|new| *item = new)
    })
}

/// An element that does not fit leaves its item as it was, and the others are still read.
fn read_by_element<T>(
    env: &Env,
    array: ArrayRef<'_>,
    start: usize,
    items: &mut [T],
    read: impl Fn(&mut T, Outcome<'_>) -> Result<()>,
) -> Result<()> {
    array.check_bounds(start, items.len())?;
    let _level = Level::enter(env)?;
    let results = (start..)
        .zip(items)
        .map(|(index, item)| read(item, array.load(index)?).map_err(at_index(index)));
    results.fold(Ok(()), Result::and)
}

const fn is_number<T: ToJava>() -> bool {
    matches!(&T::RAW_TO_JAVA, Some(raw) if raw.is_number())
}

impl<T: ToJava> ToJava for [T] {
    const IS_PLAIN: bool = is_number::<T>();

    fn to_java(&self, _: &Jvm) -> Result<Value> {
        via_operand(self)
    }

    fn java_class(_: &Jvm) -> Result<Option<Class>> {
        Class(component_of::<T>()?).array_type().map(Some)
    }

    #[inline(always)]
    fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
        match T::RAW_TO_JAVA.and_then(|raw| raw.slice(self)) {
            Some(slice) => Ok(Operand::Slice(slice)),
            None => array_of(env, &component_of::<T>()?, self).map(Operand::Local),
        }
    }
}

/// What has elements.
pub(super) const SEQUENCES: Takes = Takes::SOME_OBJECTS.only(&[
    "[]",
    "java.lang.Iterable",
    "java.util.Iterator",
    "java.util.Enumeration",
    "java.util.stream.BaseStream",
    "java.util.Map",
    "java.nio.ByteBuffer",
]);

impl<T: FromJava> FromJava for Vec<T> {
    const TAKES: Takes = SEQUENCES;

    fn from_java(value: Value) -> Result<Self> {
        via_outcome(&value)
    }

    fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
        vec_of(env, &outcome, "Vec")
    }
}

/// The elements of an array, or of anything else that has some.
pub(super) fn vec_of<T: FromJava>(env: &Env, source: &Outcome<'_>, wanted: &str) -> Result<Vec<T>> {
    /// From here on, packing boxes and strings costs less than fetching each.
    const WORTH_PACKING: usize = 16;
    let Outcome::Object(object) = source else { return collections::drain(env, source, wanted) };
    match ArrayRef::new(env, object)? {
        Some(array)
            if !T::TAKES.values || array.kind().is_some() || array.len() < WORTH_PACKING =>
        {
            read_vec(env, array)
        }
        // Only the JDK's own package can extend `ByteBuffer`.
        None if object.runtime_class(env)?.name().starts_with("java.nio.") => {
            match helper!(Unwrap::remaining).call_static(env, [Operand::Borrowed(object)])? {
                Outcome::Object(bytes) => read_vec(env, ArrayRef::expect(env, &bytes)?),
                _ => collections::drain(env, source, wanted),
            }
        }
        _ => collections::drain(env, source, wanted),
    }
}

impl<T: FromJava, const N: usize> FromJava for [T; N] {
    const TAKES: Takes = SEQUENCES;

    fn from_java(value: Value) -> Result<Self> {
        via_outcome(&value)
    }

    fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
        Vec::from_outcome(env, outcome)?
            .try_into()
            .map_err(|items: Vec<T>| wrong_length(items.len(), N))
    }
}

fn wrong_length(given: usize, wanted: usize) -> Error {
    error!(Conversion, "an array of length {given} does not fit one of length {wanted}")
}

pub(super) fn array_in<'a>(
    env: &'a Env,
    outcome: &'a Outcome<'_>,
    wanted: &str,
) -> Result<ArrayRef<'a>> {
    let array =
        if let Outcome::Object(object) = outcome { ArrayRef::new(env, object)? } else { None };
    array.ok_or_else(|| misfit(env, outcome, wanted))
}

/// An element of a `&mut` slice: anything that converts both ways, or another `&mut` slice.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read back from Java, so a `&mut` slice of it cannot be an argument",
    note = "pass `&slice` to copy it in only"
)]
pub trait Rewritable: ToJava + Sized {
    fn rewrite(env: &Env, array: ArrayRef<'_>, items: &mut [Self]) -> Result<()>;
}

impl<T: ToJava + FromJava> Rewritable for T {
    #[inline]
    fn rewrite(env: &Env, array: ArrayRef<'_>, items: &mut [T]) -> Result<()> {
        read_slice(env, array, 0, items)
    }
}

macro_rules! by_reference {
    ($([$($generics:tt)*] $holder:ty;)*) => {$(
        impl<T: Rewritable, $($generics)*> ToJava for &mut $holder {
            const IS_PLAIN: bool = is_number::<T>();

            fn to_java(&self, jvm: &Jvm) -> Result<Value> {
                self[..].to_java(jvm)
            }

            fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
                <[T]>::java_class(jvm)
            }

            #[inline]
            fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
                self[..].operand(env)
            }

            #[inline(always)]
            fn argument<'a>(&'a mut self, env: &'a Env) -> Result<Operand<'a>> {
                if const { is_number::<T>() } {
                    let slice = T::RAW_TO_JAVA.and_then(|raw| raw.slice_mut(&mut self[..]));
                    return Ok(slice.map_or(Operand::Null(None), Operand::SliceMut));
                }
                Ok(Operand::Copied(array_of(env, &component_of::<T>()?, &self[..])?, self))
            }
        }

        impl<T: Rewritable, $($generics)*> CopyBack for &mut $holder {
            fn copy_back(&mut self, env: &Env, array: &Reference) -> Result<()> {
                T::rewrite(env, ArrayRef::expect(env, array)?, &mut self[..])
            }
        }

        impl<T: Rewritable, $($generics)*> Rewritable for &mut $holder {
            fn rewrite(env: &Env, array: ArrayRef<'_>, rows: &mut [Self]) -> Result<()> {
                read_by_element(env, array, 0, rows, |row, element| match array_in(env, &element, "a slice")? {
                    array if array.len() == row.len() => T::rewrite(env, array, &mut row[..]),
                    array => Err(wrong_length(array.len(), row.len())),
                })
            }
        }
    )*};
}

by_reference! {
    [] [T];
    [] Vec<T>;
    [const N: usize] [T; N];
}
