//! Collections, `Optional` and paths, in both directions.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::path::{Path, PathBuf};

use jcall::{
    Arguments, Class, ErrorKind, FromJava, Iter, List, Lossy, Null, Object, Result, ToJava, Utf16,
    Value,
};

use crate::common::support::{in_own_process, jvm_with};
use crate::common::{class, jvm, refused, thrown};

fn holders() -> Class {
    class("fixtures.Holders")
}

fn round_trip<T: FromJava>(value: impl ToJava) -> Result<T> {
    holders().call_static("same", value)
}

fn list_of(items: impl Arguments) -> Result<Object> {
    class("java.util.Arrays").call_static("asList", items)
}

#[test]
fn nested_results_convert_all_the_way_down() -> Result<()> {
    let nested: BTreeMap<String, Vec<Option<BTreeSet<i64>>>> =
        holders().call_static("nested", ())?;
    assert_eq!(
        nested,
        [("a".into(), vec![Some([1, 2].into()), None, None]), ("b".into(), vec![])].into()
    );
    Ok(())
}

#[test]
fn whatever_has_elements_converts_or_iterates() -> Result<()> {
    let list = list_of((1, 2, 3))?;
    let sources = || -> Result<[Object; 7]> {
        Ok([
            list.clone(),
            list.call("iterator", ())?,
            list.call("stream", ())?,
            list.call("toArray", ())?,
            class("java.util.Collections").call_static("enumeration", &list)?,
            class("java.util.stream.IntStream").call_static("rangeClosed", (1, 3))?,
            jvm().object([1, 2, 3])?,
        ])
    };
    for (whole, lazy) in sources()?.iter().zip(sources()?) {
        assert_eq!(whole.to::<VecDeque<i64>>()?, [1, 2, 3]);
        assert_eq!(lazy.iter()?.collect::<Result<Vec<i64>>>()?, [1, 2, 3]);
    }
    assert_eq!(list.to::<[u32; 3]>()?, [1, 2, 3]);
    assert_eq!(list.to::<HashSet<usize>>()?, [1, 2, 3].into());
    Ok(())
}

#[test]
fn a_maps_entries_are_pairs_in_its_own_order() -> Result<()> {
    let map = jvm().object(BTreeMap::from([(2, 'b'), (1, 'a')]))?;
    assert_eq!(map.to::<Vec<(i32, char)>>()?, [(1, 'a'), (2, 'b')]);
    assert_eq!(map.iter::<(i32, char)>()?.last().unwrap()?, (2, 'b'));
    Ok(())
}

#[test]
fn what_has_no_elements_is_refused_by_its_class() -> Result<()> {
    let text = jvm().object("text")?;
    assert_eq!(
        refused(ErrorKind::Conversion, text.to::<Vec<char>>()),
        "java.lang.String does not fit Vec"
    );
    refused(ErrorKind::Conversion, text.iter::<char>());
    refused(ErrorKind::Conversion, text.to::<(i32, i32)>());
    refused(ErrorKind::Conversion, list_of(1)?.to::<HashMap<i32, i32>>());
    assert!(
        refused(ErrorKind::Conversion, round_trip::<HashSet<i32>>(Null))
            .ends_with("ask for an Option")
    );
    Ok(())
}

#[test]
fn an_element_converts_exactly_as_a_result_would() -> Result<()> {
    fn agree<T: FromJava + std::fmt::Debug>(element: &Object) -> Result<()> {
        let packed = class("java.util.Collections").call_static::<Vec<T>>("singleton", element);
        let prefix = "the result of java.util.Collections.singleton(Object): index 0";
        let alone =
            element.to::<T>().map(|item| vec![item]).map_err(|error| format!("{prefix}: {error}"));
        assert_eq!(
            format!("{:?}", packed.map_err(|error| error.to_string())),
            format!("{alone:?}")
        );
        Ok(())
    }

    for element in holders().call_static::<Vec<Object>>("boxes", ())? {
        macro_rules! agree_as {
            ($($rust:ty),*) => { $(agree::<$rust>(&element)?;)* };
        }
        agree_as!(
            bool,
            u8,
            i8,
            i16,
            u16,
            char,
            i32,
            i64,
            f32,
            f64,
            String,
            Utf16,
            Option<i64>,
            Value
        );
    }
    Ok(())
}

