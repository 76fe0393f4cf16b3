package jcall.serde;

import java.lang.reflect.InvocationTargetException;
import java.math.BigDecimal;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.BaseStream;
import jcall.transfer.Unwrap;

/** Takes objects apart for serde, one level at a time. */
final class Inspector {
    // What formOf returns.
    private static final int WRAPPER = 0;
    private static final int NUMBER = 1;
    private static final int TEXT = 2;
    private static final int TEXT_OR_BEAN = 3;
    private static final int SEQUENCE = 4;
    private static final int MAP = 5;
    private static final int BEAN = 6;

    private Inspector() {}

    static int formOf(Object value) throws Throwable {
        if (value instanceof Failure) {
            throw ((Failure) value).thrown;
        } else if (value instanceof Enum || Unwrap.optional(value) != value) {
            return WRAPPER;
        } else if (value instanceof Number || Scalars.isText(value)) {
            return value instanceof Number ? NUMBER : TEXT;
        } else if (value instanceof Map) {
            return MAP;
        }
        boolean hasElements = value instanceof Iterable
                || value instanceof Iterator
                || value instanceof Enumeration
                || value instanceof BaseStream
                || value.getClass().isArray();
        return hasElements ? SEQUENCE : value instanceof URL || OldDates.text(value) != null ? TEXT_OR_BEAN : BEAN;
    }

    /** What a wrapper holds. */
    static Object unwrap(Object value) {
        return value instanceof Enum ? ((Enum<?>) value).name() : Unwrap.optional(value);
    }

    static String text(Object value) {
        String date = OldDates.text(value);
        return date != null ? date : Scalars.text(value);
    }

    /** A whole decimal's value or an old date's milliseconds, or else null. */
    static Long whole(Object value) {
        try {
            return value instanceof BigDecimal ? (Long) ((BigDecimal) value).longValueExact() : OldDates.millis(value);
        } catch (ArithmeticException notALong) {
            return null;
        }
    }

    /** Names and values in turn, of the properties that {@code wanted} lists between NULs, or of all. */
    static Iterator<Object> properties(Object owner, String wanted) {
        Bean bean = Bean.of(owner.getClass());
        Iterable<String> names = wanted != null ? Arrays.asList(wanted.split("\0")) : bean.properties.keySet();
        List<Object> found = new ArrayList<>();
        for (String name : names) {
            Bean.Property property = bean.find(name);
            // A field and its alias may name the same property.
            if (property != null && property.isReadable() && (wanted == null || !found.contains(property))) {
                found.add(name);
                found.add(property);
            }
        }
        return reading(owner, found.iterator());
    }

    /** A record's components in order, or null for any other object. */
    static Iterator<Object> components(Object owner) {
        Bean bean = Bean.of(owner.getClass());
        boolean isReadable = bean.isRecord;
        for (Bean.Property component : bean.properties.values()) {
            isReadable &= component.isReadable();
        }
        return isReadable ? reading(owner, bean.properties.values().iterator()) : null;
    }

    /** Reads each property among the items only when it is its turn, since two getters may refill one object. */
    private static Iterator<Object> reading(Object owner, Iterator<?> items) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return items.hasNext();
            }

            @Override
            public Object next() {
                Object item = items.next();
                try {
                    return item instanceof Bean.Property ? ((Bean.Property) item).get(owner) : item;
                } catch (ReflectiveOperationException failed) {
                    return new Failure(failed instanceof InvocationTargetException ? failed.getCause() : failed);
                }
            }
        };
    }

    /** Stands for the value of a getter that threw, until Rust comes to it and can name it. */
    private static final class Failure {
        final Throwable thrown;

        Failure(Throwable thrown) {
            this.thrown = thrown;
        }
    }
}
