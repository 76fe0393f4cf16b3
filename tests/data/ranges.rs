//! Read-style methods, for which only a range of a slice crosses.

use std::fmt::Debug;

use fastrand::Rng;
use jcall::{FromJava, Method, Object, Result, Stubs, ToJava, Value, closure, java};

use crate::common::support::{in_own_process, jvm_with};
use crate::common::{class, jvm, thrown};

/// Runs `test` with cold calls, and then with hot ones.
fn cold_and_hot(test: fn() -> Result<()>) {
    in_own_process(|| {
        for stubs in [Stubs::Hot, Stubs::Always] {
            jvm().set_stubs(stubs);
            test().unwrap();
        }
    });
}

/// An argument of a call in [`compare`].
enum Argument<'a, T> {
    Slice(&'a mut [T]),
    Int(i32),
}

/// A call with the arguments as Rust has them, whose types must be known to the compiler.
fn call_directly<T: ToJava + FromJava>(
    method: &Method,
    on: &Object,
    arguments: &mut [Argument<'_, T>],
) -> Result<Value> {
    use Argument::{Int, Slice};
    match arguments {
        [Slice(a)] => method.call(on, &mut **a),
        [Slice(a), Int(b)] => method.call(on, (&mut **a, *b)),
        [Slice(a), Int(b), Int(c)] => on.call(method.name(), (&mut **a, *b, *c)),
        [Int(a), Slice(b), Int(c), Int(d)] => method.call(on, (*a, &**b, *c, *d)),
        [Int(a), Int(b), Slice(c), Int(d)] => method.call(on, (*a, *b, &mut **c, *d)),
        [Slice(a), Int(b), Int(c), Slice(d)] => method.call(on, (&**a, *b, *c, &mut **d)),
        [Slice(a), Int(b), Int(c), Slice(d), Int(e)] => {
            method.call(on, (&**a, *b, *c, &mut **d, *e))
        }
        [Slice(a), Int(b), Slice(c), Int(d), Int(e)] => {
            method.call_static((&**a, *b, &mut **c, *d, *e))
        }
        _ => unreachable!(),
    }
}

/// Holds calls with random slices and numbers to `Method::invoke`, which copies all. A receiver is
/// one of `Ranges.make`, or a class.
fn compare<T>(kind: &str, signature: &str, random: &mut Rng) -> Result<()>
where
    T: ToJava + FromJava + From<u8> + Clone + PartialEq + Debug,
{
    let fixture = class("fixtures.Ranges");
    let describe = |value: &Value| match value {
        Value::Void => String::new(),
        _ => fixture.call_static("describe", value).unwrap(),
    };
    let shown = |result: Result<Value>| result.map(|it| describe(&it)).map_err(|it| it.to_string());
    for _ in 0..40 {
        let (seed, is_static) = (random.i64(..), kind.contains('.'));
        let make =
            || fixture.call_static::<Object>("make", (if is_static { "sink" } else { kind }, seed));
        let (ours, literal) = (make()?, make()?);
        let method = if is_static { class(kind) } else { ours.class()? }.method(signature)?;
        let scale = [40, 40, 3000, 150_000][random.usize(..4)];
        let types = method.parameter_types()?;
        let mut slices: Vec<Vec<T>> = Vec::new();
        slices.resize_with(types.len(), || {
            let mut slice = vec![T::from(random.u8(..)); random.usize(scale / 2..scale)];
            slice.iter_mut().step_by(scale / 40).for_each(|item| *item = random.u8(..).into());
            slice
        });
        let (before, mut arguments, mut values) = (slices.clone(), Vec::new(), Vec::new());
        for (ty, slice) in types.iter().zip(&mut slices) {
            let number = match random.u8(..16) {
                0 => [-1, i32::MAX, i32::MIN, scale as i32][random.usize(..4)],
                1..4 => 0,
                4..8 => random.i32(0..8) * 16,
                _ => random.i32(0..scale as i32 * 2 / 3),
            };
            let is_int = ty.name() == "int";
            values.push(if is_int { number.into() } else { jvm().value(&*slice)? });
            arguments.push(if is_int { Argument::Int(number) } else { Argument::Slice(slice) });
        }
        let expected = method.invoke((!is_static).then_some(&literal), &values);
        let expected = shown(expected.map(|done| done.result));
        let case = format!("{kind}.{signature}, seed {seed}: {values:?}");
        assert_eq!(shown(call_directly(&method, &ours, &mut arguments)), expected, "{case}");
        assert_eq!(describe(&ours.into()), describe(&literal.into()), "{case}");
        for ((value, slice), before) in values.iter().zip(&slices).zip(&before) {
            let Value::Object(array) = value else { continue };
            let may_be_left = kind == "torn" && size_of_val(&slice[..]) > 64 << 10;
            assert!(*slice == array.to::<Vec<T>>()? || may_be_left && slice == before, "{case}");
        }
    }
    Ok(())
}

#[test]
fn each_result_is_that_of_the_literal_copy() {
    const RANGE: &str = "(byte[],int,int)";
    cold_and_hot(|| {
        let random = &mut Rng::with_seed(25);
        for (kind, name, parameters) in [
            ("stream", "read", RANGE),
            ("stream", "read", "(byte[])"),
            ("stream", "readNBytes", RANGE),
            ("torn", "read", RANGE),
            ("torn", "read", "(byte[])"),
            ("data", "readFully", RANGE),
            ("sink", "write", RANGE),
            ("buffer", "get", RANGE),
            ("buffer", "put", RANGE),
            ("checksum", "update", RANGE),
            ("digest", "update", RANGE),
            ("digest", "digest", RANGE),
            ("deflater", "deflate", RANGE),
            ("deflater", "deflate", "(byte[])"),
            ("mac", "doFinal", "(byte[],int)"),
            ("encrypting", "update", RANGE),
            ("encrypting", "update", "(byte[],int,int,byte[])"),
            ("encrypting", "update", "(byte[],int,int,byte[],int)"),
            ("encrypting", "doFinal", "(byte[],int)"),
            ("encrypting", "doFinal", "(byte[],int,int,byte[],int)"),
            ("decrypting", "doFinal", "(byte[],int,int,byte[])"),
            ("java.lang.System", "arraycopy", "(Object,int,Object,int,int)"),
        ] {
            compare::<u8>(kind, &format!("{name}{parameters}"), random)?;
        }
        for (kind, signature) in [
            ("reader", "read(char[],int,int)"),
            ("reader", "read(char[])"),
            ("string", "getChars(int,int,char[],int)"),
            ("builder", "append(char[],int,int)"),
            ("builder", "insert(int,char[],int,int)"),
        ] {
            compare::<u16>(kind, signature, random)?;
        }
        Ok(())
    });
}

#[test]
fn a_slice_larger_than_the_heap_is_read_and_written_in_parts() {
    in_own_process(|| {
        let (jvm, mut huge) = (jvm_with("-Xmx32m"), vec![0_u8; 64 << 20]);
        let mut run = |stubs| -> Result<()> {
            jvm.set_stubs(stubs);
            let at = 60 << 20;
            let stream = java!(java::io::ByteArrayInputStream::new(b"123456789") as Object)?;
            assert_eq!(java!(stream.read(&mut huge, at, 4096) as i32)?, 9);
            let checksum = java!(java::util::zip::CRC32::new() as Object)?;
            java!(checksum.update(&huge, Some(at), jvm.object(9)?);)?;
            assert_eq!(java!(checksum.getValue() as u32)?, 0xcbf4_3926);
            assert_eq!(java!(String::new(&huge, at, 4_i8, "UTF-8") as String)?, "1234");
            java!(java::util::Arrays::fill(&mut huge, at + 1, at + 3, b'-');)?;
            assert_eq!(
                java!(java::util::Arrays::copyOfRange(&huge, at, at + 4) as Vec<u8>)?,
                b"1--4"
            );
            let make =
                |kind| jvm.class("fixtures.Ranges")?.call_static::<Object>("make", (kind, 0));
            let (mac, cipher) = (make("mac")?, make("encrypting")?);
            java!(mac.doFinal(&mut huge, 5);)?;
            assert_eq!(huge[5..37], java!(mac.doFinal() as Vec<u8>)?);
            assert_eq!(java!(cipher.doFinal(b"pear", 0, 4, &mut huge) as i32)?, 16);
            assert_eq!(huge[..16], java!(cipher.doFinal(b"pear") as Vec<u8>)?);
            Ok(())
        };
        run(Stubs::Hot).and_then(|()| run(Stubs::Always)).unwrap();
    });
}

#[test]
fn reads_share_an_array_and_keep_their_length() {
    in_own_process(|| {
        let run = |size: usize| -> Result<()> {
            let (stream, mut bytes) =
                (class("fixtures.Ranges.Watching").construct(())?, vec![1_u8; size]);
            for at in [0, 3, 6] {
                let count: i32 = match size {
                    ..2000 => java!(stream.read(&mut bytes, at, size - at))?,
                    _ => java!(stream.read(&mut bytes[at..]))?,
                };
                assert_eq!((count, stream.get("length")?), (3, size - at));
            }
            assert!(bytes[..9] == [7; 9] && bytes[9..].iter().all(|&byte| byte == 1));
            assert_eq!(java!(stream.distinctArrays() as i32)?, 1);
            Ok(())
        };
        run(1 << 20).unwrap();
        jvm().set_stubs(Stubs::Always);
        run(1 << 10).unwrap();
    });
}

#[test]
fn a_read_within_a_read_has_another_array() {
    cold_and_hot(|| {
        for size in [10, 1 << 20] {
            let stream = class("fixtures.Ranges.Watching").construct(())?;
            let (inner, mut bytes) = (stream.clone(), vec![0_u8; size]);
            java!(stream.read(&mut bytes, 0, size);)?;
            let read_again = move || {
                inner.set("value", 8_u8)?;
                java!(inner.read(&mut vec![0_u8; size], 0, size);)
            };
            stream.set("within", closure(read_again))?;
            java!(stream.read(&mut bytes, 1, size - 1);)?;
            assert_eq!((&bytes[..5], stream.get("value")?), (&[7, 7, 7, 7, 0][..], 8_u8));
        }
        Ok(())
    });
}

#[test]
fn a_throw_keeps_what_was_filled_of_up_to_64_kib() {
    cold_and_hot(|| {
        for (length, expected) in [(64 << 10, [0, 5, 5, 0]), ((64 << 10) + 1, [0; 4])] {
            let stream = class("fixtures.Ranges.Torn").construct([5_u8; 2])?;
            let mut bytes = vec![0_u8; 1 << 20];
            let failed = java!(stream.read(&mut bytes, 1, length););
            assert_eq!(
                (&*thrown(failed), &bytes[..4]),
                ("java.lang.IllegalStateException", &expected[..])
            );
        }
        Ok(())
    });
}

#[test]
fn an_empty_range_is_not_an_empty_array() {
    cold_and_hot(|| {
        let source = java!(java::io::StringReader::new("<a>pear</a>") as Object)?;
        let xml: Object = java!(
            javax::xml::stream::XMLInputFactory::newInstance().createXMLStreamReader(source)
        )?;
        java!(xml.next(); xml.next();)?;
        let mut chars = [0_u16; 3];
        for count in [0, 2] {
            assert_eq!(java!(xml.getTextCharacters(0, &mut chars, 1, count) as i32)?, count);
        }
        assert_eq!(chars, [0, b'p'.into(), b'e'.into()]);
        Ok(())
    });
}

#[test]
fn a_method_that_only_looks_like_a_listed_one_gets_the_whole_slice() -> Result<()> {
    let (stream, mut numbers) = (class("fixtures.Ranges.Watching").construct(())?, [0; 9]);
    assert_eq!((java!(stream.read(&mut numbers, 4, 2) as i32)?, numbers[0]), (9, 9));
    assert_eq!(java!(java::nio::ByteBuffer::wrap(b"a pear", 2, 3).capacity() as i32)?, 6);
    // Here the second argument is the high byte of each char.
    assert_eq!(java!(String::new(b"a pear", 0, 2, 4) as String)?, "pear");
    Ok(())
}
