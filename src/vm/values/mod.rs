//! What crosses to Java and back: arguments, results, strings, arrays and exceptions.

pub(super) mod array;
mod boxing;
mod exception;
pub mod jni_type;
mod loan;
pub(super) mod operand;
mod operand_list;
mod outcome;
mod raw;
mod slice;
mod span;
mod spare;
pub(super) mod string;
mod transfer;

pub use array::{ArrayRef, RawElement};
pub use exception::Exception;
pub use loan::Loan;
pub use operand::{CopyBack, Operand, PendingClosure};
pub use operand_list::OperandList;
pub use outcome::{Chars, Outcome};
pub use raw::Raw;
pub use slice::RawSlice;
pub use span::{Extent, Span, Usage};
pub use spare::SpareArray;
pub use string::Text;
pub use transfer::Transfer;
