//! Where Java is usually installed. The build script shares this file, so it uses only `std`.

use std::env;
use std::path::PathBuf;

pub fn java_home() -> Option<PathBuf> {
    env::var_os("JAVA_HOME").filter(|home| !home.is_empty()).map(PathBuf::from)
}

pub fn path_folders() -> Vec<PathBuf> {
    env::var_os("PATH").map_or_else(Vec::new, |path| env::split_paths(&path).collect())
}

/// The folders that hold one Java home each.
pub fn usual_folders() -> Vec<PathBuf> {
    let mut folders: Vec<PathBuf> = if cfg!(windows) {
        let programs =
            PathBuf::from(env::var_os("ProgramFiles").unwrap_or(r"C:\Program Files".into()));
        let vendors =
            ["Java", "Eclipse Adoptium", "Microsoft", "Amazon Corretto", "Zulu", "BellSoft"];
        vendors.map(|vendor| programs.join(vendor)).into()
    } else if cfg!(target_os = "macos") {
        ["/Library/Java/JavaVirtualMachines", "/opt/homebrew/opt", "/usr/local/opt"]
            .map(PathBuf::from)
            .into()
    } else {
        ["/usr/lib/jvm", "/usr/lib64/jvm", "/usr/java", "/opt/java"].map(PathBuf::from).into()
    };
    if let Some(home) = env::home_dir() {
        folders.extend([".sdkman/candidates/java", ".jdks"].map(|folder| home.join(folder)));
        if cfg!(target_os = "macos") {
            folders.push(home.join("Library/Java/JavaVirtualMachines"));
        }
    }
    folders
}

/// The Java homes in [`usual_folders`], newest first.
pub fn in_usual_folders() -> Vec<PathBuf> {
    let entries = usual_folders().into_iter().filter_map(|folder| folder.read_dir().ok()).flatten();
    let mut homes: Vec<(u32, PathBuf)> = entries
        .filter_map(|entry| Some(within_bundle(entry.ok()?.path())))
        .filter_map(|home| Some((feature_version(&home)?, home)))
        .collect();
    homes.sort_by(|a, b| b.0.cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
    homes.into_iter().map(|(_, home)| home).collect()
}

/// The home inside a macOS bundle or Homebrew keg, or else the folder itself.
pub fn within_bundle(folder: PathBuf) -> PathBuf {
    let homes =
        ["Contents/Home", "libexec/openjdk.jdk/Contents/Home"].map(|inner| folder.join(inner));
    homes.into_iter().find(|home| home.is_dir()).unwrap_or(folder)
}

/// 17 for Java 17.0.2, and 8 for 1.8.0, as the home's `release` file says.
pub fn feature_version(home: &std::path::Path) -> Option<u32> {
    let Ok(release) = std::fs::read_to_string(home.join("release")) else {
        // Some builds of Java 8 have none, and no later Java has this jar.
        return ["lib/rt.jar", "jre/lib/rt.jar"]
            .iter()
            .any(|jar| home.join(jar).is_file())
            .then_some(8);
    };
    let version = release.lines().find_map(|line| line.strip_prefix("JAVA_VERSION=\""))?;
    version.trim_start_matches("1.").split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}
