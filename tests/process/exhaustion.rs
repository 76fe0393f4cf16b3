//! The same seeded calls end the same way cold and hot, while the heap, the stack or metaspace has
//! run out.

use std::hint::black_box;

use jcall::{Class, Jvm, JvmBuilder, Object, Result, Stubs, java};

use crate::child::{Child, Outcome, builder, entries};

entries! {
    Parent hot_calls_end_as_cold_ones_do_on_a_full_heap,
    Parent hot_calls_end_as_cold_ones_do_in_a_full_metaspace,
    Parent hot_calls_end_as_cold_ones_do_at_the_end_of_the_stack,
    Program print_outcomes,
}

/// How much of the heap a call takes.
#[derive(Clone, Copy, PartialEq)]
enum Needs {
    Nothing,
    /// So little that a full heap may have it or not, on either path.
    Little,
    Much,
}

/// A call with this number. With zero, it takes only its usual branches.
type Call = fn(&Class, i32) -> Result<String>;

const CALLS: &[(Needs, Call)] = &[
    (Needs::Nothing, |hot, n| Ok(java!(hot.add(n, 1_i64) as i64)?.to_string())),
    (Needs::Nothing, |hot, n| Ok(java!(hot.add(n, n) as i64)?.to_string())),
    (Needs::Nothing, |hot, n| Ok(java!(hot.same(n % 100) as i32)?.to_string())),
    (Needs::Nothing, |hot, n| Ok(java!(hot.same(n % 2 == 0) as bool)?.to_string())),
    (Needs::Nothing, |hot, _| Ok(java!(hot.same(hot) as Class)?.to_string())),
    (Needs::Nothing, |hot, _| Ok(format!("{:?}", java!(hot.same(jcall::Null) as Option<Object>)?))),
    (Needs::Nothing, |hot, _| java!(hot.refuse())),
    (Needs::Little, |hot, n| java!(hot.same(format!("é{n}")))),
    (Needs::Little, |hot, n| Ok(java!(hot.count(n, "two", 3.0) as i32)?.to_string())),
    (Needs::Little, |hot, n| Ok(java!(hot.pair(n) as i32)?.to_string())),
    (Needs::Little, |hot, n| java!(hot.pair(&mut [0], n);).map(|()| String::new())),
    (Needs::Little, |hot, n| Ok(java!(hot.recurse(-n.min(1)) as i32)?.to_string())),
    (Needs::Much, |hot, n| java!(hot.define(100 * n.min(1));).map(|()| String::new())),
    (Needs::Much, |hot, n| java!(hot.allocate(n.min(1) << 20);).map(|()| String::new())),
    (Needs::Much, |hot, n| {
        java!(hot.same(&mut vec![0_u8; (n.min(1) as usize) << 20]);).map(|()| String::new())
    }),
];

fn hot_calls_end_as_cold_ones_do_on_a_full_heap() -> Outcome {
    compare("heap")
}

fn hot_calls_end_as_cold_ones_do_in_a_full_metaspace() -> Outcome {
    compare("metaspace")
}

fn hot_calls_end_as_cold_ones_do_at_the_end_of_the_stack() -> Outcome {
    compare("stack")
}

/// `JCALL_FUZZ_SEED` chooses other calls.
fn compare(shortage: &str) -> Outcome {
    let seed: u64 = std::env::var("JCALL_FUZZ_SEED").map_or(Ok(1), |seed| seed.parse())?;
    let version = Jvm::shared()?.version()?;
    let threads = [("platform", 11), ("virtual", 21)].into_iter().filter(|it| version >= it.1);
    for (index, (thread, _)) in (0..).zip(threads) {
        let outcomes = |hot| {
            let child = Child::of(print_outcomes).without("JCALL_STUBS").env("JCALL_HOT", hot);
            let child = child.env("SEED", (2 * seed + index).to_string()).env("THREAD", thread);
            child.env("SHORTAGE", shortage).output()
        };
        let cold = outcomes("off");
        assert!(cold.contains("Error") && cold.contains("Ok"), "{cold}");
        assert_eq!(outcomes("on"), cold, "seed {seed}, on a {thread} thread");
    }
    Ok(())
}

