package jcall.serde;

import java.util.ArrayList;
import java.util.List;
import jcall.transfer.Tag;

/** What to read from each bean of one class, or each row of one result, for one position in a Rust type. */
final class Fields {
    /** Reads a property or a column. */
    abstract static class Getter {
        abstract Object get(Object owner) throws Throwable;

        /** Writes the value with no box, or else gives false. */
        boolean writePrimitive(ScalarWriter out) throws Throwable {
            return false;
        }
    }

    static final class Entry {
        final Getter getter;
        /** The number by which Rust knows its name, or else -1 and the name. It has neither if the order tells. */
        final int number;
        final String name;

        private final Position owner;
        private final Object key;
        private Position position;

        private Entry(Getter getter, int number, String name, Position owner, Object key) {
            this.getter = getter;
            this.number = number;
            this.name = name;
            this.owner = owner;
            this.key = key;
        }

        Position position() {
            return position != null ? position : (position = owner.part(key));
        }
    }

    /** What opens them: a tuple's SEQUENCE, a MAP, or FIELDS if they are just a struct's fields, in order. */
    final byte tag;
    final Entry[] entries;
    /** For a bean. */
    Getters getters;
    /** For a row: the column of each entry and last all the labels, as a message names them, and their number. */
    List<String> columns;
    int columnsNumber;

    /** Each key is the index of a struct's field, or a name. A tuple has none. */
    Fields(Position at, List<Getter> sources, List<Object> keys) {
        entries = new Entry[sources.size()];
        boolean isInOrder = at.request == Request.DERIVED_STRUCT && entries.length == at.fieldCount();
        for (int i = 0; isInOrder && i < entries.length; i++) {
            isInOrder = keys.get(i).equals(i);
        }
        tag = isInOrder ? Tag.FIELDS : keys == null ? Tag.SEQUENCE : Tag.MAP;
        for (int i = 0; i < entries.length; i++) {
            Object key = keys == null ? (Object) i : keys.get(i);
            if (keys != null && key instanceof Integer) {
                // A negative key keeps a field's position apart from that of an index.
                entries[i] = new Entry(sources.get(i), isInOrder ? -1 : at.firstName + (int) key, null, at, ~(int) key);
            } else {
                entries[i] = new Entry(sources.get(i), -1, keys == null ? null : (String) key, at, key);
            }
        }
    }

    static Fields of(Bean bean, Position at) {
        List<Getter> sources = new ArrayList<>();
        List<Object> keys = new ArrayList<>();
        Bean.Property[] chosen = at.request >= Request.STRUCT
                ? bean.select(at.names)
                : bean.properties.values().toArray(new Bean.Property[0]);
        for (int i = 0; i < chosen.length; i++) {
            if (chosen[i] != null && chosen[i].isReadable()) {
                sources.add(chosen[i]);
                keys.add(at.request >= Request.STRUCT ? (Object) i : chosen[i].name);
            }
        }
        boolean isTuple = bean.isRecord && at.wantsTuple() && sources.size() == chosen.length;
        Fields fields = new Fields(at, sources, isTuple ? null : keys);
        fields.getters = bean.getters(sources);
        return fields;
    }
}
