package jcall.transfer;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/** Reads the values that Rust has packed. */
public final class Unpacker {
    /** The names of the Rust program's fields and variants, and the number of each. */
    private static final Map<String, Integer> NUMBERS = new HashMap<>();
    private static volatile String[] names = new String[64];

    private final ByteBuffer bytes;
    private final Object[] objects;
    private int objectsTaken;

    public Unpacker(byte[] bytes, Object[] objects) {
        this.bytes = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        this.objects = objects;
    }

    /** Adds the values to a collection, or to a map as keys and values in turn. */
    @SuppressWarnings("unchecked")
    static void addAll(Object target, byte[] bytes, Object[] objects) {
        Unpacker values = new Unpacker(bytes, objects);
        while (values.bytes.hasRemaining()) {
            if (target instanceof Map) {
                ((Map<Object, Object>) target).put(values.next(), values.next());
            } else {
                ((Collection<Object>) target).add(values.next());
            }
        }
    }

    static synchronized int numberOf(String name) {
        if (!NUMBERS.containsKey(name)) {
            int number = NUMBERS.size();
            String[] all = number < names.length ? names : Arrays.copyOf(names, 2 * number);
            all[number] = name;
            names = all;
            NUMBERS.put(name, number);
        }
        return NUMBERS.get(name);
    }

    public byte peekTag() {
        return bytes.get(bytes.position());
    }

    public byte nextTag() {
        return bytes.get();
    }

    Object next() {
        return value(nextTag());
    }

    /** The value behind a tag that has just been read. */
    public Object value(byte tag) {
        switch (tag) {
            case Tag.BOOLEAN:
                return bits() != 0;
            case Tag.BYTE:
                return (byte) bits();
            case Tag.SHORT:
                return (short) bits();
            case Tag.CHAR:
                return (char) bits();
            case Tag.INT:
                return (int) bits();
            case Tag.LONG:
                return bits();
            case Tag.FLOAT:
                return Float.intBitsToFloat((int) bits());
            case Tag.DOUBLE:
                return Double.longBitsToDouble(bits());
            case Tag.NULL:
                return null;
            case Tag.TEXT:
                return text();
            case Tag.NAME:
                return names[(int) bits()];
            case Tag.OBJECT:
                return objects[objectsTaken++];
            default:
                throw new IllegalStateException("unknown tag " + tag);
        }
    }

    public long bits() {
        return bytes.getLong();
    }

    public String text() {
        int length = bytes.getInt();
        int start = bytes.position();
        bytes.position(start + length);
        return new String(bytes.array(), start, length, StandardCharsets.UTF_8);
    }

    public byte[] run() {
        byte[] run = new byte[bytes.getInt()];
        bytes.get(run);
        return run;
    }
}
