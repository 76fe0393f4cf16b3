package jcall.serde;

import java.io.File;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.time.temporal.TemporalQueries;
import java.util.StringJoiner;
import java.util.UUID;

/** The classes whose values serde sees as one number or one string. */
final class Scalars {
    private Scalars() {}

    static boolean isText(Object value) {
        return value instanceof CharSequence
                || value instanceof UUID
                || value instanceof URI
                || value instanceof Path
                || value instanceof File
                || value instanceof ZoneId
                || (value instanceof TemporalAccessor || value instanceof TemporalAmount)
                        && value.getClass().getPackageName().equals("java.time");
    }

    /** The value's own text, but with the seconds that java.time leaves out at a whole minute and RFC 3339 requires. */
    static String text(Object value) {
        String text = value.toString();
        LocalTime time = value instanceof TemporalAccessor && value.getClass().getPackageName().equals("java.time")
                ? ((TemporalAccessor) value).query(TemporalQueries.localTime())
                : null;
        boolean isWholeMinute = time != null && time.getSecond() == 0 && time.getNano() == 0;
        return isWholeMinute ? new StringBuilder(text).insert(text.indexOf(':') + ":mm".length(), ":00").toString() : text;
    }

    /** A box, string, BigInteger, Instant or Duration as a {@code type}, or null if it does not fit. */
    static Object convert(Object value, Class<?> type) throws ReflectiveOperationException {
        if (type.isInstance(value)) {
            return value;
        } else if (value instanceof String || value instanceof Character) {
            return fromText(value.toString(), type);
        } else if (value instanceof Double || value instanceof Float) {
            return fromReal((Number) value, type);
        } else if (value instanceof Instant) {
            return OldDates.fromInstant((Instant) value, type);
        }
        return value instanceof Number ? fromInteger((Number) value, type) : null;
    }

    private static Object fromInteger(Number number, Class<?> type) throws ReflectiveOperationException {
        if (type == BigInteger.class) {
            return new BigInteger(number.toString());
        } else if (number instanceof BigInteger && ((BigInteger) number).bitLength() >= Long.SIZE) {
            return fromReal(number, type);
        }
        long whole = number.longValue();
        if (type == Long.class) {
            return whole;
        } else if (type == Integer.class && whole == (int) whole) {
            return (int) whole;
        } else if (type == Short.class && whole == (short) whole) {
            return (short) whole;
        } else if (type == Byte.class && whole == (byte) whole) {
            return (byte) whole;
        } else if (type == Character.class && whole == (char) whole) {
            return (char) whole;
        }
        return Number.class.isAssignableFrom(type) ? fromReal(number, type) : OldDates.fromInstant(Instant.ofEpochMilli(whole), type);
    }

    private static Object fromReal(Number number, Class<?> type) {
        boolean isFinite = Double.isFinite(number.doubleValue());
        if (type == Double.class) {
            return number.doubleValue();
        } else if (type == Float.class && Float.isFinite(number.floatValue()) == isFinite) {
            return number.floatValue();
        }
        return type == BigDecimal.class && isFinite ? new BigDecimal(number.toString()) : null;
    }

    private static Object fromText(String text, Class<?> type) throws ReflectiveOperationException {
        if (type == String.class || type == CharSequence.class) {
            return text;
        } else if (type == Character.class) {
            return text.length() == 1 ? text.charAt(0) : null;
        } else if (type == BigDecimal.class) {
            return new BigDecimal(text);
        } else if (type.isEnum()) {
            return constant(type.getEnumConstants(), text);
        } else if (type == Instant.class && text.contains(":60")) {
            return null; // Java would move a leap second to the one before it.
        } else if (type == ZonedDateTime.class && text.endsWith("]")) {
            return zoned(text);
        }
        Object date = IsoText.parse(text, type);
        date = date != null ? date : OldDates.fromText(text, type);
        Object factory = date == null ? Model.textFactories.get(type) : null;
        if (factory instanceof Method) {
            Method method = (Method) factory;
            return method.isVarArgs() ? method.invoke(null, text, new String[0]) : method.invoke(null, text);
        }
        return factory == null ? date : ((Constructor<?>) factory).newInstance(text);
    }

    /** A date and time, which is in the default zone unless the text names another. */
    static ZonedDateTime zoned(String text) {
        TemporalAccessor parsed = DateTimeFormatter.ISO_DATE_TIME.parse(text);
        if (parsed.query(TemporalQueries.zone()) == null) {
            return LocalDateTime.from(parsed).atZone(ZoneId.systemDefault());
        }
        // Some zones once had offsets with seconds, which jiff's text rounds to the minute.
        ZonedDateTime time = ZonedDateTime.from(parsed);
        return time.getOffset().getTotalSeconds() % 60 == 0
                ? time
                : ZonedDateTime.ofLocal(LocalDateTime.from(parsed), time.getZone(), time.getOffset());
    }

    private static Object constant(Object[] constants, String name) {
        Object loose = null;
        for (Object constant : constants) {
            String declared = ((Enum<?>) constant).name();
            if (declared.equals(name)) {
                return constant;
            } else if (loose == null && Bean.loose(declared).equals(Bean.loose(name))) {
                loose = constant;
            }
        }
        return loose;
    }

    /** How a message lists what would have fitted. */
    static String choices(Class<?> type) {
        StringJoiner names = new StringJoiner(", ", ", whose constants are [", "]").setEmptyValue("");
        for (Object constant : type.isEnum() ? type.getEnumConstants() : new Object[0]) {
            names.add(((Enum<?>) constant).name());
        }
        return names.toString();
    }
}
