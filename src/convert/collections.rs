//! Lists, sets and maps, which cross as copies.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::hash::{BuildHasher, Hash};

use super::elements::{Elements, Walk};
use super::packed::Filler;
use super::slices::SEQUENCES;
use super::slices::at_index;
use super::{FromJava, Takes, ToJava, misfit, via_operand, via_outcome};
use crate::error::{Error, Result, error};
use crate::handle::{Class, Jvm, Object, Value};
use crate::types::CONSTRUCTOR;
use crate::vm::{Env, KnownMethod, Local, Operand, Outcome};

/// Passes a vector, slice or array as a `java.util.List`. Without it, each is a Java array.
///
/// Java gets a new `ArrayList`, with primitives boxed. What it does to that is not read back.
///
/// ```
/// # use jcall::{Jvm, List};
/// let collections = Jvm::shared()?.class("java.util.Collections")?;
/// assert_eq!(collections.call_static::<i32>("max", List([3, 9, 4]))?, 9);
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct List<Items>(pub Items);

/// A Java interface, and the class that keeps Rust's order behind it.
struct Container {
    interface: &'static str,
    new: KnownMethod,
    is_hashed: bool,
}

static LIST: Container = Container::new("java.util.List", "java.util.ArrayList", false);
static SET: Container = Container::new("java.util.Set", "java.util.LinkedHashSet", true);
static MAP: Container = Container::new("java.util.Map", "java.util.LinkedHashMap", true);

impl Container {
    const fn new(interface: &'static str, class: &'static str, is_hashed: bool) -> Self {
        Self { interface, new: KnownMethod::of_object(class, CONSTRUCTOR, "(I)V"), is_hashed }
    }

    fn empty<'e>(&self, env: &'e Env, length: usize) -> Result<Local<'e>> {
        // A hash table grows when it is three quarters full.
        let capacity = if self.is_hashed { length.saturating_add(length / 3 + 1) } else { length };
        let capacity = i32::try_from(capacity)
            .map_err(|_| error!(Limit, "{length} elements are more than Java can hold"))?;
        self.new.call_static(env, [Operand::Scalar(capacity.into())])?.expect_local()
    }

    /// The overload goes by the interface, whatever class happens to implement it.
    fn operand<'a>(&self, filled: Filler<'_>) -> Result<Operand<'a>> {
        let interface = Jvm::ready()?.class(self.interface)?;
        Ok(Operand::Shared(Object::from_local(filled.finish()?)?.cast(&interface)?.0))
    }

    fn of_items<'a, 'i, T: ToJava + 'i>(
        &self,
        env: &Env,
        items: impl ExactSizeIterator<Item = &'i T>,
    ) -> Result<Operand<'a>> {
        let mut filler = Filler::new(env, self.empty(env, items.len())?, items.len())?;
        for (index, item) in items.enumerate() {
            filler.push(item).map_err(at_index(index))?;
        }
        self.operand(filler)
    }

    fn of_entries<'a, 'i, K: ToJava + 'i, V: ToJava + 'i>(
        &self,
        env: &Env,
        entries: impl ExactSizeIterator<Item = (&'i K, &'i V)>,
    ) -> Result<Operand<'a>> {
        let mut filler = Filler::new(env, self.empty(env, entries.len())?, 2 * entries.len())?;
        for (index, (key, value)) in entries.enumerate() {
            filler.push(key).map_err(in_entry("key", index))?;
            filler.push(value).map_err(in_entry("value", index))?;
        }
        self.operand(filler)
    }
}

fn in_entry(part: &'static str, index: usize) -> impl FnOnce(Error) -> Error {
    move |error| error.context(format!("the {part} at index {index}"))
}

macro_rules! to_java {
    ($([$($generics:tt)*] $rust:ty => $container:ident . $fill:ident($($field:tt)?);)*) => {$(
        impl<$($generics)*> ToJava for $rust {
            fn to_java(&self, _: &Jvm) -> Result<Value> {
                via_operand(self)
            }

            fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
                jvm.class($container.interface).map(Some)
            }

            fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
                $container.$fill(env, self$(.$field)?.iter())
            }
        }
    )*};
}

