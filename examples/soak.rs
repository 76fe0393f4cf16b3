//! Ten million mixed calls on eight threads in a 64 MiB heap: exceptions, slices, callbacks, short
//! threads, and loaders that come and go. It fails unless references and memory stay flat.
//!
//! ```text
//! cargo run --release --example soak [-- CALLS [no-loaders]]
//! ```
//!
//! HotSpot never frees the JNI method ids of an unloaded class, so a long run stays flat only with
//! `no-loaders`.

use std::path::Path;
use std::process::{Command, ExitCode};
use std::thread;
use std::time::Instant;

use jcall::{Class, Error, Jvm, Null, Object, Result, closure};

const THREADS: usize = 8;
const ROUNDS: usize = 20;
/// The rounds in which the JIT compiler and the allocators may still grow.
const WARM_UP: usize = 5;

fn main() -> Result<ExitCode> {
    let calls = std::env::args()
        .nth(1)
        .map_or(Ok(10_000_000), |text| text.parse().map_err(Error::other))?;
    let has_loaders = std::env::args().nth(2).as_deref() != Some("no-loaders");
    // With the whole heap resident from the start, any growth is outside it.
    let jvm =
        Jvm::builder().option("-Xmx64m").option("-Xms64m").option("-XX:+AlwaysPreTouch").start()?;
    let plugin = tempfile::tempdir()?;
    compile_plugin(&jvm, plugin.path())?;

    println!("Java {}\n{:>10} {:>8} {}", jvm.version()?, "calls", "seconds", Sample::HEADING);
    let (started, mut made, mut samples) = (Instant::now(), 0, Vec::new());
    let share = usize::div_ceil(calls, ROUNDS * THREADS);
    for _ in 0..ROUNDS {
        made += thread::scope(|scope| {
            let work = || Worker::new(&jvm, plugin.path())?.run(share, has_loaders);
            let workers = [(); THREADS].map(|()| scope.spawn(work));
            workers
                .into_iter()
                .map(|worker| worker.join().expect("a result was wrong"))
                .sum::<Result<usize>>()
        })?;
        let sample = Sample::take(&jvm)?;
        println!("{made:>10} {:>8.1} {sample}", started.elapsed().as_secs_f64());
        samples.push(sample);
    }

    let grown = Sample::grown(&samples[WARM_UP..]);
    println!(
        "{}",
        if grown.is_empty() { "flat".into() } else { format!("grew: {}", grown.join(", ")) }
    );
    Ok(if grown.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn compile_plugin(jvm: &Jvm, folder: &Path) -> Result<()> {
    let javac = Path::new(&jvm.property("java.home")?.unwrap_or_default()).join("bin/javac");
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/java/Plugin.java");
    let status = Command::new(javac).arg("-d").arg(folder).arg(source).status()?;
    if status.success() { Ok(()) } else { Err(Error::other("the plugin does not compile")) }
}

struct Worker<'a> {
    jvm: &'a Jvm,
    plugin: &'a Path,
    math: Class,
    integer: Class,
    map: Object,
}

impl<'a> Worker<'a> {
    fn new(jvm: &'a Jvm, plugin: &'a Path) -> Result<Self> {
        let map = jvm.class("java.util.HashMap")?.construct(())?;
        Ok(Self { jvm, plugin, math: jvm.class("Math")?, integer: jvm.class("Integer")?, map })
    }

    /// Makes at least this many calls. It and each step below return how many they made.
    fn run(&self, share: usize, has_loaders: bool) -> Result<usize> {
        let (mut made, mut turn) = (0, 0);
        while made < share {
            made += self.values(turn)? + self.slices(turn)? + self.callbacks(turn)?;
            made += if turn % 4 == 0 { self.failures()? } else { 0 };
            made += if turn % 200 == 0 { self.short_thread()? } else { 0 };
            made += if has_loaders && turn % 200 == 100 { self.passing_loader()? } else { 0 };
            turn += 1;
        }
        Ok(made)
    }

    fn values(&self, turn: i32) -> Result<usize> {
        assert_eq!(self.math.call_static::<i64>("max", (turn, -1i64))?, turn.into());
        let text: String = self.integer.call_static("toString", turn)?;
        self.map.call::<()>("put", (&text, turn))?;
        assert_eq!(self.map.call::<i32>("remove", &text)?, turn);
        let list: Object =
            self.jvm.class("java.util.Arrays")?.call_static("asList", (&text, "é", 1))?;
        assert_eq!(list.call::<String>("get", 0)?, text);
        Ok(6)
    }

    fn slices(&self, turn: i32) -> Result<usize> {
        let (source, mut target) = ([turn as u8; 2048], [0_u8; 2048]);
        let stream = self.jvm.class("java.io.ByteArrayInputStream")?.construct(&source[..])?;
        assert_eq!(stream.call::<usize>("read", (&mut target, 0, 2048))?, 2048);
        assert_eq!(source, target);
        Ok(2)
    }

    fn callbacks(&self, turn: i32) -> Result<usize> {
        // Each closure owns a handle and some Rust memory, which it must give up when collected.
        let (owned, ballast) = (self.jvm.object(turn)?, vec![1_i32; 64]);
        let answer = closure(move |_: Option<Object>| Ok(owned.to::<i32>()? + ballast[0]));
        assert_eq!(self.map.call::<i32>("computeIfAbsent", (Null, answer))?, turn + 1);
        self.map.call::<()>("clear", ())?;
        Ok(2)
    }

    fn failures(&self) -> Result<usize> {
        let thrown = self.integer.call_static::<i32>("parseInt", "x").unwrap_err();
        assert!(thrown.to_string().contains("NumberFormatException"));
        assert!(self.jvm.class("java.util.ArrayList")?.construct(-1).is_err());
        let failing = closure(|_: Object| Err::<i32, _>(Error::other("from Rust")));
        let returned = self.map.call::<()>("computeIfAbsent", ("key", failing)).unwrap_err();
        assert!(returned.to_string().contains("from Rust"));
        Ok(3)
    }

    fn short_thread(&self) -> Result<usize> {
        thread::scope(|scope| scope.spawn(|| self.slices(1)).join().expect("a result was wrong"))
    }

    fn passing_loader(&self) -> Result<usize> {
        let plugin = self.jvm.system_loader()?.child(self.plugin)?.class("Plugin")?.construct(())?;
        let listener = closure(|source: Object| source.call::<i32>("getAsInt", ()));
        assert_eq!(plugin.call::<i32>("tell", listener)?, 64 << 10);
        Ok(3)
    }
}

/// What the process holds once the garbage is gone, in the order of [`Sample::MEASURES`].
struct Sample([usize; 6]);

impl Sample {
    const HEADING: &str = "   RSS KiB   heap KiB     global       weak    classes    threads";
    /// Each measure, and how far it may drift with no leak behind it.
    const MEASURES: [(&str, usize); 6] = [
        ("resident memory", 16 << 10),
        ("heap", 1 << 10),
        ("global references", 32),
        // The records of unloaded classes are swept in batches.
        ("weak references", 1024),
        ("loaded classes", 64),
        ("threads", 2),
    ];

    fn take(jvm: &Jvm) -> Result<Self> {
        // A closure is freed by a cleaner after one collection, and what it held by the next.
        for _ in 0..3 {
            jvm.class("System")?.call_static::<()>("gc", ())?;
            thread::sleep(std::time::Duration::from_millis(200));
        }
        let management = jvm.class("java.lang.management.ManagementFactory")?;
        let bean = |getter| management.call_static::<Object>(getter, ());
        let heap: usize = bean("getMemoryMXBean")?
            .call::<Object>("getHeapMemoryUsage", ())?
            .call("getUsed", ())?;
        let classes = bean("getClassLoadingMXBean")?.call("getLoadedClassCount", ())?;
        let threads = bean("getThreadMXBean")?.call("getThreadCount", ())?;

        // Only HotSpot's thread dump tells how many JNI references there are.
        let commands = jvm
            .class("javax.management.ObjectName")?
            .construct("com.sun.management:type=DiagnosticCommand")?;
        let call = (commands, "threadPrint", [Null], ["[Ljava.lang.String;"]);
        let dump: String = bean("getPlatformMBeanServer")?.call("invoke", call)?;
        let (global, weak) =
            (number_after(&dump, "JNI global refs:")?, number_after(&dump, "weak refs:")?);
        Ok(Self([resident_kib()?, heap >> 10, global, weak, classes, threads]))
    }

    /// The measures whose median over the last third is past that over the first.
    fn grown(samples: &[Self]) -> Vec<&'static str> {
        let third = samples.len() / 3;
        let median = |samples: &[Self], measure: usize| {
            let mut values: Vec<usize> = samples.iter().map(|sample| sample.0[measure]).collect();
            values.sort_unstable();
            values[values.len() / 2]
        };
        let (early, late) = (&samples[..third], &samples[samples.len() - third..]);
        let measures = Self::MEASURES.into_iter().enumerate();
        let grown = measures
            .filter(|&(index, (_, drift))| median(late, index) > median(early, index) + drift);
        grown.map(|(_, (name, _))| name).collect()
    }
}

impl std::fmt::Display for Sample {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0.map(|value| format!("{value:>10}")).join(" "))
    }
}

fn resident_kib() -> Result<usize> {
    if cfg!(target_os = "linux") {
        return number_after(&std::fs::read_to_string("/proc/self/status")?, "VmRSS:");
    }
    let listing =
        Command::new("ps").args(["-o", "rss=", "-p", &std::process::id().to_string()]).output()?;
    number_after(&String::from_utf8_lossy(&listing.stdout), "")
}

fn number_after(text: &str, label: &str) -> Result<usize> {
    let rest = text.split_once(label).map_or("", |(_, rest)| rest.trim_start());
    let digits = rest.split(|letter: char| !letter.is_ascii_digit()).next().unwrap_or_default();
    digits.parse().map_err(|_| Error::other(format!("no number after `{label}`")))
}
