//! Maven's coordinates and POMs.

#[path = "../../src/maven/packaging.rs"]
mod packaging;
#[path = "../../src/maven/pom.rs"]
mod pom;
#[path = "../../src/maven/request.rs"]
mod request;
#[path = "../../src/maven/xml.rs"]
mod xml;

use pom::Pom;
use request::Coordinate;

/// A coordinate stays text in the POM that is written for it.
pub fn maven_coordinates(text: &str) {
    let Ok(coordinate) = Coordinate::parse(text) else { return };
    assert!(!coordinate.to_string().contains(['<', '>', '&', '$', '/', '\\']));
    let written = Pom::default().with(std::slice::from_ref(&coordinate)).to_xml();
    let find = |part| xml::find(&written, &["project", "dependencies", "dependency", part]);
    assert_eq!(find("groupId"), Some(&*coordinate.group));
    assert_eq!(find("artifactId"), Some(&*coordinate.artifact));
    assert_eq!(find("version"), coordinate.version.as_deref().map(str::trim));
}

pub fn maven_xml(bytes: &[u8]) {
    for (_, project) in xml::elements(&xml::decode(bytes)) {
        let mut pom = Pom::default();
        pom.include(project);
        pom.has_floating_version();
        pom.to_xml();
    }
}
