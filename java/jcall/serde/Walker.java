package jcall.serde;

import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import jcall.transfer.Iterators;
import jcall.transfer.Tag;
import jcall.transfer.Unwrap;

/**
 * Writes an object, and all that is in it, for src/serde/reader.rs.
 *
 * <p>It goes depth first, so each object is copied before its source can refill it. At an object of
 * which it does not know what Rust will ask, it stops. Rust's request then holds for all later objects
 * at that {@link Position}. Each method that writes says whether the chunk may go on.
 */
final class Walker extends ScalarWriter {
    /** In the word that opens a row, its number stands above that of its columns. */
    private static final int COLUMNS_BITS = 16;

    /** When the walk has stopped, there is one for each sequence or map that lacks its END. */
    private final List<Rest> unfinished = new ArrayList<>();
    private final List<List<String>> knownColumns = new ArrayList<>();
    private Position pendingAt = new Position();
    /** It starts small, so that a slow source shows its first elements soon. */
    private int maxWords = 64;
    /** The index of the entry whose getter is running, or at which writing has just stopped. Otherwise -1. */
    private int atEntry = -1;

    private Walker(Object root) {
        held = root;
    }

    /**
     * Goes on, with Rust's request for the pending object. At the start, {@code subject} is that object,
     * and later the walker. If the request {@code isLasting}, Rust will always make it at this position.
     */
    static Object[] answer(Object subject, int request, String names, int firstName, boolean isLasting) {
        Walker walker = subject instanceof Walker ? (Walker) subject : new Walker(subject);
        Position at = isLasting ? walker.pendingAt : new Position();
        at.request = request;
        at.names = names;
        at.firstName = firstName;
        Object pending = walker.held;
        walker.held = null;
        return walker.finishChunk(request == Request.ROWS ? walker.rows(pending, at) : walker.write(pending, at));
    }

    Object[] nextChunk() {
        held = null;
        return finishChunk(true);
    }

    private Object[] finishChunk(boolean mayGoOn) {
        boolean isGoing = mayGoOn;
        while (isGoing && !unfinished.isEmpty()) {
            isGoing = unfinished.get(unfinished.size() - 1).resume();
        }
        if (isFull(maxWords)) {
            maxWords = Math.min(2 * maxWords, MAX_WORDS);
        }
        return handOver(!isGoing || !knownColumns.isEmpty());
    }

    /** Gives up all but the outermost {@code depth} sequences and maps, and closes their streams. */
    void abandon(int depth) {
        while (unfinished.size() > depth) {
            Rest rest = pop();
            try {
                if (rest instanceof Elements) {
                    Iterators.abandon(((Elements) rest).iterator);
                }
            } catch (Throwable ignored) {
                // What made Rust give up matters more than a failure to close.
            }
        }
    }

    /** The object that ended the last chunk. */
    Object held() {
        return held;
    }

    void rethrow() throws Throwable {
        throw (Throwable) held;
    }

    /** How a message names the column at this index of a row. With -1, the labels of all. */
    String column(int columnsNumber, int index) {
        List<String> columns = knownColumns.get(columnsNumber - 1);
        return columns.get(index >= 0 && index < columns.size() ? index : columns.size() - 1);
    }

    private Rest pop() {
        return unfinished.remove(unfinished.size() - 1);
    }

    private boolean write(Object value, Position at) {
        return putValue(value) || object(value, at);
    }

