package jcall.compile;

import java.io.IOException;
import java.util.Map;

/** Turns source into classes. It names nothing of javac's, so it loads where that is absent. */
final class Compiler {
    private Compiler() {}

    static boolean isAvailable() {
        return ModuleLayer.boot().findModule("jdk.compiler").isPresent();
    }

    /** The first top-level class of the source, or else a text that says what is wrong with it. */
    static Object compile(String source, ClassLoader parent) throws IOException, ClassNotFoundException {
        Map<String, CompiledLoader> earlier = Catalog.visibleFrom(parent);
        Compilation compilation = new Compilation(source, parent, earlier);
        String errors = compilation.run();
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
