//! Calls by name in jcall, the jni crate and j4rs, against raw JNI, in one JVM:
//! `cargo run --release --manifest-path benches/peers/Cargo.toml`.

#![allow(dead_code, reason = "it shares the workloads of the main benchmark, and uses a part")]

#[path = "../../common/mod.rs"]
mod common;
#[path = "../../calls/floor.rs"]
mod floor;
#[path = "../../calls/workloads.rs"]
mod workloads;

use common::{Contender, Effort, compare, repeating};
use j4rs::InvocationArg;
use jni::objects::{JObject, JString, JValue};
use jni::{Env, jni_sig, jni_str};

const NO_ARGUMENTS: &[InvocationArg] = &[];

fn main() {
    // j4rs must start the JVM, to put its jar on the class path. The others join it.
    let access = j4rs::JavaOpt::new("--enable-native-access=ALL-UNNAMED");
    let j4rs = j4rs::JvmBuilder::new().java_opt(access).build().unwrap();
    let jvm = jcall::Jvm::shared().unwrap();
    let raw = floor::Raw::of_this_thread(&jvm.property("java.home").unwrap().unwrap());
    println!("Java {}. The floor's median time, and median ratios to it.", jvm.version().unwrap());
    for (name, set_up) in workloads::ALL {
        if let (Some(jni), Some(j4rs)) = (with_jni(raw, name), with_j4rs(&j4rs, name)) {
            let mut contenders = set_up(&jvm, raw);
            let (by_name, floor) = (contenders.pop().unwrap(), contenders.remove(0));
            compare(
                name,
                Effort::CALLS,
                floor,
                vec![("jcall", None, by_name), ("jni", None, jni), ("j4rs", None, j4rs)],
            );
        }
    }
}

/// The class is looked up once, and the thread's `Env` got once for each timed turn.
fn with_jni(raw: floor::Raw, workload: &str) -> Option<Contender<'static>> {
    fn turns(
        work: impl Fn(&mut Env<'_>) -> jni::errors::Result<()> + 'static,
    ) -> Contender<'static> {
        Box::new(move |count| within(|env| Ok(repeating(|| work(env).unwrap())(count))))
    }
    fn within<T>(work: impl FnOnce(&mut Env<'_>) -> jni::errors::Result<T>) -> T {
        jni::JavaVM::singleton().unwrap().attach_current_thread(work).unwrap()
    }
    fn keep(env: &mut Env<'_>, local: JObject<'_>) -> jni::errors::Result<()> {
        env.new_global_ref(&local).map(|_| env.delete_local_ref(local))
    }
    // SAFETY: this is the running JVM.
    unsafe { jni::JavaVM::from_raw(raw.java_vm()) };
    let class =
        |name| within(|env| env.find_class(name).and_then(|class| env.new_global_ref(class)));
    let object = |name| {
        within(|env| {
            env.new_object(name, jni_sig!("()V"), &[]).and_then(|object| env.new_global_ref(object))
        })
    };
    Some(match workload {
        "Math.max" => {
            let math = class(jni_str!("java/lang/Math"));
            turns(move |env| {
                env.call_static_method(
                    &math,
                    jni_str!("max"),
                    jni_sig!("(II)I"),
                    &[1.into(), 2.into()],
                )
                .map(drop)
            })
        }
        "StringBuilder.length" => {
            let builder = object(jni_str!("java/lang/StringBuilder"));
            turns(move |env| {
                env.call_method(&builder, jni_str!("length"), jni_sig!("()I"), &[]).map(drop)
            })
        }
        "String.valueOf to a String" => {
            let string = class(jni_str!("java/lang/String"));
            turns(move |env| {
                let result = env.call_static_method(
                    &string,
                    jni_str!("valueOf"),
                    jni_sig!("(I)Ljava/lang/String;"),
                    &[1234567.into()],
                )?;
                let result = env.cast_local::<JString>(result.l()?)?;
                result.try_to_string(env).map(|_| env.delete_local_ref(result))
            })
        }
        "parseInt of a &str" => {
            let integer = class(jni_str!("java/lang/Integer"));
            turns(move |env| {
                let text = env.new_string("1234567")?;
                env.call_static_method(
                    &integer,
                    jni_str!("parseInt"),
                    jni_sig!("(Ljava/lang/String;)I"),
                    &[JValue::Object(&text)],
                )?;
                env.delete_local_ref(text);
                Ok(())
            })
        }
        "HashMap.get" => {
            let map = object(jni_str!("java/util/HashMap"));
            let key = within(|env| env.new_string("key").and_then(|key| env.new_global_ref(key)));
            let put = jni_sig!("(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;");
            within(|env| {
                env.call_method(&map, jni_str!("put"), put, &[JValue::Object(&key); 2]).map(drop)
            });
            turns(move |env| {
                let found = env.call_method(
                    &map,
                    jni_str!("get"),
                    jni_sig!("(Ljava/lang/Object;)Ljava/lang/Object;"),
                    &[JValue::Object(&key)],
                )?;
                keep(env, found.l()?)
            })
        }
        "constructor" => {
            let list = class(jni_str!("java/util/ArrayList"));
            turns(move |env| {
                env.new_object(&list, jni_sig!("()V"), &[]).and_then(|made| keep(env, made))
            })
        }
        _ => return None,
    })
}

fn with_j4rs<'a>(jvm: &'a j4rs::Jvm, workload: &str) -> Option<Contender<'a>> {
    let int = |value: i32| InvocationArg::try_from(value).unwrap().into_primitive().unwrap();
    let text = |value: &str| InvocationArg::try_from(value).unwrap();
    let new = |class| jvm.create_instance(class, NO_ARGUMENTS).unwrap();
    let to_int = |result: j4rs::errors::Result<_>| jvm.to_rust::<i32>(result.unwrap()).unwrap();
    Some(match workload {
        "Math.max" => {
            repeating(move || to_int(jvm.invoke_static("java.lang.Math", "max", &[int(1), int(2)])))
        }
        "StringBuilder.length" => {
            let builder = new("java.lang.StringBuilder");
            repeating(move || to_int(jvm.invoke(&builder, "length", NO_ARGUMENTS)))
        }
        "String.valueOf to a String" => repeating(move || {
            jvm.to_rust::<String>(
                jvm.invoke_static("java.lang.String", "valueOf", &[int(1234567)]).unwrap(),
            )
            .unwrap()
        }),
        "parseInt of a &str" => repeating(move || {
            to_int(jvm.invoke_static("java.lang.Integer", "parseInt", &[text("1234567")]))
        }),
        "HashMap.get" => {
            let (map, key) = (new("java.util.HashMap"), text("key"));
            jvm.invoke(&map, "put", &[&key, &key]).unwrap();
            repeating(move || jvm.invoke(&map, "get", &[&key]).unwrap())
        }
        "constructor" => repeating(move || new("java.util.ArrayList")),
        _ => return None,
    })
}
