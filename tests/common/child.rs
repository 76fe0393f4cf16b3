//! Child processes, for what needs a JVM, an environment or a main thread of its own.

use std::ffi::OsStr;
use std::io::{Read, Seek};
use std::path::Path;
use std::process::{Command, ExitStatus, Output, Stdio};
use std::time::{Duration, Instant};

/// Far longer than any child needs. It turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(180);

pub struct Child(Command);

impl Child {
    /// The child gets none of the variables through which this process was given Java's settings.
    pub fn new(mut command: Command) -> Self {
        for name in ["CLASSPATH", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS"] {
            command.env_remove(name);
        }
        Self(command)
    }

    pub fn args(mut self, words: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        self.0.args(words);
        self
    }

    pub fn env(mut self, name: &str, value: impl AsRef<OsStr>) -> Self {
        self.0.env(name, value);
        self
    }

    pub fn without(mut self, name: &str) -> Self {
        self.0.env_remove(name);
        self
    }

    pub fn within(mut self, folder: impl AsRef<Path>) -> Self {
        self.0.current_dir(folder);
        self
    }

    /// What it printed, once it has succeeded with nothing on stderr.
    #[track_caller]
    pub fn output(self) -> String {
        let (status, stdout, stderr) = self.finish();
        assert!(status.success() && stderr.is_empty(), "{status}\n{stdout}\n{stderr}");
        stdout
    }

    /// Its status, stdout and stderr, without the space at their ends.
    pub fn finish(self) -> (ExitStatus, String, String) {
        let Output { status, stdout, stderr } = self.run();
        (status, text(&stdout).trim_end().into(), text(&stderr).trim_end().into())
    }

    fn run(mut self) -> Output {
        let files = [(); 2].map(|()| tempfile::tempfile().unwrap());
        let [stdout, stderr] = files.each_ref().map(|file| file.try_clone().unwrap());
        let mut process =
            self.0.stdin(Stdio::null()).stdout(stdout).stderr(stderr).spawn().unwrap();
        let started = Instant::now();
        let status = loop {
            match process.try_wait().unwrap() {
                Some(status) => break status,
                None if started.elapsed() > PATIENCE => process.kill().unwrap(),
                None => std::thread::sleep(Duration::from_millis(5)),
            }
        };
        let [stdout, stderr] = files.map(|mut file| {
            let mut bytes = Vec::new();
            file.rewind().and_then(|()| file.read_to_end(&mut bytes)).unwrap();
            bytes
        });
        Output { status, stdout, stderr }
    }
}

/// Runs `body` in a new process that has no JVM yet, by running the current test again there.
/// The parent gets what it printed.
pub fn in_own_process(body: impl FnOnce()) -> Option<String> {
    const IS_CHILD: &str = "JCALL_TEST_CHILD";
    const FINISHED: &str = "the child has finished";
    if std::env::var_os(IS_CHILD).is_some() {
        body();
        println!("{FINISHED}");
        return None;
    }
    let test = std::thread::current().name().unwrap().to_owned();
    let child = Child::new(Command::new(std::env::current_exe().unwrap()))
        .args(["--exact", &test, "--include-ignored", "--nocapture"])
        .env(IS_CHILD, "1")
        .env("JAVA_TOOL_OPTIONS", "-Xcheck:jni");
    let printed = succeeded(child.run());
    assert!(printed.contains(FINISHED), "{printed}");
    Some(printed)
}

/// What a process printed to its standard output, given that it ended well and broke no rule of JNI.
#[track_caller]
pub fn succeeded(output: Output) -> String {
    let printed = text(&output.stdout);
    let all = format!("{printed}{}", text(&output.stderr));
    assert!(output.status.success() && !all.contains("WARNING"), "{}\n{all}", output.status);
    printed
}

/// Under `-Xcheck:jni`, HotSpot 17 sometimes reports its signal handlers as modified while `exit` is
/// tearing down its record of them. That is cut off. So is what Rust says on Windows of each
/// `StackOverflowError`.
fn text(bytes: &[u8]) -> String {
    let text = String::from_utf8_lossy(bytes).replace('\r', "");
    let lines = text.split("Warning: SIG").next().unwrap().split_inclusive('\n');
    lines.filter(|line| !(cfg!(windows) && line.ends_with("has overflowed its stack\n"))).collect()
}
