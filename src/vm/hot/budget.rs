//! Paces the making of adapters, so that a program which ends soon has not spent its time on them.

use std::time::{Duration, Instant};

/// Adapters get one part in so many of the time that passes.
const SHARE: u32 = 6;
/// How much of that time can be saved up.
const LONGEST_SAVED: Duration = Duration::from_secs(3);

/// The processor time that a step takes, the JIT's work included. The first of each kind also starts a
/// part of the JDK.
pub(super) const FIRST_ADAPTER: Duration = Duration::from_millis(70);
pub(super) const ADAPTER: Duration = Duration::from_millis(10);
pub(super) const FIRST_STUB: Duration = Duration::from_millis(200);
pub(super) const STUB: Duration = Duration::from_millis(8);

#[derive(Debug)]
pub(super) struct Budget {
    /// The share of all time before this has been spent.
    spent_until: Instant,
}

impl Budget {
    pub(super) fn starting_at(start: Instant) -> Self {
        Self { spent_until: start }
    }

    /// When a step of this cost can be paid for.
    pub(super) fn affordable_at(&self, cost: Duration) -> Instant {
        self.spent_until + SHARE * cost
    }

    /// A step that could not wait leaves no debt, since its own calls will pay for it.
    pub(super) fn spend(&mut self, cost: Duration, now: Instant) {
        let oldest = now.checked_sub(LONGEST_SAVED).unwrap_or(self.spent_until);
        self.spent_until = now.min(self.spent_until.max(oldest) + SHARE * cost);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_so_much_can_be_saved_up_and_no_debt_is_kept() {
        let start = Instant::now();
        let (mut budget, now) = (Budget::starting_at(start), start + Duration::from_secs(3600));
        let mut steps = 0;
        while budget.affordable_at(ADAPTER) <= now {
            budget.spend(ADAPTER, now);
            steps += 1;
        }
        assert_eq!(steps, 50);
        budget.spend(FIRST_STUB, now);
        assert_eq!(budget.affordable_at(ADAPTER), now + Duration::from_millis(60));
    }
}
