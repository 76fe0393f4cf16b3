package agreement;

import static agreement.Arguments.pick;

import agreement.Javac.Source;
import agreement.Pool.Ball;
import agreement.Pool.Coin;
import agreement.Pool.Counts;
import agreement.Pool.Disc;
import agreement.Pool.Flat;
import agreement.Pool.Round;
import agreement.Pool.Shape;
import agreement.Pool.Words;
import java.io.IOException;
import java.io.Serializable;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * A random hierarchy of classes and interfaces that overload, override and hide a method named m.
 *
 * <p>The generator knows few of Java's rules. It writes freely, and what javac rejects is struck out.
 */
final class Family {
    private static final int SITES_PER_FAMILY = 25;
    /** Each family draws on one set of types, so that its overloads compete. */
    private static final List<List<Class<?>>> THEMES = List.of(
            List.of(byte.class, short.class, char.class, int.class, long.class, float.class, double.class, Object.class),
            List.of(int.class, long.class, double.class, Integer.class, Long.class, Number.class, Object.class),
            List.of(char.class, int.class, boolean.class, Character.class, Boolean.class, Byte.class, Serializable.class),
            List.of(String.class, StringBuilder.class, CharSequence.class, Comparable.class, Object.class, int.class),
            List.of(Shape.class, Disc.class, Coin.class, Ball.class, Flat.class, Round.class, Object.class),
            List.of(int.class, int[].class, long[].class, String.class, String[].class, Object[].class, Object.class),
            List.of(Words.class, Counts.class, ArrayList.class, List.class, Collection.class, Object.class));
    private static final List<String> TYPE_ARGUMENTS = List.of("<String>", "<Integer>", "<?>", "<? extends Number>", "<? super String>");
    /** Each is a subtype of the one before, so a later type may narrow an inherited result. */
    private static final List<String> RESULTS = List.of("Object", "CharSequence", "String");

    /** A class or interface of the family. */
    private static final class Member {
        String name;
        boolean isInterface;
        /** Its one type variable, or null. */
        String variable;
        Class<?> bound = Object.class;
        /** Its own methods and those of its supertypes. */
        final List<Declared> methods = new ArrayList<>();
    }

    private final Random random;
    private final String name;
    private final Source source;
    private final List<Class<?>> theme;
    private final List<Member> members = new ArrayList<>();

    private Family(Random random, String name) {
        this.random = random;
        this.name = name;
        source = new Source(name);
        theme = pick(random, THEMES);
        source.lines.add("package generated; public class " + name + " {");
        int interfaces = random.nextInt(4);
        int size = interfaces + 1 + random.nextInt(3);
        for (int i = 0; i < size; i++) {
            declare(i < interfaces, i == size - 1, RESULTS.get(i * RESULTS.size() / size));
        }
        source.lines.add("}");
    }

    static List<Site> draw(Random random, int count, Javac javac) throws IOException, ClassNotFoundException {
        List<Site> sites = new ArrayList<>();
        for (int made = 0; sites.size() < count; ) {
            List<Family> families = new ArrayList<>();
            while (families.size() < 10 + (count - sites.size()) * 5 / 4 / SITES_PER_FAMILY) {
                families.add(new Family(random, "Family" + made++));
            }
            strikeOutErrors(families, javac);
            javac.compile(sources(families));
            for (Family family : families) {
                family.addSites(sites);
            }
        }
        return sites.subList(0, count);
    }

    /** Drops each method that has an error, and each family whose errors are all in class headers. */
    private static void strikeOutErrors(List<Family> families, Javac javac) {
        List<Family> unsure = new ArrayList<>(families);
        while (!unsure.isEmpty()) {
            javac.analyze(sources(unsure));
            unsure.removeIf(family -> family.source.errors.isEmpty());
            for (Family family : unsure) {
                List<String> lines = family.source.lines;
                family.source.errors.keySet().removeIf(line -> lines.get(line).endsWith("{"));
                family.source.errors.keySet().forEach(line -> lines.set(line, ""));
                if (family.source.errors.isEmpty()) {
                    families.remove(family);
                }
            }
            unsure.retainAll(families);
        }
    }

    private static List<Source> sources(List<Family> families) {
        return families.stream().map(family -> family.source).collect(Collectors.toList());
    }

    private boolean oneIn(int times) {
        return random.nextInt(times) == 0;
    }

    private void declare(boolean isInterface, boolean isLeaf, String result) {
        Member member = new Member();
        member.name = isLeaf ? "Leaf" : (isInterface ? "I" : "C") + members.size();
        member.isInterface = isInterface;
        String header = (isLeaf || !oneIn(3) ? "public " : "")
                + (isInterface ? "interface " : isLeaf ? "static class " : "abstract static class ") + member.name;
        if (!isLeaf && oneIn(2)) {
            member.variable = "T" + members.size();
            member.bound = oneIn(3) ? boundBelow(Object.class) : Object.class;
            header += "<" + member.variable + " extends " + member.bound.getCanonicalName() + ">";
        }
        source.lines.add(header + inherit(member) + " {");

        for (Declared inherited : List.copyOf(member.methods)) {
            if (inherited.isAbstract && isLeaf || oneIn(4)) {
                declareMethod(member, inherited.substituting(null, null), isLeaf, result);
            }
        }
        for (int more = random.nextInt(4); more > 0; more--) {
            declareMethod(member, signature(member), isLeaf, result);
        }
        if (isLeaf) {
            source.lines.add(new Declared().source("public", null, member.name));
            for (int more = random.nextInt(5); more > 0; more--) {
                source.lines.add(signature(member).source(oneIn(8) ? "protected" : "public", null, member.name));
            }
        }
        source.lines.add("}");
        members.add(member);
    }