fn print_outcomes() -> Outcome {
    let options = ["-Xmx24m", "-XX:MaxMetaspaceSize=32m", "-Xss1m", "-Xbatch", "-XX:+UseSerialGC"];
    let jvm = options.into_iter().fold(builder(), JvmBuilder::option).start()?;
    let hot = jvm.class("process.Hot")?;
    let (seed, shortage) = (std::env::var("SEED")?.parse()?, std::env::var("SHORTAGE")?);
    let run = move || run_short(&hot, fastrand::Rng::with_seed(seed), &shortage);
    let executor: Object = match std::env::var("THREAD")?.as_str() {
        "virtual" => java!(java::util::concurrent::Executors::newVirtualThreadPerTaskExecutor())?,
        _ => java!(java::util::concurrent::Executors::newSingleThreadExecutor())?,
    };
    let task = jvm.class("java.util.concurrent.Callable")?.implement(run)?;
    println!("{}", java!(executor.submit(task).get() as String)?);
    Ok(())
}

fn run_short(hot: &Class, mut random: fastrand::Rng, shortage: &str) -> Result<String> {
    let jvm = Jvm::shared()?;
    let ballast = jvm.class("process.Ballast")?;
    let release = || java!(ballast.release();).and_then(|()| java!(hot.releaseMetaspace();));
    let has_run = || hot.get_static::<i32>("calls");
    // Resolving a call needs memory, so each is made once beforehand.
    CALLS.iter().for_each(|(_, call)| _ = call(hot, 0));
    release().and(has_run())?;
    // Some adapters are compiled by the time of the shortage, some are new, and some still to be made.
    jvm.set_stubs(Stubs::Always);
    for (_, call) in CALLS {
        (0..[0, 1, 12_000][random.usize(..3)]).for_each(|_| _ = call(hot, 0));
    }
    assert_eq!(
        java!(hot.path(true) as String)? == "hot",
        std::env::var("JCALL_HOT") == Ok("on".into())
    );
    match shortage {
        "heap" => java!(ballast.fill(0);)?,
        "metaspace" => java!(hot.fillMetaspace();)?,
        _ => {}
    }
    let has_room = |frames| below(frames, &|| java!(hot.path(false))).is_ok();
    let deepest = (shortage == "stack").then(|| (0..).find(|&frames| !has_room(frames)).unwrap());

    let mut made = Vec::new();
    let mut calls = CALLS.repeat(3);
    random.shuffle(&mut calls);
    for (needs, call) in calls {
        let (number, to_spare) = (random.i32(1..), random.usize(..128));
        let before = has_run()?;
        let result = below(deepest.map_or(0, |deepest| deepest - to_spare), &|| call(hot, number));
        let runs = has_run()? - before;
        assert!(runs == 1 || runs == 0 && result.is_err(), "it ran {runs} times");
        let may_go_either_way = match shortage {
            "heap" => needs == Needs::Little,
            "stack" => to_spare < 32,
            _ => false,
        };
        made.push((call, number, result, may_go_either_way));
    }
    release()?;

    let describe = |result: &Result<String>| match result {
        Ok(value) => format!("Ok {value}"),
        Err(error) => error.exception().map_or(error.to_string(), |it| it.class_name().into()),
    };
    let lines = made.iter().map(|(call, number, result, may_go_either_way)| {
        let (short, plenty) = (describe(result), describe(&call(hot, *number)));
        let ran_short =
            short.ends_with("OutOfMemoryError") || short.ends_with("StackOverflowError");
        assert!(ran_short || short == plenty, "{short}, where plenty gives {plenty}");
        if *may_go_either_way { plenty } else { short }
    });
    Ok(lines.collect::<Vec<_>>().join("\n"))
}

/// Runs `then` this many KiB further down the stack, or somewhat more.
#[inline(never)]
fn below(frames: usize, then: &dyn Fn() -> Result<String>) -> Result<String> {
    let padding = [0_u8; 1024];
    black_box(&padding);
    let result = if frames == 0 { then() } else { below(frames - 1, then) };
    black_box(&padding);
    result
}
