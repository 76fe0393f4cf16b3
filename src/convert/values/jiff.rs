//! The dates and times of jiff.

use std::sync::LazyLock;

use jiff::civil::{self, Date, Time};
use jiff::tz::{Offset, TimeZone};
use jiff::{SignedDuration, Timestamp, Zoned};

use super::parts::{OFFSET_DATE_TIME, by_parts, refusal};
use crate::convert::{FromJava, ToJava, via_operand, via_outcome};
use crate::error::{Result, error};
use crate::handle::{Class, Jvm, Value};
use crate::vm::{Env, Operand, Outcome, helper};

const ZONED_DATE_TIME: &str = "java.time.ZonedDateTime";

/// Java's offset `Z`. Java tells that from its zone named UTC, and jiff has one `TimeZone::UTC` for
/// both. So this is a second zone of that name and with those rules, which is equal only to itself.
static OFFSET_Z: LazyLock<TimeZone> = LazyLock::new(|| {
    // RFC 8536: a header that counts one type of local time and four bytes of names, and then those.
    let data = [&b"TZif"[..], &[0; 32], &[0, 0, 0, 1, 0, 0, 0, 4], &[0; 6], b"UTC\0"].concat();
    TimeZone::tzif("UTC", &data).unwrap_or(TimeZone::UTC)
});

by_parts! {
    Timestamp as INSTANT: |at| Some(split_instant(at)), join_instant;
    SignedDuration as DURATION: |duration| Some([duration.as_secs(), duration.subsec_nanos().into()]), |[seconds, nanos]| {
        Some(SignedDuration::new(seconds, nanos as i32))
    };
    civil::Date as LOCAL_DATE: |date| Some(split_date(date)), join_date;
    civil::Time as LOCAL_TIME: |time| Some(split_time(time)), join_time;
    civil::DateTime as LOCAL_DATE_TIME: |at| {
        let ([year, month, day], [hour, minute, second, nanos]) = (split_date(at.date()), split_time(at.time()));
        Some([year, month, day, hour, minute, second, nanos])
    }, |[year, month, day, time @ ..]| Some(join_date([year, month, day])?.to_datetime(join_time(time)?));
}

fn split_instant(at: Timestamp) -> [i64; 2] {
    [at.as_second(), at.subsec_nanosecond().into()]
}

fn join_instant([seconds, nanos]: [i64; 2]) -> Option<Timestamp> {
    Timestamp::new(seconds, nanos as i32).ok()
}

fn split_date(date: Date) -> [i64; 3] {
    [date.year().into(), date.month().into(), date.day().into()]
}

fn join_date([year, month, day]: [i64; 3]) -> Option<Date> {
    Date::new(year.try_into().ok()?, month as i8, day as i8).ok()
}

fn split_time(time: Time) -> [i64; 4] {
    [
        time.hour().into(),
        time.minute().into(),
        time.second().into(),
        time.subsec_nanosecond().into(),
    ]
}

fn join_time([hour, minute, second, nanos]: [i64; 4]) -> Option<Time> {
    Time::new(hour as i8, minute as i8, second as i8, nanos as i32).ok()
}

/// Each side has its own time zone data. If the two disagree about the offset, that is an error.
impl ToJava for Zoned {
    fn to_java(&self, _: &Jvm) -> Result<Value> {
        via_operand(self)
    }

    fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
        jvm.class(ZONED_DATE_TIME).map(Some)
    }

    fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
        let zone = self.time_zone().iana_name();
        if zone.is_none() && self.time_zone().to_fixed_offset().is_err() {
            return Err(error!(
                Conversion,
                "{self} does not fit {ZONED_DATE_TIME}, since its time zone has no name; pass its timestamp"
            ));
        }
        let zone = zone.filter(|_| *self.time_zone() != *OFFSET_Z);
        let [seconds, nanos] = split_instant(self.timestamp());
        let parts = [seconds, nanos, self.offset().seconds().into()];
        let at = Operand::Local(OFFSET_DATE_TIME.make(env, self, Some(parts))?);
        let zoned = helper!(Values::inZone)
            .call_static(env, [at, zone.map_or(Operand::Null(None), Operand::Text)]);
        let zoned = zoned.map_err(|error| refusal(error, self, ZONED_DATE_TIME))?;
        zoned.expect_local().map(Operand::Local)
    }
}

/// From a `ZonedDateTime` or an `OffsetDateTime`.
impl FromJava for Zoned {
    fn from_java(value: Value) -> Result<Self> {
        via_outcome(&value)
    }

    fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
        let (at, offset) =
            OFFSET_DATE_TIME.read(env, &outcome, "Zoned", |[seconds, nanos, offset]| {
                Some((join_instant([seconds, nanos])?, Offset::from_seconds(offset as i32).ok()?))
            })?;
        let name = helper!(Values::zoneOf)
            .call_static(env, [Operand::Local(outcome.expect_local()?)])?
            .text(env)?;
        let Some(name) = name else {
            let zone =
                if offset == Offset::UTC { OFFSET_Z.clone() } else { TimeZone::fixed(offset) };
            return Ok(at.to_zoned(zone));
        };
        let refused = |reason| {
            error!(Conversion, "{at} in {name} does not fit Zoned: {reason}; call toOffsetDateTime")
        };
        match at.in_tz(&name).map_err(|error| refused(error.to_string()))? {
            zoned if zoned.offset() == offset => Ok(zoned),
            zoned => Err(refused(format!(
                "its offset is {offset} in Java and {} in jiff",
                zoned.offset()
            ))),
        }
    }
}
