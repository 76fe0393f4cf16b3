package jcall.generics;

import java.lang.reflect.Array;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A generic type in which variables can be substituted, which reflection's own types do not allow. */
public final class GenericType {
    // Not an enum, whose initializer would never run again if it met a full heap or stack.
    static final int CLASS = 0;
    static final int ARRAY = 1;
    static final int EXTENDS = 2;
    static final int SUPER = 3;
    static final int VARIABLE = 4;

    final int kind;
    /** The class or primitive, for {@code CLASS}. */
    final Class<?> raw;
    /** The arguments of a class (none if it is raw), an array's component, or the bounds. */
    final List<GenericType> parts;

    /** The last answer of {@link #boundAs}, which is asked the same for each element of a list. */
    private GenericType lastBound;

    private GenericType(int kind, Class<?> raw, List<GenericType> parts) {
        this.kind = kind;
        this.raw = raw;
        this.parts = parts;
    }

    /** The type with each variable taken from {@code scope}, which gains those that it lacks. */
    static GenericType of(Type type, Map<Type, GenericType> scope) {
        if (type instanceof Class) {
            Class<?> raw = (Class<?>) type;
            return raw.isArray() ? around(ARRAY, raw.getComponentType(), scope) : new GenericType(CLASS, raw, List.of());
        } else if (type instanceof GenericArrayType) {
            return around(ARRAY, ((GenericArrayType) type).getGenericComponentType(), scope);
        } else if (type instanceof WildcardType) {
            Type[] lower = ((WildcardType) type).getLowerBounds();
            return lower.length > 0
                    ? around(SUPER, lower[0], scope)
                    : around(EXTENDS, ((WildcardType) type).getUpperBounds()[0], scope);
        } else if (type instanceof ParameterizedType) {
            List<GenericType> arguments = new ArrayList<>();
            for (Type level = type; level instanceof ParameterizedType; level = ((ParameterizedType) level).getOwnerType()) {
                for (Type argument : ((ParameterizedType) level).getActualTypeArguments()) {
                    arguments.add(of(argument, scope));
                }
            }
            return new GenericType(CLASS, (Class<?>) ((ParameterizedType) type).getRawType(), arguments);
        }
        GenericType variable = scope.get(type);
        if (variable == null) {
            // It enters the scope first, since its bounds may mention it.
            variable = new GenericType(VARIABLE, null, new ArrayList<>());
            scope.put(type, variable);
            for (Type bound : ((TypeVariable<?>) type).getBounds()) {
                // Scala writes <A extends A> where a method's variable shadows its class's.
                GenericType part = of(bound, scope);
                variable.parts.add(part.isBoundedBy(variable) ? of(Object.class) : part);
            }
        }
        return variable;
    }

    public static GenericType of(Class<?> type) {
        return of(type, Map.of());
    }

    private boolean isBoundedBy(GenericType variable) {
        return this == variable || kind != CLASS && !parts.isEmpty() && parts.get(0).isBoundedBy(variable);
    }

    private static GenericType around(int kind, Type part, Map<Type, GenericType> scope) {
        return new GenericType(kind, null, List.of(of(part, scope)));
    }

    /** The class as its own body sees it: {@code List<E>}. */
    static GenericType declaredBy(Class<?> type) {
        Map<Type, GenericType> scope = new HashMap<>();
        List<GenericType> arguments = new ArrayList<>();
        for (Type variable : Generics.variablesOf(type)) {
            arguments.add(of(variable, scope));
        }
        return new GenericType(CLASS, type, arguments);
    }

    boolean isRaw() {
        return kind == CLASS && parts.isEmpty() && Generics.isGeneric(raw);
    }

    /** What each of this class's variables stands for. */
    Map<Type, GenericType> scope() {
        Map<Type, GenericType> scope = new HashMap<>();
        List<Type> variables = Generics.variablesOf(raw);
        for (int i = 0; i < Math.min(parts.size(), variables.size()); i++) {
            scope.put(variables.get(i), parts.get(i));
        }
        return scope;
    }

