//! Java's operators on primitive values (JLS 5.6, and 15.15 to 15.24). No JNI.

use crate::script::syntax::tree::{Binary, Binary::*, Unary};
use crate::types::Primitive::{self, Boolean, Double, Float, Int, Long};
use crate::types::Scalar;

fn is_integral(kind: Primitive) -> bool {
    kind.widens_to(Long)
}

/// Binary numeric promotion, or `None` for a `boolean`.
pub fn promoted(left: Primitive, right: Primitive) -> Option<Primitive> {
    (left != Boolean && right != Boolean).then(|| left.max(right).max(Int))
}

/// The type that the operator works in, or `None` if it does not take these.
pub fn working_type(operator: Binary, left: Primitive, right: Primitive) -> Option<Primitive> {
    let are_integral = is_integral(left) && is_integral(right);
    match operator {
        Equal | NotEqual | And | Xor | Or if (left, right) == (Boolean, Boolean) => Some(Boolean),
        ShiftLeft | ShiftRight | ShiftRightUnsigned => are_integral.then(|| left.max(Int)),
        And | Xor | Or if !are_integral => None,
        _ => promoted(left, right),
    }
}

/// Applies the operator in its [`working_type`]. `None` is a division by zero.
pub fn binary(operator: Binary, kind: Primitive, left: Scalar, right: Scalar) -> Option<Scalar> {
    if matches!(kind, Float | Double) {
        let (left, right) = (real(left.widen(kind)?)?, real(right.widen(kind)?)?);
        // A double has over twice a float's digits, so rounding twice gives what rounding once does.
        let result = match operator {
            Multiply => left * right,
            Divide => left / right,
            Remainder => left % right,
            Add => left + right,
            Subtract => left - right,
            _ => return Some(compare(operator, left, right)),
        };
        return Scalar::from(result).cast(kind);
    }
    let (left, right) = (left.bits(), right.bits());
    let distance = right as u32 % kind.bits();
    let result = match operator {
        Divide | Remainder if right == 0 => return None,
        Multiply => left.wrapping_mul(right),
        Divide => left.wrapping_div(right),
        Remainder => left.wrapping_rem(right),
        Add => left.wrapping_add(right),
        Subtract => left.wrapping_sub(right),
        ShiftLeft => left << distance,
        ShiftRight => left >> distance,
        ShiftRightUnsigned if kind == Int => i64::from(left as u32 >> distance),
        ShiftRightUnsigned => (left as u64 >> distance) as i64,
        And => left & right,
        Xor => left ^ right,
        Or => left | right,
        _ => return Some(compare(operator, left, right)),
    };
    Some(Scalar::from_bits(kind, result))
}

fn compare<T: PartialOrd>(operator: Binary, left: T, right: T) -> Scalar {
    Scalar::from(match operator {
        Less => left < right,
        Greater => left > right,
        LessOrEqual => left <= right,
        GreaterOrEqual => left >= right,
        Equal => left == right,
        _ => left != right,
    })
}

/// `None` if the operator does not take this type.
pub fn unary(operator: Unary, operand: Scalar) -> Option<Scalar> {
    if operator == Unary::Not {
        return (operand.kind() == Boolean).then(|| Scalar::from(operand.bits() == 0));
    }
    let (kind, bits) = (promoted(operand.kind(), Int)?, operand.bits());
    match (operator, is_integral(kind)) {
        (Unary::Plus, _) => operand.widen(kind),
        (Unary::Minus, true) => Some(Scalar::from_bits(kind, bits.wrapping_neg())),
        (Unary::Minus, false) => Scalar::from(-real(operand)?).cast(kind),
        (_, is_integral) => is_integral.then(|| Scalar::from_bits(kind, !bits)),
    }
}

fn real(value: Scalar) -> Option<f64> {
    value.widen(Double).map(|double| f64::from_bits(double.bits() as u64))
}
