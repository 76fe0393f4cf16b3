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

    /** The same, for a caller with a handler. It is not constant, for the reason that {@link Barrier} gives. */
    private static volatile MethodHandle separateBody = BODY;

    private Adapter() {}

    @Hidden
    static long call(long frame) throws Throwable {
        return (long) BODY.invokeExact(frame);
    }

    /**
     * An exception that left an upcall stub would end the process. The handlers allocate nothing, so
     * they work when the heap is exhausted. A frame of zero only warms the stub up.
     */
    @Hidden
    static long callFromStub(long frame, int slot) {
        Object[] slots = Table.SLOTS;
        try {
            if (frame != 0) {
                return (long) separateBody.invokeExact(frame);
            }
        } catch (Throwable thrown) {
            slots[slot] = thrown;
        }
        try {
            // A fault in mapped memory may still be waiting for a return, which must not be ours.
            Stubs.nothing.invokeExact();
        } catch (Throwable fault) {
            slots[slot] = fault;
        }
        return Frame.THROWN;
    }

    /** Calls once for each of a run of frames, and leaves each result in its frame. */
    @Hidden
    static void callEach(long first, int frameBytes, int count) throws Throwable {
        long frame = first;
        for (int row = 0; row < count; frame += frameBytes) {
            Memory.setWord(frame, Frame.REPLY, (long) separateBody.invokeExact(frame));
            Memory.setWord(first, Frame.ROWS_DONE, ++row);
        }
    }
}
