//! Times rivals in turns within one process, so that drift hits them alike, and prints ratios.

#![allow(dead_code, reason = "each benchmark uses a part")]

use std::time::{Duration, Instant};

/// Runs its work a given number of times, and says how long that took.
pub type Contender<'a> = Box<dyn FnMut(u64) -> Duration + 'a>;

/// A contender that repeats `work`.
pub fn repeating<'a, T>(mut work: impl FnMut() -> T + 'a) -> Contender<'a> {
    Box::new(move |count| {
        let start = Instant::now();
        for _ in 0..count {
            std::hint::black_box(work());
        }
        start.elapsed()
    })
}

/// Whether the command line, if it names any rows, names a part of this one.
pub fn is_wanted(row: &str) -> bool {
    let mut filters = std::env::args().skip(1).filter(|word| !word.starts_with('-')).peekable();
    filters.peek().is_none() || filters.any(|filter| row.contains(&filter))
}

/// How long to measure.
#[derive(Clone, Copy)]
pub struct Effort {
    pub warm_up: Duration,
    pub rounds: usize,
    /// Roughly how long one contender runs in one round. It runs at least once.
    pub turn: Duration,
}

impl Effort {
    /// For work of nanoseconds to milliseconds.
    pub const CALLS: Self =
        Self { warm_up: Duration::from_millis(800), rounds: 61, turn: Duration::from_millis(4) };

    /// For work that is timed one run at a time, such as a whole process.
    pub const fn runs(rounds: usize) -> Self {
        Self { warm_up: Duration::ZERO, rounds, turn: Duration::ZERO }
    }
}

/// Prints one row: the baseline's median time, then each rival's median ratio to it, judged
/// against its target if it has one.
pub fn compare(
    row: &str,
    effort: Effort,
    baseline: Contender<'_>,
    rivals: Vec<(&str, Option<f64>, Contender<'_>)>,
) {
    if !is_wanted(row) {
        return;
    }
    let (labels, rivals): (Vec<_>, Vec<_>) =
        rivals.into_iter().map(|(name, target, run)| ((name, target), run)).unzip();
    let mut baseline = baseline;
    let mut all: Vec<&mut dyn FnMut(u64) -> Duration> = vec![&mut *baseline];
    let mut rivals = rivals;
    all.extend(rivals.iter_mut().map(|run| &mut **run as &mut dyn FnMut(u64) -> Duration));
    let counts: Vec<u64> = all.iter_mut().map(|run| warm_up(run, effort)).collect();
    let mut times = vec![Vec::new(); all.len()];
    for round in 0..effort.rounds {
        for turn in 0..all.len() {
            let index = (round + turn) % all.len();
            times[index].push(all[index](counts[index]).as_secs_f64() / counts[index] as f64);
        }
    }
    print!("{row:<30}{:>10}", readable(median(times[0].clone())));
    for ((name, target), rival) in labels.iter().zip(&times[1..]) {
        let ratio =
            median(rival.iter().zip(&times[0]).map(|(rival, baseline)| rival / baseline).collect());
        let verdict = target
            .filter(|&target| ratio > target)
            .map_or(String::new(), |target| format!(" MISSES {target}"));
        print!("  {name} {ratio:.2}×{verdict}");
    }
    println!();
}

/// Runs a contender until the JIT has settled, and gives the count that fills one turn.
fn warm_up(run: &mut dyn FnMut(u64) -> Duration, effort: Effort) -> u64 {
    let (start, mut count) = (Instant::now(), 1);
    loop {
        let each = run(count).as_secs_f64() / count as f64;
        count = ((effort.turn.as_secs_f64() / each) as u64).clamp(1, count * 4);
        if start.elapsed() >= effort.warm_up {
            return count;
        }
    }
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn readable(seconds: f64) -> String {
    match seconds {
        ..1e-5 => format!("{:.0} ns", seconds * 1e9),
        ..1e-2 => format!("{:.0} µs", seconds * 1e6),
        _ => format!("{:.0} ms", seconds * 1e3),
    }
}
