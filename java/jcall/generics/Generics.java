package jcall.generics;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jcall.runtime.HeapCheck;

/** A member's types as a subclass sees them, with inherited type variables substituted. */
final class Generics {
    private Generics() {}

    /** The first question that Rust asks about a class. */
    static boolean hasVariables(Class<?> type) {
        HeapCheck.require();
        return isGeneric(type);
    }

    static boolean isGeneric(Class<?> type) {
        return !variablesOf(type).isEmpty();
    }

    /** A class's own type variables, then those of the classes that it is an inner class of. */
    static List<Type> variablesOf(Class<?> type) {
        List<Type> variables = new ArrayList<>(List.of(type.getTypeParameters()));
        if (isInner(type)) {
            variables.addAll(variablesOf(type.getDeclaringClass()));
        }
        return variables;
    }

    private static boolean isInner(Class<?> type) {
        return !Modifier.isStatic(type.getModifiers()) && type.getName().indexOf('$') >= 0 && type.isMemberClass();
    }

    /** The bounds of each parameter, erasure first; or null where the erased types say it all. */
    static Class<?>[][] parameters(Class<?> owner, Executable member) {
        List<GenericType> terms = parameterTerms(owner, member);
        if (terms == null) {
            return null;
        }
        Class<?>[][] bounds = new Class<?>[terms.size()][];
        for (int i = 0; i < bounds.length; i++) {
            bounds[i] = terms.get(i).erasures().toArray(new Class<?>[0]);
        }
        return bounds;
    }

    /** The type of each parameter; or null where the erased types say it all. */
    static List<GenericType> parameterTerms(Class<?> owner, Executable member) {
        Class<?> holder = member.getDeclaringClass();
        Type[] declared = member.getGenericParameterTypes();
        boolean isPlain = true;
        for (Type type : declared) {
            isPlain &= type instanceof Class;
        }
        Map<Type, GenericType> scope = isPlain ? null : scope(owner, holder, member.getModifiers());
        if (scope == null) {
            return null;
        }
        List<GenericType> terms = new ArrayList<>();
        // The signature of a constructor leaves out the parameters that javac adds.
        if (declared.length < member.getParameterCount() && !(member instanceof Method) && isInner(holder)) {
            terms.add(GenericType.of(holder.getDeclaringClass(), scope));
        }
        for (Type type : declared) {
            terms.add(GenericType.of(type, scope));
        }
        return terms.size() == member.getParameterCount() ? terms : null;
    }

    static Class<?> result(Class<?> owner, Method method) {
        return erasure(method.getGenericReturnType(), scope(owner, method.getDeclaringClass(), method.getModifiers()));
    }

    static Class<?> field(Class<?> owner, Class<?> holder, String name) throws NoSuchFieldException {
        HeapCheck.require();
        Field field = holder.getDeclaredField(name);
        return erasure(field.getGenericType(), scope(owner, holder, field.getModifiers()));
    }

    private static Class<?> erasure(Type type, Map<Type, GenericType> scope) {
        return scope == null ? null : GenericType.of(type, scope).erasure();
    }

    /** What the holder's variables stand for; or null if a raw supertype erases them (JLS 4.8). */
    private static Map<Type, GenericType> scope(Class<?> owner, Class<?> holder, int modifiers) {
        if (owner == holder || Modifier.isStatic(modifiers) || !isGeneric(holder)) {
            return new HashMap<>();
        }
        GenericType seen = GenericType.declaredBy(owner).as(holder);
        return seen == null ? null : seen.scope();
    }

    /** Whether the result is a type variable, or an array of one. */
    static boolean returnsVariable(Executable member) {
        Type result = member instanceof Method ? ((Method) member).getGenericReturnType() : void.class;
        while (result instanceof GenericArrayType) {
            result = ((GenericArrayType) result).getGenericComponentType();
        }
        return result instanceof TypeVariable;
    }

    /** The result's type and then each parameter's, as the source wrote them, each ended by a semicolon. */
    static String written(Executable member) {
        Type result = member instanceof Method ? ((Method) member).getGenericReturnType() : void.class;
        StringBuilder text = new StringBuilder(result.getTypeName()).append(';');
        for (Type parameter : member.getGenericParameterTypes()) {
            text.append(parameter.getTypeName()).append(';');
        }
        return text.toString();
    }
}
