package jcall.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/**
 * Reads what a class declares, in one crossing. A member is written as its modifiers, name and
 * descriptor, each ended by a dot, which is the one character that none of them can hold.
 */
final class Members {
    private Members() {}

    /** Null if the class's loader does not serve it. */
    static byte[] classFile(Class<?> type) {
        try (InputStream file = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            return file == null ? null : file.readAllBytes();
        } catch (IOException | RuntimeException unreadable) {
            return null;
        }
    }

    static String methods(Class<?> type) {
        return describe(type.getDeclaredMethods());
    }

    static String constructors(Class<?> type) {
        return describe(type.getDeclaredConstructors());
    }

    static String fields(Class<?> type) {
        StringBuilder text = new StringBuilder();
        for (Field field : type.getDeclaredFields()) {
            text.append(field.getModifiers()).append('.').append(field.getName()).append('.');
            appendDescriptor(text, field.getType()).append('.');
        }
        return text.toString();
    }

    /** What code on the class path can reach: 0 for no member, 1 for the public ones, 2 for all. */
    static int access(Class<?> type) {
        Module classPath = ClassLoader.getSystemClassLoader().getUnnamedModule();
        if (type.getModule().isOpen(type.getPackageName(), classPath)) {
            return 2;
        }
        return Modifier.isPublic(type.getModifiers()) && type.getModule().isExported(type.getPackageName(), classPath) ? 1 : 0;
    }

    /** The declared method or constructor with this name and descriptor, or null. */
    static Executable find(Class<?> type, String name, String descriptor) {
        HeapCheck.require();
        for (Executable member : name.equals("<init>") ? type.getDeclaredConstructors() : type.getDeclaredMethods()) {
            if (nameOf(member).equals(name) && descriptor.contentEquals(appendDescriptor(new StringBuilder(), member))) {
                return member;
            }
        }
        return null;
    }

    private static String describe(Executable[] members) {
        StringBuilder text = new StringBuilder(64 * members.length);
        for (Executable member : members) {
            text.append(member.getModifiers()).append('.').append(nameOf(member)).append('.');
            appendDescriptor(text, member).append('.');
        }
        return text.toString();
    }

    private static String nameOf(Executable member) {
        return member instanceof Method ? member.getName() : "<init>";
    }

    private static StringBuilder appendDescriptor(StringBuilder text, Executable member) {
        text.append('(');
        for (Class<?> parameter : member.getParameterTypes()) {
            appendDescriptor(text, parameter);
        }
        return appendDescriptor(text.append(')'), member instanceof Method ? ((Method) member).getReturnType() : void.class);
    }

    private static StringBuilder appendDescriptor(StringBuilder text, Class<?> type) {
        if (type.isPrimitive()) {
            char initial = (char) (type.getName().charAt(0) - 'a' + 'A');
            return text.append(type == long.class ? 'J' : type == boolean.class ? 'Z' : initial);
        }
        String path = type.getName().replace('.', '/');
        return type.isArray() ? text.append(path) : text.append('L').append(path).append(';');
    }
}
