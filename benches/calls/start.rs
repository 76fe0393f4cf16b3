//! What is paid once: starting the JVM, and the first call on a class.

use std::process::Command;
use std::time::{Duration, Instant};

use jcall::Jvm;

use crate::common::{Contender, Effort, compare, is_wanted};
use crate::floor::{Raw, int};

const CHILD: &str = "JCALL_BENCH_CHILD";
const FIRST_CALL: &str = "JCALL_BENCH_FIRST_CALL";
const GROWING_HOT: &str = "JCALL_BENCH_GROWING_HOT";

/// A child prints the nanoseconds that its one task took.
pub fn run_if_child() -> bool {
    if let Ok(name) = std::env::var(FIRST_CALL) {
        print!("{}", first_call(&name).as_nanos());
        return true;
    }
    if std::env::var(GROWING_HOT).is_ok() {
        print!("{}", slowest_call().as_nanos());
        return true;
    }
    let start = Instant::now();
    let larger = match std::env::var(CHILD).as_deref() {
        Ok("jcall") => {
            Jvm::shared().unwrap().class("Math").unwrap().call_static("max", (1, 2)).unwrap()
        }
        Ok(home) => {
            let raw = Raw::start(home);
            raw.static_int(
                raw.static_method(c"java/lang/Math", c"max", c"(II)I"),
                &[int(1), int(2)],
            )
            .ok()
            .unwrap()
        }
        Err(_) => return false,
    };
    assert_eq!(larger, 2);
    print!("{}", start.elapsed().as_nanos());
    true
}

pub fn to_first_result(home: &str) {
    let child = |role| -> Contender<'_> {
        Box::new(move |count| (0..count).map(|_| time_of_child(CHILD, role)).sum())
    };
    compare(
        "start to first result",
        Effort::runs(31),
        child(home),
        vec![("by name", None, child("jcall"))],
    );
}

/// A class has only one first call, so each sample is a process. There is no floor, since raw JNI
/// reads no methods.
pub fn first_calls() {
    if !is_wanted("first call") {
        return;
    }
    print!("{:<30}", "first call");
    for name in ["StringBuilder", "String", "java.util.concurrent.ConcurrentHashMap"] {
        let mut times: Vec<Duration> = (0..21).map(|_| time_of_child(FIRST_CALL, name)).collect();
        times.sort();
        let [least, median, most] = [0, 10, 20].map(|rank| times[rank].as_secs_f64() * 1e3);
        print!("  {} {median:.2} ms ({least:.2} to {most:.2})", name.rsplit('.').next().unwrap());
    }
    println!();
}

/// The longest that a caller waits while the first site of a process goes from cold to hot.
pub fn growing_hot() {
    if is_wanted("growing hot") {
        let mut times: Vec<Duration> = (0..11).map(|_| time_of_child(GROWING_HOT, "1")).collect();
        times.sort();
        let [median, most] = [5, 10].map(|rank| times[rank].as_secs_f64() * 1e3);
        println!("{:<30}  slowest call {median:.2} ms (up to {most:.2})", "growing hot");
    }
}

fn slowest_call() -> Duration {
    let objects = Jvm::shared().unwrap().class("java.util.Objects").unwrap();
    let time_one = || {
        let start = Instant::now();
        objects.call_static::<i32>("compare", (1, 1, jcall::Null)).unwrap();
        start.elapsed()
    };
    let (_first, start) = (time_one(), Instant::now());
    let times = std::iter::repeat_with(time_one).take_while(|_| start.elapsed().as_millis() < 700);
    times.max().unwrap()
}

/// Finds the class, constructs an object and calls a method, once calls on six others have warmed the JVM.
fn first_call(name: &str) -> Duration {
    let jvm = Jvm::shared().unwrap();
    let call =
        |name| jvm.class(name).unwrap().construct(()).unwrap().call::<i32>("hashCode", ()).unwrap();
    for other in [
        "java.util.TreeMap",
        "java.util.Vector",
        "java.util.Random",
        "java.util.BitSet",
        "Thread",
        "java.util.Date",
    ] {
        call(other);
    }
    let start = Instant::now();
    call(name);
    start.elapsed()
}

fn time_of_child(variable: &str, value: &str) -> Duration {
    let output =
        Command::new(std::env::current_exe().unwrap()).env(variable, value).output().unwrap();
    Duration::from_nanos(String::from_utf8(output.stdout).unwrap().parse().unwrap())
}
