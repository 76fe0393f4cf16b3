package jcall.serde;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import jcall.generics.GenericType;

/** The properties of a class: a record's components, or else its accessors and public fields. */
final class Bean {
    final boolean isRecord;
    /** A record's in order, and any other class's by name. */
    final Map<String, Property> properties;
    /** A record's canonical constructor, or any other class's without parameters. Null if none. */
    final Constructor<?> constructor;

    private final Class<?> type;
    private final Map<String, Property> byLooseName = new TreeMap<>();
    private final Map<String, Property[]> byWantedNames = new ConcurrentHashMap<>();
    private final Map<List<Fields.Getter>, Getters> gettersInUse = new ConcurrentHashMap<>();

    static Bean of(Class<?> type) {
        return Model.beans.get(type);
    }

    /** {@code accessors} has the name, getter and setter of each property in turn. */
    Bean(Class<?> type, Object[] accessors) {
        this.type = type;
        isRecord = type.getSuperclass() != null && type.getSuperclass().getName().equals("java.lang.Record");
        properties = isRecord ? new LinkedHashMap<>() : new TreeMap<>();
        for (Field field : type.getFields()) {
            boolean isState = (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0;
            if (isState && field.trySetAccessible() && !properties.containsKey(field.getName())) {
                property(field.getName()).field = field;
            }
        }
        for (int i = 0; i < accessors.length; i += 3) {
            Property property = property((String) accessors[i]);
            property.getter = unlocked((Method) accessors[i + 1]);
            property.setter = unlocked((Method) accessors[i + 2]);
        }
        for (Property property : properties.values()) {
            byLooseName.putIfAbsent(loose(property.name), property);
        }
        constructor = findConstructor();
    }

    private static Method unlocked(Method method) {
        return method != null && method.trySetAccessible() ? method : null;
    }

    /** The form in which {@code first_name}, {@code firstName} and {@code FIRST_NAME} are equal. */
    static String loose(String name) {
        return name.replace("_", "").replace("-", "").toLowerCase(Locale.ROOT);
    }

    Property find(String name) {
        Property exact = properties.get(name);
        return exact != null ? exact : byLooseName.get(loose(name));
    }

    /** For each name, which NULs part, its readable property or null. An alias finds none after the first. */
    Property[] select(String names) {
        Property[] chosen = byWantedNames.get(names);
        if (chosen == null) {
            String[] each = names.split("\0");
            chosen = new Property[each.length];
            boolean[] isTaken = new boolean[properties.size()];
            for (int i = 0; i < each.length; i++) {
                Property property = find(each[i]);
                if (property != null && property.isReadable() && !isTaken[property.index]) {
                    isTaken[property.index] = true;
                    chosen[i] = property;
                }
            }
            byWantedNames.put(names, chosen);
        }
        return chosen;
    }

    Getters getters(List<Fields.Getter> chosen) {
        Getters known = gettersInUse.get(chosen);
        if (known == null) {
            known = new Getters(chosen);
            gettersInUse.put(chosen, known);
        }
        return known;
    }

    private Constructor<?> findConstructor() {
        Class<?>[] parameters = new Class<?>[isRecord ? properties.size() : 0];
        if (isRecord) {
            for (Property property : properties.values()) {
                if (property.getter == null) {
                    return null;
                }
                parameters[property.index] = property.getter.getReturnType();
            }
        }
        try {
            Constructor<?> found = type.getDeclaredConstructor(parameters);
            boolean isUsable = !Modifier.isAbstract(type.getModifiers())
                    && (isRecord || !Modifier.isPrivate(found.getModifiers()));
            return isUsable && found.trySetAccessible() ? found : null;
        } catch (NoSuchMethodException absent) {
            return null;
        }
    }

    private Property property(String name) {
        properties.putIfAbsent(name, new Property(name, properties.size()));
        return properties.get(name);
    }

    static final class Property extends Fields.Getter {
        final String name;
        /** Its own number, from 0. A record component's is its position. */
        final int index;

        private Method getter;
        private Method setter;
        private Field field;

        Property(String name, int index) {
            this.name = name;
            this.index = index;
        }

        boolean isReadable() {
            return getter != null || field != null;
        }

        boolean isWritable() {
            return setter != null || field != null && !Modifier.isFinal(field.getModifiers());
        }

        /** The type that is written, in an object of the type {@code owner}. */
        GenericType type(GenericType owner) {
            if (setter != null) {
                return owner.member(setter.getDeclaringClass(), setter.getGenericParameterTypes()[0]);
            }
            return field != null
                    ? owner.member(field.getDeclaringClass(), field.getGenericType())
                    : owner.member(getter.getDeclaringClass(), getter.getGenericReturnType());
        }

        MethodHandle handle(MethodHandles.Lookup lookup) throws IllegalAccessException {
            return getter != null ? lookup.unreflect(getter) : lookup.unreflectGetter(field);
        }

        @Override
        Object get(Object owner) throws Throwable {
            try {
                return getter != null ? getter.invoke(owner) : field.get(owner);
            } catch (InvocationTargetException wrapper) {
                throw wrapper.getCause();
            }
        }

        void set(Object owner, Object value) throws ReflectiveOperationException {
            if (setter != null) {
                setter.invoke(owner, value);
            } else {
                field.set(owner, value);
            }
        }
    }
}
