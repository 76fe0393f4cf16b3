package jcall.serde;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import jcall.generics.GenericType;
import jcall.transfer.Tag;
import jcall.transfer.Unpacker;

/** Builds objects of declared types from what serde has packed, all in one call. */
final class Binder {
    private final Unpacker input;
    /** The indexes, keys and property names that lead to the value being built. */
    private final Deque<Object> path = new ArrayDeque<>();
    /** For each property, the type of its last owner and its own type in that. */
    private final Map<Bean.Property, GenericType[]> types = new HashMap<>();

    private Binder(Unpacker input) {
        this.input = input;
    }

    /** The object alone; or else why the value does not fit, where, and what Java threw if it did. */
    static Object[] bind(byte[] packed, Class<?> target) {
        Binder binder = new Binder(new Unpacker(packed, null));
        try {
            return new Object[] {binder.read(GenericType.of(target))};
        } catch (Misfit misfit) {
            return new Object[] {misfit.getMessage(), binder.where(), null};
        } catch (InvocationTargetException wrapper) {
            return new Object[] {null, binder.where(), wrapper.getCause()};
        } catch (ReflectiveOperationException | RuntimeException thrown) {
            return new Object[] {null, binder.where(), thrown};
        }
    }

    private String where() {
        StringBuilder text = new StringBuilder();
        for (Object step : path) {
            text.append(step instanceof Integer ? "[" + step + "]" : (text.length() > 0 ? "." : "") + step);
        }
        return text.toString();
    }

    private Object read(Object step, GenericType target) throws Misfit, ReflectiveOperationException {
        path.addLast(step);
        Object value = read(target);
        path.removeLast();
        return value;
    }

    private Object read(GenericType target) throws Misfit, ReflectiveOperationException {
        Class<?> type = target.erasure();
        if (input.peekTag() == Tag.NULL) {
            input.nextTag();
            return nothing(type);
        } else if (type == Optional.class) {
            return Optional.of(read(target.argument(Optional.class, 0)));
        } else if (type == OptionalInt.class) {
            return OptionalInt.of((Integer) read(GenericType.of(int.class)));
        } else if (type == OptionalLong.class) {
            return OptionalLong.of((Long) read(GenericType.of(long.class)));
        } else if (type == OptionalDouble.class) {
            return OptionalDouble.of((Double) read(GenericType.of(double.class)));
        }
        byte tag = input.nextTag();
        switch (tag) {
            case Tag.SEQUENCE:
                return type == Duration.class ? duration() : sequence(target);
            case Tag.MAP:
                return isMap(type) ? map(target) : bean(target, true);
            case Tag.DURATION:
            case Tag.SYSTEM_TIME:
                return time(tag == Tag.DURATION, target);
            case Tag.VARIANT:
                return variant(target);
            case Tag.BYTES:
                return leaf(input.run(), type);
            case Tag.BIG_INTEGER:
                return leaf(new BigInteger(input.text()), type);
            case Tag.UNSIGNED_BYTE:
                int unsigned = (int) input.bits();
                return type == byte.class || type == Byte.class ? (Object) (byte) unsigned : leaf(unsigned, type);
            default:
                Object value = input.value(tag);
                Class<?> permitted = tag == Tag.TEXT ? permitted(type, (String) value) : null;
                return permitted != null ? finish(permitted, new LinkedHashMap<>()) : leaf(value, type);
        }
    }

    /** A time of Rust's standard library is a struct unless its target is one of the JDK's times. */
    private Object time(boolean isDuration, GenericType target) throws Misfit, ReflectiveOperationException {
        Class<?> type = target.erasure();
        if (isMap(type) || !type.getPackageName().startsWith("java.")) {
            return read(target);
        }
        Map<?, ?> fields = (Map<?, ?>) read(GenericType.of(Map.class));
        Object seconds = fields.get(isDuration ? "secs" : "secs_since_epoch");
        Object nanos = fields.get(isDuration ? "nanos" : "nanos_since_epoch");
        if (seconds instanceof BigInteger) {
            throw new Misfit(seconds + " seconds", Duration.class);
        } else if (!(seconds instanceof Long && nanos instanceof Long)) {
            return leaf(fields, type); // A struct of the user's has that name.
        }
        Duration duration = Duration.ofSeconds((Long) seconds, (Long) nanos);
        return leaf(isDuration ? duration : Instant.EPOCH.plus(duration), type);
    }

