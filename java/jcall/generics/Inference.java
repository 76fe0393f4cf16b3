package jcall.generics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Subtyping between generic types, some of whose variables are still to be inferred (JLS 18.2, 18.3).
 *
 * <p>It looks for a contradiction and never for a solution, so false is certain and true is not.
 */
final class Inference {
    /** Subtyping with wildcards is undecidable. After this many steps, all is taken to hold. */
    private static final int MAX_STEPS = 500;

    private static final class Bounds {
        final List<GenericType> lower = new ArrayList<>();
        final List<GenericType> upper = new ArrayList<>();
        final List<GenericType> exact = new ArrayList<>();
    }

    private final Map<GenericType, Bounds> unknowns = new HashMap<>();
    private int steps;

    /** Every variable in these types is to be inferred. */
    Inference(List<GenericType> types) {
        List<GenericType> variables = new ArrayList<>();
        for (GenericType type : types) {
            type.collectVariables(variables);
        }
        for (GenericType variable : variables) {
            Bounds bounds = new Bounds();
            bounds.upper.addAll(variable.parts);
            unknowns.put(variable, bounds);
        }
    }

    /** With {@code unchecked}, a raw type passes for any parameterization of it (JLS 5.1.9). */
    boolean isSubtype(GenericType sub, GenericType sup, boolean unchecked) {
        if (++steps > MAX_STEPS || sub.equals(sup)) {
            return true;
        } else if (unknowns.containsKey(sub) || unknowns.containsKey(sup)) {
            return addUpper(sub, sup) && addLower(sup, sub);
        } else if (sub.kind == GenericType.VARIABLE || sub.kind == GenericType.EXTENDS) {
            for (GenericType bound : sub.parts) {
                if (mayBeSubtype(bound, sup) && isSubtype(bound, sup, unchecked)) {
                    return true;
                }
            }
            return false;
        } else if (sub.kind == GenericType.ARRAY && sup.kind == GenericType.ARRAY) {
            GenericType from = sub.parts.get(0);
            GenericType to = sup.parts.get(0);
            return from.isPrimitive() || to.isPrimitive() ? from.equals(to) : isSubtype(from, to, unchecked);
        } else if (sup.kind != GenericType.CLASS || !mayBeSubtype(sub, sup)) {
            return false;
        } else if (sup.parts.isEmpty()) {
            return true;
        }
        GenericType seen = sub.as(sup.raw);
        if (seen == null) {
            return unchecked;
        }
        for (int i = 0; i < Math.min(seen.parts.size(), sup.parts.size()); i++) {
            if (!contains(sup.parts.get(i), seen.parts.get(i))) {
                return false;
            }
        }
        return true;
    }

    private static boolean mayBeSubtype(GenericType sub, GenericType sup) {
        for (Class<?> erasure : sub.erasures()) {
            if (sup.kind != GenericType.CLASS || sup.raw.isAssignableFrom(erasure)) {
                return true;
            }
        }
        return false;
    }

    /** JLS 4.5.1. */
    private boolean contains(GenericType outer, GenericType inner) {
        if (outer.kind == GenericType.EXTENDS) {
            GenericType upper = inner.kind == GenericType.SUPER ? GenericType.of(Object.class) : inner.kind == GenericType.EXTENDS ? inner.parts.get(0) : inner;
            return isSubtype(upper, outer.parts.get(0), false);
        } else if (outer.kind == GenericType.SUPER) {
            GenericType lower = inner.kind == GenericType.SUPER ? inner.parts.get(0) : inner;
            return inner.kind != GenericType.EXTENDS && isSubtype(outer.parts.get(0), lower, false);
        }
        return isSame(outer, inner);
    }

    private boolean isSame(GenericType one, GenericType other) {
        if (++steps > MAX_STEPS || one.equals(other)) {
            return true;
        } else if (unknowns.containsKey(one) || unknowns.containsKey(other)) {
            return !one.isWildcard() && !other.isWildcard() && addExact(one, other) && addExact(other, one);
        } else if (one.kind == GenericType.VARIABLE || one.kind != other.kind || one.raw != other.raw || one.parts.size() != other.parts.size()) {
            return false;
        }
        for (int i = 0; i < one.parts.size(); i++) {
            if (!isSame(one.parts.get(i), other.parts.get(i))) {
                return false;
            }
        }
        return true;
    }

    private boolean addLower(GenericType variable, GenericType bound) {
        Bounds bounds = unknowns.get(variable);
        return bounds == null || !add(bounds.lower, bound) || isBelowAll(bound, bounds.upper) && isBelowAll(bound, bounds.exact);
    }

    private boolean addUpper(GenericType variable, GenericType bound) {
        Bounds bounds = unknowns.get(variable);
        if (bounds == null || !add(bounds.upper, bound)) {
            return true;
        }
        for (GenericType other : List.copyOf(bounds.upper)) {
            if (isPlainClass(bound) && isPlainClass(other) && !mayBeSubtype(bound, other) && !mayBeSubtype(other, bound)) {
                return false;
            }
        }
        return isAboveAll(bound, bounds.lower) && isAboveAll(bound, bounds.exact);
    }

    private boolean addExact(GenericType variable, GenericType bound) {
        Bounds bounds = unknowns.get(variable);
        return bounds == null
                || !add(bounds.exact, bound)
                || isSame(bounds.exact.get(0), bound) && isBelowAll(bound, bounds.upper) && isAboveAll(bound, bounds.lower);
    }

    /** No type is below two unrelated classes, though one may be below two interfaces. */
    private static boolean isPlainClass(GenericType term) {
        return term.kind == GenericType.CLASS && !term.raw.isInterface();
    }

    private static boolean add(List<GenericType> bounds, GenericType bound) {
        return !bounds.contains(bound) && bounds.add(bound);
    }

    private boolean isBelowAll(GenericType term, List<GenericType> others) {
        for (GenericType other : List.copyOf(others)) {
            if (!isSubtype(term, other, true)) {
                return false;
            }
        }
        return true;
    }

    private boolean isAboveAll(GenericType term, List<GenericType> others) {
        for (GenericType other : List.copyOf(others)) {
            if (!isSubtype(other, term, true)) {
                return false;
            }
        }
        return true;
    }
}
