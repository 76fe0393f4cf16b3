//! What a document may read besides itself, and validation.

use std::net::TcpListener;

use jcall::digester::*;
use jcall::{ErrorKind, Object, Result};
use tempfile::TempDir;

use crate::common::refused;
use crate::support::*;

fn settings() -> DigesterBuilder {
    builder(root().on("a", SetProperties::new()).on("a/t", CallMethod::new("text").body()))
}

fn digest(builder: DigesterBuilder, files: &TempDir, xml: &str) -> Result<String> {
    let name = files.path().join("in/doc.xml");
    let root: Object = builder.build()?.parse(Document::text(xml).named(name.to_str().unwrap()))?;
    Ok(root.to_string())
}

const DTD: &str =
    "<!ELEMENT a (t*)><!ELEMENT t (#PCDATA)><!ATTLIST a size CDATA '7'><!ENTITY e 'known'>";
const SCHEMA: &str =
    "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='a'><complexType>
    <attribute name='size' type='positiveInteger' default='5'/></complexType></element></schema>";

fn files() -> TempDir {
    folder(&[
        ("in/a.dtd", DTD),
        ("in/a.xsd", SCHEMA),
        ("in/é part.txt", "part"),
        ("in/part.xml", "<t>included</t>"),
        ("in/bad.xml", "\n\n<t></x>"),
        ("private.txt", "private"),
    ])
}

fn entity(reference: &str) -> String {
    format!("<!DOCTYPE a [<!ENTITY e SYSTEM '{reference}'>]><a><t>&e;</t></a>")
}

fn include(attributes: &str) -> String {
    format!("<a><include xmlns='http://www.w3.org/2001/XInclude' {attributes}/></a>")
}

#[test]
fn by_default_no_file_is_read() {
    let files = files();
    assert_eq!(digest(settings(), &files, "<!DOCTYPE a SYSTEM 'a.dtd'><a/>").unwrap(), "Node{}");
    assert_eq!(digest(settings(), &files, &include("href='part.xml'")).unwrap(), "Node{}");
    for (builder, xml) in [
        (settings(), entity("é part.txt")),
        (settings(), "<!DOCTYPE a [<!ENTITY % p SYSTEM 'a.dtd'>%p;]><a/>".into()),
        (settings().validate_dtd(true), "<!DOCTYPE a SYSTEM 'a.dtd'><a/>".into()),
        (settings().xinclude(true), include("href='part.xml'")),
        (settings().xinclude(true), include("href='é part.txt' parse='text'")),
    ] {
        assert_has(
            &refused(ErrorKind::Denied, digest(builder, &files, &xml)),
            "neither registered nor",
        );
    }
}

#[test]
fn an_entity_of_a_dtd_that_was_not_read_is_not_dropped_in_silence() {
    for root in ["<a><t>&e;</t></a>", "<a name='&e;'/>"] {
        let result = digest(settings(), &files(), &format!("<!DOCTYPE a SYSTEM 'a.dtd'>{root}"));
        assert_has(&refused(ErrorKind::Syntax, result), "a.dtd is not registered");
    }
}

#[test]
fn the_check_for_such_entities_does_not_make_included_files_invalid() {
    let (files, part) = (files(), "<i:include href='part.xml'/>");
    let with = |last| {
        let xml = format!(
            "<!DOCTYPE a SYSTEM 'urn:a'><a xmlns:i='http://www.w3.org/2001/XInclude'>{part}{part}{last}</a>"
        );
        digest(settings().xinclude(true).allow_folder(files.path()), &files, &xml)
    };
    assert_eq!(with("").unwrap(), "Node{text(included), text(included)}");
    assert_has(&refused(ErrorKind::Syntax, with("<b k='&e;'/>")), "urn:a is not registered");
}

#[test]
fn nothing_is_ever_fetched() {
    let (files, server) = (files(), TcpListener::bind("127.0.0.1:0").unwrap());
    server.set_nonblocking(true).unwrap();
    let url = format!("http://{}/x", server.local_addr().unwrap());
    let open = || settings().xinclude(true).allow_folder(files.path());
    digest(open(), &files, &format!("<!DOCTYPE a SYSTEM '{url}'><a/>")).unwrap();
    let hint = format!(
        "<a xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:noNamespaceSchemaLocation='{url}'/>"
    );
    digest(open().schema(files.path().join("in/a.xsd")), &files, &hint).unwrap();
    for xml in [entity(&url), entity(&format!("jar:{url}!/y")), include(&format!("href='{url}'"))] {
        refused(ErrorKind::Denied, digest(open(), &files, &xml));
    }
    refused(ErrorKind::Denied, load(&format!("<include url='{url}'/>")));
    assert_eq!(server.accept().unwrap_err().kind(), std::io::ErrorKind::WouldBlock);
}

