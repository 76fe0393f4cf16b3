package jcall.handles;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.charset.StandardCharsets;

/** Reads a call's arguments from Rust's memory, and answers. src/vm/stubs/frame.rs has the layout. */
final class Frame {
    static final long THROWN = 0x7ff4_6a63_616c_6c21L;

    private static final int NULL = 0;
    private static final int SLOT = 1;
    private static final int ASCII = 2;
    private static final int UTF_8 = 3;
    private static final int BYTES_TO_READ_BACK = 5;

    private static final long WISH_VALUE = 0;
    private static final long WISH_VALUE_OR_RECEIVER = 1;
    private static final int TEXT_CAPACITY = 256;
    private static final long IN_MAILBOX = 1;
    private static final long RECEIVER = 2;
    private static final long EMPTY_TEXT = 2;

    // The source is Java 11's, so java.lang.foreign is reached by reflection.
    private static final MethodHandle GET_LONG;
    private static final MethodHandle SET_BYTE;
    private static final MethodHandle COPY_IN;
    private static final MethodHandle COPY_OUT;

    static {
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            Class<?> segment = Stubs.foreign("MemorySegment");
            Class<?> layout = Stubs.foreign("ValueLayout");
            Object memory = segment.getMethod("reinterpret", long.class).invoke(segment.getField("NULL").get(null), Long.MAX_VALUE);
            Object bytes = layout.getField("JAVA_BYTE").get(null);
            MethodHandle get = lookup.findVirtual(segment, "get", methodType(long.class, Stubs.foreign("ValueLayout$OfLong"), long.class));
            GET_LONG = MethodHandles.insertArguments(get, 0, memory, layout.getField("JAVA_LONG_UNALIGNED").get(null));
            MethodHandle set = lookup.findVirtual(segment, "set", methodType(void.class, Stubs.foreign("ValueLayout$OfByte"), long.class, byte.class));
            SET_BYTE = MethodHandles.insertArguments(set, 0, memory, bytes);
            MethodHandle in = lookup.findStatic(segment, "copy", methodType(void.class, segment, layout, long.class, Object.class, int.class, int.class));
            COPY_IN = MethodHandles.insertArguments(in, 0, memory, bytes);
            MethodHandle out = lookup.findStatic(segment, "copy", methodType(void.class, Object.class, int.class, segment, layout, long.class, int.class));
            COPY_OUT = MethodHandles.insertArguments(out, 2, memory, bytes);
        } catch (ReflectiveOperationException absent) {
            throw new IllegalStateException(absent);
        }
    }

    private Frame() {}

    static long bits(int offset, long frame) throws Throwable {
        return (long) GET_LONG.invokeExact(frame + offset);
    }

    static Object reference(int offset, long frame) throws Throwable {
        long header = bits(offset + 8, frame);
        int kind = (byte) header;
        if (kind == SLOT) {
            return Stubs.SLOTS[(int) bits(offset, frame)];
        }
        return kind == NULL ? null : copied(kind, bits(offset, frame), (int) (header >>> 8));
    }

    private static Object copied(int kind, long address, int length) throws Throwable {
        byte[] bytes = new byte[length];
        COPY_IN.invokeExact(address, (Object) bytes, 0, length);
        return kind == ASCII ? new String(bytes, StandardCharsets.ISO_8859_1) : kind == UTF_8 ? new String(bytes, StandardCharsets.UTF_8) : bytes;
    }

    static long readBack(int offset, Throwable thrown, long answer, long frame, Object bytes) throws Throwable {
        if ((byte) bits(offset + 8, frame) == BYTES_TO_READ_BACK) {
            COPY_OUT.invokeExact(bytes, 0, bits(offset, frame), ((byte[]) bytes).length);
        }
        return answer;
    }

    static long answer(long frame, int mailbox, Object result) throws Throwable {
        long wish = bits(0, frame);
        if (result == null) {
            return NULL;
        } else if (wish == WISH_VALUE_OR_RECEIVER) {
            if (result == Stubs.SLOTS[(int) bits(16, frame)]) {
                return RECEIVER;
            }
        } else if (wish != WISH_VALUE && result instanceof String && writeIfShortAscii((String) result, wish)) {
            return EMPTY_TEXT + ((String) result).length();
        }
        Stubs.SLOTS[mailbox] = result;
        return IN_MAILBOX;
    }

    private static boolean writeIfShortAscii(String text, long address) throws Throwable {
        if (text.length() > TEXT_CAPACITY) {
            return false;
        }
        int seen = 0;
        for (int i = 0; i < text.length(); i++) {
            seen |= text.charAt(i);
            SET_BYTE.invokeExact(address + i, (byte) text.charAt(i));
        }
        return seen < 0x80;
    }
}
