//! The rules that set properties.

use jcall::digester::*;
use jcall::{Class, ErrorKind, Object, Result};

use crate::common::{class, jvm, refused};
use crate::support::*;

fn bean(class: &str, rule: impl Rule) -> Rules {
    Rules::new().on("a", ObjectCreate::new(class)).on("*/set", rule)
}

#[test]
fn attributes_are_set_in_order_untrimmed_with_aliases_and_exclusions() {
    let rule = SetProperties::new().alias("label", "name").ignore("open");
    let xml = "<a size=' 3 ' open='?' label=' x ' unknown='' class='' fixed=''/>";
    assert_eq!(parse(root().on("a", rule), xml).unwrap(), "Node{size=3, name= x }");
}

#[test]
fn unknown_attributes_can_be_errors() {
    let strict = |xml| parse(root().on("a", SetProperties::new().deny_unknown()), xml);
    assert_has(
        &refused(ErrorKind::NoMatch, strict("<a nmae='x'/>")),
        "no property named nmae; did you mean name?",
    );
    assert_has(
        &refused(ErrorKind::NoMatch, strict("<a fixed='x'/>")),
        "beans.Node.fixed cannot be set",
    );
}

#[test]
fn unmatched_elements_and_attributes_give_warnings_unless_they_are_fake() {
    let log = Log::default();
    let rules =
        family().on("a", SetProperties::new()).on("a/b", SetProperties::new().deny_unknown());
    let builder =
        builder(rules).fake_attribute("Object", "className").fake_attribute("beans.Leaf", "colour");
    parse_with(
        log.of_warnings(builder),
        "<a className='' colour=''>\n<b className='' colour=''/><c/></a>",
    )
    .unwrap();
    assert_eq!(
        log.take(),
        [
            "<text>:1:27: at a, in set-properties: beans.Node has no property named colour",
            "<text>:2:32: at a/c: no rule matches this element"
        ]
    );
}

#[test]
fn a_property_is_named_by_one_attribute_and_valued_by_another() {
    let set = |xml| parse(bean("beans.Node", SetProperty::new("n", "v")), xml);
    assert_eq!(
        set("<a><set n='size' v='2'/><set n='name'/><set/></a>").unwrap(),
        "Node{size=2, name=null}"
    );
    refused(ErrorKind::NoMatch, set("<a><set n='colour' v='2'/></a>"));
    refused(ErrorKind::NoMatch, set("<a><set v='2'/></a>"));
}

#[test]
fn the_body_sets_the_property_of_the_element_of_the_rule_or_of_an_attribute() {
    let rules = || {
        root()
            .on("a/size", BeanPropertySetter::new())
            .on("a/label", BeanPropertySetter::named("name"))
            .on("a/set", BeanPropertySetter::from_attribute("n"))
    };
    let xml = "<a><size> 1 </size><label> x </label><set n='open'> YES </set></a>";
    assert_eq!(parse(rules(), xml).unwrap(), "Node{size=1, name=x, open=true}");
    refused(ErrorKind::NoMatch, parse(rules(), "<a><set n='colour'/></a>"));
}

#[test]
fn children_set_properties_but_grandchildren_do_not() {
    let nested = || SetNestedProperties::new().alias("label", "name").ignore("b");
    let xml = "<a><size> 1 </size><b><size>2</size></b><label>x<open>y</open></label></a>";
    assert_eq!(parse(family().on("a", nested()), xml).unwrap(), "Node{size=1, Leaf{}, name=x}");
    let xml = "<a><colour/></a>";
    assert_has(
        &refused(ErrorKind::NoMatch, parse(root().on("a", nested()), xml)),
        "at a/colour, in set-nested-properties",
    );
    assert_eq!(parse(root().on("a", nested().allow_unknown()), xml).unwrap(), "Node{}");
}

pub fn along(path: &str) -> (Rules, String) {
    (bean("beans.Holder", SetProperty::new("n", "v")), format!("<a><set n='{path}' v='7'/></a>"))
}

#[test]
fn a_path_goes_through_beans_arrays_lists_and_maps() {
    for (path, expected) in [
        ("self.node.size", "Node{size=7}"),
        ("numbers[1]", "[0, 7]"),
        ("nodes[0].name", "[Leaf{name=7}]"),
        ("labels(a.b)", "{a.b=7}, {}"),
        ("labels.key", "{key=7}, {}"),
        ("limit(files)", "{}, {files=7}"),
    ] {
        let (rules, xml) = along(path);
        assert_has(&parse(rules, &xml).unwrap(), expected);
    }
}

