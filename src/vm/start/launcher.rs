//! Runs the `java` command, to learn what only it can tell.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::encoding;
use super::options::strip_prefix;
use super::settings::OPTION_VARIABLES;

/// The home of the Java that this command runs, which may be a script or a version manager's shim.
pub(super) fn home_of(java: &Path) -> Result<PathBuf, String> {
    let mut command = without_users_options(java);
    if cfg!(target_os = "linux") {
        command.env("LC_ALL", "C.UTF-8");
    }
    let output = command.args(["-XshowSettings:properties", "-version"]).output();
    let output = output.map_err(|why| why.to_string())?;
    let printed = [output.stderr, output.stdout].join(&b'\n');
    let mut lines = printed.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    let home = lines.find_map(|line| line.strip_prefix(b"java.home = "));
    home.map(|home| encoding::decode(home.to_vec()).into()).ok_or_else(|| {
        let said = String::from_utf8_lossy(&printed);
        let first = said.lines().find(|line| !line.trim().is_empty());
        first.map_or_else(|| output.status.to_string(), crate::error::excerpt)
    })
}

/// What `java` says when it fails to start with these options. The part of a start that is written
/// in Java prints its complaint past the hook that collects the rest, and Windows has no such hook.
pub(super) fn complaint(home: &Path, options: &[OsString]) -> Option<String> {
    // These would run the user's code again, wait for a debugger, or write files and noise. The words
    // of a file of options are in the list already.
    const LEFT_OUT: [&str; 8] = [
        "-javaagent",
        "-agent",
        "-Xrun",
        "-Xlog",
        "-verbose",
        "-XX:StartFlightRecording",
        "-XX:VMOptionsFile",
        "-XX:Flags",
    ];
    let is_harmless = |option: &&OsString| {
        strip_prefix(option, "-").is_some()
            && LEFT_OUT.iter().all(|start| strip_prefix(option, start).is_none())
    };
    let mut command = without_users_options(&home.join("bin").join("java"));
    let output = command.args(options.iter().filter(is_harmless)).arg("-version").output().ok()?;
    let printed = encoding::decode([output.stdout, output.stderr].concat());
    let printed = printed.to_string_lossy();
    let is_reason = |line: &&str| {
        !line.starts_with('\t') && !line.starts_with("Error: ") && !line.contains("VM warning: ")
    };
    let reason = printed.lines().filter(is_reason).collect::<Vec<_>>().join("\n");
    (!output.status.success() && !reason.trim().is_empty()).then_some(reason)
}

pub(super) fn without_users_options(java: &Path) -> Command {
    let mut command = Command::new(java);
    for name in OPTION_VARIABLES.into_iter().chain(["JDK_JAVA_OPTIONS"]) {
        command.env_remove(name);
    }
    command.stdin(Stdio::null());
    command
}
