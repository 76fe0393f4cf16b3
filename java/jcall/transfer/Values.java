package jcall.transfer;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.UUID;

/**
 * The JDK's values to and from a few longs each, which src/convert/values/parts.rs lists. A method
 * that takes a value apart gives null for an object of another class.
 */
final class Values {
    /** What is given for a number that no Rust type could hold. */
    private static final long[] TOO_LARGE = {};

    private static final int DECIMAL_BITS = 96;
    private static final int DECIMAL_DIGITS = 29;

    private Values() {}

    static Object makeInstant(long[] parts) {
        return Instant.ofEpochSecond(parts[0], parts[1]);
    }

    static long[] splitInstant(Object value) {
        Object instant = value instanceof Date ? instantOf((Date) value) : value;
        return instant instanceof Instant
                ? new long[] {((Instant) instant).getEpochSecond(), ((Instant) instant).getNano()}
                : null;
    }

    /** A Timestamp has nanoseconds, which only toInstant gives. java.sql's Date and Time refuse that. */
    private static Instant instantOf(Date date) {
        try {
            return date.toInstant();
        } catch (UnsupportedOperationException refused) {
            return Instant.ofEpochMilli(date.getTime());
        }
    }

    static Object makeDuration(long[] parts) {
        return Duration.ofSeconds(parts[0], parts[1]);
    }

    static long[] splitDuration(Object value) {
        return value instanceof Duration
                ? new long[] {((Duration) value).getSeconds(), ((Duration) value).getNano()}
                : null;
    }

    static Object makeLocalDate(long[] parts) {
        return LocalDate.of((int) parts[0], (int) parts[1], (int) parts[2]);
    }

    static long[] splitLocalDate(Object value) {
        if (!(value instanceof LocalDate)) {
            return null;
        }
        LocalDate date = (LocalDate) value;
        return new long[] {date.getYear(), date.getMonthValue(), date.getDayOfMonth()};
    }

    static Object makeLocalTime(long[] parts) {
        return LocalTime.of((int) parts[0], (int) parts[1], (int) parts[2], (int) parts[3]);
    }

    static long[] splitLocalTime(Object value) {
        if (!(value instanceof LocalTime)) {
            return null;
        }
        LocalTime time = (LocalTime) value;
        return new long[] {time.getHour(), time.getMinute(), time.getSecond(), time.getNano()};
    }

    static Object makeLocalDateTime(long[] parts) {
        return ((LocalDate) makeLocalDate(parts)).atTime((int) parts[3], (int) parts[4], (int) parts[5], (int) parts[6]);
    }

    static long[] splitLocalDateTime(Object value) {
        if (!(value instanceof LocalDateTime)) {
            return null;
        }
        LocalDateTime at = (LocalDateTime) value;
        return new long[] {
            at.getYear(), at.getMonthValue(), at.getDayOfMonth(), at.getHour(), at.getMinute(), at.getSecond(), at.getNano()
        };
    }

    static Object makeOffsetDateTime(long[] parts) {
        return ((Instant) makeInstant(parts)).atOffset(ZoneOffset.ofTotalSeconds((int) parts[2]));
    }

    static long[] splitOffsetDateTime(Object value) {
        Object fixed = value instanceof ZonedDateTime ? ((ZonedDateTime) value).toOffsetDateTime() : value;
        if (!(fixed instanceof OffsetDateTime)) {
            return null;
        }
        OffsetDateTime at = (OffsetDateTime) fixed;
        return new long[] {at.toEpochSecond(), at.getNano(), at.getOffset().getTotalSeconds()};
    }

    /** With no {@code zone}, the offset is the zone. */
    static Object inZone(Object value, String zone) {
        OffsetDateTime at = (OffsetDateTime) value;
        ZonedDateTime zoned = at.atZoneSameInstant(zone == null ? at.getOffset() : ZoneId.of(zone));
        if (!zoned.getOffset().equals(at.getOffset())) {
            throw new DateTimeException("Java's time zone data gives it the offset " + zoned.getOffset());
        }
        return zoned;
    }

    /** The name of a date's zone, or null if that is only an offset, such as GMT+02:00. */
    static String zoneOf(Object value) {
        String id = value instanceof ZonedDateTime ? ((ZonedDateTime) value).getZone().getId() : "Z";
        return id.equals("Z") || id.equals("UT") || id.contains(":") ? null : id;
    }

    static Object makeUUID(long[] parts) {
        return new UUID(parts[0], parts[1]);
    }

    static long[] splitUUID(Object value) {
        return value instanceof UUID
                ? new long[] {((UUID) value).getMostSignificantBits(), ((UUID) value).getLeastSignificantBits()}
                : null;
    }

    static Object makeBigInteger(long[] parts) {
        return new BigInteger((int) parts[0], ByteBuffer.allocate(16).putLong(parts[1]).putLong(parts[2]).array());
    }

    static long[] splitBigInteger(Object value) {
        boolean widens = value instanceof Long || value instanceof Integer || value instanceof Short || value instanceof Byte;
        Object integer = widens ? BigInteger.valueOf(((Number) value).longValue()) : value;
        if (!(integer instanceof BigInteger)) {
            return null;
        }
        BigInteger magnitude = ((BigInteger) integer).abs();
        return magnitude.bitLength() > 128
                ? TOO_LARGE
                : new long[] {((BigInteger) integer).signum(), magnitude.shiftRight(64).longValue(), magnitude.longValue()};
    }

    static Object makeBigDecimal(long[] parts) {
        return new BigDecimal((BigInteger) makeBigInteger(parts), (int) parts[3]);
    }

    static long[] splitBigDecimal(Object value) {
        if (!(value instanceof BigDecimal)) {
            return null;
        }
        BigDecimal decimal = rescaled((BigDecimal) value);
        long[] digits = decimal == null ? TOO_LARGE : splitBigInteger(decimal.unscaledValue());
        return digits == TOO_LARGE ? TOO_LARGE : new long[] {digits[0], digits[1], digits[2], decimal.scale()};
    }

    /** The same number, at its own scale if a Rust decimal has that, or else at the least. Null if none would do. */
    private static BigDecimal rescaled(BigDecimal decimal) {
        int scale = decimal.scale();
        if (scale >= 0 && scale < DECIMAL_DIGITS && decimal.unscaledValue().abs().bitLength() <= DECIMAL_BITS) {
            return decimal;
        } else if (decimal.signum() == 0) {
            return BigDecimal.ZERO;
        } else if (Math.abs((long) decimal.precision() - scale) > DECIMAL_DIGITS) {
            // Without this, a scale of a billion would be multiplied out.
            return null;
        }
        BigDecimal shortest = decimal.round(new MathContext(DECIMAL_DIGITS)).stripTrailingZeros();
        return shortest.compareTo(decimal) == 0 ? shortest.setScale(Math.max(shortest.scale(), 0)) : null;
    }

    /** Null if {@code value} is not an enum's constant. */
    static String nameOf(Object value) {
        return value instanceof Enum ? ((Enum<?>) value).name() : null;
    }

    /** Null if there is none. */
    @SuppressWarnings({"unchecked", "rawtypes"})
    static Object constant(Class type, String name) {
        try {
            return Enum.valueOf(type, name);
        } catch (IllegalArgumentException absent) {
            return null;
        }
    }
}
