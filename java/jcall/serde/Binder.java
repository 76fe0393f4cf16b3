package jcall.serde;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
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
import jcall.transfer.Tag;
import jcall.transfer.Unpacker;

/** Builds objects of declared types from what serde has packed, all in one call. */
final class Binder {
    /** Stands for the value of a property that Rust has not given. */
    private static final Object ABSENT = new Object();
    private static final Target TEXT = Target.of(String.class);

    private final Unpacker input;

    private Binder(Unpacker input) {
        this.input = input;
    }

    static Object bind(byte[] packed, Class<?> target) throws Misfit {
        try {
            return new Binder(new Unpacker(packed, null)).read(Target.of(target));
        } catch (Misfit | ReflectiveOperationException | RuntimeException failure) {
            throw Misfit.of(failure);
        }
    }

    /** Most parts are of the very type that is wanted, and the JIT inlines this short way for them. */
    private Object read(Object step, Target target) throws Misfit {
        try {
            return target.takesAsItIs(input.peekTag()) ? input.value(input.nextTag()) : read(target);
        } catch (Misfit | ReflectiveOperationException | RuntimeException failure) {
            throw Misfit.of(failure).at(step);
        }
    }

    private Object read(Target target) throws Misfit, ReflectiveOperationException {
        Class<?> type = target.type;
        if (input.peekTag() == Tag.NULL) {
            input.nextTag();
            return nothing(type);
        } else if (type == Optional.class) {
            return Optional.of(read(target.element()));
        } else if (type == OptionalInt.class) {
            return OptionalInt.of((Integer) read(Target.of(int.class)));
        } else if (type == OptionalLong.class) {
            return OptionalLong.of((Long) read(Target.of(long.class)));
        } else if (type == OptionalDouble.class) {
            return OptionalDouble.of((Double) read(Target.of(double.class)));
        }
        byte tag = input.nextTag();
        switch (tag) {
            case Tag.SEQUENCE:
                return type == Duration.class ? duration() : sequence(target);
            case Tag.MAP:
                return target.isMap ? map(target) : bean(target, true);
            case Tag.DURATION:
            case Tag.SYSTEM_TIME:
                return time(tag == Tag.DURATION, target);
            case Tag.VARIANT:
                return variant(target);
            case Tag.BYTES:
                return leaf(input.run(), target);
            case Tag.DIGITS:
                return leaf(new BigInteger(input.text()), target);
            case Tag.UNSIGNED_BYTE:
                int unsigned = (int) input.bits();
                return type == byte.class || type == Byte.class ? (Object) (byte) unsigned : leaf(unsigned, target);
            default:
                Object value = input.value(tag);
                Class<?> permitted = value instanceof String ? permitted(target, (String) value) : null;
                return permitted != null ? finish(Target.of(permitted), absent(Bean.of(permitted)), List.of()) : leaf(value, target);
        }
    }

    /** A time of Rust's standard library is a struct unless its target is one of the JDK's times. */
    private Object time(boolean isDuration, Target target) throws Misfit, ReflectiveOperationException {
        Class<?> type = target.type;
        if (target.isMap || !type.getPackageName().startsWith("java.")) {
            return read(target);
        }
        Map<?, ?> fields = (Map<?, ?>) read(Target.of(Map.class));
        Object seconds = fields.get(isDuration ? "secs" : "secs_since_epoch");
        Object nanos = fields.get(isDuration ? "nanos" : "nanos_since_epoch");
        if (seconds instanceof BigInteger) {
            throw new Misfit(seconds + " seconds", Duration.class);
        } else if (!(seconds instanceof Long && nanos instanceof Long)) {
            return leaf(fields, target); // A struct of the user's has that name.
        }
        Duration duration = Duration.ofSeconds((Long) seconds, (Long) nanos);
        return leaf(isDuration ? duration : Instant.EPOCH.plus(duration), target);
    }

