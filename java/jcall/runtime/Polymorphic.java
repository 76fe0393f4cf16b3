package jcall.runtime;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.invoke.WrongMethodTypeException;

/** The signature-polymorphic methods (JLS 15.12.3), which neither JNI nor reflection can call. */
final class Polymorphic {
    private Polymorphic() {}

    /** The call site has these argument types, null for the null type, and takes any result. */
    static Object invoke(Object receiver, String name, Class<?>[] types, Object[] arguments) throws Throwable {
        MethodHandle handle = receiver instanceof VarHandle
                ? ((VarHandle) receiver).toMethodHandle(VarHandle.AccessMode.valueFromMethodName(name))
                : (MethodHandle) receiver;
        for (int i = 0; i < types.length; i++) {
            types[i] = types[i] == null ? Void.class : types[i];
        }
        MethodType site = MethodType.methodType(handle.type().returnType(), types);
        if (name.equals("invokeExact") && !site.equals(handle.type())) {
            throw new WrongMethodTypeException("expected " + handle.type() + " but found " + site);
        }
        return handle.asType(site).asFixedArity().invokeWithArguments(arguments);
    }
}