    /** chrono writes a duration as a pair. */
    private Duration duration() throws Misfit, ReflectiveOperationException {
        long[] parts = (long[]) sequence(GenericType.of(long[].class));
        if (parts.length != 2) {
            throw new Misfit("a sequence other than seconds and nanoseconds", Duration.class);
        }
        return Duration.ofSeconds(parts[0], parts[1]);
    }

    private static Object nothing(Class<?> type) throws Misfit {
        if (type.isPrimitive()) {
            throw new Misfit("null", type);
        } else if (type == OptionalInt.class) {
            return OptionalInt.empty();
        } else if (type == OptionalLong.class) {
            return OptionalLong.empty();
        } else if (type == OptionalDouble.class) {
            return OptionalDouble.empty();
        }
        return type == Optional.class ? Optional.empty() : null;
    }

    private static Object leaf(Object value, Class<?> type) throws Misfit, ReflectiveOperationException {
        Object converted = Scalars.convert(value, type);
        if (converted == null) {
            String shown = value instanceof String ? "\"" + value + "\"" : value.toString();
            throw new Misfit(value instanceof byte[] ? "byte[]" : shown.length() > 80 ? "the text" : shown, type);
        }
        return converted;
    }

    private boolean atEnd() {
        return input.peekTag() == Tag.END && input.nextTag() == Tag.END;
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    private Object sequence(GenericType target) throws Misfit, ReflectiveOperationException {
        Class<?> type = target.erasure();
        if (!type.isArray() && !Collection.class.isAssignableFrom(type) && !type.isAssignableFrom(List.class)) {
            if (!Bean.of(type).isRecord) {
                throw new Misfit("a sequence", type);
            }
            return bean(target, false);
        }
        GenericType element = type.isArray() ? target.component() : target.argument(Iterable.class, 0);
        Collection<Object> items = type == EnumSet.class
                ? EnumSet.noneOf((Class) element.erasure())
                : (Collection<Object>) container(
                        type.isArray() ? List.class : type,
                        ArrayList.class, LinkedHashSet.class, TreeSet.class, LinkedList.class);
        for (int index = 0; !atEnd(); index++) {
            items.add(read(index, element));
        }
        if (!type.isArray()) {
            return items;
        }
        Object array = Array.newInstance(element.erasure(), items.size());
        int index = 0;
        for (Object item : items) {
            Array.set(array, index++, item);
        }
        return array;
    }

    private static boolean isMap(Class<?> type) {
        return type == Object.class || Map.class.isAssignableFrom(type);
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    private Object map(GenericType target) throws Misfit, ReflectiveOperationException {
        GenericType keys = target.argument(Map.class, 0);
        GenericType values = target.argument(Map.class, 1);
        Map<Object, Object> map = target.erasure() == EnumMap.class
                ? new EnumMap(keys.erasure())
                : (Map<Object, Object>) container(
                        target.erasure(), LinkedHashMap.class, TreeMap.class, ConcurrentHashMap.class);
        while (!atEnd()) {
            Object key = read(keys);
            map.put(key, read(key instanceof Integer ? key : String.valueOf(key), values));
        }
        return map;
    }

    /** An instance of the first usual class that is a {@code type}, or else of that itself. */
    private static Object container(Class<?> type, Class<?>... usual) throws Misfit, ReflectiveOperationException {
        for (Class<?> candidate : usual) {
            if (type.isAssignableFrom(candidate)) {
                return candidate.getConstructor().newInstance();
            }
        }
        return constructor(type).newInstance();
    }

    /** A variant with data is the permitted subclass of its name, or else a map of one entry. */
    private Object variant(GenericType target) throws Misfit, ReflectiveOperationException {
        String name = input.text();
        if (target.erasure().isAssignableFrom(LinkedHashMap.class)) {
            Map<String, Object> map = new LinkedHashMap<>();
            map.put(name, read(name, target.argument(Map.class, 1)));
            return map;
        }
        Class<?> type = isNamed(target.erasure(), name) ? target.erasure() : permitted(target.erasure(), name);
        if (type == null) {
            throw new Misfit("the variant " + name, target.erasure());
        }
        return read(name, GenericType.of(type));
    }

    private static Class<?> permitted(Class<?> sealed, String name) throws ReflectiveOperationException {
        boolean mayBeSealed = !sealed.isEnum() && sealed.getClassLoader() != null && Runtime.version().feature() >= 17;
        Class<?>[] permitted = mayBeSealed ? (Class<?>[]) Class.class.getMethod("getPermittedSubclasses").invoke(sealed) : null;
        for (Class<?> subclass : permitted == null ? new Class<?>[0] : permitted) {
            Class<?> found = isNamed(subclass, name) ? subclass : permitted(subclass, name);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private static boolean isNamed(Class<?> type, String name) {
        return Bean.loose(type.getSimpleName()).equals(Bean.loose(name));
    }

    /** Reads a struct's fields by name, or a tuple's by position. */
    private Object bean(GenericType target, boolean byName) throws Misfit, ReflectiveOperationException {
        Bean bean = Bean.of(target.erasure());
        if (target.erasure().isPrimitive() || target.erasure().isArray() || bean.properties.isEmpty() && !bean.isRecord) {
            throw new Misfit("a struct or map", target.erasure());
        }
        Map<Bean.Property, Object> values = new LinkedHashMap<>();
        for (Iterator<String> inOrder = bean.properties.keySet().iterator(); !atEnd(); ) {
            if (!byName && !inOrder.hasNext()) {
                throw new Misfit("a sequence of more than " + values.size(), target.erasure());
            }
            String name = byName ? (String) read(GenericType.of(String.class)) : inOrder.next();
            Bean.Property property = name == null ? null : bean.find(name);
            if (property == null || !bean.isRecord && !property.isWritable()) {
                throw new Misfit(target.erasure().getName() + " has no writable property " + name
                        + "; its properties are " + String.join(", ", bean.properties.keySet()));
            }
            values.put(property, read(name, typeOf(property, target)));
        }
        return finish(target.erasure(), values);
    }

    private GenericType typeOf(Bean.Property property, GenericType owner) {
        GenericType[] known = types.get(property);
        if (known == null || known[0] != owner) {
            known = new GenericType[] {owner, property.type(owner)};
            types.put(property, known);
        }
        return known[1];
    }

    private Object finish(Class<?> type, Map<Bean.Property, Object> values)
            throws Misfit, ReflectiveOperationException {
        Bean bean = Bean.of(type);
        Constructor<?> constructor = constructor(type);
        if (!bean.isRecord) {
            Object made = constructor.newInstance();
            for (Map.Entry<Bean.Property, Object> value : values.entrySet()) {
                path.addLast(value.getKey().name);
                value.getKey().set(made, value.getValue());
                path.removeLast();
            }
            return made;
        }
        Class<?>[] parameters = constructor.getParameterTypes();
        Object[] arguments = new Object[parameters.length];
        for (Bean.Property component : bean.properties.values()) {
            Class<?> parameter = parameters[component.index];
            if (parameter.isPrimitive() && !values.containsKey(component)) {
                throw new Misfit(type.getName() + " needs a value for its " + parameter + " " + component.name);
            }
            arguments[component.index] = values.containsKey(component) ? values.get(component) : nothing(parameter);
        }
        return constructor.newInstance(arguments);
    }

    private static Constructor<?> constructor(Class<?> type) throws Misfit {
        Constructor<?> constructor = Bean.of(type).constructor;
        if (constructor == null) {
            throw new Misfit(type.getName() + " is not a record or a concrete class with a constructor"
                    + " that takes nothing, or its module keeps that closed");
        }
        return constructor;
    }

    private static final class Misfit extends Exception {
        private static final long serialVersionUID = 1;

        Misfit(String message) {
            super(message, null, false, false);
        }

        Misfit(String what, Class<?> type) {
            this(what + " does not fit " + type.getTypeName() + Scalars.choices(type));
        }
    }
}
