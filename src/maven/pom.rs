//! The POM that Maven is asked to resolve.
//!
//! A user's POM is not run as it stands, since its settings for the dependency plugin would change
//! the answer, and coordinates could not be added to it. Its effective form is copied in here.

use super::request::Coordinate;
use super::xml;

/// The parts of a POM that decide a class path, as XML.
#[derive(Clone, Default)]
pub struct Pom {
    managed: String,
    dependencies: String,
    repositories: String,
    plugin_repositories: String,
}

impl Pom {
    /// Adds the parts of an effective POM, in which Maven has applied parents, profiles,
    /// properties and BOMs.
    pub fn include(&mut self, project: &str) {
        let part = |path: &[&str]| xml::find(project, path).unwrap_or("");
        self.managed += part(&["dependencyManagement", "dependencies"]);
        self.dependencies += part(&["dependencies"]);
        add_repositories(&mut self.repositories, part(&["repositories"]));
        add_repositories(&mut self.plugin_repositories, part(&["pluginRepositories"]));
    }

    pub fn with(&self, coordinates: &[Coordinate]) -> Self {
        let mut pom = self.clone();
        pom.dependencies.extend(coordinates.iter().map(|coordinate| dependency(coordinate, "")));
        pom
    }

    /// A POM with the same repositories, that asks for this artifact and none of its dependencies.
    pub fn with_only(&self, coordinate: &Coordinate) -> Self {
        const NO_OTHERS: &str = "<exclusions><exclusion><groupId>*</groupId>\
                                 <artifactId>*</artifactId></exclusion></exclusions>";
        Self { dependencies: dependency(coordinate, NO_OTHERS), ..self.clone() }
    }

    /// Whether a version is a range or a keyword, whose meaning changes as versions are published.
    pub fn has_floating_version(&self) -> bool {
        let is_floating =
            |version: &str| version.contains(',') || matches!(version, "LATEST" | "RELEASE");
        xml::elements(&self.dependencies)
            .chain(xml::elements(&self.managed))
            .any(|(_, dependency)| xml::find(dependency, &["version"]).is_some_and(is_floating))
    }

    pub fn to_xml(&self) -> String {
        let Self { managed, dependencies, repositories, plugin_repositories } = self;
        format!(
            "<project><modelVersion>4.0.0</modelVersion>
            <groupId>jcall</groupId><artifactId>class-path</artifactId><version>0</version>
            <dependencyManagement><dependencies>{managed}</dependencies></dependencyManagement>
            <dependencies>{dependencies}</dependencies>
            <repositories>{repositories}</repositories>
            <pluginRepositories>{plugin_repositories}</pluginRepositories></project>"
        )
    }
}

/// Maven refuses an id that comes twice, and every effective POM has `central`.
fn add_repositories(list: &mut String, more: &str) {
    for (name, repository) in xml::elements(more) {
        let id = xml::find(repository, &["id"]);
        if !xml::elements(list).any(|(_, listed)| xml::find(listed, &["id"]) == id) {
            *list += &format!("<{name}>{repository}</{name}>");
        }
    }
}

fn dependency(coordinate: &Coordinate, more: &str) -> String {
    let Coordinate { group, artifact, version, classifier, is_pom_only } = coordinate;
    let parts = [
        ("groupId", Some(group.as_str())),
        ("artifactId", Some(artifact)),
        ("version", version.as_deref()),
        ("classifier", classifier.as_deref()),
        ("type", is_pom_only.then_some("pom")),
        // Or a scope in `dependencyManagement` could keep it off the class path.
        ("scope", Some("compile")),
    ];
    let element = |(name, text): (&str, Option<&str>)| Some(format!("<{name}>{}</{name}>", text?));
    let parts: String = parts.into_iter().filter_map(element).collect();
    format!("<dependency>{parts}{more}</dependency>")
}
