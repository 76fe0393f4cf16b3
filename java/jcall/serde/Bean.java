package jcall.serde;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The properties of a class: a record's components, or else its accessors and public fields. */
final class Bean {
    private static volatile ClassValue<Bean> cache;

    final boolean isRecord;
    /** A record's in order, and any other class's by name. */
    final Map<String, Property> properties;
    /** A record's canonical constructor, or any other class's without parameters. Null if none. */
    final Constructor<?> constructor;

    private final Class<?> type;
    private final Map<String, Property> byLooseName = new TreeMap<>();

    static Bean of(Class<?> type) {
        if (cache == null) {
            cache = new ClassValue<>() {
                @Override
                protected Bean computeValue(Class<?> key) {
                    return new Bean(key);
                }
            };
        }
        return cache.get(type);
    }

    private Bean(Class<?> type) {
        this.type = type;
        Object[] components = (Object[]) askIfKnown(type, "getRecordComponents");
        isRecord = components != null;
        properties = isRecord ? new LinkedHashMap<>() : new TreeMap<>();
        if (isRecord) {
            for (Object component : components) {
                Method accessor = (Method) askIfKnown(component, "getAccessor");
                property(accessor.getName()).getter = callable(accessor);
            }
        } else {
            findAccessors();
        }
        for (Property property : properties.values()) {
            byLooseName.putIfAbsent(loose(property.name), property);
        }
        constructor = findConstructor();
    }

    /** Calls a getter that Java 11 lacks, or gives null on a JDK without it. */
    static Object askIfKnown(Object receiver, String getter) {
        try {
            return receiver.getClass().getMethod(getter).invoke(receiver);
        } catch (ReflectiveOperationException absent) {
            return null;
        }
    }

    /** The form in which {@code first_name}, {@code firstName} and {@code FIRST_NAME} are equal. */
    static String loose(String name) {
        return name.replace("_", "").replace("-", "").toLowerCase(Locale.ROOT);
    }

    Property find(String name) {
        Property exact = properties.get(name);
        return exact != null ? exact : byLooseName.get(loose(name));
    }

    private Constructor<?> findConstructor() {
        Class<?>[] parameters = new Class<?>[isRecord ? properties.size() : 0];
        if (isRecord) {
            for (Property property : properties.values()) {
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

    private void findAccessors() {
        for (Field field : type.getFields()) {
            boolean isState = (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0;
            if (isState && field.trySetAccessible() && !properties.containsKey(field.getName())) {
                property(field.getName()).field = field;
            }
        }
        // Getters come before the setters that they choose among, and real methods before bridges.
        Method[] methods = type.getMethods();
        Arrays.sort(methods, Comparator.comparingInt(Method::getParameterCount)
                .thenComparing(Method::isBridge)
                .thenComparing(Method::toString));
        for (Method method : methods) {
            String name = propertyName(method);
            Method callable = name == null ? null : callable(method);
            if (callable != null) {
                property(name).offer(callable);
            }
        }
    }

    private static String propertyName(Method method) {
        Class<?> result = method.getReturnType();
        String prefix = method.getParameterCount() == 1 ? "set" : "get";
        if (method.getName().startsWith("is") && prefix.equals("get")) {
            prefix = result == boolean.class || result == Boolean.class ? "is" : prefix;
        }
        String rest = method.getName().substring(Math.min(prefix.length(), method.getName().length()));
        if (!method.getName().startsWith(prefix)
                || rest.isEmpty()
                || Character.isLowerCase(rest.charAt(0))
                || method.getParameterCount() > 1
                || method.getParameterCount() == 0 && result == void.class
                || Modifier.isStatic(method.getModifiers())
                || method.getDeclaringClass() == Object.class) {
            return null;
        }
        // JavaBeans 8.8: getURL names URL, and getUrl names url.
        boolean isAcronym = rest.length() > 1 && Character.isUpperCase(rest.charAt(1));
        return isAcronym ? rest : Character.toLowerCase(rest.charAt(0)) + rest.substring(1);
    }

    /** The method, or the one that it overrides if its own class is closed to us. Null if neither. */
    private Method callable(Method method) {
        return method.trySetAccessible() ? method : overridden(type, method);
    }

    private static Method overridden(Class<?> type, Method method) {
        Class<?>[] parents = Arrays.copyOf(type.getInterfaces(), type.getInterfaces().length + 1);
        parents[parents.length - 1] = type.getSuperclass();
        for (Class<?> parent : parents) {
            try {
                Method above = parent == null ? null : parent.getMethod(method.getName(), method.getParameterTypes());
                above = above == null || above.trySetAccessible() ? above : overridden(parent, method);
                if (above != null) {
                    return above;
                }
            } catch (NoSuchMethodException notInThisParent) {
                continue;
            }
        }
        return null;
    }

    private Property property(String name) {
        properties.putIfAbsent(name, new Property(name, properties.size()));
        return properties.get(name);
    }

    static final class Property {
        final String name;
        /** A record component's position. */
        final int index;

        private Method getter;
        private Method setter;
        private Field field;

        Property(String name, int index) {
            this.name = name;
            this.index = index;
        }

        private void offer(Method accessor) {
            if (accessor.getParameterCount() == 0) {
                getter = getter == null ? accessor : getter;
            } else if (setter == null || getter != null && accessor.getParameterTypes()[0] == getter.getReturnType()) {
                setter = accessor;
            }
        }

        boolean isReadable() {
            return getter != null || field != null;
        }

        boolean isWritable() {
            return setter != null || field != null && !Modifier.isFinal(field.getModifiers());
        }

        /** The type that is written. */
        Type type() {
            if (setter != null) {
                return setter.getGenericParameterTypes()[0];
            }
            return field != null ? field.getGenericType() : getter.getGenericReturnType();
        }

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
