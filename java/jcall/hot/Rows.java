package jcall.handles;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/** Runs one method over many rows of primitive arguments, which lie one after another in a long[]. */
final class Rows {
    private Rows() {}

    /** A handle of (receiver, words, where the row starts) to the bits of the result. */
    static MethodHandle link(MethodHandles.Lookup lookup, Method method) throws ReflectiveOperationException {
        MethodHandle call = Bits.encodingResult(lookup.unreflect(method));
        call = Modifier.isStatic(method.getModifiers())
                ? MethodHandles.dropArguments(call, 0, Object.class)
                : call.asType(call.type().changeParameterType(0, Object.class));
        call = MethodHandles.dropArguments(call, method.getParameterCount() + 1, long[].class, int.class);
        MethodHandle word = MethodHandles.lookup().findStatic(Rows.class, "word", methodType(long.class, int.class, long[].class, int.class));
        Class<?>[] types = method.getParameterTypes();
        for (int i = types.length - 1; i >= 0; i--) {
            MethodHandle read = MethodHandles.filterReturnValue(MethodHandles.insertArguments(word, 0, i), Bits.decoder(types[i]));
            call = MethodHandles.foldArguments(call, i + 1, read);
        }
        return call;
    }

    /** Each result replaces the word at its row's number. On a throw, the last word is that row's. */
    static void run(MethodHandle call, Object receiver, long[] words, int rows, int width) throws Throwable {
        int row = 0;
        try {
            for (; row < rows; row++) {
                words[row] = (long) call.invokeExact(receiver, words, row * width);
            }
        } finally {
            words[words.length - 1] = row;
        }
    }

    private static long word(int column, long[] words, int start) {
        return words[start + column];
    }
}
