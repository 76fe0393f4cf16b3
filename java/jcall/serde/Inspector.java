package jcall.serde;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.BaseStream;
import jcall.transfer.Unwrap;

/** Takes objects apart for serde, one level at a time. */
final class Inspector {
    // As in src/interop/serde/inspect.rs.
    private static final int LEAF = 0;
    private static final int NUMBER = 1;
    private static final int SEQUENCE = 2;
    private static final int MAP = 3;
    private static final int BEAN = 4;

    private Inspector() {}

    static int formOf(Object value) {
        if (simplify(value) != value) {
            return value instanceof Number ? NUMBER : LEAF;
        } else if (value instanceof Map) {
            return MAP;
        }
        boolean hasElements = value instanceof Iterable
                || value instanceof Iterator
                || value instanceof Enumeration
                || value instanceof BaseStream
                || value.getClass().isArray();
        return hasElements ? SEQUENCE : BEAN;
    }

    /** What a leaf or a number stands for. Any other object stands for itself. */
    static Object simplify(Object value) {
        if (value instanceof Enum) {
            return ((Enum<?>) value).name();
        }
        return value instanceof Number || Scalars.isText(value) ? value.toString() : Unwrap.optional(value);
    }

    /** Names and values in turn, of the properties that {@code wanted} lists between NULs, or of all. */
    static Iterator<Object> properties(Object owner, String wanted) throws Throwable {
        Bean bean = Bean.of(owner.getClass());
        Iterable<String> names = wanted != null ? Arrays.asList(wanted.split("\0")) : bean.properties.keySet();
        List<Object> found = new ArrayList<>();
        // A field and its alias may name the same property.
        Set<Bean.Property> seen = new HashSet<>();
        for (String name : names) {
            Bean.Property property = bean.find(name);
            if (property != null && property.isReadable() && seen.add(property)) {
                found.add(name);
                found.add(property.get(owner));
            }
        }
        return found.iterator();
    }

    /** A record's components in order, or null for any other object. */
    static Iterator<Object> components(Object owner) throws Throwable {
        Bean bean = Bean.of(owner.getClass());
        if (!bean.isRecord) {
            return null;
        }
        List<Object> values = new ArrayList<>();
        for (Bean.Property component : bean.properties.values()) {
            if (!component.isReadable()) {
                return null;
            }
            values.add(component.get(owner));
        }
        return values.iterator();
    }
}
