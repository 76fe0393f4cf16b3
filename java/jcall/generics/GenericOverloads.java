package jcall.generics;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The questions of overload resolution that erased types cannot settle. */
final class GenericOverloads {
    private GenericOverloads() {}

    /** JLS 18.5.1. A null among the arguments fits anything. */
    static boolean isApplicable(Class<?> owner, Executable member, Class<?>[] arguments, boolean packs) {
        List<GenericType> parameters = parameters(owner, member);
        Inference inference = new Inference(parameters);
        for (int i = 0; i < arguments.length; i++) {
            GenericType parameter = at(parameters, i, packs);
            boolean isKnown = arguments[i] != null && !servesEveryType(arguments[i]);
            if (isKnown && !parameter.isPrimitive() && !inference.isSubtype(GenericType.of(arguments[i]), parameter, true)) {
                return false;
            }
        }
        return true;
    }

    /** JLS 18.5.4. */
    static boolean isAsSpecific(
            Class<?> owner, Executable member, Class<?> rivalOwner, Executable rival, int positions, boolean packs) {
        return isAsSpecific(parameters(owner, member), parameters(rivalOwner, rival), positions, packs);
    }

    private static boolean isAsSpecific(List<GenericType> own, List<GenericType> others, int positions, boolean packs) {
        Inference inference = new Inference(others);
        for (int i = 0; i < positions; i++) {
            GenericType other = at(others, i, packs);
            if (!other.isPrimitive() && !inference.isSubtype(at(own, i, packs), other, false)) {
                return false;
            }
        }
        return true;
    }

    /** JLS 8.4.2: the same signature, or the erasure of the other's. */
    static boolean isSubsignature(Class<?> owner, Executable member, Executable other) {
        // Raw types would leave nothing to tell apart two methods with the same erasure.
        boolean isAlike = Arrays.equals(member.getParameterTypes(), other.getParameterTypes());
        List<GenericType> own = isAlike ? substituted(owner, member) : parameters(owner, member);
        List<GenericType> others = isAlike ? substituted(owner, other) : parameters(owner, other);
        boolean isErased = member.getTypeParameters().length == 0;
        for (GenericType parameter : own) {
            isErased &= parameter.equals(GenericType.of(parameter.erasure()));
        }
        return isErased
                || member.getTypeParameters().length == other.getTypeParameters().length
                        && isAsSpecific(own, others, own.size(), false)
                        && isAsSpecific(others, own, own.size(), false);
    }

    /** For {@code <T> m(T a, int b, T... c)}, which parameters are a T; or null for other varargs. */
    static boolean[] sharingVarargsVariable(Class<?> owner, Executable member) {
        List<GenericType> parameters = parameters(owner, member);
        GenericType element = at(parameters, parameters.size(), true);
        if (element.kind != GenericType.VARIABLE) {
            return null;
        }
        boolean[] sharing = new boolean[parameters.size()];
        for (int i = 0; i < sharing.length; i++) {
            sharing[i] = at(parameters, i, true) == element;
        }
        return sharing;
    }

    /** An object's own type arguments are gone, so a member that could depend on them is erased. */
    private static List<GenericType> parameters(Class<?> owner, Executable member) {
        boolean isRaw = !Modifier.isStatic(member.getModifiers())
                && (Generics.isGeneric(owner) || servesEveryType(owner))
                && Generics.isGeneric(member.getDeclaringClass());
        return isRaw ? erased(member) : substituted(owner, member);
    }

    /**
     * Whether it is a singleton whose type arguments are placeholders. RxJava's {@code empty()} casts
     * one {@code Flowable<Object>} to every {@code Flowable<T>}, and Scala's {@code Nil} is every list.
     */
    private static boolean servesEveryType(Class<?> type) {
        try {
            boolean hasPlaceholder = hasPlaceholder(type.getGenericSuperclass());
            for (Type supertype : type.getGenericInterfaces()) {
                hasPlaceholder |= hasPlaceholder(supertype);
            }
            return hasPlaceholder && isStatelessSingleton(type);
        } catch (TypeNotPresentException | NoClassDefFoundError absent) {
            return false;
        }
    }

    private static boolean isStatelessSingleton(Class<?> type) {
        boolean holdsItself = false;
        for (Class<?> level = type; level != null && level != Enum.class; level = level.getSuperclass()) {
            for (Field field : level.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    return false;
                }
                holdsItself |= level == type && field.getType() != Object.class && field.getType().isAssignableFrom(type);
            }
        }
        return holdsItself;
    }

    private static boolean hasPlaceholder(Type type) {
        if (type instanceof ParameterizedType) {
            for (Type argument : ((ParameterizedType) type).getActualTypeArguments()) {
                if (argument == Object.class || argument.getTypeName().equals("scala.runtime.Nothing$") || hasPlaceholder(argument)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static List<GenericType> substituted(Class<?> owner, Executable member) {
        List<GenericType> terms = Generics.parameterTerms(owner, member);
        return terms == null ? erased(member) : terms;
    }

    private static List<GenericType> erased(Executable member) {
        List<GenericType> terms = new ArrayList<>();
        for (Class<?> erased : member.getParameterTypes()) {
            terms.add(GenericType.of(erased));
        }
        return terms;
    }

    private static GenericType at(List<GenericType> parameters, int position, boolean packs) {
        int last = parameters.size() - 1;
        return packs && position >= last ? parameters.get(last).parts.get(0) : parameters.get(position);
    }
}
