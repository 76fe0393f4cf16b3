//! The dates and times of chrono. Java refuses its leap seconds, which java.time does not have.

use chrono::{
    DateTime, Datelike, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Timelike, Utc,
};

use super::parts::by_parts;

by_parts! {
    DateTime<Utc> as INSTANT: split_instant, join_instant;
    DateTime<FixedOffset> as OFFSET_DATE_TIME: |at| {
        let [seconds, nanos] = split_instant(at.with_timezone(&Utc))?;
        Some([seconds, nanos, at.offset().local_minus_utc().into()])
    }, |[seconds, nanos, offset]| {
        Some(join_instant([seconds, nanos])?.with_timezone(&FixedOffset::east_opt(offset as i32)?))
    };
    TimeDelta as DURATION: |delta| Some([delta.num_seconds(), delta.subsec_nanos().into()]), |[seconds, nanos]| {
        TimeDelta::new(seconds, nanos as u32)
    };
    NaiveDate as LOCAL_DATE: |date| Some(split_date(date)), join_date;
    NaiveTime as LOCAL_TIME: |time| Some(split_time(time)), join_time;
    NaiveDateTime as LOCAL_DATE_TIME: |at| {
        let ([year, month, day], [hour, minute, second, nanos]) = (split_date(at.date()), split_time(at.time()));
        Some([year, month, day, hour, minute, second, nanos])
    }, |[year, month, day, time @ ..]| Some(join_date([year, month, day])?.and_time(join_time(time)?));
}

/// An `Instant` would carry a leap second's nanoseconds over into the next second.
fn split_instant(at: DateTime<Utc>) -> Option<[i64; 2]> {
    (at.nanosecond() < 1_000_000_000).then(|| [at.timestamp(), at.nanosecond().into()])
}

fn join_instant([seconds, nanos]: [i64; 2]) -> Option<DateTime<Utc>> {
    DateTime::from_timestamp(seconds, nanos as u32)
}

fn split_date(date: NaiveDate) -> [i64; 3] {
    [date.year().into(), date.month().into(), date.day().into()]
}

fn join_date([year, month, day]: [i64; 3]) -> Option<NaiveDate> {
    NaiveDate::from_ymd_opt(year as i32, month as u32, day as u32)
}

fn split_time(time: NaiveTime) -> [i64; 4] {
    [time.hour(), time.minute(), time.second(), time.nanosecond()].map(i64::from)
}

fn join_time(parts: [i64; 4]) -> Option<NaiveTime> {
    let [hour, minute, second, nanos] = parts.map(|part| part as u32);
    NaiveTime::from_hms_nano_opt(hour, minute, second, nanos)
}
