package jcall.serde;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Date;
import jcall.transfer.Chunk;
import jcall.transfer.Tag;

/** The part of {@link Walker} that writes an object as one text or number, as Rust's request needs it. */
abstract class ScalarWriter extends Chunk {
    /** Rust's decimal holds any number of so many digits. */
    private static final int DECIMAL_DIGITS = 28;

    /** An object that Rust must see for itself. The chunk ends there, so nothing can change it meanwhile. */
    Object held;

    private IsoText iso;

    /** The text that serde gets for an object that has one. */
    static String textOf(Object value) {
        String date = OldDates.text(value);
        return date != null ? date : Scalars.text(value);
    }

    final boolean hold(byte tag, Object object) {
        held = object;
        put(tag, -1);
        return false;
    }

    final boolean nothing() {
        put(Tag.NULL, 0);
        return true;
    }

    final boolean primitive(boolean value) {
        put(Tag.BOOLEAN, value ? 1 : 0);
        return true;
    }

    final boolean primitive(int value) {
        put(Tag.INT, value);
        return true;
    }

    final boolean primitive(long value) {
        putWide(Tag.LONG, value);
        return true;
    }

    final boolean primitive(double value) {
        putWide(Tag.DOUBLE, Double.doubleToRawLongBits(value));
        return true;
    }

    final boolean text(byte tag, String text) {
        return putText(tag, text) || hold(tag, text);
    }

    final boolean scalar(Object value, int form, int request) {
        try {
            if (request == Request.DURATION) {
                return putTime(value, false) || hold(Tag.OBJECT, value);
            } else if (request == Request.SYSTEM_TIME) {
                Object time = value instanceof OffsetDateTime ? ((OffsetDateTime) value).toInstant() : value;
                return putTime(sinceEpoch(time), false) || hold(Tag.OBJECT, time);
            } else if (request == Request.PAIR && putTime(value, true)) {
                return true;
            } else if (form == Form.TEXT_OR_BEAN) {
                Long millis = request == Request.INTEGER || request == Request.FLOAT ? OldDates.millis(value) : null;
                Object plain = value.getClass() == Date.class ? ((Date) value).toInstant() : value;
                return millis != null ? putValue(millis) : putIso(plain) || text(Tag.TEXT, textOf(value));
            } else if (request >= Request.DECIMAL && request <= Request.SIGNED_DURATION) {
                return putExact(value, request) || hold(Tag.OBJECT, value);
            } else if (form == Form.NUMBER) {
                return request == Request.INTEGER && putWhole(value) || text(Tag.DIGITS, value.toString());
            }
            return putIso(value) || text(Tag.TEXT, Scalars.text(value));
        } catch (RuntimeException thrown) {
            return hold(Tag.THROWN, thrown);
        }
    }

    /** Null if it is no point in time. */
    private static Duration sinceEpoch(Object value) {
        Object time;
        try {
            time = value instanceof Date ? ((Date) value).toInstant() : value;
        } catch (UnsupportedOperationException ofSqlDate) {
            time = Instant.ofEpochMilli(((Date) value).getTime());
        }
        return time instanceof Instant ? Duration.ofSeconds(((Instant) time).getEpochSecond(), ((Instant) time).getNano()) : null;
    }

    private boolean putTime(Object value, boolean isSigned) {
        if (!(value instanceof Duration) || ((Duration) value).isNegative() && !isSigned) {
            return false;
        }
        put(Tag.TIME, 0);
        putWide(Tag.LONG, ((Duration) value).getSeconds());
        put(Tag.INT, ((Duration) value).getNano());
        put(Tag.END, 0);
        return true;
    }

    private boolean putWhole(Object value) {
        // Rust reads plain digits itself, of any width.
        if (!(value instanceof BigDecimal) || ((BigDecimal) value).scale() == 0) {
            return false;
        }
        try {
            return primitive(((BigDecimal) value).longValueExact());
        } catch (ArithmeticException notALong) {
            return false;
        }
    }

    /** False unless the requesting type is sure to read the text as this very value. */
    private boolean putExact(Object value, int request) {
        switch (request) {
            case Request.DECIMAL:
                if (!(value instanceof BigDecimal)) {
                    return value instanceof BigInteger && ((BigInteger) value).bitLength() < 96 && putValue(value.toString());
                }
                BigDecimal decimal = (BigDecimal) value;
                boolean fits = decimal.scale() >= 0 && Math.max(decimal.scale(), decimal.precision()) <= DECIMAL_DIGITS;
                return fits && putValue(decimal.scale() <= 6 ? decimal.toString() : decimal.toPlainString());
            case Request.DATE:
                return value instanceof LocalDate && putIso(value);
            case Request.TIME:
                return value instanceof LocalTime && putIso(value);
            case Request.DATE_TIME:
                return value instanceof LocalDateTime && putIso(value);
            case Request.OFFSET_DATE_TIME:
                Object fixed = value instanceof ZonedDateTime ? ((ZonedDateTime) value).toOffsetDateTime() : value;
                return (fixed instanceof OffsetDateTime || fixed instanceof Instant) && putIso(fixed);
            case Request.ZONED_DATE_TIME:
                return iso().zoned(value) && putChars(iso.chars, iso.length);
            default:
                boolean isPlain = value instanceof Duration && ((Duration) value).getSeconds() >>> Integer.SIZE == 0;
                return isPlain && putValue(value.toString());
        }
    }

    private boolean putIso(Object value) {
        return iso().write(value) && putChars(iso.chars, iso.length);
    }

    private IsoText iso() {
        return iso != null ? iso : (iso = new IsoText());
    }
}
