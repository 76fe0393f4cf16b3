package jcall.transfer;

import java.io.File;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Tells when it is safe to read ahead of Rust. An iterator may refill one object for each element,
 * and then each must be converted before the next is asked for. In doubt, both answers are no.
 */
final class Reuse {
    /** How many records deep to look, since one may have a field of its own class. */
    private static final int MAX_DEPTH = 3;

    private static final Set<Class<?>> VALUES = Set.of(
            Boolean.class, Byte.class, Short.class, Character.class, Integer.class, Long.class, Float.class,
            Double.class, String.class, BigInteger.class, BigDecimal.class, UUID.class, URI.class, File.class,
            Path.of("").getClass(), Class.class);

    private static final ClassValue<Boolean> IS_IMMUTABLE = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            try {
                return isImmutable(type, 0);
            } catch (LinkageError fieldOfAbsentClass) {
                return false;
            }
        }
    };

    private static final Set<Class<?>> STORING_ITERATORS = new HashSet<>();

    static {
        addIterators(new ArrayList<>(), Arrays.asList(), new LinkedList<>(), new ArrayDeque<>());
        addIterators(List.of(1), Set.of(1), Set.of(1, 2, 3), Map.of(1, 1, 2, 2).entrySet());
        List<Map<Object, Object>> maps =
                List.of(new HashMap<>(), new LinkedHashMap<>(), new TreeMap<>(), new ConcurrentHashMap<>());
        for (Map<?, ?> map : maps) {
            addIterators(map.keySet(), map.values(), map.entrySet());
        }
    }

    private Reuse() {}

    private static void addIterators(Collection<?>... collections) {
        for (Collection<?> collection : collections) {
            STORING_ITERATORS.add(collection.iterator().getClass());
        }
    }

    /** Whether the iterator only hands out what a collection has stored, and so changes nothing. */
    static boolean onlyReads(Iterator<?> iterator) {
        return STORING_ITERATORS.contains(Iterators.underlying(iterator).getClass());
    }

    static boolean isImmutable(Class<?> type) {
        return IS_IMMUTABLE.get(type);
    }

    private static boolean isImmutable(Class<?> type, int depth) {
        if (type.isPrimitive() || VALUES.contains(type) || type.getPackageName().equals("java.time")) {
            return !type.isArray();
        }
        Class<?> parent = type.getSuperclass();
        if (parent == null || depth > MAX_DEPTH) {
            return false;
        }
        // The body of an enum's constant is a subclass of the enum.
        boolean isPlainData = parent == Enum.class
                || parent.getName().equals("java.lang.Record")
                || parent.isEnum() && isImmutable(parent, depth);
        if (!isPlainData) {
            return false;
        }
        for (Field field : type.getDeclaredFields()) {
            int modifiers = field.getModifiers();
            if (!Modifier.isStatic(modifiers)
                    && !(Modifier.isFinal(modifiers) && isImmutable(field.getType(), depth + 1))) {
                return false;
            }
        }
        return true;
    }
}
