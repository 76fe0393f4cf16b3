package jcall.serde;

import java.lang.reflect.Array;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Arrays;

/** A class with its type arguments, which says what the elements of a {@code List<Item>} must be. */
final class Shape {
    final Class<?> raw;
    /** The type arguments, or an array's component. None for a raw type. */
    private final Shape[] arguments;

    Shape(Class<?> raw, Shape... arguments) {
        this.raw = raw;
        this.arguments = arguments;
    }

    /** What {@code type} means among the members of this one. */
    Shape resolve(Type type) {
        if (type instanceof ParameterizedType) {
            Type[] written = ((ParameterizedType) type).getActualTypeArguments();
            Shape[] resolved = new Shape[written.length];
            for (int i = 0; i < written.length; i++) {
                resolved[i] = resolve(written[i]);
            }
            return new Shape(erase(type), resolved);
        } else if (type instanceof GenericArrayType) {
            Shape component = resolve(((GenericArrayType) type).getGenericComponentType());
            return new Shape(Array.newInstance(component.raw, 0).getClass(), component);
        } else if (type instanceof WildcardType) {
            Type[] lower = ((WildcardType) type).getLowerBounds();
            return resolve(lower.length > 0 ? lower[0] : ((WildcardType) type).getUpperBounds()[0]);
        } else if (type instanceof TypeVariable) {
            Object declarer = ((TypeVariable<?>) type).getGenericDeclaration();
            if (declarer instanceof Class) {
                Class<?> generic = (Class<?>) declarer;
                Shape given = argument(generic, Arrays.asList(generic.getTypeParameters()).indexOf(type));
                if (erase(type).isAssignableFrom(given.raw)) {
                    return given;
                }
            }
        }
        return new Shape(erase(type));
    }

    /** The argument that this type gives to its supertype {@code generic}, or else Object. */
    Shape argument(Class<?> generic, int index) {
        if (raw == generic) {
            return index < arguments.length ? arguments[index] : new Shape(Object.class);
        }
        Type[] parents = Arrays.copyOf(raw.getGenericInterfaces(), raw.getInterfaces().length + 1);
        parents[parents.length - 1] = raw.getGenericSuperclass();
        for (Type parent : parents) {
            if (parent != null && generic.isAssignableFrom(erase(parent))) {
                return resolve(parent).argument(generic, index);
            }
        }
        return new Shape(Object.class);
    }

    Shape component() {
        return arguments.length > 0 ? arguments[0] : new Shape(raw.getComponentType());
    }

    private static Class<?> erase(Type type) {
        if (type instanceof ParameterizedType) {
            return (Class<?>) ((ParameterizedType) type).getRawType();
        } else if (type instanceof TypeVariable) {
            return erase(((TypeVariable<?>) type).getBounds()[0]);
        }
        return (Class<?>) type;
    }
}
