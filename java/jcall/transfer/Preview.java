package jcall.transfer;

import java.lang.reflect.Array;

/** The start of a value's text, for Rust's Debug. */
final class Preview {
    private Preview() {}

    static String of(Object value, int length) {
        StringBuilder text = new StringBuilder();
        append(text, value, length);
        return text.substring(0, Math.min(text.length(), length));
    }

    /** The length also ends an array that contains itself. */
    private static void append(StringBuilder text, Object value, int length) {
        if (value == null || !value.getClass().isArray()) {
            String whole = String.valueOf(value);
            text.append(whole, 0, whole == null ? "null".length() : Math.min(whole.length(), length));
            return;
        }
        text.append('[');
        for (int i = 0; i < Array.getLength(value) && text.length() < length; i++) {
            append(text.append(i == 0 ? "" : ", "), Array.get(value, i), length);
        }
        text.append(']');
    }
}