#[test]
fn objects_keep_their_identity() -> Result<()> {
    let objects = [jvm().object("text")?, jvm().object(100_000)?];
    for (before, after) in objects.iter().zip(round_trip::<Vec<Object>>(List(&objects))?) {
        assert!(before.is_same(&after)?);
    }
    Ok(())
}

#[test]
fn text_of_every_kind_crosses_over_many_chunks() -> Result<()> {
    let mut random = fastrand::Rng::with_seed(2);
    let mut text = |index: usize| {
        let length = if index.is_multiple_of(1999) { 70_000 } else { random.usize(..12) };
        let pick = |_| ['a', '\0', '?', 'é', '語', '🦀'][random.usize(..6)];
        (!index.is_multiple_of(7)).then(|| (0..length).map(pick).collect::<String>())
    };
    let texts: Vec<Option<String>> = (0..10_000).map(&mut text).collect();
    // An array of strings is filled one at a time, by other code.
    assert!(jvm().object(List(&texts))?.call::<bool>("equals", list_of(&texts)?)?);
    assert!(list_of(&texts)?.to::<Vec<Option<String>>>()? == texts);
    assert!(round_trip::<Vec<Option<String>>>(&texts)? == texts);

    let broken = list_of(("a", Utf16(vec![0x61, 0xd800]), Utf16(vec![0xdc00, 0xd800])))?;
    assert!(refused(ErrorKind::Conversion, broken.to::<Vec<String>>()).starts_with("index 1: "));
    assert_eq!(
        broken.to::<Vec<Lossy>>()?[1..],
        [Lossy("a\u{fffd}".into()), Lossy("\u{fffd}\u{fffd}".into())]
    );
    Ok(())
}

#[test]
fn maps_of_any_size_keep_keys_with_their_values() -> Result<()> {
    for size in [0, 1, 2047, 2048, 2049, 5000] {
        let map: HashMap<String, Vec<i32>> =
            (0..size).map(|n| (format!("{n:40}"), vec![n])).collect();
        assert!(round_trip::<HashMap<String, Vec<i32>>>(&map)? == map, "{size}");
    }
    Ok(())
}

#[test]
fn a_bad_element_is_named_by_its_index() -> Result<()> {
    let list = class("java.util.ArrayList").construct(List(vec![1; 5000]))?;
    list.call::<()>("add", 1i64)?;
    assert_eq!(
        refused(ErrorKind::Conversion, list.to::<Vec<i32>>()),
        "index 5000: java.lang.Long does not fit i32; ask for i64"
    );
    let nested = round_trip::<HashMap<i32, Vec<i32>>>(BTreeMap::from([(0, List([Some(1), None]))]));
    assert!(
        refused(ErrorKind::Conversion, nested).contains("): the value at index 0: index 1: null")
    );
    let sent = round_trip::<()>(List([0, u64::MAX]));
    assert!(refused(ErrorKind::Conversion, sent).starts_with("argument 1: index 1: "));
    let merged =
        class("java.util.Map").call_static::<HashMap<i64, char>>("of", (1, 'a', 1i64, 'b'));
    assert!(refused(ErrorKind::Conversion, merged).contains("equals an earlier one"));
    Ok(())
}

#[test]
fn a_list_or_array_that_contains_itself_is_refused() -> Result<()> {
    #[derive(Debug)]
    struct Tree;

    impl FromJava for Tree {
        fn from_java(value: Value) -> Result<Self> {
            value.to::<Vec<Tree>>().map(|_| Tree)
        }
    }

    let (list, array) =
        (class("java.util.ArrayList").construct(())?, class("Object").new_array(1)?);
    list.call::<()>("add", &list)?;
    array.set(0, array.clone().into())?;
    refused(ErrorKind::Limit, list.to::<Tree>());
    refused(ErrorKind::Limit, array.as_object().to::<Tree>());
    Ok(())
}

#[test]
fn an_optional_is_an_option_unless_any_object_would_do() -> Result<()> {
    let optional = class("java.util.Optional");
    assert_eq!(optional.call_static::<Option<String>>("of", "a")?.as_deref(), Some("a"));
    assert_eq!(optional.call_static::<Option<String>>("empty", ())?, None);
    assert_eq!(class("java.util.OptionalInt").call_static::<Option<i64>>("of", 1)?, Some(1));
    assert_eq!(class("java.util.OptionalLong").call_static::<Option<i64>>("empty", ())?, None);
    assert_eq!(class("java.util.OptionalDouble").call_static::<Option<f64>>("of", 0.5)?, Some(0.5));
    let kept = optional.call_static::<Option<Object>>("empty", ())?.unwrap();
    assert_eq!(kept.to_string(), "Optional.empty");
    assert_eq!(kept.to::<Option<i32>>()?, None);
    assert!(kept.to::<Option<Value>>()?.is_some());
    refused(ErrorKind::Conversion, optional.call_static::<String>("of", "a"));
    Ok(())
}

