//! The operands of one call.

use crate::vm::Operand;

/// A list of operands that can be walked with no loop where its length is a constant. The compiler
/// then knows each operand's variant, and keeps it in registers.
pub trait OperandList<'a>: AsMut<[Operand<'a>]> {
    /// Visits each operand with its index, up to one for which `visit` gives `None`.
    #[inline]
    fn try_each(
        &mut self,
        mut visit: impl FnMut(usize, &mut Operand<'a>) -> Option<()>,
    ) -> Option<()> {
        self.as_mut().iter_mut().enumerate().try_for_each(|(index, operand)| visit(index, operand))
    }
}

impl<'a> OperandList<'a> for [Operand<'a>] {}
impl<'a> OperandList<'a> for Vec<Operand<'a>> {}

impl<'a, const N: usize> OperandList<'a> for [Operand<'a>; N] {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_each(
        &mut self,
        mut visit: impl FnMut(usize, &mut Operand<'a>) -> Option<()>,
    ) -> Option<()> {
        macro_rules! visit {
            ($($index:literal)*) => {$(
                if const { $index < N } {
                    visit($index, self.get_mut($index)?)?;
                }
            )*};
        }
        const { assert!(N <= 16) };
        visit!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
        Some(())
    }
}
