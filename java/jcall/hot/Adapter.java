package jcall.hot;

import java.lang.invoke.MethodHandle;

/**
 * The ways into one hot call. Each takes the address of a {@link Frame}.
 *
 * <p>Every adapter is a hidden copy of this class. That makes its body a constant, which the JIT
 * compiles together with the method, and keeps these frames out of stack traces.
 */
final class Adapter {
    private static final MethodHandle BODY = Adapters.nextBody;

    private Adapter() {}

    @Hidden
    static long call(long frame) throws Throwable {
        Table.clear((int) Memory.word(frame, Frame.RELEASED));
        return (long) BODY.invokeExact(frame);
    }

    /**
     * An exception that left an upcall stub would end the process. The handler neither calls nor
     * allocates, so it works when the stack or the heap is exhausted. A frame of zero only warms
     * the stub up.
     */
    @Hidden
    static long callFromStub(long frame, int slot) {
        try {
            return frame == 0 ? Table.SLOTS.length : call(frame);
        } catch (Throwable thrown) {
            Table.SLOTS[slot] = thrown;
            return Frame.THROWN;
        }
    }

    /** Calls once for each of a run of frames, and leaves each result in its frame. */
    @Hidden
    static void callEach(long first, int frameBytes, int count) throws Throwable {
        int row = 0;
        try {
            for (long frame = first; row < count; row++, frame += frameBytes) {
                Memory.setWord(frame, Frame.REPLY, (long) BODY.invokeExact(frame));
            }
        } finally {
            Memory.setWord(first, Frame.ROWS_DONE, row);
        }
    }
}
