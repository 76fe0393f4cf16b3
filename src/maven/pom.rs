//! The POM that Maven is asked to resolve.
//!
//! A user's POM is not run as it stands, since its settings for the dependency plugin would change
//! the answer, and coordinates could not be added to it. Its effective form is copied in here.

use std::fmt;

use super::packaging::Packaging;
use super::request::Coordinate;
use super::xml;

/// The parts of a POM that decide a class path, as XML.
#[derive(Clone, Default)]
pub struct Pom {
    managed: List,
    dependencies: List,
    repositories: List,
    plugin_repositories: List,
    /// These two can add types of dependency, ways to reach a repository, and properties.
    extensions: List,
    extension_plugins: List,
}

impl Pom {
    /// Adds the parts of an effective POM, in which Maven has applied parents, profiles,
    /// properties and BOMs.
    pub fn include(&mut self, project: &str) {
        let part = |path: &[&str]| xml::elements(xml::find(project, path).unwrap_or(""));
        for (list, path) in [
            (&mut self.managed, &["dependencyManagement", "dependencies"][..]),
            (&mut self.repositories, &["repositories"]),
            (&mut self.plugin_repositories, &["pluginRepositories"]),
            (&mut self.extensions, &["build", "extensions"]),
        ] {
            part(path).for_each(|(name, content)| list.add(name, content));
        }
        part(&["dependencies"]).for_each(|(name, content)| self.dependencies.set(name, content));
        for (name, plugin) in part(&["build", "plugins"]) {
            if xml::find(plugin, &["extensions"]) == Some("true") {
                let kept = xml::elements(plugin)
                    .filter(|(name, _)| !matches!(*name, "configuration" | "executions"));
                let kept: String = kept.map(|(name, content)| element(name, content)).collect();
                self.extension_plugins.add(name, &kept);
            }
        }
    }

    pub fn with(&self, coordinates: &[Coordinate]) -> Self {
        let mut pom = self.clone();
        coordinates.iter().for_each(|it| pom.dependencies.set("dependency", &dependency(it)));
        pom
    }

    /// A POM with the same repositories, that asks for this artifact and none of its dependencies.
    pub fn with_only(&self, coordinate: &Coordinate) -> Self {
        const NO_OTHERS: &str = "<exclusions><exclusion><groupId>*</groupId>\
                                 <artifactId>*</artifactId></exclusion></exclusions>";
        let mut dependencies = List::default();
        dependencies.add("dependency", &(dependency(coordinate) + NO_OTHERS));
        Self { dependencies, ..self.clone() }
    }

    /// The same with no build extensions, if it has any.
    pub fn without_extensions(&self) -> Option<Self> {
        let (extensions, extension_plugins) = Default::default();
        (self.extensions.0.len() + self.extension_plugins.0.len() > 0).then(|| Self {
            extensions,
            extension_plugins,
            ..self.clone()
        })
    }

    /// Whether a version is a range or a keyword, whose meaning changes as versions are published.
    pub fn has_floating_version(&self) -> bool {
        let is_floating =
            |version: &str| version.contains(',') || matches!(version, "LATEST" | "RELEASE");
        let mut all = self.dependencies.0.iter().chain(&self.managed.0);
        all.any(|(_, it)| xml::find(it, &["dependency", "version"]).is_some_and(is_floating))
    }

    pub fn to_xml(&self) -> String {
        let Self {
            managed,
            dependencies,
            repositories,
            plugin_repositories,
            extensions,
            extension_plugins,
        } = self;
        format!(
            "<project><modelVersion>4.0.0</modelVersion>
            <groupId>jcall</groupId><artifactId>class-path</artifactId><version>0</version>
            <dependencyManagement><dependencies>{managed}</dependencies></dependencyManagement>
            <dependencies>{dependencies}</dependencies>
            <repositories>{repositories}</repositories>
            <pluginRepositories>{plugin_repositories}</pluginRepositories>
            <build><extensions>{extensions}</extensions><plugins>{extension_plugins}</plugins></build>
            </project>"
        )
    }
}

/// Elements, each after its identity. Maven refuses a repository that comes twice, and Maven 4 a
/// dependency too.
#[derive(Clone, Default)]
struct List(Vec<(String, String)>);

impl List {
    /// Adds an element, unless its like is there.
    fn add(&mut self, name: &str, content: &str) {
        let identity = identity(content);
        if self.0.iter().all(|(listed, _)| *listed != identity) {
            self.0.push((identity, element(name, content)));
        }
    }

    /// Adds an element in the place of its like, as Maven 3 does with a repeated dependency.
    fn set(&mut self, name: &str, content: &str) {
        let identity = file_identity(content);
        match self.0.iter_mut().find(|(listed, _)| *listed == identity) {
            Some((_, listed)) => *listed = element(name, content),
            None => self.0.push((identity, element(name, content))),
        }
    }
}

impl fmt::Display for List {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|(_, element)| f.write_str(element))
    }
}

/// What tells a repository, plugin or managed dependency from another.
fn identity(content: &str) -> String {
    let parts = ["id", "groupId", "artifactId", "type", "classifier"];
    parts.map(|name| xml::find(content, &[name]).unwrap_or("")).join(":")
}

/// The same by the file that a dependency names, since a type such as `bundle` stands for the jar.
fn file_identity(content: &str) -> String {
    let [group, artifact, kind, classifier] =
        ["groupId", "artifactId", "type", "classifier"].map(|it| xml::find(content, &[it]));
    let (kind, classifier) = match Packaging::known(kind.unwrap_or("jar")) {
        Some(Packaging::Jar { classifier: implied }) => (None, classifier.or(implied)),
        _ => (kind, classifier),
    };
    [group, artifact, kind, classifier].map(Option::unwrap_or_default).join(":")
}

fn element(name: &str, content: &str) -> String {
    format!("<{name}>{content}</{name}>")
}

fn dependency(coordinate: &Coordinate) -> String {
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
    parts.into_iter().filter_map(|(name, text)| Some(element(name, text?))).collect()
}