    /** This class type as one of its supertypes; or null if the way there leads through a raw type. */
    GenericType as(Class<?> ancestor) {
        return isRaw() ? null : raw == ancestor ? this : towards(ancestor).as(ancestor);
    }

    /** The direct supertype on the way to {@code ancestor}. */
    private GenericType towards(Class<?> ancestor) {
        if (raw.getSuperclass() != null && ancestor.isAssignableFrom(raw.getSuperclass())) {
            return of(raw.getGenericSuperclass(), scope());
        }
        Class<?>[] interfaces = raw.getInterfaces();
        for (int i = 0; i < interfaces.length; i++) {
            if (ancestor.isAssignableFrom(interfaces[i])) {
                return of(raw.getGenericInterfaces()[i], scope());
            }
        }
        return of(ancestor);
    }

    /** What to make for a member of {@code holder} that is declared as {@code type}, in an object of this type. */
    public GenericType member(Class<?> holder, Type type) {
        return of(type, type instanceof Class ? Map.of() : boundAs(holder).scope()).bound();
    }

    /** What to make for a type argument of {@code ancestor}, which is Object if this is no subtype of that. */
    public GenericType argument(Class<?> ancestor, int index) {
        return kind == CLASS && ancestor.isAssignableFrom(raw) ? boundAs(ancestor).parts.get(index).bound() : of(Object.class);
    }

    /** What to make for an element of this array type. */
    public GenericType component() {
        return parts.get(0).bound();
    }

    /** As {@link #as}, but an argument that is missing or says too little counts as its variable's bound. */
    private GenericType boundAs(Class<?> ancestor) {
        GenericType known = lastBound;
        if (known != null && known.raw == ancestor) {
            return known;
        }
        GenericType bound = declaredBy(raw);
        for (int i = 0; i < Math.min(parts.size(), bound.parts.size()); i++) {
            GenericType given = parts.get(i).bound();
            if (bound.parts.get(i).erasure().isAssignableFrom(given.erasure())) {
                bound.parts.set(i, given);
            }
        }
        return lastBound = raw == ancestor ? bound : bound.towards(ancestor).boundAs(ancestor);
    }

    /** The first bound of a wildcard or variable. Any other type is its own. */
    private GenericType bound() {
        return kind == CLASS || kind == ARRAY ? this : parts.get(0).bound();
    }

    public Class<?> erasure() {
        return kind == CLASS ? raw : erasures().get(0);
    }

    /** The classes that every value of this type is an instance of, its erasure first. */
    List<Class<?>> erasures() {
        List<Class<?>> erasures = new ArrayList<>();
        if (kind == CLASS || kind == SUPER) {
            erasures.add(kind == CLASS ? raw : Object.class);
            return erasures;
        }
        for (GenericType part : parts) {
            for (Class<?> erasure : part.erasures()) {
                erasures.add(kind == ARRAY ? Array.newInstance(erasure, 0).getClass() : erasure);
            }
        }
        return erasures;
    }

    /** Adds each variable that this type mentions, in a bound too. */
    void collectVariables(List<GenericType> variables) {
        if (kind == VARIABLE) {
            if (variables.contains(this)) {
                return;
            }
            variables.add(this);
        }
        for (GenericType part : parts) {
            part.collectVariables(variables);
        }
    }

    boolean isPrimitive() {
        return kind == CLASS && raw.isPrimitive();
    }

    boolean isWildcard() {
        return kind == EXTENDS || kind == SUPER;
    }

    /** A variable equals only itself. */
    @Override
    public boolean equals(Object other) {
        if (this == other || kind == VARIABLE || !(other instanceof GenericType)) {
            return this == other;
        }
        GenericType term = (GenericType) other;
        return kind == term.kind && raw == term.raw && parts.equals(term.parts);
    }

    @Override
    public int hashCode() {
        return kind == VARIABLE ? System.identityHashCode(this) : 31 * parts.hashCode() + System.identityHashCode(raw);
    }
}
