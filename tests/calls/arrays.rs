use jcall::{Array, ErrorKind, Object, Value};

use crate::common::{class, jvm, refused, thrown};

fn stream(bytes: &[u8]) -> Object {
    class("java.io.ByteArrayInputStream").construct(bytes).unwrap()
}

#[test]
fn read_fills_only_the_part_that_it_was_told_to() {
    let mut buffer = [9u8; 4];
    assert_eq!(stream(&[1, 2, 3]).call::<i32>("read", (&mut buffer[..], 1, 2)).unwrap(), 2);
    assert_eq!(buffer, [9, 1, 2, 9]);
}

#[test]
fn all_eight_kinds_are_read_back_from_one_call() {
    let (mut z, mut b, mut s, mut c) = ([false], [-1i8], vec![1i16], ['a']);
    let (mut i, mut j, mut f, mut d) = ([i32::MAX], [1i64 << 40], [0.5f32], [1.5f64]);
    let all = (&mut z, &mut b[..], &mut s, &mut c, &mut i, &mut j, &mut f, &mut d);
    class("fx.Arrays").call_static::<()>("bumpAll", all).unwrap();
    assert_eq!((z, b, s, c), ([true], [0], vec![2], ['b']));
    assert_eq!((i, j, f, d), ([i32::MIN], [(1 << 40) + 1], [1.5], [2.5]));
}

#[test]
fn what_was_written_before_a_throw_is_read_back() {
    let input = class("java.io.DataInputStream").construct(stream(&[1, 2])).unwrap();
    let mut buffer = [0u8; 4];
    assert_eq!(thrown(input.call::<()>("readFully", &mut buffer)), "java.io.EOFException");
    assert_eq!(buffer, [1, 2, 0, 0]);

    let (mut bytes, mut ints) = ([0u8], [0]);
    thrown(class("fx.Arrays").call_static::<()>("writeThenThrow", (&mut bytes, &mut ints)));
    assert_eq!((bytes, ints), ([1], [2]));
}

#[test]
fn nested_slices_of_every_form_are_read_back() {
    let arrays = class("fx.Arrays");
    let (mut vectors, mut fixed, mut first, mut second) =
        (vec![vec![0; 2], vec![0]], [[0; 2]; 2], [0], [0, 0]);
    arrays.call_static::<()>("number", &mut vectors).unwrap();
    arrays.call_static::<()>("number", &mut fixed).unwrap();
    arrays.call_static::<()>("number", &mut [&mut first[..], &mut second[..]]).unwrap();
    assert_eq!(
        (&vectors, fixed, first, second),
        (&vec![vec![1, 2], vec![3]], [[1, 2], [3, 4]], [1], [2, 3])
    );

    arrays.call_static::<()>("replaceFirstRow", &mut vectors).unwrap();
    assert_eq!(vectors[0], [7, 8, 9]);
    let message =
        refused(ErrorKind::Conversion, arrays.call_static::<()>("replaceFirstRow", &mut fixed));
    assert_eq!(message, "index 0: an array of length 3 does not fit one of length 2");
}

#[test]
fn strings_and_objects_are_read_back() {
    let mut words = ["pear", "fig", "apple"].map(String::from);
    class("java.util.Arrays").call_static::<()>("sort", &mut words).unwrap();
    assert_eq!(words, ["apple", "fig", "pear"]);

    let mut objects = [3, 1, 2].map(|number| jvm().object(number).unwrap());
    class("java.util.Arrays").call_static::<()>("sort", &mut objects).unwrap();
    assert_eq!(objects.map(|object| object.to_string()), ["1", "2", "3"]);
}

#[test]
fn an_element_that_does_not_fit_is_an_error_and_the_others_still_come_back() {
    let mut words = ["a", "b"].map(String::from);
    let message = refused(
        ErrorKind::Conversion,
        class("fx.Arrays").call_static::<()>("nullFirst", &mut words),
    );
    assert!(message.starts_with("index 0: null does not fit String"), "{message}");
    assert_eq!(words, ["a", "second"]);

    let mut words = [Some("a".to_owned()), None];
    class("fx.Arrays").call_static::<()>("nullFirst", &mut words).unwrap();
    assert_eq!(words, [None, Some("second".into())]);
}

