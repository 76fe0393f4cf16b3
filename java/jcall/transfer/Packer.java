package jcall.transfer;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;

/**
 * Packs a run of elements for Rust, which would otherwise make two or three calls for each.
 *
 * <p>A run ends at an element that the source might change, and nothing more is asked of the source
 * until Rust has converted that one. {@code hasNext} is called once for each element, as by a loop.
 */
final class Packer {
    private static final int MAX_ELEMENTS = 4096;
    private static final int MAX_CHARS = 64 << 10;
    /** A longer string goes as an object, so that it is copied only once. */
    private static final int MAX_TEXT = 1024;

    // The parts of a chunk.
    private static final int BYTES = 0;
    private static final int CHARS = 1;
    private static final int PACKER = 2;

    // What Rust does with an element.
    private static final int BY_VALUE = 1;
    private static final int KEEPS_OBJECT = 2;

    private final Iterator<?> elements;
    /** The flags for the element at hand, and for the one after it. A map's keys and values take turns. */
    private int use;
    private int nextUse;
    /** What {@link #advance} has taken and left for {@link #nextChunk}. */
    private Object taken;
    /** Null until an element goes as an object. */
    private Boolean onlyReads;
    private Class<?> lastClass;
    private boolean isLastClassImmutable;

    private final List<Object> chunk = new ArrayList<>();
    private ByteBuffer bytes = ByteBuffer.allocate(128).order(ByteOrder.LITTLE_ENDIAN);
    private char[] chars = {};
    private int charCount;

    private Packer(Iterator<?> elements, int evenUse, int oddUse) {
        this.elements = elements;
        use = oddUse;
        nextUse = evenUse;
    }

    /** The first chunk, or null if there are no elements. */
    static Object[] firstChunk(Iterator<?> elements, int evenUse, int oddUse) {
        if (!elements.hasNext()) {
            return null;
        }
        Packer packer = new Packer(elements, evenUse, oddUse);
        return packer.pack(packer.take());
    }

    /**
     * Null at the end, the next element if it might change, or else this packer, whose next chunk
     * is then due. So a source of mutable objects costs one call for each, and no chunk.
     */
    Object advance() {
        if (!elements.hasNext()) {
            return null;
        }
        taken = take();
        return taken != null && mightChange(taken) ? taken : this;
    }

    Object[] nextChunk() {
        return pack(taken);
    }

    /**
     * The bytes, the chars of their texts, this packer unless the source has ended, and then each
     * element that went as an object. The bytes start with how much of the two arrays is in use.
     */
    private Object[] pack(Object first) {
        chunk.clear();
        Collections.addAll(chunk, null, null, this);
        bytes.position(8);
        charCount = 0;
        int count = 0;
        for (Object element = first; put(element) && ++count < MAX_ELEMENTS && charCount <= MAX_CHARS; element = take()) {
            if (!elements.hasNext()) {
                chunk.set(PACKER, null);
                break;
            }
        }
        chunk.set(BYTES, bytes.putInt(0, bytes.position() - 8).putInt(4, charCount).array());
        chunk.set(CHARS, chars);
        return chunk.toArray();
    }

    private Object take() {
        int before = use;
        use = nextUse;
        nextUse = before;
        return elements.next();
    }

    /** Says whether the chunk may go on. */
    private boolean put(Object element) {
        if (element == null) {
            room(1).put(Tag.NULL);
        } else if ((use & BY_VALUE) == 0 || !putValue(element)) {
            room(1).put(Tag.OBJECT);
            chunk.add(element);
            return !mightChange(element);
        }
        return true;
    }

    /** Whether Rust could see another value in {@code element} once the source has moved on. */
    private boolean mightChange(Object element) {
        if ((use & KEEPS_OBJECT) != 0) {
            return false;
        }
        if (onlyReads == null) {
            onlyReads = Reuse.onlyReads(elements);
        }
        if (onlyReads) {
            return false;
        }
        if (element.getClass() != lastClass) {
            lastClass = element.getClass();
            isLastClassImmutable = Reuse.isImmutable(lastClass);
        }
        return !isLastClassImmutable;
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
