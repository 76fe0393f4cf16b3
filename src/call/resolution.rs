//! The account of one overload resolution.

use std::fmt;
use std::sync::Arc;

use super::{Lookup, Method};
use crate::class::OverloadChoice;
use crate::error::Result;
use crate::resolve::{Phase, table};
use crate::vm::Env;

/// Which overload won, and why the others lost. [`Lookup::explain`] gives it, and it displays as a table.
///
/// ```
/// let math = jcall::Jvm::shared()?.class("Math")?;
/// let resolution = math.lookup().explain("abs(Long)")?;
/// assert_eq!(resolution.method.to_string(), "abs(long)");
/// assert_eq!(resolution.phase, jcall::Phase::Boxing);
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Resolution {
    /// The chosen overload.
    pub method: Method,
    /// The phase that found it.
    pub phase: Phase,
    /// The other overloads of that name.
    pub rivals: Vec<Rival>,
}

/// An overload that lost.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rival {
    /// The overload.
    pub method: Method,
    /// Why it lost, in words that may change between releases.
    pub reason: String,
}

impl Resolution {
    pub(super) fn of(env: &Env, lookup: &Lookup, choice: &OverloadChoice<'_>) -> Result<Self> {
        let (winner, phase) = choice.winner(env)?;
        let losers = choice.rivals.iter().filter(|rival| !Arc::ptr_eq(rival, winner));
        let rivals = losers.map(|rival| {
            Ok(Rival {
                method: lookup.pinned(Arc::clone(rival)),
                reason: choice.why_it_lost(rival)?,
            })
        });
        Ok(Self {
            method: lookup.pinned(Arc::clone(winner)),
            phase,
            rivals: rivals.collect::<Result<_>>()?,
        })
    }
}

impl fmt::Display for Resolution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows: Vec<_> = self
            .rivals
            .iter()
            .map(|rival| (format!("{:#}", rival.method), rival.reason.clone()))
            .collect();
        write!(f, "{:#}, in {}{}", self.method, self.phase, table(&rows))
    }
}
