package jcall.serde;

import java.lang.reflect.InvocationTargetException;

/** A value that does not fit, or what Java threw at it, and the way to that value. */
final class Misfit extends Exception {
    private static final long serialVersionUID = 1;

    /** Such as {@code .lines[2].price}. */
    private String path = "";

    Misfit(String message) {
        super(message, null, false, false);
    }

    Misfit(String what, Class<?> type) {
        this(what + " does not fit " + type.getTypeName() + Scalars.choices(type));
    }

    private Misfit(Throwable thrown) {
        super(null, thrown, false, false);
    }

    static Misfit of(Exception failure) {
        if (failure instanceof Misfit) {
            return (Misfit) failure;
        }
        return new Misfit(failure instanceof InvocationTargetException ? failure.getCause() : failure);
    }

    /** The same, as seen from the value that has it at this index, key or property. */
    Misfit at(Object step) {
        path = (step instanceof Integer ? "[" + step + "]" : "." + step) + path;
        return this;
    }

    /** Why, where, and what Java threw if it did. */
    Object[] parts() {
        return new Object[] {getMessage(), path.startsWith(".") ? path.substring(1) : path, getCause()};
    }
}