#[test]
fn collections_go_in_as_their_interfaces_and_a_vec_stays_an_array() -> Result<()> {
    fn kind(value: impl ToJava) -> Result<String> {
        holders().call_static("kind", value)
    }

    assert_eq!(kind(vec![1])?, "int[]");
    assert_eq!(kind(List(vec![1, 2]))?, "List [1, 2]");
    assert_eq!(kind(List(&["a"][..]))?, "List [a]");
    assert_eq!(kind(None::<List<Vec<i32>>>)?, "List null");
    assert_eq!(kind([List([1]), List([2])])?, "List[] [[1], [2]]");
    assert_eq!(kind(BTreeSet::from([300, 2, 10]))?, "Set [2, 10, 300]");
    assert_eq!(kind(HashMap::from([("a", HashSet::from([true]))]))?, "Map {a=[true]}");
    Ok(())
}

#[test]
fn the_error_suggests_a_list_only_where_one_would_fit() {
    let collections = class("java.util.Collections");
    let message = refused(ErrorKind::NoMatch, collections.call_static::<()>("max", vec![1]));
    assert!(message.contains("jcall::List"), "{message}");
    let message =
        refused(ErrorKind::NoMatch, collections.call_static::<()>("unmodifiableMap", vec![1]));
    assert!(!message.contains("jcall::List"), "{message}");
}

#[test]
fn an_iterator_takes_one_element_at_a_time_and_ends_at_an_exception() -> Result<()> {
    let steps = class("java.util.concurrent.atomic.AtomicInteger").construct(())?;
    let mut iter: Iter<i32> = holders().call_static("brittle", &steps)?;
    assert_eq!(steps.call::<i32>("get", ())?, 0);
    assert_eq!((iter.next().unwrap()?, steps.call("get", ())?), (1, 1));
    assert_eq!(thrown(iter.nth(1).unwrap()), "java.util.ConcurrentModificationException");
    assert!(iter.next().is_none());

    let mut mixed = list_of(("a", Null, "c"))?.iter::<String>()?.skip(1);
    assert!(refused(ErrorKind::Conversion, mixed.next().unwrap()).starts_with("index 1: null"));
    assert_eq!(mixed.next().unwrap()?, "c");
    Ok(())
}

#[test]
fn a_path_goes_in_as_a_path_and_comes_back_from_a_path_or_file() -> Result<()> {
    assert_eq!(holders().call_static::<String>("kind", Path::new("a b"))?, "Path a b");
    let text: String =
        class("java.nio.file.Files").call_static("readString", PathBuf::from("Cargo.toml"))?;
    assert_eq!(text, std::fs::read_to_string("Cargo.toml")?);
    let path = jvm().object(Path::new("a/b"))?;
    assert_eq!(
        (path.to::<PathBuf>()?, path.call::<PathBuf>("toFile", ())?),
        ("a/b".into(), "a/b".into())
    );
    refused(ErrorKind::Conversion, path.call::<PathBuf>("toUri", ()));
    assert_eq!(thrown(jvm().object(Path::new("a\0"))), "java.nio.file.InvalidPathException");
    #[cfg(unix)]
    refused(
        ErrorKind::Conversion,
        jvm().object(Path::new(<std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(
            b"\xff",
        ))),
    );
    Ok(())
}

#[test]
fn conversions_leak_nothing_whether_they_succeed_or_fail() {
    in_own_process(|| {
        let holders = jvm_with("-Xmx32m").class("fixtures.Holders").unwrap();
        let nested = BTreeMap::from([("key", List([vec![0u8; 1 << 20]]))]);
        for _ in 0..100 {
            holders.call_static::<HashMap<String, Vec<Vec<u8>>>>("same", &nested).unwrap();
            holders.call_static::<HashMap<String, Vec<i32>>>("same", &nested).unwrap_err();
            holders.call_static::<Iter<(String, Object)>>("same", &nested).unwrap().next();
        }
    });
}
