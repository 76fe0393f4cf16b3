//! What kind of file a dependency's `type` stands for.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Packaging {
    /// With the classifier that the type implies.
    Jar {
        classifier: Option<&'static str>,
    },
    Pom,
    /// A file that no class path takes.
    Other,
}

impl Packaging {
    /// A build extension can add any type, and nearly all of those are jars.
    pub fn of(name: &str) -> Self {
        Self::known(name).unwrap_or(Self::Jar { classifier: None })
    }

    /// For the types of Maven itself, and the common ones of its extensions.
    pub fn known(name: &str) -> Option<Self> {
        let classifier = match name {
            "pom" => return Some(Self::Pom),
            "war" | "ear" | "rar" | "par" | "aar" | "zip" | "tar.gz" | "so" | "dll" | "dylib"
            | "exe" => return Some(Self::Other),
            "test-jar" => Some("tests"),
            "ejb-client" => Some("client"),
            "java-source" => Some("sources"),
            "javadoc" => Some("javadoc"),
            "bundle" | "ejb" | "jar" | "maven-archetype" | "orbit" => None,
            _ if name.ends_with("-jar") || name.ends_with("-plugin") => None,
            _ => return None,
        };
        Some(Self::Jar { classifier })
    }
}
