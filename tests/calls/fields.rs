use jcall::{ErrorKind, Null, Object};

use crate::common::{class, jvm, refused};

#[test]
fn fields_of_every_primitive_type_are_written_and_read() {
    let object = class("fx.Fields").construct(()).unwrap();
    macro_rules! round_trip {
        ($($name:literal: $ty:ty = $value:expr),*) => {$(
            object.set($name, $value as $ty).unwrap();
            assert_eq!(object.get::<$ty>($name).unwrap(), $value);
        )*};
    }
    round_trip!("z": bool = true, "b": i8 = -1, "s": i16 = -2, "c": char = 'c', "i": i32 = -3, "j": i64 = -4, "f": f32 = 0.5, "d": f64 = -0.25);
    assert_eq!(object.to_string(), "true -1 -2 c -3 -4 0.5 -0.25");
}

#[test]
fn a_value_converts_as_in_an_assignment() {
    let object = class("fx.Fields").construct(()).unwrap();
    object.set("j", 1).unwrap();
    object.set("i", Some(2i16)).unwrap();
    object.set("boxed", 3).unwrap();
    object.set("text", "four").unwrap();
    assert_eq!(
        (
            object.get::<i64>("j").unwrap(),
            object.get::<i32>("i").unwrap(),
            object.get::<i32>("boxed").unwrap()
        ),
        (1, 2, 3)
    );
    object.set("text", Null).unwrap();
    assert_eq!(object.get::<Option<String>>("text").unwrap(), None);
    assert_eq!(
        refused(ErrorKind::Conversion, object.set("i", 1i64)),
        "fx.Fields.i: long does not fit int"
    );
    refused(ErrorKind::Conversion, object.set("i", Null));
    refused(ErrorKind::Conversion, object.set("text", 1));
    refused(
        ErrorKind::Conversion,
        class("fx.Fields.Name").construct(()).unwrap().set("content", 1),
    );
}

#[test]
fn static_fields_are_inherited_and_written() {
    class("fx.Fields.Child").set_static("shared", "changed").unwrap();
    assert_eq!(class("fx.Fields").get_static::<String>("shared").unwrap(), "changed");
    assert_eq!(class("java.io.ObjectOutputStream").get_static::<i16>("STREAM_VERSION").unwrap(), 5);
    refused(ErrorKind::NoMatch, class("fx.Fields").get_static::<i32>("i"));
}

#[test]
fn final_private_and_absent_fields_are_refused() {
    let (fields, object) = (class("fx.Fields"), class("fx.Fields").construct(()).unwrap());
    refused(ErrorKind::Inaccessible, object.set("fixed", 5));
    refused(ErrorKind::Inaccessible, fields.set_static("CONSTANT", Null));
    refused(ErrorKind::NoMatch, object.get::<i32>("hidden"));
    assert_eq!(fields.lookup().private().field("hidden").unwrap().get::<i32>(&object).unwrap(), 9);
    refused(ErrorKind::NoMatch, fields.field("i").unwrap().get::<i32>(&jvm().object("a").unwrap()));
    assert!(
        refused(ErrorKind::NoMatch, class("Integer").get_static::<i32>("MAXVALUE"))
            .ends_with("did you mean MAX_VALUE?")
    );
}

#[test]
fn a_cast_uncovers_a_hidden_field() {
    let child = class("fx.Fields.Child").construct(()).unwrap();
    assert_eq!(child.get::<String>("i").unwrap(), "child");
    assert_eq!(child.cast(&class("fx.Fields")).unwrap().get::<i32>("i").unwrap(), 0);
}

#[test]
fn an_enum_constant_is_the_one_object() {
    let days = class("java.time.DayOfWeek");
    let later: Object = days.enum_constant("MONDAY").unwrap().call("plus", 2).unwrap();
    assert!(later.is_same(&days.enum_constant("WEDNESDAY").unwrap()).unwrap());
    refused(ErrorKind::NoMatch, class("Boolean").enum_constant("TRUE"));
}
