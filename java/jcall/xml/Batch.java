package jcall.xml;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Packs events into a char array, in the form that src/digester/xml/batch.rs reads.
 *
 * <p>A number is two chars, high half first. A text is its length and then its chars. A batch
 * starts with its own length, and each event with one char for its kind. A name is one char for its
 * id, followed by its two texts if this is its first use or it has no id.
 */
final class Batch {
    static final char START = 0;
    static final char END = 1;
    static final char TEXT = 2;
    static final char PREFIX = 3;
    static final char INSTRUCTION = 4;
    static final char FILE = 5;
    static final char DOCTYPE = 6;
    static final char SKIPPED_DTD = 7;

    private static final int HEADER = 2;
    private static final int FULL = 1 << 15;
    private static final int MAX_NAMES = 4096;
    private static final int MAX_NAMESPACES_OF_A_NAME = 8;
    private static final char NO_ID = 0xffff;

    /** The id of a name in one namespace. */
    private static final class Known {
        String namespace;
        char id;
        Known next;
    }

    private final Exchange exchange;
    private final Map<String, Known> names = new HashMap<>();
    private char nextId;
    private char[] chars = new char[1024];
    private int length = HEADER;
    /** The end of the last whole event. */
    private int whole = HEADER;

    Batch(Exchange exchange) {
        this.exchange = exchange;
    }

    void unit(char value) {
        reserve(1);
        chars[length++] = value;
    }

    void name(String name, String namespace) {
        int rivals = 0;
        for (Known known = names.get(name); known != null; known = known.next, rivals++) {
            if (known.namespace.equals(namespace)) {
                unit(known.id);
                return;
            }
        }
        spell(name, namespace, nextId < MAX_NAMES && rivals < MAX_NAMESPACES_OF_A_NAME);
    }

    private void spell(String name, String namespace, boolean getsId) {
        unit(getsId ? nextId : NO_ID);
        text(name);
        text(namespace);
        if (getsId) {
            Known known = new Known();
            known.namespace = namespace;
            known.id = nextId++;
            known.next = names.put(name, known);
        }
    }

    void number(int value) {
        reserve(2);
        chars[length++] = (char) (value >>> 16);
        chars[length++] = (char) value;
    }

    void text(String text) {
        int count = text.length();
        number(count);
        reserve(count);
        text.getChars(0, count, chars, length);
        length += count;
    }

    void text(char[] source, int start, int count) {
        number(count);
        reserve(count);
        System.arraycopy(source, start, chars, length, count);
        length += count;
    }

    /** Ends an event, and returns whether the batch should now be flushed. */
    boolean end() {
        whole = length;
        return length >= FULL;
    }

    void flush() throws IOException {
        if (whole > HEADER) {
            char[] spare = exchange.deliver(sealed());
            // Should the allocation fail, what is left to seal must not be the delivered batch.
            chars = new char[HEADER];
            length = whole = HEADER;
            chars = spare != null && spare.length <= 4 * FULL ? spare : new char[2 * FULL];
        }
    }

    /** The whole events so far, behind their length. */
    char[] sealed() {
        chars[0] = (char) (whole >>> 16);
        chars[1] = (char) whole;
        return chars;
    }

    private void reserve(int count) {
        if (count > chars.length - length) {
            chars = Arrays.copyOf(chars, Math.max(Math.addExact(length, count), 2 * chars.length));
        }
    }
}
