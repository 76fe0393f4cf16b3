//! Java code that was written for Tomcat's copy of the Digester, against what that makes of it.

use std::sync::LazyLock;

use jcall::digester::*;
use jcall::script::AllowList;
use jcall::{Class, ErrorKind, Object, Result};

use crate::common::child::succeeded;
use crate::common::{quick, refused};
use crate::support::*;

static LOADER: LazyLock<Object> = LazyLock::new(|| {
    let mut entries = jcall::maven::resolve(["org.apache.tomcat:tomcat-util-scan:9.0.98"]).unwrap();
    let classes = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap().keep();
    let mut javac = quick("javac");
    javac.arg("-cp").arg(std::env::join_paths(&entries).unwrap()).arg("-d").arg(&classes);
    succeeded(javac.arg(file("../oracle/Ports.java")).output().unwrap());
    entries.push(classes);
    loader_of(&entries)
});

fn including(class: &str) -> DigesterBuilder {
    builder(Rules::new().include_class("", class)).class_loader(LOADER.clone())
}

fn by_tomcat(xml: &str, is_web_xml: bool) -> Result<Object> {
    LOADER.call::<Class>("loadClass", "Ports")?.call_static("digest", (xml, is_web_xml))
}

#[test]
#[ignore = "needs Maven"]
fn a_rule_set_builds_what_it_builds_in_tomcat() -> Result<()> {
    let xml = "<port number='80' remark='no' secure='yes'><host> a </host><place/>
               <pair><key>k</key><value>v</value></pair></port>";
    let theirs = by_tomcat(xml, false)?.to_string();
    assert_eq!(theirs, "[number 80, secure=yes, set, a, port/place 1, k=v]");
    assert_eq!(parse_with(including("Ports"), xml)?, theirs);
    Ok(())
}

#[test]
#[ignore = "needs Maven"]
fn tomcats_own_rules_read_a_web_xml() -> Result<()> {
    let xml = "<web-app version='4.0'><distributable/>
        <context-param><param-name>town</param-name><param-value>Lund</param-value></context-param>
        <servlet><servlet-name>till</servlet-name><servlet-class>shop.Till</servlet-class>
          <load-on-startup>2</load-on-startup></servlet>
        <servlet-mapping><servlet-name>till</servlet-name>
          <url-pattern>/pay</url-pattern><url-pattern>/sum</url-pattern></servlet-mapping>
        <session-config><session-timeout>7</session-timeout></session-config></web-app>";
    let mut parse =
        including("org.apache.tomcat.util.descriptor.web.WebRuleSet").build()?.prepare();
    let root = parse.class("org.apache.tomcat.util.descriptor.web.WebXml")?.construct(())?;
    parse.push(root)?;
    let ours: String = parse.run::<Object>(Document::text(xml))?.call("toXml", ())?;
    assert_has(&ours, "sum</url-pattern>");
    assert_eq!(ours, by_tomcat(xml, true)?.call::<String>("toXml", ())?);
    Ok(())
}

#[test]
#[ignore = "needs Maven"]
fn the_allow_list_judges_what_the_document_names() -> Result<()> {
    let digest =
        |allowed, xml| parse_with(including("Ports").allow_list(AllowList::new([allowed])?), xml);
    let number = "<port number='1' remark='x'/>";
    assert_eq!(digest("Ports$Port", number)?, "[number 1, set]");
    refused(ErrorKind::Denied, digest("Ports$Port#setProperty", number));
    refused(ErrorKind::Denied, digest("Ports$Port#setNumber", "<port secure='yes'/>"));
    refused(ErrorKind::Denied, digest("Ports$Port", "<port className='java.util.Date'/>"));
    Ok(())
}
