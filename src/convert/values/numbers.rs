//! Values of 128 bits: integers, decimals and UUIDs.

#[cfg(feature = "rust_decimal")]
use rust_decimal::Decimal;
#[cfg(feature = "uuid")]
use uuid::Uuid;

use super::parts::by_parts;

by_parts! {
    i128 as BIG_INTEGER: |number| Some(split_signed(number)), join_signed;
    u128 as BIG_INTEGER: |number| Some(split(1, number)), |[sign, high, low]| {
        (sign >= 0).then(|| join(high, low))
    };
}

#[cfg(feature = "rust_decimal")]
by_parts! {
    Decimal as BIG_DECIMAL: |decimal| {
        let [sign, high, low] = split_signed(decimal.mantissa());
        Some([sign, high, low, decimal.scale().into()])
    }, |[sign, high, low, scale]| {
        Decimal::try_from_i128_with_scale(join_signed([sign, high, low])?, scale.try_into().ok()?).ok()
    };
}

#[cfg(feature = "uuid")]
by_parts! {
    Uuid as UUID: |uuid| {
        let [_, high, low] = split(1, uuid.as_u128());
        Some([high, low])
    }, |[high, low]| Some(Uuid::from_u128(join(high, low)));
}

fn split(sign: i64, magnitude: u128) -> [i64; 3] {
    [sign, (magnitude >> 64) as i64, magnitude as i64]
}

fn join(high: i64, low: i64) -> u128 {
    u128::from(high as u64) << 64 | u128::from(low as u64)
}

fn split_signed(number: i128) -> [i64; 3] {
    split(number.signum() as i64, number.unsigned_abs())
}

fn join_signed([sign, high, low]: [i64; 3]) -> Option<i128> {
    let magnitude = join(high, low);
    if sign < 0 { 0i128.checked_sub_unsigned(magnitude) } else { magnitude.try_into().ok() }
}