#[test]
fn a_registered_dtd_gives_its_defaults_and_entities() {
    let files = files();
    for id in ["-//Test//EN", "urn:test:a.dtd"] {
        let builder = settings().register(id, files.path().join("in/a.dtd"));
        let xml = "<!DOCTYPE a PUBLIC '-//Test//EN' 'urn:test:a.dtd'><a><t>&e;</t></a>";
        assert_eq!(digest(builder, &files, xml).unwrap(), "Node{size=7, text(known)}");
    }
    assert_has(
        &refused(ErrorKind::Io, settings().register("id", "absent.dtd").build()),
        "absent.dtd",
    );
}

#[test]
fn files_are_read_from_an_allowed_folder_and_no_other() {
    let files = files();
    let reading = |xml: &str| {
        digest(settings().xinclude(true).allow_folder(files.path().join("in")), &files, xml)
    };
    assert_eq!(reading(&entity("é part.txt")).unwrap(), "Node{text(part)}");
    assert_eq!(reading(&include("href='part.xml'")).unwrap(), "Node{text(included)}");
    refused(ErrorKind::Io, reading(&entity("absent.txt")));
    let absolute = uri(&files.path().join("private.txt")).to_string();
    for outside in ["../private.txt", "%2e%2e/private.txt", "../absent.txt", &absolute] {
        refused(ErrorKind::Denied, reading(&entity(outside)));
    }
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("../private.txt", files.path().join("in/link.txt")).unwrap();
        refused(ErrorKind::Denied, reading(&entity("link.txt")));
    }
}

#[test]
fn an_error_in_another_file_names_that_file_or_the_tag_that_includes_it() {
    let files = files();
    let failing = || Rules::new().on_begin("a/t/t", |_, _| Err(jcall::Error::other("no")));
    let included =
        include("href='part.xml'").replace("<a>", "<a>\n<t>").replace("</a>", "</t></a>");
    for (xml, name, line) in [
        (entity("bad.xml").replace("<t>&e;</t>", "&e;"), "bad.xml", 3),
        (include("href='bad.xml'"), "bad.xml", 3),
        (entity("part.xml"), "part.xml", 1),
        (included, "doc.xml", 2),
    ] {
        let builder = builder(failing()).xinclude(true).allow_folder(files.path());
        let error = digest(builder, &files, &xml).unwrap_err();
        let at = error.location().unwrap();
        assert!(at.file().ends_with(name) && at.line() == line, "{error}");
    }
}

#[test]
fn a_document_is_validated_against_its_dtd() {
    let validate =
        |root| parse_with(settings().validate_dtd(true), &format!("<!DOCTYPE a [{DTD}]>{root}"));
    assert_eq!(validate("<a> <t>x</t> </a>").unwrap(), "Node{size=7, text(x)}");
    assert_has(&refused(ErrorKind::Syntax, validate("<a>\n<u/></a>")), "<text>:2:5");
}

#[test]
fn a_document_is_validated_against_a_schema() {
    let files = files();
    let validate = |xml| parse_with(settings().schema(files.path().join("in/a.xsd")), xml);
    assert_eq!(validate("<a/>").unwrap(), "Node{size=5}");
    assert_has(&refused(ErrorKind::Syntax, validate("<a size='-1'/>")), "positiveInteger");
    assert_has(
        &refused(ErrorKind::Syntax, settings().schema(files.path().join("in/bad.xml")).build()),
        "bad.xml",
    );
}

#[test]
fn a_dtd_that_is_not_read_is_reported() {
    let (files, log) = (files(), Log::default());
    digest(log.of_warnings(settings()), &files, "<!DOCTYPE a SYSTEM 'a.dtd'><a/>").unwrap();
    assert_has(&log.take().concat(), "the DTD a.dtd was not read");
    let allowed = || log.of_warnings(settings().allow_folder(files.path().join("in")));
    digest(allowed(), &files, "<!DOCTYPE a SYSTEM 'a.dtd'><a/>").unwrap();
    assert_eq!(log.take(), [""; 0]);
    for (xml, part) in [
        (
            "<!DOCTYPE a SYSTEM 'absent.dtd'><a/>".into(),
            "cannot read the DTD absent.dtd: there is no file",
        ),
        (entity("absent.txt"), "cannot read absent.txt: there is no file"),
    ] {
        assert_has(&refused(ErrorKind::Io, digest(allowed(), &files, &xml)), part);
    }
}
