package jcall.serde;

import java.net.URL;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.BaseStream;
import jcall.transfer.Unwrap;

/** What an object is to serde. All objects of one class have the same form. */
final class Form {
    static final int OPTIONAL = 0;
    static final int ENUM = 1;
    static final int STRING = 2;

    // The rest depend on Rust's request.
    static final int NUMBER = 3;
    static final int TEXT = 4;
    // Text, unless a struct or a map asks for its properties.
    static final int TEXT_OR_BEAN = 5;
    static final int SEQUENCE = 6;
    static final int MAP = 7;
    static final int BEAN = 8;
    static final int RESULT_SET = 9;
    static final int ROW = 10;

    /** By name, since a runtime may lack the module java.sql. */
    private static final Class<?> RESULT_SET_CLASS = classOrVoid("java.sql.ResultSet");

    private static final ClassValue<int[]> KNOWN = new ClassValue<>() {
        @Override
        protected int[] computeValue(Class<?> type) {
            return new int[] {-1};
        }
    };

    private Form() {}

    static int of(Object value) {
        int[] known = KNOWN.get(value.getClass());
        int form = known[0];
        return form >= 0 ? form : (known[0] = find(value));
    }

    private static int find(Object value) {
        if (value instanceof String) {
            return STRING;
        } else if (value instanceof Enum || Unwrap.optional(value) != value) {
            return value instanceof Enum ? ENUM : OPTIONAL;
        } else if (value instanceof Number || Scalars.isText(value)) {
            return value instanceof Number ? NUMBER : TEXT;
        } else if (value instanceof Map || value instanceof Row) {
            return value instanceof Map ? MAP : ROW;
        }
        boolean hasElements = value instanceof Iterable
                || value instanceof Iterator
                || value instanceof Enumeration
                || value instanceof BaseStream
                || value.getClass().isArray();
        if (hasElements || RESULT_SET_CLASS.isInstance(value)) {
            return hasElements ? SEQUENCE : RESULT_SET;
        }
        return value instanceof URL || OldDates.isOld(value) ? TEXT_OR_BEAN : BEAN;
    }

    private static Class<?> classOrVoid(String name) {
        try {
            return Class.forName(name);
        } catch (ClassNotFoundException absent) {
            return void.class;
        }
    }

    /** The row at which a result set stands. */
    interface Row {
        /** From 1. */
        long number();

        /** What to read from it, or a complaint about its labels. */
        Fields fields(Position at) throws Misfit;
    }
}