    /** chrono writes a duration as a pair. */
    private Duration duration() throws Misfit, ReflectiveOperationException {
        long[] parts = (long[]) sequence(Target.of(long[].class));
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

    private static Object leaf(Object value, Target target) throws Misfit, ReflectiveOperationException {
        if (target.boxed.isInstance(value)) {
            return value;
        }
        boolean isConstant = value instanceof String && target.type.isEnum();
        Object converted = isConstant ? target.constant((String) value) : Scalars.convert(value, target.boxed);
        if (converted == null) {
            String shown = value instanceof String ? "\"" + value + "\"" : value.toString();
            throw new Misfit(value instanceof byte[] ? "byte[]" : shown.length() > 80 ? "the text" : shown, target.type);
        }
        return converted;
    }

    private boolean atEnd() {
        return input.peekTag() == Tag.END && input.nextTag() == Tag.END;
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    private Object sequence(Target target) throws Misfit, ReflectiveOperationException {
        Class<?> type = target.type;
        if (!type.isArray() && !Collection.class.isAssignableFrom(type) && !type.isAssignableFrom(List.class)) {
            if (!target.bean().isRecord) {
                throw new Misfit("a sequence", type);
            }
            return bean(target, false);
        }
        Target element = target.element();
        Collection<Object> items;
        if (type.isArray() || type.isAssignableFrom(ArrayList.class)) {
            items = new ArrayList<>();
        } else if (type == EnumSet.class) {
            items = EnumSet.noneOf((Class) element.type);
        } else {
            items = (Collection<Object>) container(target, LinkedHashSet.class, TreeSet.class, LinkedList.class);
        }
        for (int index = 0; !atEnd(); index++) {
            items.add(read(index, element));
        }
        if (!type.isArray()) {
            return items;
        }
        Object array = Array.newInstance(element.type, items.size());
        int index = 0;
        for (Object item : items) {
            Array.set(array, index++, item);
        }
        return array;
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    private Object map(Target target) throws Misfit, ReflectiveOperationException {
        Target keys = target.key();
        Target values = target.value();
        Map<Object, Object> map;
        if (target.type.isAssignableFrom(LinkedHashMap.class)) {
            map = new LinkedHashMap<>();
        } else if (target.type == EnumMap.class) {
            map = new EnumMap(keys.type);
        } else {
            map = (Map<Object, Object>) container(target, TreeMap.class, ConcurrentHashMap.class);
        }
        while (!atEnd()) {
            Object key = keys.takesAsItIs(input.peekTag()) ? input.value(input.nextTag()) : read(keys);
            map.put(key, read(key, values));
        }
        return map;
    }

    /** An instance of the first usual class that fits the target, or else of that itself. */
    private static Object container(Target target, Class<?>... usual) throws Misfit, ReflectiveOperationException {
        for (Class<?> candidate : usual) {
            if (target.type.isAssignableFrom(candidate)) {
                return candidate.getConstructor().newInstance();
            }
        }
        return constructor(target).newInstance();
    }

    /** A variant with data is the permitted subclass of its name, or else a map of one entry. */
    private Object variant(Target target) throws Misfit, ReflectiveOperationException {
        String name = input.text();
        if (target.type.isAssignableFrom(LinkedHashMap.class)) {
            Map<String, Object> map = new LinkedHashMap<>();
            map.put(name, read(name, target.value()));
            return map;
        }
        Class<?> type = isNamed(target.type, name) ? target.type : permitted(target, name);
        if (type == null) {
            throw new Misfit("the variant " + name, target.type);
        }
        return read(name, Target.of(type));
    }

    private static Class<?> permitted(Target sealed, String name) {
        for (Class<?> subclass : sealed.permitted) {
            Class<?> found = isNamed(subclass, name) ? subclass : permitted(Target.of(subclass), name);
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
    private Object bean(Target target, boolean byName) throws Misfit, ReflectiveOperationException {
        Bean bean = target.bean();
        if (target.type.isPrimitive() || target.type.isArray() || bean.properties.isEmpty() && !bean.isRecord) {
            throw new Misfit("a struct or map", target.type);
        }
        Object[] values = absent(bean);
        List<Bean.Property> given = bean.isRecord ? null : new ArrayList<>(values.length);
        for (Iterator<String> inOrder = byName ? null : bean.properties.keySet().iterator(); !atEnd(); ) {
            if (!byName && !inOrder.hasNext()) {
                throw new Misfit("a sequence of more than " + values.length, target.type);
            }
            String name = !byName ? inOrder.next() : (String) (input.peekTag() == Tag.NAME ? input.value(input.nextTag()) : read(TEXT));
            Target.Member member = name == null ? null : target.member(name);
            if (member == null) {
                throw new Misfit(target.type.getName() + " has no writable property " + name
                        + "; its properties are " + String.join(", ", bean.properties.keySet()));
            } else if (given != null && values[member.property.index] == ABSENT) {
                given.add(member.property);
            }
            values[member.property.index] = read(name, member.target);
        }
        return finish(target, values, given);
    }

    private static Object[] absent(Bean bean) {
        Object[] values = new Object[bean.properties.size()];
        Arrays.fill(values, ABSENT);
        return values;
    }

    /** Makes a record of the values, or a bean in which the {@code given} properties are set in that order. */
    private static Object finish(Target target, Object[] values, List<Bean.Property> given)
            throws Misfit, ReflectiveOperationException {
        Constructor<?> constructor = constructor(target);
        if (!target.bean().isRecord) {
            Object made = constructor.newInstance();
            for (Bean.Property property : given) {
                try {
                    property.set(made, values[property.index]);
                } catch (ReflectiveOperationException | RuntimeException failure) {
                    throw Misfit.of(failure).at(property.name);
                }
            }
            return made;
        }
        for (int i = 0; i < values.length; i++) {
            if (values[i] == ABSENT) {
                Class<?> parameter = constructor.getParameterTypes()[i];
                if (parameter.isPrimitive()) {
                    Object name = target.bean().properties.keySet().toArray()[i];
                    throw new Misfit(target.type.getName() + " needs a value for its " + parameter + " " + name);
                }
                values[i] = nothing(parameter);
            }
        }
        return constructor.newInstance(values);
    }

    private static Constructor<?> constructor(Target target) throws Misfit {
        Constructor<?> constructor = target.bean().constructor;
        if (constructor == null) {
            throw new Misfit(target.type.getName() + " is not a record or a concrete class with a constructor"
                    + " that takes nothing, or its module keeps that closed");
        }
        return constructor;
    }
}
