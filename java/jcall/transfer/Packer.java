package jcall.transfer;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;

/** Packs a run of elements for Rust, which would otherwise make two or three calls for each. */
final class Packer {
    private static final int MAX_ELEMENTS = 4096;
    private static final int MAX_CHARS = 64 << 10;
    /** A longer string goes as an object, so that it is copied only once. */
    private static final int MAX_TEXT = 1024;

    private final Iterator<?> elements;
    private final int byValue;
    private final List<Object> chunk = new ArrayList<>();
    private ByteBuffer bytes = ByteBuffer.allocate(128).order(ByteOrder.LITTLE_ENDIAN);
    private char[] chars = {};
    private int charCount;

    private Packer(Iterator<?> elements, int byValue) {
        this.elements = elements;
        this.byValue = byValue;
    }

    /**
     * The first chunk. Boxes and strings go by value at even positions if bit 0 of {@code byValue}
     * is set, and at odd ones if bit 1 is, which tells a map's keys from its values.
     */
    static Object[] first(Iterator<?> elements, int byValue) {
        return new Packer(elements, byValue).next();
    }

    /**
     * The bytes, the chars of their texts, this packer if it has more or else null, and then each
     * element that went as an object. The bytes start with how much of the two arrays is in use.
     */
    Object[] next() {
        chunk.clear();
        Collections.addAll(chunk, null, null, null);
        bytes.position(8);
        charCount = 0;
        for (int count = 0; elements.hasNext(); count++) {
            if (count % 2 == 0 && (count == MAX_ELEMENTS || charCount > MAX_CHARS)) {
                chunk.set(2, this);
                break;
            }
            put(elements.next(), (byValue >> count % 2 & 1) != 0);
        }
        chunk.set(0, bytes.putInt(0, bytes.position() - 8).putInt(4, charCount).array());
        chunk.set(1, chars);
        return chunk.toArray();
    }

    private void put(Object element, boolean isByValue) {
        if (element == null) {
            room(1).put(Tag.NULL);
        } else if (!isByValue || !putValue(element)) {
            room(1).put(Tag.OBJECT);
            chunk.add(element);
        }
    }

    private boolean putValue(Object value) {
        if (value instanceof String && ((String) value).length() <= MAX_TEXT) {
            putText((String) value);
        } else if (value instanceof Integer) {
            putBits(Tag.INT, (Integer) value);
        } else if (value instanceof Long) {
            putBits(Tag.LONG, (Long) value);
        } else if (value instanceof Double) {
            putBits(Tag.DOUBLE, Double.doubleToRawLongBits((Double) value));
        } else if (value instanceof Float) {
            putBits(Tag.FLOAT, Float.floatToRawIntBits((Float) value));
        } else if (value instanceof Boolean) {
            putBits(Tag.BOOLEAN, (Boolean) value ? 1 : 0);
        } else if (value instanceof Byte) {
            putBits(Tag.BYTE, (Byte) value);
        } else if (value instanceof Short) {
            putBits(Tag.SHORT, (Short) value);
        } else if (value instanceof Character) {
            putBits(Tag.CHAR, (Character) value);
        } else {
            return false;
        }
        return true;
    }

    private void putBits(byte tag, long bits) {
        room(9).put(tag).putLong(bits);
    }

    private void putText(String text) {
        int length = text.length();
        if (chars.length - charCount < length) {
            chars = Arrays.copyOf(chars, 4 * (charCount + length));
        }
        text.getChars(0, length, chars, charCount);
        charCount += length;
        putBits(Tag.TEXT, length);
    }

    private ByteBuffer room(int needed) {
        if (bytes.remaining() < needed) {
            ByteBuffer larger = ByteBuffer.allocate(4 * bytes.capacity() + needed);
            bytes = larger.order(ByteOrder.LITTLE_ENDIAN).put(bytes.flip());
        }
        return bytes;
    }
}
