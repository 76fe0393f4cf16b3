package jcall.handles;

import java.lang.invoke.MethodHandle;

/**
 * Keeps exceptions from leaving an upcall stub, which would end the process.
 *
 * <p>Each stub has a hidden copy of this class. That makes its body a constant for the JIT, and
 * keeps this frame out of stack traces.
 */
final class Guard {
    private static final MethodHandle BODY = Stubs.nextBody;

    private Guard() {}

    /** A frame of zero only warms the stub up. The handler neither calls nor allocates. */
    static long enter(long frame, int mailbox) {
        try {
            return frame == 0 ? 0 : (long) BODY.invokeExact(frame, mailbox);
        } catch (Throwable thrown) {
            Stubs.SLOTS[mailbox] = thrown;
            return Frame.THROWN;
        }
    }
}
