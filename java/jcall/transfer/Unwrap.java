package jcall.transfer;

import java.io.File;
import java.nio.ByteBuffer;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** What the JDK's small holders hold. */
public final class Unwrap {
    private Unwrap() {}

    /** The content of any of the four optionals, or null if it is empty. Any other object itself. */
    public static Object optional(Object value) {
        if (value instanceof Optional) {
            return ((Optional<?>) value).orElse(null);
        } else if (value instanceof OptionalInt) {
            return ((OptionalInt) value).isPresent() ? (Object) ((OptionalInt) value).getAsInt() : null;
        } else if (value instanceof OptionalLong) {
            return ((OptionalLong) value).isPresent() ? (Object) ((OptionalLong) value).getAsLong() : null;
        } else if (value instanceof OptionalDouble) {
            return ((OptionalDouble) value).isPresent() ? (Object) ((OptionalDouble) value).getAsDouble() : null;
        }
        return value;
    }

    /** The bytes that remain in a {@code ByteBuffer}, which does not move. Null for any other object. */
    static byte[] remaining(Object value) {
        if (!(value instanceof ByteBuffer)) {
            return null;
        }
        ByteBuffer view = ((ByteBuffer) value).duplicate();
        byte[] bytes = new byte[view.remaining()];
        view.get(bytes);
        return bytes;
    }

    /** Null unless the object names a file of the operating system, unlike an entry in a zip. */
    static String path(Object value) {
        boolean isLocal = value instanceof Path && ((Path) value).getFileSystem() == FileSystems.getDefault();
        return isLocal || value instanceof File ? value.toString() : null;
    }

    /** What Java resolves a relative path against. Unlike the property user.dir, it never changes. */
    static String workingFolder() {
        return new File("").getAbsolutePath();
    }
}
