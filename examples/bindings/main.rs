//! Prints a year's paydays, the last working day of each month, through typed bindings.
//!
//!     cargo run --example bindings -- 2024
//!
//! `bindings.rs` is the output of
//!
//!     jcall bind --edition 2 java.time.LocalDate java.time.DayOfWeek java.lang.StringBuilder java.util.HashMap

mod bindings;

use bindings::java::lang::StringBuilder;
use bindings::java::time::{DayOfWeek, LocalDate};
use bindings::java::util::HashMap;
use jcall::{Error, Nullable, Result};

fn main() -> Result<()> {
    let year: i32 =
        std::env::args().nth(1).map_or(Ok(2024), |word| word.parse()).map_err(Error::other)?;

    // `put` returns the value that it replaces, which here is null.
    let holidays = HashMap::<LocalDate, String>::new()?;
    holidays.put(LocalDate::of(year, 10, 31)?, "Reformation Day").nullable()?;
    holidays.put(LocalDate::of(year, 12, 31)?, "New Year's Eve").nullable()?;

    for month in 1..=12 {
        let mut day = LocalDate::of(year, month, 1)?.plus_months(1)?.minus_days(1)?;
        let skipped = StringBuilder::new()?;
        while let Some(reason) = why_closed(&day, &holidays)? {
            skipped.append(", before ")?.append(reason)?;
            day = day.minus_days(1)?;
        }
        println!("{day} {}{skipped}", day.get_day_of_week()?);
    }
    Ok(())
}

fn why_closed(day: &LocalDate, holidays: &HashMap<LocalDate, String>) -> Result<Option<String>> {
    let weekday = day.get_day_of_week()?;
    if weekday.compare_to(DayOfWeek::FRIDAY()?)? > 0 {
        return weekday.name().map(Some);
    }
    holidays.get(day).nullable()
}