    private boolean object(Object value, Position at) {
        int form = at.formOf(value);
        if (form == Form.OPTIONAL || form == Form.ENUM) {
            return write(form == Form.ENUM ? ((Enum<?>) value).name() : Unwrap.optional(value), at);
        } else if (form == Form.STRING) {
            return text(Tag.TEXT, (String) value);
        } else if (at.request == Request.UNKNOWN) {
            pendingAt = at;
            return hold(Tag.PENDING, value);
        } else if (at.request == Request.IGNORED) {
            put(Tag.IGNORED, 0);
            return true;
        }
        switch (form) {
            case Form.BEAN:
                return bean(value, at);
            case Form.ROW:
                return row((Form.Row) value, at);
            case Form.NUMBER:
            case Form.TEXT:
                return scalar(value, form, at.request);
            case Form.TEXT_OR_BEAN:
                return wantsProperties(at) && at.request < Request.DURATION ? bean(value, at) : scalar(value, form, at.request);
            case Form.RESULT_SET:
                return wantsProperties(at) || at.request == Request.ENUM ? bean(value, at) : elements(value, form, at);
            default:
                if (value instanceof byte[]) {
                    return putBytes((byte[]) value) || hold(Tag.BYTES, value);
                }
                return form == Form.SEQUENCE && at.request == Request.BYTES ? hold(Tag.BYTES, value) : elements(value, form, at);
        }
    }

    private static boolean wantsProperties(Position at) {
        return at.request == Request.MAP || at.request >= Request.FLATTENED;
    }

    /** Opens the source and takes nothing from it yet. Writes null if it has no elements. */
    private boolean rows(Object source, Position at) {
        try {
            Iterator<?> iterator = Form.of(source) == Form.RESULT_SET ? Cursor.over(source) : Iterators.of(source);
            if (iterator != null) {
                iterator = source instanceof AutoCloseable ? Iterators.closing(iterator, (AutoCloseable) source) : iterator;
                unfinished.add(new Elements(iterator, false, at));
            }
            put(iterator != null ? Tag.SEQUENCE : Tag.NULL, 0);
            return false;
        } catch (Throwable thrown) {
            return hold(Tag.THROWN, thrown);
        }
    }

    private boolean elements(Object source, int form, Position at) {
        Iterator<?> iterator;
        try {
            iterator = form == Form.MAP
                    ? Iterators.ofKeysAndValues(source)
                    : form == Form.RESULT_SET ? Cursor.over(source) : Iterators.of(source);
        } catch (Throwable thrown) {
            return hold(Tag.THROWN, thrown);
        }
        return open(form == Form.MAP ? Tag.MAP : Tag.SEQUENCE, iterator, at);
    }

    private boolean open(byte tag, Iterator<?> iterator, Position at) {
        Elements elements = new Elements(iterator, tag != Tag.SEQUENCE, at);
        unfinished.add(elements);
        put(tag, 0);
        return elements.resume();
    }

