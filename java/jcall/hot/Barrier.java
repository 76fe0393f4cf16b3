package jcall.hot;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/**
 * Keeps the JIT from compiling a call into its caller, so that the caller's handlers are sure to run.
 *
 * <p>HotSpot can throw past every handler of one compiled frame, inlined methods included. It does so
 * when it has no heap for the objects that it had optimized away. And it throws the InternalError for
 * a fault in mapped memory only as the frame returns.
 */
final class Barrier {
    /** The JIT inlines only a handle that it knows to be constant. */
    private volatile MethodHandle target;

    private Barrier(MethodHandle target) {
        this.target = target;
    }

    /** The same call, in a frame of its own. */
    static MethodHandle around(MethodHandle call) throws Throwable {
        MethodHandle read = MethodHandles.lookup().findGetter(Barrier.class, "target", MethodHandle.class).bindTo(new Barrier(Internals.customized(call)));
        return MethodHandles.foldArguments(MethodHandles.exactInvoker(call.type()), read);
    }
}
