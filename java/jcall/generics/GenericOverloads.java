package jcall;

import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** The questions of overload resolution that erased types cannot settle. */
final class Referee {
    private Referee() {}

    /** JLS 18.5.1. A null among the arguments fits anything. */
    static boolean isApplicable(Class<?> owner, Executable member, Class<?>[] arguments, boolean packs) {
        List<Term> parameters = parameters(owner, member);
        Inference inference = new Inference(parameters);
        for (int i = 0; i < arguments.length; i++) {
            Term parameter = at(parameters, i, packs);
            if (arguments[i] != null && !parameter.isPrimitive() && !inference.isSubtype(Term.of(arguments[i]), parameter, true)) {
                return false;
            }
        }
        return true;
    }

    /** JLS 18.5.4. */
    static boolean isAsSpecific(
            Class<?> owner, Executable member, Class<?> rivalOwner, Executable rival, int positions, boolean packs) {
        List<Term> own = parameters(owner, member);
        List<Term> others = parameters(rivalOwner, rival);
        Inference inference = new Inference(others);
        for (int i = 0; i < positions; i++) {
            Term other = at(others, i, packs);
            if (!other.isPrimitive() && !inference.isSubtype(at(own, i, packs), other, false)) {
                return false;
            }
        }
        return true;
    }

    /** JLS 8.4.2: the same signature, or the erasure of the other's. */
    static boolean isSubsignature(Class<?> owner, Executable member, Executable other) {
        int count = member.getParameterCount();
        boolean isErased = member.getTypeParameters().length == 0;
        for (Term parameter : parameters(owner, member)) {
            isErased &= parameter.equals(Term.of(parameter.erasures().get(0)));
        }
        return isErased
                || member.getTypeParameters().length == other.getTypeParameters().length
                        && isAsSpecific(owner, member, owner, other, count, false)
                        && isAsSpecific(owner, other, owner, member, count, false);
    }

    /** For {@code <T> m(T a, int b, T... c)}, which parameters are a T; or null for other varargs. */
    static boolean[] sharingVarargsVariable(Class<?> owner, Executable member) {
        List<Term> parameters = parameters(owner, member);
        Term element = at(parameters, parameters.size(), true);
        if (element.kind != Term.VARIABLE) {
            return null;
        }
        boolean[] sharing = new boolean[parameters.size()];
        for (int i = 0; i < sharing.length; i++) {
            sharing[i] = at(parameters, i, true) == element;
        }
        return sharing;
    }

    /** An object's own type arguments are gone, so a member that could depend on them is erased. */
    private static List<Term> parameters(Class<?> owner, Executable member) {
        boolean isRaw = !Modifier.isStatic(member.getModifiers())
                && Generics.isGeneric(owner)
                && Generics.isGeneric(member.getDeclaringClass());
        List<Term> terms = isRaw ? null : Generics.parameterTerms(owner, member);
        if (terms == null) {
            terms = new ArrayList<>();
            for (Class<?> erased : member.getParameterTypes()) {
                terms.add(Term.of(erased));
            }
        }
        return terms;
    }

    private static Term at(List<Term> parameters, int position, boolean packs) {
        int last = parameters.size() - 1;
        return packs && position >= last ? parameters.get(last).parts.get(0) : parameters.get(position);
    }
}
