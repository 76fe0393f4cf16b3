package jcall.serde;

import java.lang.invoke.MethodType;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import jcall.generics.GenericType;
import jcall.transfer.Tag;

/**
 * A type that {@link Binder} makes objects of, with what it has found out about that type. Threads may
 * race to fill it in, since they find the same. It refers only to classes that its own type does.
 */
final class Target {
    /** Names come from the user's data, in which one constant may have many spellings. */
    private static final int MAX_NAMES = 1024;

    private static final ClassValue<Target> OF_CLASS = new ClassValue<>() {
        @Override
        protected Target computeValue(Class<?> type) {
            return new Target(GenericType.of(type));
        }
    };

    final Class<?> type;
    /** The type itself, or a primitive's box. */
    final Class<?> boxed;
    final boolean isMap;
    /** The subclasses, if it is sealed. */
    final Class<?>[] permitted;

    private final GenericType generic;
    /** A bit for each tag whose value needs no conversion. */
    private final int plainTags;
    /** By the name that Rust sends: a bean's member, or an enum's constant. */
    private final Map<String, Object> byName = new ConcurrentHashMap<>();
    private Bean bean;
    private Target element;
    private Target key;
    private Target value;

    private Target(GenericType generic) {
        this.generic = generic;
        type = generic.erasure();
        boxed = MethodType.methodType(type).wrap().returnType();
        isMap = type == Object.class || Map.class.isAssignableFrom(type);
        permitted = permittedBy(type);
        plainTags = bit(Tag.BOOLEAN, Boolean.class) | bit(Tag.INT, Integer.class) | bit(Tag.LONG, Long.class)
                | bit(Tag.DOUBLE, Double.class) | bit(Tag.TEXT, String.class) | bit(Tag.NAME, String.class);
    }

    private int bit(byte tag, Class<?> valueClass) {
        return boxed.isAssignableFrom(valueClass) ? 1 << tag : 0;
    }

    boolean takesAsItIs(byte tag) {
        return (plainTags >> tag & 1) != 0;
    }

    static Target of(Class<?> type) {
        return OF_CLASS.get(type);
    }

    /** Sharing a plain class's target keeps a recursive type from growing one for each path through it. */
    private static Target of(GenericType generic) {
        return generic.equals(GenericType.of(generic.erasure())) ? of(generic.erasure()) : new Target(generic);
    }

    private static Class<?>[] permittedBy(Class<?> type) {
        try {
            boolean mayBeSealed = !type.isEnum() && type.getClassLoader() != null && Runtime.version().feature() >= 17;
            Object found = mayBeSealed ? Class.class.getMethod("getPermittedSubclasses").invoke(type) : null;
            return found != null ? (Class<?>[]) found : new Class<?>[0];
        } catch (ReflectiveOperationException absent) {
            return new Class<?>[0];
        }
    }

    Bean bean() {
        Bean known = bean;
        return known != null ? known : (bean = Bean.of(type));
    }

    /** What an array, collection or {@code Optional} holds. */
    Target element() {
        Target known = element;
        if (known != null) {
            return known;
        }
        Class<?> holder = type == Optional.class ? type : Iterable.class;
        return element = of(type.isArray() ? generic.component() : generic.argument(holder, 0));
    }

    Target key() {
        Target known = key;
        return known != null ? known : (key = of(generic.argument(Map.class, 0)));
    }

    Target value() {
        Target known = value;
        return known != null ? known : (value = of(generic.argument(Map.class, 1)));
    }

    /** The property that this name can write, or null. */
    Member member(String name) {
        Object known = byName.get(name);
        if (known instanceof Member) {
            return (Member) known;
        }
        Bean.Property property = bean().find(name);
        boolean isWritable = property != null && (bean().isRecord || property.isWritable());
        return isWritable ? remember(name, new Member(property, of(property.type(generic)))) : null;
    }

    /** The enum's constant that this name means, or null. */
    Object constant(String name) throws ReflectiveOperationException {
        Object known = byName.get(name);
        return type.isInstance(known) ? known : remember(name, Scalars.convert(name, type));
    }

    private <T> T remember(String name, T found) {
        if (found != null && byName.size() < MAX_NAMES) {
            byName.put(name, found);
        }
        return found;
    }

    static final class Member {
        final Bean.Property property;
        final Target target;

        Member(Bean.Property property, Target target) {
            this.property = property;
            this.target = target;
        }
    }
}
