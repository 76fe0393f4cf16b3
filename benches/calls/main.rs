//! jcall against raw JNI: `cargo bench --bench calls [-- PART OF A ROW'S NAME]`.
//! Under `JCALL_HOT=off`, the same rows time cold calls.

#[path = "../common/mod.rs"]
mod common;
#[macro_use]
mod floor;
mod everyday;
mod expert;
mod growth;
mod macros;
mod start;
mod threads;
mod workloads;

use common::{Effort, compare, is_wanted, repeating};
use floor::{Raw, int};
use jcall::{Jvm, Stubs};
use workloads::Contenders;

fn main() {
    if start::run_if_child() || growth::run_if_child() {
        return;
    }
    let jvm = Jvm::shared().unwrap();
    let (home, version) = (jvm.property("java.home").unwrap().unwrap(), jvm.version().unwrap());
    let raw = Raw::of_this_thread(&home);
    let path = if jvm.check_hot_calls().is_ok() { "hot" } else { "cold" };
    println!("Java {version}, {path} calls. The floor's median time, and median ratios to it.");

    start::first_calls();
    start::growing_hot();
    growth::processor_time();
    let tables =
        [(&workloads::ALL[..], &["pinned", "by name"][..]), (&everyday::ALL, &["by name"])];
    for (table, labels) in tables {
        for (name, set_up) in table.iter().filter(|(name, _)| is_wanted(name)) {
            report(name, Effort::CALLS, labels, set_up(&jvm, raw));
        }
    }
    if is_wanted("H2 rows") {
        let effort = Effort { warm_up: std::time::Duration::from_secs(2), ..Effort::runs(21) };
        report("H2 rows", effort, &["by name"], everyday::database_rows(&jvm, raw));
    }
    rows(&jvm, raw);
    macros::against_kept_classes(&jvm).unwrap();
    for (table, labels) in tables {
        for &(name, set_up) in table {
            let name = format!("2× {name}");
            if is_wanted("2×") && is_wanted(&name) {
                let contenders = threads::on_two_threads(&jvm, &home, 1 + labels.len(), set_up);
                report(&name, Effort::CALLS, labels, contenders);
            }
        }
    }
    start::to_first_result(&home);
    println!("{} stubs were made.", Stubs::count());
}

fn report(name: &str, effort: Effort, labels: &[&str], mut contenders: Contenders) {
    let floor = contenders.remove(0);
    let rivals = labels.iter().zip(contenders).map(|(label, rival)| (*label, None, rival));
    compare(name, effort, floor, rivals.collect());
}

fn rows(jvm: &Jvm, raw: Raw) {
    const ROWS: i32 = 10_000;
    let (id, max) = (
        raw.method(c"java/lang/Math", c"max", c"(II)I"),
        jvm.class("Math").unwrap().method("max(int, int)").unwrap(),
    );
    let rows: Vec<(i32, i32)> = (0..ROWS).map(|n| (n, ROWS - n)).collect();
    let one_by_one = || {
        rows.iter()
            .map(|&(a, b)| raw.static_int(id, &[int(a), int(b)]).ok().unwrap())
            .collect::<Vec<i32>>()
    };
    assert_eq!(max.call_static_each::<i32, _>(&rows).unwrap(), one_by_one());
    let together = repeating(|| max.call_static_each::<i32, _>(&rows).unwrap());
    compare(
        "10,000 rows of Math.max",
        Effort::CALLS,
        repeating(one_by_one),
        vec![("together", None, together)],
    );
}