    private boolean bean(Object value, Position at) {
        Fields fields = null;
        MethodHandle joined = null;
        List<Object> pair = null;
        try {
            if (at.request == Request.ENUM) {
                String name = value.getClass().getName();
                pair = Arrays.asList(name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1), value);
            } else {
                fields = at.fields();
                joined = fields.getters.handle();
                if (at.request == Request.PAIR && fields.tag == Tag.MAP && value instanceof Map.Entry) {
                    pair = Arrays.asList(((Map.Entry<?, ?>) value).getKey(), ((Map.Entry<?, ?>) value).getValue());
                }
            }
        } catch (Throwable thrown) {
            return hold(Tag.THROWN, thrown);
        }
        if (pair != null) {
            return open(fields == null ? Tag.VARIANT : Tag.SEQUENCE, pair.iterator(), at);
        }
        putOpening(fields, 0, at);
        return entries(value, fields.entries, 0, joined);
    }

    private boolean row(Form.Row row, Position at) {
        Fields fields;
        try {
            fields = row.fields(at);
        } catch (Misfit misfit) {
            return text(Tag.MISFIT, misfit.getMessage());
        }
        if (fields.columnsNumber == 0) {
            if (!knownColumns.contains(fields.columns) && knownColumns.size() < (1 << COLUMNS_BITS) - 1) {
                knownColumns.add(fields.columns);
            }
            fields.columnsNumber = knownColumns.indexOf(fields.columns) + 1;
        }
        putOpening(fields, row.number() << COLUMNS_BITS | fields.columnsNumber, at);
        return entries(row, fields.entries, 0, null);
    }

    private void putOpening(Fields fields, long bits, Position at) {
        put(fields.tag, bits);
        if (fields.tag == Tag.FIELDS) {
            put(Tag.NAME, at.firstName);
        }
    }

    /** Only when it stops does this make its {@link Rest}, which goes below those of its parts. */
    private boolean entries(Object owner, Fields.Entry[] entries, int first, MethodHandle joined) {
        int depth = unfinished.size();
        boolean isDone;
        try {
            isDone = joined != null ? (boolean) joined.invokeExact(this, owner, entries) : oneByOne(owner, entries, first);
        } catch (Throwable thrown) {
            if (atEntry < 0) {
                throw Iterators.rethrow(thrown);
            }
            isDone = hold(Tag.THROWN, thrown);
        }
        int next = atEntry + 1;
        atEntry = -1;
        if (isDone) {
            put(Tag.END, 0);
        } else {
            unfinished.add(depth, new Entries(owner, entries, next));
        }
        return isDone;
    }

    private boolean oneByOne(Object owner, Fields.Entry[] entries, int first) throws Throwable {
        for (int i = first; i < entries.length; i++) {
            begin(entries, i);
            Fields.Getter getter = entries[i].getter;
            if (!getter.writePrimitive(this) && !part(getter.get(owner), entries, i)) {
                return false;
            }
        }
        return true;
    }

    /** Comes before an entry's getter. */
    void begin(Fields.Entry[] entries, int index) {
        Fields.Entry entry = entries[index];
        if (entry.number >= 0) {
            put(Tag.NAME, entry.number);
        } else if (entry.name != null && !putText(Tag.TEXT, entry.name)) {
            putText(Tag.MISFIT, "the name of a property or column is too long");
        }
        atEntry = index;
    }

    /** Writes what an entry's getter gave. */
    boolean part(Object value, Fields.Entry[] entries, int index) {
        atEntry = -1;
        if ((putValue(value) || object(value, entries[index].position())) && !isFull(2 * MAX_WORDS)) {
            return true;
        }
        atEntry = index;
        return false;
    }

    /** What is left of a sequence or map. */
    private interface Rest {
        /** It is the last of {@link #unfinished}, and takes itself off when it ends. */
        boolean resume();
    }

    private final class Entries implements Rest {
        private final Object owner;
        private final Fields.Entry[] all;
        private final int next;

        Entries(Object owner, Fields.Entry[] all, int next) {
            this.owner = owner;
            this.all = all;
            this.next = next;
        }

        @Override
        public boolean resume() {
            pop();
            return entries(owner, all, next, null);
        }
    }

    /** The elements of a sequence, or keys and values in turn. */
    private final class Elements implements Rest {
        private final boolean isMap;
        private final Position at;
        private Iterator<?> iterator;
        private int count;
        private Object lastKey;

        Elements(Iterator<?> iterator, boolean isMap, Position at) {
            this.iterator = iterator;
            this.isMap = isMap;
            this.at = at;
        }

        @Override
        public boolean resume() {
            while (!isFull(maxWords)) {
                Object element;
                try {
                    if (!iterator.hasNext()) {
                        iterator = null;
                    }
                    element = iterator != null ? iterator.next() : null;
                } catch (Throwable thrown) {
                    iterator = Collections.emptyIterator();
                    return hold(Tag.THROWN, thrown);
                }
                if (iterator == null) {
                    pop();
                    put(Tag.END, 0);
                    return true;
                }
                int index = count++;
                if (isMap && index % 2 == 0) {
                    lastKey = element;
                }
                if (!putValue(element) && !object(element, positionOf(index))) {
                    return false;
                }
            }
            return false;
        }

        private Position positionOf(int index) {
            if (!isMap) {
                return at.part(at.request < Request.TUPLE ? null : (Object) index);
            }
            return index % 2 == 0 ? at.keys() : at.part(lastKey instanceof Integer ? null : lastKey);
        }
    }
}
