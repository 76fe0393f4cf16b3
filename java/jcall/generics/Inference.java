package jcall;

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
        final List<Term> lower = new ArrayList<>();
        final List<Term> upper = new ArrayList<>();
        final List<Term> exact = new ArrayList<>();
    }

    private final Map<Term, Bounds> unknowns = new HashMap<>();
    private int steps;

    /** Every variable in these types is to be inferred. */
    Inference(List<Term> types) {
        List<Term> variables = new ArrayList<>();
        for (Term type : types) {
            type.collectVariables(variables);
        }
        for (Term variable : variables) {
            Bounds bounds = new Bounds();
            bounds.upper.addAll(variable.parts);
            unknowns.put(variable, bounds);
        }
    }

    /** With {@code unchecked}, a raw type passes for any parameterization of it (JLS 5.1.9). */
    boolean isSubtype(Term sub, Term sup, boolean unchecked) {
        if (++steps > MAX_STEPS || sub.equals(sup)) {
            return true;
        } else if (unknowns.containsKey(sub) || unknowns.containsKey(sup)) {
            return addUpper(sub, sup) && addLower(sup, sub);
        } else if (sub.kind == Term.VARIABLE || sub.kind == Term.EXTENDS) {
            for (Term bound : sub.parts) {
                if (mayBeSubtype(bound, sup) && isSubtype(bound, sup, unchecked)) {
                    return true;
                }
            }
            return false;
        } else if (sub.kind == Term.ARRAY && sup.kind == Term.ARRAY) {
            Term from = sub.parts.get(0);
            Term to = sup.parts.get(0);
            return from.isPrimitive() || to.isPrimitive() ? from.equals(to) : isSubtype(from, to, unchecked);
        } else if (sup.kind != Term.CLASS || !mayBeSubtype(sub, sup)) {
            return false;
        } else if (sup.parts.isEmpty()) {
            return true;
        }
        Term seen = sub.as(sup.raw);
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

    private static boolean mayBeSubtype(Term sub, Term sup) {
        for (Class<?> erasure : sub.erasures()) {
            if (sup.kind != Term.CLASS || sup.raw.isAssignableFrom(erasure)) {
                return true;
            }
        }
        return false;
    }

    /** JLS 4.5.1. */
    private boolean contains(Term outer, Term inner) {
        if (outer.kind == Term.EXTENDS) {
            Term upper = inner.kind == Term.SUPER ? Term.of(Object.class) : inner.kind == Term.EXTENDS ? inner.parts.get(0) : inner;
            return isSubtype(upper, outer.parts.get(0), false);
        } else if (outer.kind == Term.SUPER) {
            Term lower = inner.kind == Term.SUPER ? inner.parts.get(0) : inner;
            return inner.kind != Term.EXTENDS && isSubtype(outer.parts.get(0), lower, false);
        }
        return isSame(outer, inner);
    }

    private boolean isSame(Term one, Term other) {
        if (++steps > MAX_STEPS || one.equals(other)) {
            return true;
        } else if (unknowns.containsKey(one) || unknowns.containsKey(other)) {
            return !one.isWildcard() && !other.isWildcard() && addExact(one, other) && addExact(other, one);
        } else if (one.kind == Term.VARIABLE || one.kind != other.kind || one.raw != other.raw || one.parts.size() != other.parts.size()) {
            return false;
        }
        for (int i = 0; i < one.parts.size(); i++) {
            if (!isSame(one.parts.get(i), other.parts.get(i))) {
                return false;
            }
        }
        return true;
    }

    private boolean addLower(Term variable, Term bound) {
        Bounds bounds = unknowns.get(variable);
        return bounds == null || !add(bounds.lower, bound) || isBelowAll(bound, bounds.upper) && isBelowAll(bound, bounds.exact);
    }

    private boolean addUpper(Term variable, Term bound) {
        Bounds bounds = unknowns.get(variable);
        if (bounds == null || !add(bounds.upper, bound)) {
            return true;
        }
        for (Term other : List.copyOf(bounds.upper)) {
            if (isPlainClass(bound) && isPlainClass(other) && !mayBeSubtype(bound, other) && !mayBeSubtype(other, bound)) {
                return false;
            }
        }
        return isAboveAll(bound, bounds.lower) && isAboveAll(bound, bounds.exact);
    }

    private boolean addExact(Term variable, Term bound) {
        Bounds bounds = unknowns.get(variable);
        return bounds == null
                || !add(bounds.exact, bound)
                || isSame(bounds.exact.get(0), bound) && isBelowAll(bound, bounds.upper) && isAboveAll(bound, bounds.lower);
    }

    /** No type is below two unrelated classes, though one may be below two interfaces. */
    private static boolean isPlainClass(Term term) {
        return term.kind == Term.CLASS && !term.raw.isInterface();
    }

    private static boolean add(List<Term> bounds, Term bound) {
        return !bounds.contains(bound) && bounds.add(bound);
    }

    private boolean isBelowAll(Term term, List<Term> others) {
        for (Term other : List.copyOf(others)) {
            if (!isSubtype(term, other, true)) {
                return false;
            }
        }
        return true;
    }

    private boolean isAboveAll(Term term, List<Term> others) {
        for (Term other : List.copyOf(others)) {
            if (!isSubtype(other, term, true)) {
                return false;
            }
        }
        return true;
    }
}
