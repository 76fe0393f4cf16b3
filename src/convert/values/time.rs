//! The standard library's times.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use super::parts::by_parts;

by_parts! {
    Duration as DURATION: split_duration, |[seconds, nanos]| {
        Some(Duration::new(seconds.try_into().ok()?, nanos as u32))
    };
    SystemTime as INSTANT: split_time, join_time;
}

fn split_duration(duration: Duration) -> Option<[i64; 2]> {
    Some([duration.as_secs().try_into().ok()?, duration.subsec_nanos().into()])
}

fn split_time(time: SystemTime) -> Option<[i64; 2]> {
    match time.duration_since(UNIX_EPOCH) {
        Ok(after) => split_duration(after),
        Err(before) => split_duration(before.duration()).map(|parts| parts.map(|part| -part)),
    }
}

fn join_time([seconds, nanos]: [i64; 2]) -> Option<SystemTime> {
    let (whole, rest) =
        (Duration::from_secs(seconds.unsigned_abs()), Duration::from_nanos(nanos as u64));
    let start =
        if seconds < 0 { UNIX_EPOCH.checked_sub(whole) } else { UNIX_EPOCH.checked_add(whole) }?;
    // Windows counts in steps of 100 ns, and would round.
    start.checked_add(rest).filter(|time| time.duration_since(start).is_ok_and(|kept| kept == rest))
}
