//! What only Rust knows of a call, on its way to overload resolution: the function's number of
//! parameters, a receiver's type arguments, and an argument's second bound.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, LazyLock};

use dashmap::DashMap;
use rustc_hash::FxBuildHasher;

use super::element::Element;
use super::list::ArgumentList;
use crate::call::Narrowing;
use crate::class::Overload;
use crate::convert::{ClassIn, ToJava};
use crate::error::Result;
use crate::handle::Jvm;
use crate::types::Type;

/// One thing that a function tells overload resolution.
#[derive(Clone, Copy, Debug)]
pub struct Constraint(Kind);

#[derive(Clone, Copy, Debug)]
enum Kind {
    Count(usize),
    Parameter { descriptor: &'static str, position: usize, class: ClassIn },
}

impl Constraint {
    /// Only the overloads that declare this many parameters compete.
    pub const fn count(count: usize) -> Self {
        Self(Kind::Count(count))
    }

    /// The overload with this descriptor takes a `T` at this position.
    pub const fn parameter<T: Element>(descriptor: &'static str, position: usize) -> Self {
        Self(Kind::Parameter { descriptor, position, class: Option::<T>::java_class })
    }
}

#[derive(Debug)]
pub struct Constraints {
    all: &'static [Constraint],
    second_bound: fn(usize) -> Option<ClassIn>,
}

impl Constraints {
    /// Those of a call with arguments `A`, and their serial. Constants never change, so their address
    /// tells them from others, and the call looks nothing up.
    #[inline(always)]
    pub fn of<A: ArgumentList>(all: &'static [Constraint]) -> (Self, u64) {
        let this = Self { all, second_bound: A::second_bound };
        let serial =
            if A::HAS_SECOND_BOUND { this.serial_of_both() } else { all.as_ptr().addr() as u64 };
        (this, serial)
    }

    /// Two addresses do not fit one serial, so each pair gets an odd number, which no address is.
    fn serial_of_both(&self) -> u64 {
        static SERIALS: LazyLock<DashMap<[usize; 2], u64, FxBuildHasher>> =
            LazyLock::new(DashMap::default);
        static NEXT: AtomicU64 = AtomicU64::new(1);
        let key = [self.all.as_ptr().addr(), self.second_bound as usize];
        let known = SERIALS.get(&key).map(|known| *known);
        known.unwrap_or_else(|| {
            *SERIALS.entry(key).or_insert_with(|| NEXT.fetch_add(2, Ordering::Relaxed))
        })
    }
}

impl Narrowing for Constraints {
    fn apply(&self, rivals: &mut Vec<Arc<Overload>>, arguments: &mut [Type]) -> Result<()> {
        let jvm = Jvm::ready()?;
        for Constraint(kind) in self.all {
            match *kind {
                Kind::Count(count) => {
                    let has_count = |rival: &Arc<Overload>| rival.parameters.len() == count;
                    // If the jar has changed and none has, the error lists those that there are.
                    if rivals.iter().any(has_count) {
                        rivals.retain(has_count);
                    }
                }
                Kind::Parameter { descriptor, position, class } => {
                    let rival =
                        rivals.iter_mut().find(|it| *it.declaration.descriptor == *descriptor);
                    if let (Some(rival), Some(class)) = (rival, class(&jvm)?)
                        && let Some(parameter) = Arc::make_mut(rival).parameters.get_mut(position)
                        && class.0.ty().is_subtype_of(parameter)
                    {
                        *parameter = class.0.ty().clone();
                    }
                }
            }
        }
        for (position, argument) in arguments.iter_mut().enumerate() {
            let second = (self.second_bound)(position).map(|class| class(&jvm));
            if let Some(class) = second.transpose()?.flatten() {
                *argument = Type::Intersection([argument.clone(), class.0.ty().clone()].into());
            }
        }
        Ok(())
    }
}
