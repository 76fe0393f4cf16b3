package jcall.compile;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Turns source into classes. It names nothing of javac's, so it loads where that is absent. */
final class Compiler {
    private Compiler() {}

    static boolean isAvailable() {
        return ModuleLayer.boot().findModule("jdk.compiler").isPresent();
    }

    /** The first top-level class of the source, or else a text that says what is wrong with it. */
    static Object compile(String source, ClassLoader parent, String[] jvmOptions) throws IOException, ClassNotFoundException {
        Map<String, CompiledLoader> earlier = Catalog.visibleFrom(parent);
        Settings settings = new Settings(parent, jvmOptions == null ? List.of() : List.of(jvmOptions));
        Resources resources = settings.hasOnlyFiles() ? null : new Resources(parent, source);
        Compilation compilation;
        String errors;
        do {
            compilation = new Compilation(source, settings, earlier, resources);
            errors = compilation.run();
        } while (errors != null && resources != null && resources.hasFoundMore());
        if (errors != null) {
            return errors;
        }
        CompiledLoader loader = CompiledLoader.holding(compilation.classFiles, compilation.used, parent);
        Class<?> first = Class.forName(compilation.firstClass, false, loader);
        Catalog.of(parent).add(compilation.classFiles.keySet(), loader);
        return first;
    }

    /** A loader that finds the compiled classes which later source for {@code parent} would see. */
    static ClassLoader catalogOf(ClassLoader parent) {
        return CompiledLoader.finding(Catalog.visibleFrom(parent), parent);
    }
}
