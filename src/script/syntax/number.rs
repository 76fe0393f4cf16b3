//! Integer and floating-point literals (JLS 3.10.1 and 3.10.2).

use crate::types::Scalar;

/// Why a literal is refused. It reads on from the literal's text.
type Refusal = &'static str;

const MALFORMED: Refusal = "is not a number";

/// The length of the number that starts `text`, with any letters that run on from it.
pub fn length(text: &str) -> usize {
    let exponent = if is_hex(text) { b'p' } else { b'e' };
    let (mut previous, mut has_point) = (0, false);
    let belongs = |byte: &u8| {
        let belongs = match byte {
            b'.' => !std::mem::replace(&mut has_point, true),
            b'+' | b'-' => previous == exponent,
            _ => byte.is_ascii_alphanumeric() || *byte == b'_',
        };
        previous = byte.to_ascii_lowercase();
        belongs
    };
    text.bytes().take_while(belongs).count()
}

fn is_hex(text: &str) -> bool {
    text.starts_with("0x") || text.starts_with("0X")
}

/// The value of a literal. The sign belongs to it, since 2147483648 exists only after a minus.
pub fn value(text: &str, is_negative: bool) -> Result<Scalar, Refusal> {
    if matches!(text.as_bytes(), [b'1'..=b'9', ..] | b"0") && is_digits(text, 10) {
        return integer(text, 10, is_negative);
    }
    let text = without_underscores(text)?.to_ascii_lowercase();
    match text.split_at_checked(2) {
        Some(("0x", digits)) if digits.contains('p') => real(digits, 16, is_negative),
        Some(("0x", digits)) => integer(digits, 16, is_negative),
        Some(("0b", digits)) => integer(digits, 2, is_negative),
        _ if text.contains(['.', 'e', 'f', 'd']) => real(&text, 10, is_negative),
        _ if text.starts_with('0') => integer(&text, 8, is_negative),
        _ => integer(&text, 10, is_negative),
    }
}

fn without_underscores(text: &str) -> Result<String, Refusal> {
    let is_digit = |character: char| character.is_digit(if is_hex(text) { 16 } else { 10 });
    let parts: Vec<&str> = text.split('_').filter(|part| !part.is_empty()).collect();
    let joins_digits = |pair: &[&str]| pair[0].ends_with(is_digit) && pair[1].starts_with(is_digit);
    if text.ends_with('_') || !parts.windows(2).all(joins_digits) {
        return Err("has an underscore that is not between digits");
    }
    Ok(parts.concat())
}

fn integer(text: &str, radix: u32, is_negative: bool) -> Result<Scalar, Refusal> {
    let (digits, is_long) = text.strip_suffix('l').map_or((text, false), |digits| (digits, true));
    if !is_digits(digits, radix) {
        let is_octal_slip = radix == 8 && is_digits(digits, 10);
        return Err(if is_octal_slip {
            "starts with 0, so it is octal and has no 8 or 9"
        } else {
            MALFORMED
        });
    }
    // Only a decimal literal leaves the top bit to the sign.
    let fits = |magnitude: u64, bits: u32| match radix {
        10 => magnitude < (1 << (bits - 1)) + u64::from(is_negative),
        _ => magnitude <= u64::MAX >> (64 - bits),
    };
    let magnitude =
        u64::from_str_radix(digits, radix).ok().filter(|&magnitude| fits(magnitude, 64));
    let magnitude = magnitude.ok_or("is too large for a long")?;
    let value = if is_negative { magnitude.wrapping_neg() } else { magnitude };
    match is_long {
        true => Ok(Scalar::from(value as i64)),
        false if fits(magnitude, 32) => Ok(Scalar::from(value as i32)),
        false => Err("is too large for an int; add L for a long"),
    }
}

fn is_digits(text: &str, radix: u32) -> bool {
    !text.is_empty() && text.chars().all(|character| character.is_digit(radix))
}

fn real(text: &str, radix: u32, is_negative: bool) -> Result<Scalar, Refusal> {
    let is_float = text.ends_with('f');
    let text = text.strip_suffix(['f', 'd']).unwrap_or(text);
    let (mantissa, exponent) =
        text.split_once(if radix == 16 { 'p' } else { 'e' }).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    if !is_digits(&digits, radix)
        || !is_digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent), 10)
    {
        return Err(MALFORMED);
    }
    // A float is rounded once, from the text, and a double holds the outcome exactly.
    let magnitude = match (radix, is_float) {
        (16, _) => {
            // A power beyond `i32` is as far out of range as the largest one within it.
            let power = exponent.parse::<f64>().map_err(|_| MALFORMED)? as i32;
            let power = i64::from(power) - 4 * fraction.len() as i64;
            match is_float {
                true => from_hex(&digits, power, 24, -149, |bits| {
                    f32::from_bits(bits.min(0xff << 23) as u32).into()
                }),
                false => from_hex(&digits, power, 53, -1074, |bits| {
                    f64::from_bits(bits.min(0x7ff << 52) as u64)
                }),
            }
        }
        (_, true) => text.parse::<f32>().map_err(|_| MALFORMED)?.into(),
        (_, false) => text.parse::<f64>().map_err(|_| MALFORMED)?,
    };
    if magnitude.is_infinite() {
        return Err("is too large for its type");
    }
    if magnitude == 0.0 && digits.contains(|digit| digit != '0') {
        return Err("is too small for its type");
    }
    let value = if is_negative { -magnitude } else { magnitude };
    Ok(if is_float { Scalar::from(value as f32) } else { Scalar::from(value) })
}

/// `digits` × 2^`power`, rounded to even, in the IEEE 754 format that has `precision` bits and
/// whose least value is 2^`least`.
fn from_hex(
    digits: &str,
    power: i64,
    precision: i64,
    least: i64,
    from_bits: fn(u128) -> f64,
) -> f64 {
    const KEPT_DIGITS: usize = 16;
    let digits = digits.trim_start_matches('0');
    let (kept, dropped) = digits.split_at(digits.len().min(KEPT_DIGITS));
    let Ok(kept) = u128::from_str_radix(kept, 16) else { return 0.0 };
    // One more bit stands for all the dropped digits, since they only break a tie.
    let mantissa = kept << 1 | u128::from(dropped.contains(|digit| digit != '0'));
    let power = power + 4 * dropped.len() as i64 - 1;

    let last_place = (power + i64::from(mantissa.ilog2()) + 1 - precision).max(least);
    let rounded = match last_place - power {
        shift @ ..=0 => mantissa << -shift,
        shift @ ..127 => (mantissa + (1 << (shift - 1)) - 1 + (mantissa >> shift & 1)) >> shift,
        _ => 0,
    };
    // The leading bit of a normal number carries into the exponent, as the format intends.
    from_bits((((last_place - least) as u128) << (precision - 1)) + rounded)
}