#[test]
fn a_path_that_leads_nowhere_is_an_error() {
    let long = "self.".repeat(200) + "kind";
    for (path, kind) in [
        ("nothing.size", ErrorKind::Conversion),
        ("absent.size", ErrorKind::NoMatch),
        ("node.absent", ErrorKind::NoMatch),
        ("node[0]", ErrorKind::NoMatch),
        ("numbers[x]", ErrorKind::NoMatch),
        ("numbers[2]", ErrorKind::Exception),
        ("", ErrorKind::NoMatch),
        (".", ErrorKind::NoMatch),
        ("(", ErrorKind::NoMatch),
        (&long, ErrorKind::Limit),
    ] {
        let (rules, xml) = along(path);
        refused(kind, parse(rules, &xml));
    }
}

#[test]
fn the_properties_of_a_map_are_its_entries() {
    assert_eq!(
        parse(bean("java.util.TreeMap", SetProperties::new()), "<a><set b='1' a='2'/></a>")
            .unwrap(),
        "{a=2, b=1}"
    );
}

#[test]
fn an_inherited_generic_property_has_the_type_that_the_subclass_gives_it() {
    assert_eq!(
        parse(bean("beans.Box.OfInteger", SetProperties::new()), "<a><set content='5'/></a>")
            .unwrap(),
        "Integer 5"
    );
}

#[test]
fn a_bean_that_is_a_map_has_entries_in_place_of_its_properties() {
    let set = |xml| parse(bean("properties.Settings", SetProperties::new()), xml).unwrap();
    assert_eq!(set("<a><set name='x' other='y'/></a>"), "null {name=x, other=y}");
    assert_eq!(set("<a><set inner.name='x'/></a>"), "null {inner={name=x}}");
}

#[test]
fn a_fluent_setter_counts_where_no_other_does() {
    let xml = "<a><set size='1' name='x'/></a>";
    assert_eq!(
        parse(bean("properties.Fluent", SetProperties::new()), xml).unwrap(),
        "long String "
    );
}

/// A subclass and its superclass, with some setters of `x` and perhaps a getter.
fn random_bean(random: &mut fastrand::Rng, number: usize) -> String {
    const TYPES: [&str; 8] =
        ["int", "long", "boolean", "Integer", "String", "CharSequence", "Object", "String[]"];
    let read = random.choice(TYPES).unwrap();
    let mut members = || {
        let setters = TYPES.iter().filter(|_| random.u8(..4) == 0);
        let setters: String = setters
            .map(|ty| format!("public void setX({ty} x) {{ taken = {ty}.class; }} "))
            .collect();
        let getter = format!("public {read} getX() {{ throw new Error(); }}");
        setters + if random.u8(..3) == 0 { &getter } else { "" }
    };
    format!(
        "public static class A{number} {{ public Class<?> taken; {} }}\n\
         public static class B{number} extends A{number} {{ {} }}\n",
        members(),
        members()
    )
}

#[test]
fn among_overloaded_setters_the_one_of_the_introspector_is_called() -> Result<()> {
    let mut random = fastrand::Rng::with_seed(5);
    let beans: String = (0..80).map(|number| random_bean(&mut random, number)).collect();
    let outer = jvm().compile(&format!("public class RandomBeans {{ {beans} }}"))?;
    let (mut parse, mut written) = (builder(Rules::new()).build()?.prepare(), 0);
    for ty in outer.to_object()?.call::<Vec<Class>>("getDeclaredClasses", ())? {
        if ty.lookup().methods_named("setX")?.count() < 2 {
            continue;
        }
        let info: Object =
            class("java.beans.Introspector").call_static("getBeanInfo", (&ty, &class("Object")))?;
        let mut theirs = None;
        for property in info.call::<Vec<Object>>("getPropertyDescriptors", ())? {
            if let Some(setter) = property.call::<Option<Object>>("getWriteMethod", ())? {
                theirs = setter.call::<Vec<Class>>("getParameterTypes", ())?.pop();
                written += 1;
            }
        }
        let bean = ty.construct(())?;
        assert_eq!(parse.set_property(&bean, "x", "1").is_ok(), theirs.is_some(), "{ty}");
        assert_eq!(bean.get::<Option<Class>>("taken")?, theirs, "{ty}");
    }
    assert!((40..150).contains(&written), "{written}");
    Ok(())
}
