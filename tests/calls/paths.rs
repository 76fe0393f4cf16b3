//! The direct path and the one through `Object[]` must give the same results.

use jcall::{Method, Null, Object, Result, Spread, Value};

use crate::common::{class, jvm, thrown};

/// A result's class and text, or an error's kind and text; and then the text of each argument.
fn account(result: Result<Value>, arguments: &[Value]) -> String {
    let shown = |value: &Value| {
        class("java.util.Arrays").call_static::<String>("deepToString", [value]).unwrap()
    };
    let result = match result {
        Ok(Value::Void) => "void".into(),
        Ok(value) => format!("{:?} {}", value.class().unwrap(), shown(&value)),
        Err(error) => format!("{:?}: {error}", error.kind()),
    };
    format!("{result} {:?}", arguments.iter().map(shown).collect::<Vec<_>>())
}

#[track_caller]
fn assert_paths_agree(method: Method, inputs: impl Fn() -> (Option<Object>, Vec<Value>)) {
    let (receiver, arguments) = inputs();
    let direct = match &receiver {
        Some(receiver) => method.call(receiver, Spread(&arguments)),
        None => method.call_static(Spread(&arguments)),
    };
    let direct = account(direct, &arguments);
    let (receiver, arguments) = inputs();
    let reflective = method.invoke(receiver.as_ref(), &arguments).map(|done| done.result);
    assert_eq!(account(reflective, &arguments), direct, "{method}");
}

macro_rules! agree {
    ($class:literal, $signature:literal, $receiver:expr $(, $argument:expr)*) => {
        assert_paths_agree(class($class).method($signature).unwrap(), || ($receiver, vec![$(jvm().value($argument).unwrap()),*]))
    };
}

#[test]
fn both_paths_agree_on_results_arguments_and_errors() {
    let stream = || class("java.io.ByteArrayInputStream").construct(b"abc").ok();
    let text = || jvm().object("pear").ok();
    agree!("java.io.InputStream", "read(byte[],int,int)", stream(), [9u8; 4], 1, 2);
    agree!("java.io.InputStream", "read(byte[],int,int)", stream(), [9u8; 4], 3, 2);
    agree!("java.io.InputStream", "read(byte[],int,int)", text(), [9u8; 4], 1, 2);
    agree!("java.io.InputStream", "close()", stream());
    agree!("String", "charAt(int)", text(), Some(1i16));
    agree!("String", "isEmpty()", text());
    agree!("String", "format(String, Object...)", None, "%s %d", Null, 3);
    agree!("String", "new(char[])", None, ['h', 'i']);
    agree!("String", "valueOf(float)", None, 5.0);
    agree!("Integer", "valueOf(int)", None, 7i8);
    agree!("Integer", "parseInt(String)", None, "x");
    agree!("Math", "abs(double)", None, None::<i32>);
    agree!("Float", "sum(float, float)", None, 1, 2i64);
    agree!("System", "getProperty(String)", None, "no such property");
    agree!("StringBuilder", "length()", class("StringBuilder").construct("abc").ok());
    agree!("int[]", "clone()", jvm().object([1, 2]).ok());
    agree!("fx.Arrays", "number(int[][])", None, [[0; 2]; 2]);
    agree!("fx.Arrays", "writeThenThrow(byte[], int[])", None, [0u8], [0]);
}

#[test]
fn the_reflective_path_has_a_java_caller_and_unwraps_exceptions() {
    let caller = class("fx.Odd").method("caller()").unwrap();
    assert_eq!(caller.invoke(None, &[]).unwrap().result.to_string(), "java");
    let parse = class("Integer").method("parseInt(String)").unwrap();
    assert_eq!(
        thrown(parse.invoke(None, &[jvm().value("x").unwrap()])),
        "java.lang.NumberFormatException"
    );
}

#[test]
fn a_method_that_looks_at_its_caller_sees_the_class_path() {
    let found: jcall::Class = class("Class").call_static("forName", "fx.Fields").unwrap();
    assert_eq!(found, class("fx.Fields"));
}

#[test]
fn a_signature_polymorphic_method_takes_the_types_of_its_arguments() {
    let handles = class("java.lang.invoke.MethodHandles");
    let identity: Object = handles.call_static("identity", class("long")).unwrap();
    assert_eq!(identity.call::<i64>("invoke", 1).unwrap(), 1);
    assert_eq!(identity.call::<i64>("invokeExact", 2i64).unwrap(), 2);
    for refused in [identity.call::<i64>("invokeExact", 1), identity.call("invoke", 1.0)] {
        assert_eq!(thrown(refused), "java.lang.invoke.WrongMethodTypeException");
    }
    // An array is one argument, and is not spread.
    let length: Object = handles.call_static("arrayLength", class("Object[]")).unwrap();
    assert_eq!(length.call::<i32>("invoke", ["a", "b"]).unwrap(), 2);

    let element: Object = handles.call_static("arrayElementVarHandle", class("int[]")).unwrap();
    let mut numbers = [1, 2];
    let swapped: Value = element.call("compareAndSet", (&mut numbers, 1, 2, 9)).unwrap();
    assert!(matches!(swapped, Value::Boolean(true)) && numbers == [1, 9]);
}
