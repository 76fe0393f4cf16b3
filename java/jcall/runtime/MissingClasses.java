package jcall.runtime;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipFile;

/** Looks for the usual reasons why a class was not found. */
final class MissingClasses {
    private MissingClasses() {}

    /**
     * The full names, between spaces, that the JDK has for a name without its package, or with a
     * wrong one under {@code java}. Those of java.base come first.
     */
    static String inJdk(String written) {
        String name = written.replaceFirst("^javax?\\.([a-z0-9]+\\.)*+", "");
        List<Class<?>> found = new ArrayList<>();
        for (Module module : ModuleLayer.boot().modules()) {
            for (String pack : module.getPackages()) {
                Class<?> type = module.isExported(pack) ? Class.forName(module, pack + "." + name.replace('.', '$')) : null;
                if (type != null && Modifier.isPublic(type.getModifiers())) {
                    found.add(type);
                }
            }
        }
        found.sort(Comparator.comparing((Class<?> type) -> type.getModule() != Object.class.getModule())
                .thenComparing(Class::getName));
        return String.join(" ", found.stream().limit(3).map(Class::getCanonicalName).toArray(String[]::new));
    }

    /**
     * The entries of the class path and of the loader that keep their classes in a folder, where no
     * class loader looks. Each is that folder, a space and the entry. NULs separate entries, both ways.
     */
    static String nestedArchives(ClassLoader loader, String classPath) {
        Set<File> entries = new LinkedHashSet<>();
        for (ClassLoader level = loader; level != null; level = level.getParent()) {
            for (URL url : level instanceof URLClassLoader ? ((URLClassLoader) level).getURLs() : new URL[0]) {
                try {
                    entries.add(new File(url.toURI()));
                } catch (URISyntaxException | IllegalArgumentException notAFile) {
                    continue;
                }
            }
            if (level == ClassLoader.getSystemClassLoader()) {
                for (String entry : classPath.split("\0")) {
                    entries.add(new File(entry));
                }
            }
        }
        List<String> found = new ArrayList<>();
        for (File entry : entries) {
            for (String folder : List.of("BOOT-INF", "WEB-INF")) {
                if (holds(entry, folder + "/classes/", folder + "/lib/")) {
                    found.add(folder + " " + entry);
                }
            }
        }
        return String.join("\0", found);
    }

    private static boolean holds(File entry, String classes, String jars) {
        if (!entry.isFile()) {
            return new File(entry, classes).isDirectory();
        }
        try (ZipFile jar = new ZipFile(entry)) {
            return jar.stream().anyMatch(file -> file.getName().startsWith(classes) || file.getName().startsWith(jars));
        } catch (IOException | IllegalArgumentException notAJar) {
            return false;
        }
    }
}
