//! Random calls give the same account on every path: cold, through an adapter, and through a stub.

use fastrand::Rng;
use jcall::{ErrorKind, FromJava, Lossy, Null, Object, Result, Spread, Stubs, Utf16, Value};

use crate::common::support::in_own_process;
use crate::common::{class, jvm};
use crate::watch::{has_stubs, paths_of};

const SEED: u64 = 2026;
const CALLS: usize = 400;

fn text(random: &mut Rng) -> String {
    let letters = [&['a'][..], &['a', '\0', 'é'], &['z', 'Ā', '🦀']][random.usize(..3)];
    let length = [0, 1, 5, 300, 600][random.usize(..5)];
    (0..length).map(|_| letters[random.usize(..letters.len())]).collect()
}

fn number(random: &mut Rng) -> i64 {
    [random.i64(-200..200), random.i64(..), i64::MIN, i64::MAX][random.usize(..4)]
}

/// A primitive, a box, a null or an object.
fn value(random: &mut Rng) -> Value {
    let (bits, jvm) = (number(random), jvm());
    let primitive = match random.u8(..8) {
        0 => Value::Boolean(bits > 0),
        1 => Value::Byte(bits as i8),
        2 => Value::Short(bits as i16),
        3 => Value::Char(bits as u16),
        4 => Value::Int(bits as i32),
        5 => Value::Long(bits),
        6 => Value::Float(f32::from_bits(bits as u32)),
        _ => Value::Double(f64::from_bits(bits as u64)),
    };
    match random.u8(..10) {
        0..4 => primitive,
        4 | 5 => jvm.value(Some(primitive)).unwrap(),
        6 => [Value::Null(None), class("Integer").null(), class("String").null()]
            [random.usize(..3)]
        .clone(),
        7 => jvm.value(text(random)).unwrap(),
        8 => jvm.value(Utf16(vec![0xD800, bits as u16])).unwrap(),
        _ => class("java.util.Optional").call_static("of", primitive).unwrap(),
    }
}

/// What a caller can see of a result or an error, with the Java frames of an exception.
fn account<T: std::fmt::Debug>(result: Result<T>) -> String {
    match result {
        Ok(value) => format!("{value:?}"),
        Err(error) if error.kind() == ErrorKind::Exception => {
            error.exception().unwrap().stack_trace().unwrap()
        }
        Err(error) => format!("{:?}: {error}", error.kind()),
    }
}

/// A call with one argument of a Rust type that crosses in a way of its own.
fn with_rust_argument(random: &mut Rng, wide: &Object) -> String {
    let name = ["fixed", "fixed", "objects", "generic", "reals"][random.usize(..5)];
    let (other, is_first, bits) = (value(random), random.bool(), number(random));
    macro_rules! call {
        ($argument:expr) => {
            account(match is_first {
                true => wide.call::<Lossy>(name, ($argument, &other)),
                false => wide.call::<Lossy>(name, (&other, $argument)),
            })
        };
    }
    macro_rules! by_reference {
        ($items:expr) => {{
            let mut items = $items;
            format!("{} {items:?}", call!(&mut items[..]))
        }};
    }
    match random.u8(..12) {
        0 => call!(bits as i32),
        1 => call!(Some(bits as i32)),
        2 => call!(Some(bits as u16).filter(|_| bits % 2 == 0)),
        3 => call!(text(random)),
        4 => call!(Null),
        5 => call!(&[bits as i32, 2][..]),
        6 => call!(class("String")),
        7 => by_reference!([1_u8, bits as u8, 3]),
        8 => by_reference!([0.5, bits as f64]),
        9 => by_reference!(vec![bits as i32, 7][..random.usize(..3)].to_vec()),
        10 => by_reference!([text(random), "b".into()]),
        _ => {
            let all: Vec<Value> = (0..random.usize(..5)).map(|_| value(random)).collect();
            account(wide.call::<Lossy>(name, Spread(&all)))
        }
    }
}

/// A result that is a reference, taken as one Rust type or another.
fn with_rust_result(random: &mut Rng, wide: &Object) -> String {
    fn echo<R: FromJava + std::fmt::Debug>(wide: &Object, given: &Value) -> String {
        account(wide.call::<R>("echo", given))
    }
    let takers = [
        echo::<()>,
        echo::<bool>,
        echo::<char>,
        echo::<i32>,
        echo::<usize>,
        echo::<f64>,
        echo::<Option<i64>>,
        echo::<String>,
        echo::<Option<Utf16>>,
        |wide: &Object, given: &Value| {
            let result = wide.call::<Value>("echo", given);
            account(result.map(|result| (result.class(), result.to_string())))
        },
    ];
    takers[random.usize(..takers.len())](wide, &value(random))
}

/// Makes the same calls each time. The method that a call reaches must be reached by `path`.
fn accounts(policy: Stubs, path: &str) -> Vec<String> {
    jvm().set_stubs(policy);
    let (mut random, wide) = (Rng::with_seed(SEED), class("fx.Wide").construct(()).unwrap());
    let (mut accounts, mut on_path) = (Vec::new(), 0);
    for index in 0..2 * CALLS {
        let call = if index < CALLS { with_rust_argument } else { with_rust_result };
        let paths = paths_of(|| accounts.push(call(&mut random, &wide)));
        on_path += usize::from(paths == [path]);
        // Without `Always`, a site that has just thrown is called cold.
        let may_be_cold = policy != Stubs::Always && paths == ["cold"];
        assert!(
            paths.is_empty() || paths == [path] || may_be_cold,
            "{paths:?} for {:?}",
            accounts.last()
        );
    }
    assert!(on_path > CALLS, "only {on_path} calls took the path `{path}`");
    accounts
}

#[test]
fn every_path_gives_the_same_account() {
    in_own_process(|| {
        let cold = accounts(Stubs::Off, "cold");
        let hot = accounts(Stubs::Always, if has_stubs() { "stub" } else { "adapter" });
        let through_jni = accounts(Stubs::Off, "adapter");
        for ((cold, hot), through_jni) in cold.iter().zip(&hot).zip(&through_jni) {
            assert_eq!((hot, through_jni), (cold, cold));
        }
    });
}
