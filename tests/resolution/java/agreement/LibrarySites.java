package agreement;

import static agreement.Arguments.pick;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.VarHandle;
import java.lang.module.ModuleReader;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Sites in the classes of the running JDK or of a jar. They are resolved, and never run. */
final class LibrarySites {
    private static final List<String> MODULES = List.of("java.base", "java.logging", "java.sql", "java.xml");
    private static final List<Class<?>> COMMON = List.of(
            boolean.class, byte.class, short.class, char.class, int.class, long.class, float.class, double.class,
            Boolean.class, Character.class, Integer.class, Long.class, Double.class, Object.class, String.class,
            StringBuilder.class, byte[].class, char[].class, int[].class, Object[].class, String[].class);

    private final Random random;
    private final List<Class<?>> classes;

    private LibrarySites(Random random, List<Class<?>> classes) {
        this.random = random;
        this.classes = classes;
    }

    static List<Class<?>> classesOfJdk() throws IOException {
        List<Class<?>> classes = new ArrayList<>();
        for (String name : MODULES) {
            Module module = ModuleLayer.boot().findModule(name).orElseThrow();
            try (ModuleReader reader = ModuleLayer.boot().configuration().findModule(name).orElseThrow().reference().open()) {
                classes.addAll(classesAmong(reader.list(), module));
            }
        }
        return classes;
    }

    /** The jar must be on the class path. */
    static List<Class<?>> classesOfJar(String path) throws IOException {
        try (ZipFile jar = new ZipFile(path)) {
            return classesAmong(jar.stream().map(ZipEntry::getName), LibrarySites.class.getModule());
        }
    }

    private static List<Class<?>> classesAmong(Stream<String> files, Module module) {
        return files.filter(file -> file.endsWith(".class") && file.contains("/") && !file.contains("-"))
                .map(file -> file.substring(0, file.length() - ".class".length()).replace('/', '.'))
                .filter(type -> module.isExported(type.substring(0, type.lastIndexOf('.'))))
                .sorted()
                .map(type -> Class.forName(module, type))
                .filter(LibrarySites::canBeNamed)
                .collect(Collectors.toList());
    }

    static List<Site> draw(Random random, int count, List<Class<?>> classes) {
        LibrarySites library = new LibrarySites(random, classes);
        List<Executable> targets = new ArrayList<>();
        List<Class<?>> receivers = new ArrayList<>();
        for (Class<?> type : classes) {
            for (Executable target : library.targetsIn(type)) {
                targets.add(target);
                receivers.add(type);
            }
        }
        List<Site> sites = new ArrayList<>();
        while (sites.size() < count) {
            int index = random.nextInt(targets.size());
            Executable target = targets.get(index);
            String name = target instanceof Method ? target.getName() : "new";
            sites.add(new Site(receivers.get(index), name, Arguments.near(target, random, library::vary), null));
        }
        return sites;
    }

    /** Every overloaded member, bridges included, and a few of the others. */
    private List<Executable> targetsIn(Class<?> type) {
        List<Executable> members = new ArrayList<>(List.of(type.getMethods()));
        boolean needsOuter = type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
        if (!Modifier.isAbstract(type.getModifiers()) && !needsOuter) {
            members.addAll(List.of(type.getConstructors()));
        }
        members.removeIf(LibrarySites::takesAnything);
        members.sort(Comparator.comparing(Executable::toString));
        var uses = members.stream().collect(Collectors.groupingBy(Executable::getName, Collectors.counting()));
        members.removeIf(member -> {
            boolean competes = uses.get(member.getName()) > 1 && member.getDeclaringClass() != Object.class;
            return !competes && random.nextInt(20) > 0;
        });
        return members;
    }

    /** A signature-polymorphic method (JLS 15.12.3) has no parameter types to agree on. */
    private static boolean takesAnything(Executable member) {
        Class<?> holder = member.getDeclaringClass();
        return Modifier.isNative(member.getModifiers()) && (holder == MethodHandle.class || holder == VarHandle.class);
    }

    private Class<?> vary(Class<?> type) {
        List<Class<?>> choices = new ArrayList<>();
        switch (random.nextInt(8)) {
            case 0:
                choices.addAll(COMMON);
                break;
            case 1:
                choices.add(type.isPrimitive() ? Pool.boxed(type) : type.getSuperclass());
                choices.addAll(Arrays.asList(type.getInterfaces()));
                break;
            case 2:
            case 3:
                (type.isPrimitive() ? COMMON.subList(0, 8) : classes).stream()
                        .filter(other -> type.isPrimitive() || type.isAssignableFrom(other))
                        .forEach(choices::add);
                break;
            default:
                choices.add(type);
        }
        choices.removeIf(choice -> !canBeNamed(choice));
        return pick(random, choices.isEmpty() ? COMMON : choices);
    }

    private static boolean canBeNamed(Class<?> type) {
        if (type == null || type.isArray()) {
            return type != null && canBeNamed(type.getComponentType());
        }
        return type.isPrimitive()
                || Modifier.isPublic(type.getModifiers())
                        && type.getCanonicalName() != null
                        && type.getModule().isExported(type.getPackageName())
                        && (!type.isMemberClass() || canBeNamed(type.getDeclaringClass()));
    }
}
