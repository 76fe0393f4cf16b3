package jcall.serde;

import java.util.HashMap;
import java.util.Map;

/** A place in a Rust type, such as the elements of one field, and what Rust asks of each object there. */
final class Position {
    /** A recursive type has a position for each path through it, and so needs a bound. */
    private static final int MAX_POSITIONS = 4096;

    int request = Request.UNKNOWN;
    /** A struct's fields, parted by NULs, and the number by which Rust knows the first. */
    String names;
    int firstName;

    /** The class of the last object here, its form, and its fields once they have been needed. */
    private Class<?> lastClass;
    private int lastForm;
    private Fields lastFields;
    private Map<Class<?>, Fields> fieldsByClass;

    private final Position root;
    /** In the root, how many positions are below it. */
    private int count;
    private Position keys;
    private Position elements;
    private Map<Object, Position> parts;

    Position() {
        root = this;
    }

    private Position(Position root) {
        this.root = root;
        root.count++;
    }

    int formOf(Object value) {
        if (value.getClass() != lastClass) {
            if (lastFields != null) {
                fieldsByClass = fieldsByClass != null ? fieldsByClass : new HashMap<>();
                fieldsByClass.put(lastClass, lastFields);
            }
            lastForm = Form.of(value);
            lastClass = value.getClass();
            lastFields = fieldsByClass != null ? fieldsByClass.get(lastClass) : null;
        }
        return lastForm;
    }

    /** What to read from the object that {@link #formOf} has just seen. */
    Fields fields() {
        return lastFields != null ? lastFields : (lastFields = Fields.of(Bean.of(lastClass), this));
    }

    int fieldCount() {
        int count = 1;
        for (int next = names.indexOf(0); next >= 0; next = names.indexOf(0, next + 1)) {
            count++;
        }
        return count;
    }

    /** Whether a record or a row is read by position, and not by name. */
    boolean wantsTuple() {
        return request == Request.TUPLE || request == Request.PAIR;
    }

    Position keys() {
        return keys != null ? keys : (keys = new Position(root));
    }

    /** The position of the part with this index or key. */
    Position part(Object key) {
        if (request < Request.TUPLE) {
            return elements != null ? elements : (elements = new Position(root));
        }
        if (!(key instanceof String || key instanceof Integer)) {
            return new Position();
        }
        parts = parts != null ? parts : new HashMap<>();
        Position known = parts.get(key);
        if (known == null && root.count < MAX_POSITIONS) {
            known = new Position(root);
            parts.put(key, known);
        }
        return known != null ? known : new Position();
    }
}
