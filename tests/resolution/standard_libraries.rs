//! Every public method and constructor of Kotlin's and Scala's libraries, as Java's reflection has them.

use jcall::reflect::GenericType;
use jcall::{Class, Loader, Object, Result};

use crate::common::{class, jvm};

fn classes_in(coordinates: &str) -> Result<(Loader, Vec<Class>)> {
    let jars = jcall::maven::resolve([coordinates])?;
    let (loader, mut classes) = (jvm().isolated_loader(&jars)?, Vec::new());
    for jar in &jars {
        let zip = class("java.util.zip.ZipFile").construct(jar.to_str())?;
        for entry in zip.call::<Vec<Object>>("entries", ())? {
            let name = entry.to_string();
            if let Some(name) = name.strip_suffix(".class").filter(|it| !it.starts_with("META")) {
                classes.push(loader.class(name)?);
            }
        }
    }
    Ok((loader, classes))
}

/// What is wrong with how `member`, a `java.lang.reflect.Executable`, is pinned and listed.
fn faults(holder: &Class, member: &Object) -> Result<Vec<String>> {
    let is_method = member.is_instance_of(&class("java.lang.reflect.Method"))?;
    let (name, result) = match is_method {
        true => (member.call("getName", ())?, member.call("getReturnType", ())?),
        false => ("<init>".to_owned(), class("void")),
    };
    let parameters: Object = member.call("getParameterTypes", ())?;
    let ty: Object =
        class("java.lang.invoke.MethodType").call_static("methodType", (&result, &parameters))?;
    let descriptor = name.clone() + &ty.call::<String>("toMethodDescriptorString", ())?;
    let method = match holder.method(&descriptor) {
        Ok(method) => method,
        Err(error) => return Ok(vec![format!("{member}: {error}")]),
    };
    // The descriptor of a bridge may pin the method that it leads to.
    let is_bridge = is_method && member.call("isBridge", ())? && member.call("isSynthetic", ())?;
    let mut forms = vec![method.to_string(), format!("{method:#}")];
    let mut faults = Vec::new();
    if !is_bridge {
        forms.push(member.to_string());
        // Some generic signatures cannot be read, and some contradict the descriptor.
        let erasures = method
            .generic_parameter_types()
            .and_then(|all| all.iter().map(GenericType::erasure).collect());
        if erasures.ok() == Some(method.parameter_types()?) {
            forms.extend(method.to_generic_string().ok().filter(|text| !text.starts_with('<')));
        }
        if !method.to_object()?.call::<bool>("equals", member)? {
            faults.push(format!("{member}: its descriptor pins {method:?}"));
        }
    }
    if !holder.lookup().synthetic().methods_named(&name)?.any(|it| it == method || is_bridge) {
        faults.push(format!("{member} is not listed"));
    }
    for (index, form) in forms.iter().enumerate() {
        match holder.method(form) {
            Ok(again) if again == method => {}
            // Short names may stand for the classes of several packages.
            Err(error) if index == 1 && error.kind() == jcall::ErrorKind::Ambiguous => {}
            other => faults.push(format!("{member}: `{form}` pins {other:?}")),
        }
    }
    Ok(faults)
}

fn assert_all_are_pinned_and_listed(classes: &[Class], at_least: usize) -> Result<()> {
    let (mut count, mut all) = (0, Vec::new());
    for holder in classes {
        for getter in ["getDeclaredConstructors", "getDeclaredMethods"] {
            for member in holder.to_object()?.call::<Vec<Object>>(getter, ())? {
                if member.call::<i32>("getModifiers", ())? & 1 != 0 {
                    all.extend(
                        faults(holder, &member)
                            .unwrap_or_else(|error| vec![format!("{member}: {error}")]),
                    );
                    count += 1;
                }
            }
        }
    }
    assert!(all.is_empty(), "{} faults:\n{}", all.len(), all[..all.len().min(40)].join("\n"));
    assert!(count >= at_least, "{count}");
    Ok(())
}

#[test]
#[ignore = "needs Maven"]
fn every_public_member_of_kotlin_s_library_is_pinned_and_listed() -> Result<()> {
    let (loader, classes) = classes_in("org.jetbrains.kotlin:kotlin-stdlib:2.1.20")?;
    let collections = loader.class("kotlin.collections.CollectionsKt")?;
    let max = collections.method("Comparable maxOrNull(Iterable)")?;
    assert_eq!(max.call_static::<String>(jcall::List(["fig", "pear"]))?, "pear");
    assert_all_are_pinned_and_listed(&classes, 6000)
}

#[test]
#[ignore = "needs Maven"]
fn every_public_member_of_scala_s_libraries_is_pinned_and_listed() -> Result<()> {
    // This brings the library of Scala 2.13 with it.
    let (loader, classes) = classes_in("org.scala-lang:scala3-library_3:3.3.5")?;
    let nil: Object = loader.class("scala.collection.immutable.Nil$")?.get_static("MODULE$")?;
    let list: Object = nil.call("$colon$colon", "pear")?;
    assert_eq!(list.call::<Object>("reverse", ())?.call::<String>("head", ())?, "pear");
    // Neither overrides the other: one takes pairs, and the other anything.
    let map = loader.class("scala.collection.immutable.Map")?;
    assert_eq!(map.lookup().methods_named("concat")?.count(), 2);
    let set = loader.class("scala.collection.immutable.Set")?;
    assert_eq!(set.resolve("apply(String)")?.result_type()?, class("boolean"));
    assert_all_are_pinned_and_listed(&classes, 40_000)
}
