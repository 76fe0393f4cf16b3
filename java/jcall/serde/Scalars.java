package jcall.serde;

import java.io.File;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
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
                || isTime(value.getClass());
    }

    private static boolean isTime(Class<?> type) {
        return type.getPackageName().equals("java.time")
                && type != DayOfWeek.class
                && type != Month.class
                && (TemporalAccessor.class.isAssignableFrom(type) || TemporalAmount.class.isAssignableFrom(type));
    }

    /** A box, string or BigInteger as a {@code target}, or null if it does not fit. */
    static Object convert(Object value, Class<?> target) throws ReflectiveOperationException {
        Class<?> type = target.isPrimitive() ? MethodType.methodType(target).wrap().returnType() : target;
        if (type.isInstance(value)) {
            return value;
        } else if (value instanceof String || value instanceof Character) {
            return fromText(value.toString(), type);
        } else if (value instanceof Double || value instanceof Float) {
            return fromReal((Number) value, type);
        }
        return value instanceof Number ? fromInteger((Number) value, type) : null;
    }

    private static Object fromInteger(Number number, Class<?> type) {
        if (type == BigInteger.class) {
            return new BigInteger(number.toString());
        } else if (number instanceof BigInteger) {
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
        return fromReal(number, type);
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
        } else if (type.isEnum()) {
            return constant(type.getEnumConstants(), text);
        } else if (type == BigDecimal.class || type == BigInteger.class || type == File.class || type == URI.class) {
            return type.getConstructor(String.class).newInstance(text);
        } else if (type == Path.class) {
            return Path.of(text);
        } else if (type == UUID.class) {
            return UUID.fromString(text);
        } else if (type == ZoneId.class || type == ZoneOffset.class) {
            return type.getMethod("of", String.class).invoke(null, text);
        }
        return isTime(type) ? type.getMethod("parse", CharSequence.class).invoke(null, text) : null;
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
