//! Commons Validator's own rule file, read from its jar.

use jcall::digester::*;
use jcall::{Class, Object};

use crate::common::{class, jvm};
use crate::support::*;

const PUBLIC_ID: &str =
    "-//Apache Software Foundation//DTD Commons Validator Rules Configuration 1.4.0//EN";

/// The Java serialization of an object, which shows all its fields and all that they lead to.
fn serialized(object: &Object) -> Vec<u8> {
    let bytes = class("java.io.ByteArrayOutputStream").construct(()).unwrap();
    let stream = class("java.io.ObjectOutputStream").construct(&bytes).unwrap();
    stream.call::<()>("writeObject", object).unwrap();
    stream.call::<()>("close", ()).unwrap();
    bytes.call("toByteArray", ()).unwrap()
}

#[test]
#[ignore = "needs Maven"]
fn validators_rules_build_what_validator_builds() {
    jvm();
    let loader =
        loader_of(&jcall::maven::resolve(["commons-validator:commons-validator:1.9.0"]).unwrap());
    let resources: Class =
        loader.call("loadClass", "org.apache.commons.validator.ValidatorResources").unwrap();
    // Validator finds its classes through the thread's loader.
    let thread: Object = class("java.lang.Thread").call_static("currentThread", ()).unwrap();
    let usual: Object = thread.call("getContextClassLoader", ()).unwrap();
    thread.call::<()>("setContextClassLoader", &loader).unwrap();
    let document = file("validation.xml");
    let theirs = resources.construct(uri(&document).to_string()).unwrap();
    thread.call::<()>("setContextClassLoader", usual).unwrap();

    let digester = builder(Rules::new())
        .class_loader(loader)
        .register(PUBLIC_ID, "classpath:org/apache/commons/validator/resources/validator_1_4_0.dtd")
        .load(Document::resource("org/apache/commons/validator/digester-rules.xml"))
        .unwrap();
    let mut parse = digester.validate_dtd(true).build().unwrap().prepare();
    parse.push(resources.construct(()).unwrap()).unwrap();
    let ours: Object = parse.run(Document::file(document)).unwrap();
    ours.call::<()>("process", ()).unwrap();

    let french: Object =
        class("java.util.Locale").field("CANADA_FRENCH").unwrap().get_static().unwrap();
    let form = ours.call::<Object>("getForm", (french, "loan")).unwrap().to_string();
    assert_has(&form, "^[A-Z][0-9][A-Z]$");
    assert_eq!(serialized(&ours), serialized(&theirs));
}