to_java! {
    [T: ToJava] List<Vec<T>> => LIST.of_items(0);
    [T: ToJava] List<&Vec<T>> => LIST.of_items(0);
    [T: ToJava] List<&[T]> => LIST.of_items(0);
    [T: ToJava, const N: usize] List<[T; N]> => LIST.of_items(0);
    [T: ToJava, const N: usize] List<&[T; N]> => LIST.of_items(0);
    [T: ToJava, S] HashSet<T, S> => SET.of_items();
    [T: ToJava] BTreeSet<T> => SET.of_items();
    [K: ToJava, V: ToJava, S] HashMap<K, V, S> => MAP.of_entries();
    [K: ToJava, V: ToJava] BTreeMap<K, V> => MAP.of_entries();
}

/// The elements of anything that has some, to the end.
pub(super) fn drain<T: FromJava>(env: &Env, source: &Outcome<'_>, wanted: &str) -> Result<Vec<T>> {
    let iterator = Walk::Elements.over(env, source, wanted)?;
    let (mut elements, mut items) = (Elements::of::<T, T>(env, iterator)?, Vec::new());
    while let Some(element) = elements.next()? {
        // A stream may have no end.
        items
            .try_reserve(1)
            .map_err(|_| error!(Limit, "no memory for over {} elements", items.len()))?;
        items.push(element.convert(env).map_err(at_index(items.len()))?);
    }
    Ok(items)
}

fn collect<T: FromJava, C: FromIterator<T>>(
    env: &Env,
    source: Outcome<'_>,
    wanted: &str,
) -> Result<C> {
    super::slices::vec_of(env, &source, wanted).map(C::from_iter)
}

/// `insert` gives the value that a key had before.
fn collect_map<K: FromJava, V: FromJava, M: Default>(
    env: &Env,
    source: Outcome<'_>,
    insert: impl Fn(&mut M, K, V) -> Option<V>,
) -> Result<M> {
    let iterator = Walk::KeysAndValues.over(env, &source, "a map")?;
    let mut elements = Elements::of::<K, V>(env, iterator)?;
    let mut map = M::default();
    for index in 0.. {
        let Some(key) = elements.next()? else { break };
        let key = key.convert(env).map_err(in_entry("key", index))?;
        let Some(value) = elements.next()? else { break };
        let value = value.convert(env).map_err(in_entry("value", index))?;
        if insert(&mut map, key, value).is_some() {
            return Err(error!(
                Conversion,
                "the key at index {index} equals an earlier one in Rust"
            ));
        }
    }
    Ok(map)
}

fn entry<K: FromJava, V: FromJava>(env: &Env, source: Outcome<'_>) -> Result<(K, V)> {
    const ENTRY: &str = "java.util.Map$Entry";
    static KEY: KnownMethod = KnownMethod::of_object(ENTRY, "getKey", "()Ljava/lang/Object;");
    static VALUE: KnownMethod = KnownMethod::of_object(ENTRY, "getValue", "()Ljava/lang/Object;");
    let class = Jvm::ready()?.class(ENTRY)?;
    match &source {
        Outcome::Object(entry) if entry.is_instance_of(env, &class.0) => Ok((
            K::from_outcome(env, KEY.call(env, entry, [])?).map_err(|e| e.context("the key"))?,
            V::from_outcome(env, VALUE.call(env, entry, [])?)
                .map_err(|e| e.context("the value"))?,
        )),
        _ => Err(misfit(env, &source, "a pair, which is made from a Map.Entry")),
    }
}

const MAPS: Takes = Takes::SOME_OBJECTS.only(&["java.util.Map"]);
const ENTRIES: Takes = Takes::SOME_OBJECTS.only(&["java.util.Map$Entry"]);

macro_rules! from_java {
    ($([$($generics:tt)*] $rust:ty => $takes:ident, $convert:ident($($argument:expr)?);)*) => {$(
        impl<$($generics)*> FromJava for $rust {
            const TAKES: Takes = $takes;

            fn from_java(value: Value) -> Result<Self> {
                via_outcome(&value)
            }

            fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
                $convert(env, outcome $(, $argument)?)
            }
        }
    )*};
}

from_java! {
    [T: FromJava] VecDeque<T> => SEQUENCES, collect("VecDeque");
    [T: FromJava + Eq + Hash, S: BuildHasher + Default] HashSet<T, S> => SEQUENCES, collect("a set");
    [T: FromJava + Ord] BTreeSet<T> => SEQUENCES, collect("a set");
    [K: FromJava + Eq + Hash, V: FromJava, S: BuildHasher + Default] HashMap<K, V, S> => MAPS, collect_map(Self::insert);
    [K: FromJava + Ord, V: FromJava] BTreeMap<K, V> => MAPS, collect_map(Self::insert);
    [K: FromJava, V: FromJava] (K, V) => ENTRIES, entry();
}
