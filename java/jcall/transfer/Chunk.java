package jcall.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A run of values that Rust takes in one crossing. src/convert/chunk.rs describes the format. */
public abstract class Chunk {
    // The parts of what is handed over.
    private static final int WORDS = 0;
    private static final int CHARS = 1;
    private static final int WRITER = 2;
    private static final int FIRST_OBJECT = 3;

    private static final int TAG_BITS = 8;
    private static final int LENGTH_BITS = 28;

    protected static final int MAX_WORDS = 8192;
    private static final int MAX_CHARS = 32 << 10;
    /** A longer string goes as an object, so that it is copied only once. */
    protected static final int MAX_TEXT = 8192;

    private long[] words = new long[16];
    private int wordCount = 1;
    private char[] chars = {};
    private int charCount;
    private final List<Object> objects = new ArrayList<>();

    protected Chunk() {}

    /** Gives the parts, and starts the next chunk in the same arrays. Rust gets the writer if it will need it. */
    protected final Object[] handOver(boolean isWriterNeeded) {
        Object[] parts = new Object[FIRST_OBJECT + objects.size()];
        words[0] = (long) charCount << Integer.SIZE | wordCount;
        parts[WORDS] = words;
        parts[CHARS] = chars;
        parts[WRITER] = isWriterNeeded ? this : null;
        for (int i = 0; i < objects.size(); i++) {
            parts[FIRST_OBJECT + i] = objects.get(i);
        }
        objects.clear();
        wordCount = 1;
        charCount = 0;
        return parts;
    }

    protected final boolean isFull(int maxWords) {
        return wordCount > maxWords || charCount > MAX_CHARS;
    }

    /** Puts null, a box or a short string. False for anything else. */
    protected final boolean putValue(Object value) {
        if (value instanceof String) {
            return putText(Tag.TEXT, (String) value);
        } else if (value instanceof Integer) {
            put(Tag.INT, (Integer) value);
        } else if (value instanceof Long) {
            putWide(Tag.LONG, (Long) value);
        } else if (value instanceof Double) {
            putWide(Tag.DOUBLE, Double.doubleToRawLongBits((Double) value));
        } else if (value instanceof Boolean) {
            put(Tag.BOOLEAN, (Boolean) value ? 1 : 0);
        } else if (value == null) {
            put(Tag.NULL, 0);
        } else if (value instanceof Float) {
            put(Tag.FLOAT, Float.floatToRawIntBits((Float) value));
        } else if (value instanceof Byte) {
            put(Tag.BYTE, (Byte) value);
        } else if (value instanceof Short) {
            put(Tag.SHORT, (Short) value);
        } else if (value instanceof Character) {
            put(Tag.CHAR, (Character) value);
        } else {
            return false;
        }
        return true;
    }

    protected final void put(byte tag, long bits) {
        if (wordCount + 2 > words.length) {
            words = Arrays.copyOf(words, 4 * wordCount);
        }
        words[wordCount++] = bits << TAG_BITS | tag;
    }

    protected final void putWide(byte tag, long bits) {
        put(tag, 0);
        words[wordCount++] = bits;
    }

    protected final void putObject(Object object) {
        objects.add(object);
        put(Tag.OBJECT, FIRST_OBJECT + objects.size() - 1);
    }

    /** False, with nothing put, if it is too long. So are the next two. */
    protected final boolean putText(byte tag, String text) {
        int length = text.length();
        int start = reserve(tag, length);
        if (start >= 0) {
            text.getChars(0, length, chars, start);
        }
        return start >= 0;
    }

    protected final boolean putChars(char[] text, int length) {
        int start = reserve(Tag.TEXT, length);
        if (start >= 0) {
            System.arraycopy(text, 0, chars, start, length);
        }
        return start >= 0;
    }

    protected final boolean putBytes(byte[] bytes) {
        int start = reserve(Tag.BYTES, bytes.length);
        for (int i = 0; start >= 0 && i < bytes.length; i++) {
            chars[start + i] = (char) (bytes[i] & 0xff);
        }
        return start >= 0;
    }

    /** Puts the word for so many chars, and gives their place, or -1 if they are too many. */
    private int reserve(byte tag, int length) {
        if (length > MAX_TEXT) {
            return -1;
        }
        int start = charCount;
        if (chars.length - start < length) {
            chars = Arrays.copyOf(chars, 2 * (start + length) + 32);
        }
        put(tag, (long) start << LENGTH_BITS | length);
        charCount = start + length;
        return start;
    }
}