    /** Chooses the supertypes, and returns the clauses that name them. */
    private String inherit(Member child) {
        List<String> interfaces = new ArrayList<>();
        String clauses = "";
        for (Member parent : members) {
            boolean isSuperclass = !parent.isInterface && parent == members.get(members.size() - 1);
            if (!isSuperclass && !(parent.isInterface && oneIn(2))) {
                continue;
            }
            boolean isRaw = parent.variable == null || oneIn(12);
            boolean passesOn = child.variable != null && parent.bound.isAssignableFrom(child.bound) && oneIn(2);
            String argument = isRaw ? parent.bound.getCanonicalName()
                    : passesOn ? child.variable : referenceBelow(parent.bound).getCanonicalName();
            parent.methods.forEach(method -> child.methods.add(method.substituting(parent.variable, argument)));
            String written = isRaw ? parent.name : parent.name + "<" + argument + ">";
            if (isSuperclass) {
                clauses = " extends " + written;
            } else {
                interfaces.add(written);
            }
        }
        String keyword = child.isInterface ? " extends " : " implements ";
        return interfaces.isEmpty() ? clauses : clauses + keyword + String.join(", ", interfaces);
    }

    private Class<?> referenceBelow(Class<?> bound) {
        return pick(random, theme.stream().map(Pool::boxed).filter(bound::isAssignableFrom).collect(Collectors.toList()), bound);
    }

    private Class<?> boundBelow(Class<?> bound) {
        Class<?> type = referenceBelow(bound);
        return type.isArray() ? bound : type;
    }

    private Declared signature(Member owner) {
        Declared method = new Declared();
        method.isStatic = oneIn(5);
        if (oneIn(8)) {
            method.variables = "<V extends " + boundBelow(Object.class).getCanonicalName() + (oneIn(4) ? " & java.io.Serializable>" : ">");
        }
        for (int more = pick(random, List.of(0, 1, 1, 1, 1, 2, 2, 2, 3)); more > 0; more--) {
            Class<?> type = pick(random, theme);
            String written = type.getCanonicalName();
            if (!method.variables.isEmpty() && oneIn(2)) {
                written = "V";
            } else if (owner.variable != null && !method.isStatic && oneIn(2)) {
                written = owner.variable + (oneIn(8) ? "[]" : "");
            } else if (type.getTypeParameters().length == 1 && oneIn(2)) {
                written += pick(random, TYPE_ARGUMENTS);
            }
            method.parameters.add(written);
        }
        if (!method.parameters.contains("V")) {
            method.variables = "";
        }
        method.isVarargs = !method.parameters.isEmpty() && oneIn(4);
        return method;
    }

    private void declareMethod(Member owner, Declared method, boolean isLeaf, String result) {
        method.isAbstract = !isLeaf && !method.isStatic && oneIn(owner.isInterface ? 2 : 6);
        String access = owner.isInterface || !oneIn(8) ? "public" : pick(random, List.of("protected", "private", ""));
        String kind = method.isStatic ? " static" : method.isAbstract ? " abstract" : owner.isInterface ? " default" : "";
        // Against JLS 8.4.8.2, javac calls a hidden static m(List<String>) past the m(List) that hides
        // it, if their results differ.
        boolean keepsResult = method.isStatic && theme.stream().anyMatch(type -> type.getTypeParameters().length > 0);
        source.lines.add(method.source(access + kind, keepsResult ? "Object" : result, owner.name));
        owner.methods.add(method);
    }

    private void addSites(List<Site> sites) throws ClassNotFoundException {
        Class<?> leaf = Class.forName("generated." + name + "$Leaf");
        List<Class<?>> receivers = new ArrayList<>(List.of(leaf, leaf));
        List<Executable> methods = new ArrayList<>();
        for (Member member : members) {
            Class<?> type = Class.forName("generated." + name + "$" + member.name);
            methods.addAll(List.of(type.getDeclaredMethods()));
            if (type.isAssignableFrom(leaf) && Modifier.isPublic(type.getModifiers())) {
                receivers.add(type);
            }
        }
        List<Executable> constructors = new ArrayList<>(List.of(leaf.getDeclaredConstructors()));
        methods.sort(Comparator.comparing(Executable::toString));
        constructors.sort(Comparator.comparing(Executable::toString));
        for (int i = 0; i < SITES_PER_FAMILY; i++) {
            boolean constructs = methods.isEmpty() || oneIn(8);
            List<Class<?>> arguments = Arguments.near(pick(random, constructs ? constructors : methods), random, this::vary);
            sites.add(new Site(constructs ? leaf : pick(random, receivers), constructs ? "new" : "m", arguments, leaf));
        }
    }

    private Class<?> vary(Class<?> type) {
        return oneIn(4) ? pick(random, theme) : type.isPrimitive() || oneIn(2) ? type : referenceBelow(type);
    }
}
