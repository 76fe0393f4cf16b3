package jcall.hot;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/** Primitives as the 64 bits in which Rust holds them: integers extended, reals by their bits. */
final class Bits {
    private Bits() {}

    /** A handle from the bits to a value of this primitive type. */
    static MethodHandle decoder(Class<?> type) throws ReflectiveOperationException {
        MethodHandle decode = type == float.class
                ? MethodHandles.lookup().findStatic(Float.class, "intBitsToFloat", methodType(type, int.class))
                : type == double.class
                ? MethodHandles.lookup().findStatic(Double.class, "longBitsToDouble", methodType(type, long.class))
                : MethodHandles.identity(long.class);
        return MethodHandles.explicitCastArguments(decode, methodType(type, long.class));
    }

    /** The same call, with its primitive result as bits, or zero for void. */
    static MethodHandle encodingResult(MethodHandle call) throws ReflectiveOperationException {
        Class<?> type = call.type().returnType();
        MethodHandle raw = type == float.class
                ? MethodHandles.filterReturnValue(call, MethodHandles.lookup().findStatic(Float.class, "floatToRawIntBits", methodType(int.class, type)))
                : type == double.class
                ? MethodHandles.filterReturnValue(call, MethodHandles.lookup().findStatic(Double.class, "doubleToRawLongBits", methodType(long.class, type)))
                : call;
        return MethodHandles.explicitCastArguments(raw, raw.type().changeReturnType(long.class));
    }
}