#[test]
fn slices_are_read_back_from_varargs_calls() {
    let (arrays, mut a, mut b) = (class("fx.Arrays"), [0], [0, 0]);
    arrays.call_static::<()>("markEach", (&mut a, &mut b)).unwrap();
    assert_eq!((a, b), ([-1], [-1, 0]));
    arrays.call_static::<()>("markThenRest", &mut a).unwrap();
    arrays.call_static::<()>("markThenRest", (&mut b, "x", 2)).unwrap();
    assert_eq!((a, b), ([1], [3, 0]));
}

#[test]
fn a_slice_in_an_option_is_read_back() {
    let mut buffer = [0u8; 2];
    stream(&[4, 5]).call::<i32>("read", Some(&mut buffer)).unwrap();
    assert_eq!(buffer, [4, 5]);
}

#[test]
fn an_array_that_java_keeps_is_not_reused() {
    let wrap = |bytes: &mut [u8]| {
        class("java.nio.ByteBuffer").call_static::<Object>("wrap", bytes).unwrap()
    };
    let first = wrap(&mut [1, 2]);
    wrap(&mut [8, 9]);
    assert_eq!(first.call::<Vec<u8>>("array", ()).unwrap(), [1, 2]);
}

#[test]
fn every_byte_value_survives() {
    let all: Vec<u8> = (0..=255).collect();
    let output = class("java.io.ByteArrayOutputStream").construct(()).unwrap();
    output.call::<()>("write", &all).unwrap();
    assert_eq!(output.call::<Vec<u8>>("toByteArray", ()).unwrap(), all);
}

#[test]
fn a_slice_has_the_array_class_of_its_rust_type_even_when_empty() {
    let arrays = class("fx.Arrays");
    macro_rules! class_of {
        ($value:expr) => {
            arrays.call_static::<String>("classOf", $value).unwrap()
        };
    }
    assert_eq!(class_of!(Vec::<&str>::new()), "java.lang.String[]");
    assert_eq!(class_of!(Vec::<Vec<u8>>::new()), "byte[][]");
    assert_eq!(class_of!([Some(1), None]), "java.lang.Integer[]");
    assert_eq!(class_of!([1usize]), "int[]");
    assert_eq!(class_of!([1u32]), "long[]");
    assert_eq!(class_of!([jvm().object("a").unwrap()]), "java.lang.Object[]");
    assert_eq!(class_of!([Value::Int(1)]), "java.lang.Object[]");
}

#[test]
fn an_array_stays_in_the_jvm_between_calls() {
    let array = Array::from_slice(&jvm(), &[3, 1, 2]).unwrap();
    class("java.util.Arrays").call_static::<()>("sort", &array).unwrap();
    array.set(0, 7).unwrap();
    let mut tail = [0; 2];
    array.read(1, &mut tail).unwrap();
    assert_eq!((array.len(), array.get(0).unwrap(), tail), (3, 7, [2, 3]));
    assert_eq!(array.as_object().get::<i32>("length").unwrap(), 3);
    assert_eq!(array.as_object().call::<Vec<i32>>("clone", ()).unwrap(), [7, 2, 3]);
}

#[test]
fn an_array_checks_its_bounds_and_its_types() {
    let array = Array::<i32>::new(&jvm(), 2).unwrap();
    for result in [
        array.get(2).map(drop),
        array.set(usize::MAX, 0),
        array.write(1, &[1, 2]),
        array.read(3, &mut []),
    ] {
        assert_eq!(thrown(result), "java.lang.ArrayIndexOutOfBoundsException");
    }
    refused(ErrorKind::Conversion, array.as_object().to::<Array<i64>>());
    refused(
        ErrorKind::Conversion,
        array.as_object().to::<Array<Value>>().unwrap().set(0, Value::Long(1)),
    );
    refused(ErrorKind::Conversion, class("Number").array_of(&["a"]));
    refused(ErrorKind::Conversion, class("void").new_array(1));
    refused(ErrorKind::Limit, Array::<u8>::new(&jvm(), 1 << 31));
    assert_eq!(
        class("long").array_of(&[1, 2]).unwrap().as_object().to::<Vec<i64>>().unwrap(),
        [1, 2]
    );
}
