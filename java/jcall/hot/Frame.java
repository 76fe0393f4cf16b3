package jcall.hot;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import jcall.transfer.Tag;

/** Reads a call's arguments from Rust's memory, and replies. src/vm/hot/frame.rs has the layout. */
final class Frame {
    static final int ENTERED = 0;
    static final int RESULT_SLOT = 1;
    static final int ROWS_DONE = 1;
    static final int RECEIVER = 2;
    static final int REPLY = 3;
    static final int ARGUMENTS = 4;

    static final long THROWN = 0x7ff4_6a63_616c_6c21L;

    private static final int WANTS_NOTHING = 0;
    private static final int WANTS_OBJECT = 1;
    private static final int TEXT_BYTES = 512;

    // The other replies mean a box, and are the tags of its primitive.
    private static final int NULL = 8;
    private static final int IN_TABLE = 9;
    private static final int LATIN_1 = 10;
    private static final int UTF_16 = 11;

    private static final long FIRST_BYTE = Memory.firstOffset(byte[].class);
    private static final MethodHandle STRING_BYTES = Internals.stringField("value", byte[].class);
    private static final MethodHandle STRING_CODER = Internals.stringField("coder", byte.class);

    private Frame() {}

    /**
     * Runs all the code that follows a method's return. Its first run needs memory, for lack of which a
     * call that has had its effect must not fail.
     */
    static void link(long scratch) throws Throwable {
        Object[] results = {text(ARGUMENTS, scratch), 0, 0L, 0.0, false, 0f, ' ', (short) 0, (byte) 0, Frame.class};
        for (Object result : results) {
            Memory.setWord(scratch, REPLY, scratch);
            reply(scratch, result);
        }
        Table.SLOTS[0] = null;
        copyBack(FIRST_BYTE, 1, ARGUMENTS, null, 0, scratch, array(byte.class, FIRST_BYTE, 1, ARGUMENTS, scratch));
    }

    /** Runs just before the method. After a failure up to here, Rust makes the call cold. */
    static void enter(long frame) throws Throwable {
        Memory.setWord(frame, ENTERED, 1);
    }

    static long bits(int index, long frame) throws Throwable {
        return Memory.word(frame, index);
    }

    static Object object(int index, long frame) throws Throwable {
        return Table.SLOTS[(int) Memory.word(frame, index)];
    }

    static Object text(int index, long frame) throws Throwable {
        byte[] bytes = new byte[(int) Memory.word(frame, index + 1)];
        Memory.copy(null, Memory.word(frame, index), bytes, FIRST_BYTE, bytes.length);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    static Object array(Class<?> component, long firstOffset, long elementBytes, int index, long frame) throws Throwable {
        long length = Memory.word(frame, index + 1);
        Object array = Array.newInstance(component, (int) length);
        Memory.copy(null, Memory.word(frame, index), array, firstOffset, length * elementBytes);
        return array;
    }

    /** The words at {@code kept} are the slot of an earlier array, and whether a longer one will do. */
    static Object reusedArray(Class<?> type, long firstOffset, long elementBytes, int index, int kept, long frame) throws Throwable {
        int length = (int) Memory.word(frame, index + 1);
        int slot = (int) Memory.word(frame, kept);
        Object array = Table.SLOTS[slot];
        int room = array != null && array.getClass() == type ? Array.getLength(array) : -1;
        if (room < length || room > length && Memory.word(frame, kept + 1) == 0) {
            array = Array.newInstance(type.getComponentType(), length);
            Table.SLOTS[slot] = array;
        }
        Memory.copy(null, Memory.word(frame, index), array, firstOffset, length * elementBytes);
        return array;
    }

    /** Runs as a {@code finally} block does, and gives the result back. */
    static long copyBack(long firstOffset, long elementBytes, int index, Throwable thrown, long result, long frame, Object array) throws Throwable {
        Memory.copy(array, firstOffset, null, Memory.word(frame, index), Memory.word(frame, index + 1) * elementBytes);
        return result;
    }

    /** Replies with a result that is a reference. */
    static long reply(long frame, Object result) throws Throwable {
        long wanted = Memory.word(frame, REPLY);
        if (result == null || wanted == WANTS_NOTHING) {
            return replyAs(NULL, 0, frame);
        } else if (wanted == WANTS_OBJECT) {
            return replyInTable(result, frame);
        }
        return result instanceof String ? replyWithText((String) result, wanted, frame) : replyUnboxed(result, frame);
    }

    private static long replyInTable(Object result, long frame) throws Throwable {
        Table.SLOTS[(int) Memory.word(frame, RESULT_SLOT)] = result;
        return replyAs(IN_TABLE, Table.recordOf(result.getClass()), frame);
    }

    private static long replyWithText(String text, long buffer, long frame) throws Throwable {
        byte[] bytes = (byte[]) STRING_BYTES.invokeExact(text);
        if (bytes.length > TEXT_BYTES) {
            return replyInTable(text, frame);
        }
        Memory.copy(bytes, FIRST_BYTE, null, buffer, bytes.length);
        return replyAs((byte) STRING_CODER.invokeExact(text) == 0 ? LATIN_1 : UTF_16, bytes.length, frame);
    }

    private static long replyUnboxed(Object box, long frame) throws Throwable {
        if (box instanceof Integer) {
            return replyAs(Tag.INT, (Integer) box, frame);
        } else if (box instanceof Long) {
            return replyAs(Tag.LONG, (Long) box, frame);
        } else if (box instanceof Double) {
            return replyAs(Tag.DOUBLE, Double.doubleToRawLongBits((Double) box), frame);
        } else if (box instanceof Boolean) {
            return replyAs(Tag.BOOLEAN, (Boolean) box ? 1 : 0, frame);
        } else if (box instanceof Float) {
            return replyAs(Tag.FLOAT, Float.floatToRawIntBits((Float) box), frame);
        } else if (box instanceof Character) {
            return replyAs(Tag.CHAR, (Character) box, frame);
        } else if (box instanceof Short) {
            return replyAs(Tag.SHORT, (Short) box, frame);
        }
        return box instanceof Byte ? replyAs(Tag.BYTE, (Byte) box, frame) : replyInTable(box, frame);
    }

    private static long replyAs(int kind, long value, long frame) throws Throwable {
        Memory.setWord(frame, REPLY, kind);
        return value;
    }
}
