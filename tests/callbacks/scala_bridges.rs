//! Methods whose result is a primitive or void, and that implement one whose result is an object.

use std::fs;

use jcall::{Class, Object, Result};

use crate::common::{class, jvm};

/// What scalac writes, once `gez` is `get` and the final synchronized method is a bridge.
const DRAFT: &str = r#"package scala.runtime;
    import java.util.function.Supplier;
    public class BoxedUnit { public static final BoxedUnit UNIT = new BoxedUnit(); }
    abstract class Chars implements Supplier<Object> { public abstract char gez(); }
    abstract class Units implements Supplier<Object> { public abstract void gez(); }
    abstract class Meters implements Supplier<Object> {
        public double gez() { return 0; }
        public final synchronized Object get() { return new double[] {gez()}; }
    }"#;

fn replace(bytes: &mut [u8], from: &[u8], to: &[u8]) {
    let found: Vec<_> = (0..bytes.len()).filter(|&at| bytes[at..].starts_with(from)).collect();
    assert_eq!(found.len(), 1);
    bytes[found[0]..][..to.len()].copy_from_slice(to);
}

#[test]
fn the_result_reaches_callers_of_the_erased_method() -> Result<()> {
    let (draft, folder) = (jvm().compile(DRAFT)?.to_object()?, tempfile::tempdir()?);
    let package = folder.path().join("scala/runtime");
    fs::create_dir_all(&package)?;
    for name in ["BoxedUnit", "Chars", "Units", "Meters"] {
        let file = format!("{name}.class");
        let stream: Object = draft.call("getResourceAsStream", &file)?;
        let mut bytes: Vec<u8> = stream.call("readAllBytes", ())?;
        if name != "BoxedUnit" {
            replace(&mut bytes, b"gez", b"get");
        }
        if name == "Meters" {
            replace(&mut bytes, &[0, 0x31, 0], &[0x10, 0x41, 0]);
        }
        fs::write(package.join(file), bytes)?;
    }
    let loader = jvm().isolated_loader(folder.path())?;
    let scala = |name| loader.class(&format!("scala.runtime.{name}"));
    let extend = |name| scala(name).as_ref().map(Class::implementation).map_err(Clone::clone);
    let get = class("java.util.function.Supplier").method("get()")?;

    let chars = extend("Chars")?.method("get", || Ok('x')).build()?;
    assert_eq!((get.call(&chars, ())?, chars.call("get", ())?), ('x', 'x'));
    let units = extend("Units")?.method("get", || Ok(())).build()?;
    assert_eq!(get.call::<Object>(&units, ())?, scala("BoxedUnit")?.get_static("UNIT")?);
    // The bridge of a value class does more than box.
    let meters = extend("Meters")?.method("get", || Ok(1.5)).build()?;
    assert_eq!(get.call::<Vec<f64>>(&meters, ())?, [1.5]);
    Ok(())
}
