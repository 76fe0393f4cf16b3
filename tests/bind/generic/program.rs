// Runs on the bindings of `farm`. Each overload that is expected is the one that javac picks.

mod bindings;
mod other;

use bindings::farm::*;
use bindings::java::io::ByteArrayInputStream;
use bindings::java::util::{Collection, List};
use jcall::binding::Both;
use jcall::{ErrorKind, Jvm, Null, Nullable, Object, Result, Spread, closure};

fn names() -> Result<()> {
    let numbers = [
        Farm::get_u_r_l()?,
        Farm::get_url()?,
        Farm::parse_html_string()?,
        Farm::get_ids()?,
        Farm::to_utf8()?,
        Farm::sow(0)?,
        Farm::sow_3(0, 0, 0)?,
        Farm::sow__3()?,
    ];
    assert_eq!(numbers, [1, 2, 3, 4, 5, 6, 7, 8]);
    assert_eq!([Farm_Box::pack(1)?, Farm::r#box()?.pack("")?], ["static", "instance"]);
    Ok(())
}

fn varargs() -> Result<()> {
    assert_eq!(Farm::join_2("-", ())?, "");
    assert_eq!(Farm::join_2("-", "a")?, "a");
    assert_eq!(Farm::join_2("-", ("a", String::from("b")))?, "a-b");
    assert_eq!(Farm::join_2("-", &["a", "b"][..])?, "a-b");
    let numbers: List<i32> = Farm::list_of([1, 2, 3])?;
    assert_eq!(numbers.into_iter().collect::<Result<Vec<_>>>()?, [1, 2, 3]);
    let arrays: List<Vec<u8>> = Farm::list_of((b"ab",))?;
    assert_eq!(arrays.get(0)?, b"ab");
    let w = "w";
    assert_eq!(Farm::join_2("", (w, w, w, w, w, w, w, w, w, w, w, w, w, w, w, "!"))?, "w".repeat(15) + "!");
    let objects = [Object::from(Farm_Pear::new()?), Farm_Fruit::new()?.into()];
    assert_eq!(Farm::count_all(10, Spread(&objects))?, 12);
    assert_eq!(Farm::many(1, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3)?, 123);
    let error = Farm::many(1, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, usize::MAX).unwrap_err();
    assert!(error.to_string().contains("argument 18: "), "{error}");
    Ok(())
}

fn type_arguments() -> Result<()> {
    assert_eq!(Farm::kind(Farm::r#box()?.get()?)?, "Fruit");
    assert_eq!(Farm::kind(Farm::r#box()?.get_content_()?)?, "Fruit");
    assert_eq!(Farm::some_box()?.get()?.name()?, "pear");
    let weights: List<i32> = Farm::weights()?.get("pear")?;
    assert_eq!(weights.get(1)? + weights.stream()?.find_first()?.get()?, 350);
    for entry in &Farm::weights()?.entry_set()? {
        assert_eq!(entry?.get_key()?, "pear");
    }
    let pears = Farm::list_of(Farm_Pear::new()?)?;
    assert_eq!(Farm::count(&pears)?, 1);
    assert_eq!(Farm::kind(Farm::first(&pears)?)?, "Pear");
    assert_eq!(Farm::last(["a", "b"])? + &Farm::last([pears.get(0)?])?.name()?, "bpear");
    let all: Collection<Farm_Pear> = pears.clone().into();
    assert_eq!(all.size()?, 1);
    let _: Farm_Pear = pears.remove(0i32)?;
    assert!(!pears.remove("absent")?);

    assert_eq!(Farm::builder()?.with("a")?.with("b")?.with("c")?.build()?, "abc");
    assert_eq!(Farm_PieBuilder::new()?.with("a")?.baked()?.build()?, "a!");
    let _: Farm_RawBuilder = <Farm_RawBuilder>::new()?.step()?.step()?;
    Ok(())
}

fn static_types() -> Result<()> {
    let letters = [u16::from(b'a')];
    assert_eq!(Farm::kind(Farm::same(letters)?)?, "char[]");
    assert_eq!(Farm::kind(Farm::same(Jvm::shared()?.object(letters)?)?)?, "char[]");
    // Often enough for the calls to turn hot.
    let (texts, objects) = (Farm_Box::<String>::new("")?, <Farm_Box>::new("")?);
    let (both, fruit) = (Farm::crate_()?.get()?, Farm::r#box()?.get()?);
    for _ in 0..12_000 {
        assert_eq!([texts.put("a")?, objects.put("a")?], ["T", "CharSequence"]);
        assert_eq!([Farm::kind(&both)?, Farm::taste(&both)?, Farm::taste(&fruit)?], ["Fruit", "Ripe", "Object"]);
    }
    assert_eq!(both.name()?, "pear");

    assert_eq!(Farm::taste(None::<Both<Farm_Fruit, Farm_Ripe>>)?, "Ripe");
    assert_eq!(Farm_Box::<Farm_Chore>::new(closure(|| Ok(7)))?.get()?.work()?, 7);

    let refusal = Farm::list_of("a")?.add(Jvm::shared()?.object(1)?).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::NoMatch);
    let polluted: List<Farm_Fruit> = Farm::list_of("no fruit")?.to()?;
    assert_eq!(polluted.get(0).unwrap_err().kind(), ErrorKind::Conversion);
    Ok(())
}

fn nulls() -> Result<()> {
    let farm = Farm::new()?;
    let _: Option<Farm_Fruit> = Farm::on_type()?;
    assert_eq!(Farm::on_both()?, None::<Vec<String>>);
    assert_eq!([Farm::on_method()?, farm.get_owner_()?], [None, None]);
    assert_eq!(Farm::on_parameter(Null)?, "never null");
    assert_eq!(Farm::on_components()?, [None]);
    assert_eq!((Farm::on_rows()?, Farm::on_bound()?.get(0)?), (vec![None], None));
    assert_eq!(Farm_Gaps::new()?.get()?, None::<String>);
    assert_eq!(Farm_Gaps::new()?.into_iter().collect::<Result<Vec<_>>>()?, [Some(1), None]);
    let words = Farm::on_elements()?;
    assert_eq!([words.get(0)?, words.get(1)?], [Some("a".into()), None]);
    assert_eq!(farm.accept(Farm_Namer::new()?, Null)?, None);
    assert_eq!(farm.accept(Farm_Namer::new()?, 1)?.as_deref(), Some("pear"));
    assert!(farm.accept(Object::from(Farm_Namer::new()?), Null)?.is_none());
    assert_eq!((Farm::nothing()?.get()?, farm.accept(Farm::idle()?, Null)?), (Null, None));
    assert_eq!(Farm::weights()?.get("fig").nullable()?, None);
    assert_eq!(Farm::same(Null).nullable()?, None);
    Ok(())
}

fn locations() -> Result<()> {
    let (pear, null) = (Farm_Pear::new()?, Farm_Box::<String>::new(Null)?);
    let polluted: List<Farm_Fruit> = Farm::list_of("no fruit")?.to()?;
    let failures = [
        (line!(), Farm::sow(usize::MAX).unwrap_err()),
        (line!(), Farm::join_2("", [None::<Object>; 0]).unwrap_err()),
        (line!(), Farm::same(Null).unwrap_err()),
        (line!(), Farm::same(None::<&str>).unwrap_err()),
        (line!(), Farm_Box::<String>::new(Object::from(pear.clone())).unwrap_err()),
        (line!(), null.get().unwrap_err()),
        (line!(), null.get_content_().unwrap_err()),
        (line!(), Farm::new()?.set_owner_(Object::from(pear.clone())).unwrap_err()),
        (line!(), polluted.get(0).unwrap_err()),
        (line!(), polluted.get(9).unwrap_err()),
        (line!(), polluted.into_iter().collect::<Result<Vec<_>>>().unwrap_err()),
        (line!(), Farm::try_from(Object::from(pear)).unwrap_err()),
    ];
    for (line, error) in failures {
        let place = error.call_location().map(|place| (place.file(), place.line()));
        assert_eq!(place, Some((file!(), line)), "{error}");
    }
    Ok(())
}

/// The heap could not hold a copy of the slice.
fn ranges() -> Result<()> {
    let (mut huge, at) = (vec![0_u8; 64 << 20], 60 << 20);
    let stream = ByteArrayInputStream::new(b"a pear")?;
    let of_edition_1: other::java::io::ByteArrayInputStream = stream.to()?;
    for _ in 0..12_000 {
        stream.reset()?;
        huge[at..at + 6].fill(0);
        assert_eq!(stream.read_3(&mut huge, at, 2)?, 2);
        assert_eq!(of_edition_1.read((&mut huge, at + 2, 9))?, 4);
        assert_eq!(&huge[at..at + 6], b"a pear");
    }
    Ok(())
}

fn other_bindings() -> Result<()> {
    let theirs: other::farm::Farm_Fruit = Farm_Pear::new()?.to()?;
    assert_eq!(theirs.name()?, "pear");
    assert_eq!(Farm::kind(theirs.to::<Farm_Fruit>()?)?, "Fruit");
    Ok(())
}

fn main() -> Result<()> {
    Jvm::builder().option("-Xmx32m").start()?;
    for part in [names, varargs, type_arguments, static_types, nulls, locations, ranges, other_bindings] {
        part()?;
    }
    println!("done");
    Ok(())
}
