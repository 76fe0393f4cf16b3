//! How each argument of a call lies in its frame, which is all that an adapter knows of a site.

use crate::types::Primitive;
use crate::vm::{Operand, OperandList};

/// The longest tuple.
pub const MAX_HOT_ARGUMENTS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Form {
    Null,
    /// The slot of an object.
    Object,
    Text,
    Scalar(Primitive),
    Slice(Primitive),
    SliceMut(Primitive),
}

impl Form {
    const BITS: usize = 5;

    #[inline(always)]
    fn of(operand: &Operand<'_>) -> Self {
        match operand {
            Operand::Null(_) => Self::Null,
            Operand::Text(_) => Self::Text,
            Operand::Scalar(value) | Operand::Boxed(value) => Self::Scalar(value.kind()),
            Operand::Slice(slice) => Self::Slice(slice.kind()),
            Operand::SliceMut(slice) => Self::SliceMut(slice.kind()),
            _ => Self::Object,
        }
    }

    /// Never zero, so the codes of a shape also tell its length.
    #[inline(always)]
    fn code(self) -> u128 {
        match self {
            Self::Null => 1,
            Self::Object => 2,
            Self::Text => 3,
            Self::Scalar(kind) => 8 + kind as u128,
            Self::Slice(kind) => 16 + kind as u128,
            Self::SliceMut(kind) => 24 + kind as u128,
        }
    }

    fn from_code(code: u128) -> Option<Self> {
        let of_kind = |kind| [Self::Scalar(kind), Self::Slice(kind), Self::SliceMut(kind)];
        let all = Primitive::ALL.into_iter().flat_map(of_kind);
        all.chain([Self::Null, Self::Object, Self::Text]).find(|form| form.code() == code)
    }
}

/// The forms of a call's arguments. For a tuple, the compiler works it out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape(u128);

impl Shape {
    /// Of any call with too many arguments to be hot.
    pub(super) const TOO_LONG: Self = Self(u128::MAX);

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of<'a>(operands: &mut (impl OperandList<'a> + ?Sized)) -> Self {
        let mut codes = 0;
        let is_short = operands.try_each(
            #[cfg_attr(not(debug_assertions), inline(always))]
            |index, operand| {
                if index == MAX_HOT_ARGUMENTS {
                    return None;
                }
                codes |= Form::of(operand).code() << (index * Form::BITS);
                Some(())
            },
        );
        is_short.map_or(Self::TOO_LONG, |()| Self(codes))
    }

    pub(super) fn forms(self) -> impl Iterator<Item = Form> {
        let code = move |index| self.0 >> (index * Form::BITS) & ((1 << Form::BITS) - 1);
        (0..MAX_HOT_ARGUMENTS).map(code).map_while(Form::from_code)
    }
}
