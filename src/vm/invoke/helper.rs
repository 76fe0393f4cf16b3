//! The methods and constants of the classes in `java/`, as `build/shared.rs` has read them.

use crate::error::Result;
use crate::vm::{Env, KnownMethod, Operand, Outcome, Reference};

/// A module for each class. Use its constants as they are, and its methods through [`helper!`].
#[allow(dead_code, non_snake_case, non_upper_case_globals, reason = "it is all of Java's")]
pub mod shared {
    #[cfg(not(no_helpers))]
    use super::{Helper, KnownMethod};
    include!(concat!(env!("OUT_DIR"), "/shared.rs"));
}

/// A method of a helper class, as in `helper!(Table::setRecord)`. A name that Java lacks fails the
/// build, and so does a call with another number of arguments. For `unsafe` code that relies on the
/// types, `helper!(Peer::sweep is "()V");` fails it unless the method has that descriptor.
#[cfg(not(no_helpers))]
macro_rules! helper {
    ($class:ident::$method:ident) => {
        $crate::vm::shared::$class::$method
    };
    ($class:ident::$method:ident is $descriptor:expr) => {
        const _: () = $crate::vm::shared::$class::$method.assert_descriptor($descriptor);
    };
}
/// With no javac, as on docs.rs, the crate is only checked and never run.
#[cfg(no_helpers)]
macro_rules! helper {
    ($class:ident::$method:ident) => {
        $crate::vm::Helper::absent()
    };
    ($class:ident::$method:ident is $descriptor:expr) => {};
}
pub(crate) use helper;

/// A helper's method or constructor that has `N` parameters, and its descriptor.
#[derive(Clone, Copy, Debug)]
#[allow(dead_code, reason = "Rust 1.88 does not count a use in a `const _`")]
pub struct Helper<const N: usize>(&'static KnownMethod, &'static str);

impl<const N: usize> Helper<N> {
    #[cfg(no_helpers)]
    pub const fn absent() -> Self {
        static METHOD: KnownMethod = KnownMethod::of_class("", "", "");
        Self(&METHOD, "")
    }

    #[cfg(not(no_helpers))]
    #[allow(dead_code, reason = "Rust 1.88 does not count a use in a `const _`")]
    pub const fn assert_descriptor(self, expected: &str) {
        let (own, expected, mut index) = (self.1.as_bytes(), expected.as_bytes(), 0);
        while index < own.len() {
            assert!(own.len() == expected.len() && own[index] == expected[index]);
            index += 1;
        }
    }

    /// Calls a static method or a constructor.
    #[inline]
    pub fn call_static<'e: 'a, 'a>(
        self,
        env: &'e Env,
        operands: [Operand<'a>; N],
    ) -> Result<Outcome<'e>> {
        self.0.call_static(env, operands)
    }

    #[inline]
    pub fn call<'e: 'a, 'a>(
        self,
        env: &'e Env,
        receiver: &Reference,
        operands: [Operand<'a>; N],
    ) -> Result<Outcome<'e>> {
        self.0.call(env, receiver, operands)
    }
}
