package jcall.hot;

import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;

/** Builds what an adapter runs: a method handle from the address of a {@link Frame} to the result's bits. */
final class Body {
    private Body() {}

    /**
     * Each of {@code sent} is the type that Rust sends an argument as: a primitive, an array of them,
     * {@code String}, {@code Object} for a slot, or {@code Void} for null. An argument is written back
     * if its bit is set in {@code copiedBack}. The one at {@code reused}, unless that is -1, gets the array
     * that the thread has kept. For a varargs call, {@code packed} is the array's type.
     */
    static MethodHandle of(MethodHandle method, boolean hasReceiver, Class<?>[] sent, int copiedBack, int reused, Class<?> packed)
            throws Throwable {
        int first = hasReceiver ? 1 : 0;
        MethodHandle call = MethodHandles.foldArguments(dropArguments(method.asFixedArity(), 0, long.class), ofFrame("enter"));
        if (packed != null) {
            int last = call.type().parameterCount() - 1;
            call = call.asType(call.type().changeParameterType(last, packed)).asCollector(packed, 1 + first + sent.length - last);
        }
        // This one step widens, boxes, unboxes and casts, as a call in Java does.
        MethodType site = methodType(call.type().returnType(), sent).erase();
        call = replying(call.asType((hasReceiver ? site.insertParameterTypes(0, Object.class) : site).insertParameterTypes(0, long.class)));
        if (copiedBack != 0) {
            call = Barrier.around(call);
        }

        MethodHandle[] readers = new MethodHandle[first + sent.length];
        if (hasReceiver) {
            readers[0] = reader(Object.class, Frame.RECEIVER);
        }
        for (int i = 0; i < sent.length; i++) {
            int index = Frame.ARGUMENTS + 2 * i;
            readers[first + i] = i != reused
                    ? reader(sent[i], index)
                    : insertArguments(ofFrame("reusedArray"), 0, sent[i], Memory.firstOffset(sent[i]), Memory.elementBytes(sent[i]), index, Frame.ARGUMENTS + 2 * sent.length);
            if ((copiedBack >> i & 1) != 0) {
                MethodHandle copy = insertArguments(ofFrame("copyBack"), 0, Memory.firstOffset(sent[i]), Memory.elementBytes(sent[i]), index);
                call = MethodHandles.tryFinally(call, dropArguments(copy, 3, call.type().parameterList().subList(1, 1 + first + i)));
            }
        }
        call = MethodHandles.filterArguments(call, 1, readers);
        return MethodHandles.permuteArguments(call, methodType(long.class, long.class), new int[1 + readers.length]);
    }

    /** The same call, whose first argument is the frame, with 64 bits as its result. */
    private static MethodHandle replying(MethodHandle call) throws ReflectiveOperationException {
        if (call.type().returnType().isPrimitive()) {
            return Bits.encodingResult(call);
        }
        MethodHandle reply = MethodHandles.permuteArguments(ofFrame("reply"), methodType(long.class, Object.class, long.class), 1, 0);
        return MethodHandles.foldArguments(dropArguments(reply, 2, call.type().dropParameterTypes(0, 1).parameterList()), call);
    }

    /** A handle from the frame to the argument at this index. */
    private static MethodHandle reader(Class<?> type, int index) throws ReflectiveOperationException {
        if (type == Void.class) {
            return MethodHandles.empty(methodType(Object.class, long.class));
        } else if (type.isPrimitive()) {
            return MethodHandles.filterReturnValue(insertArguments(ofFrame("bits"), 0, index), Bits.decoder(type));
        } else if (type.isArray()) {
            return insertArguments(ofFrame("array"), 0, type.getComponentType(), Memory.firstOffset(type), Memory.elementBytes(type), index);
        }
        return insertArguments(ofFrame(type == String.class ? "text" : "object"), 0, index);
    }

    private static MethodHandle ofFrame(String name) throws ReflectiveOperationException {
        for (Method method : Frame.class.getDeclaredMethods()) {
            if (method.getName().equals(name)) {
                return MethodHandles.lookup().unreflect(method);
            }
        }
        throw new NoSuchMethodException(name);
    }
}
