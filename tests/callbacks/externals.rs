//! Rust values that Java objects own.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use jcall::{ErrorKind, External, Null, Object, Result, closure, java};

use crate::common::support::collect_until;
use crate::common::{jvm, refused, thrown};

/// Counts its drops.
#[derive(Debug)]
struct Pear(Arc<AtomicUsize>);

impl Drop for Pear {
    fn drop(&mut self) {
        self.0.fetch_add(1, SeqCst);
    }
}

fn pear() -> (Object, Arc<AtomicUsize>) {
    let drops = Arc::default();
    (jvm().object(External::new(Pear(Arc::clone(&drops)))).unwrap(), drops)
}

#[test]
fn close_drops_the_value_once_and_later_use_throws() -> Result<()> {
    let (object, drops) = pear();
    assert!(Arc::ptr_eq(&object.to::<External<Pear>>()?.0, &drops));
    assert_eq!(drops.load(SeqCst), 0);
    for _ in 0..2 {
        java!(object.close();)?;
        assert_eq!(drops.load(SeqCst), 1);
        assert_eq!(thrown(object.to::<External<Pear>>()), "java.lang.IllegalStateException");
    }
    Ok(())
}

#[test]
fn a_close_during_a_call_waits_for_the_call() -> Result<()> {
    let (object, drops) = pear();
    let closing = closure(|pear: External<Pear>| {
        let same = jvm().object(&pear)?;
        java!(same.close();)?;
        Ok(pear.0.load(SeqCst))
    });
    assert_eq!(java!(java::util::Optional::of(&object).map(closing).get() as usize)?, 0);
    assert_eq!(drops.load(SeqCst), 1);
    Ok(())
}

#[test]
fn one_that_is_never_closed_is_dropped_after_its_object_and_rust_s_last_clone() -> Result<()> {
    let (object, drops) = pear();
    let kept: External<Pear> = object.to()?;
    assert!(jvm().object(kept.clone())?.is_same(&object)?);
    let weak = java!(java::lang::r#ref::WeakReference::new(object))?;
    collect_until(|| java!(weak.get() as Option<Object>).unwrap().is_none());

    assert_eq!(jvm().object(kept)?.to::<External<Pear>>()?.0.load(SeqCst), 0);
    collect_until(|| drops.load(SeqCst) == 1);
    Ok(())
}

#[test]
fn any_other_object_is_refused() -> Result<()> {
    let (object, drops) = pear();
    let message = refused(ErrorKind::Conversion, object.to::<External<Vec<u8>>>());
    assert_eq!(message, "an External of another Rust type does not fit External<Vec<u8>>");
    refused(ErrorKind::Conversion, java!(java::io::StringReader::new("") as External<Pear>));
    refused(ErrorKind::Conversion, jvm().value(Null)?.to::<External<Pear>>());
    assert!(jvm().value(Null)?.to::<Option<External<Pear>>>()?.is_none());

    // Reflection can copy the number, or make one up.
    let (forged, id) =
        (jvm().object(External::new(0))?, object.class()?.lookup().private().field("id")?);
    id.set(&forged, id.get::<i64>(&object)?)?;
    java!(forged.close();)?;
    java!(object.close();)?;
    assert_eq!(drops.load(SeqCst), 1);
    for number in [0, -1, i64::MAX] {
        id.set(&forged, number)?;
        assert_eq!(thrown(forged.to::<External<i32>>()), "java.lang.IllegalStateException");
        java!(forged.close();)?;
    }
    Ok(())
}

#[test]
fn a_destructor_that_panics_makes_close_throw() -> Result<()> {
    struct Rotten;
    impl Drop for Rotten {
        fn drop(&mut self) {
            panic!("rotten");
        }
    }
    let object = jvm().object(External::new(Rotten))?;
    assert!(refused(ErrorKind::Exception, java!(object.close();)).contains("rotten"));
    java!(object.close();)
}

#[test]
fn threads_that_use_and_close_at_once_drop_each_value_once() {
    let pears: Vec<_> = (0..500).map(|_| pear()).collect();
    let race = || {
        for (object, _) in &pears {
            if let Ok(pear) = object.to::<External<Pear>>() {
                java!(object.close();).unwrap();
                assert_eq!(pear.0.load(SeqCst), 0);
            }
        }
    };
    std::thread::scope(|scope| (0..4).for_each(|_| drop(scope.spawn(race))));
    assert!(pears.iter().all(|(_, drops)| drops.load(SeqCst) == 1));
}
