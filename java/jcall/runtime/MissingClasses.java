package jcall.runtime;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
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

    /** The full names, between spaces, of the classes in jars whose simple name is that of {@code written}, in any case. */
    static String inJars(ClassLoader loader, String classPath, String written) {
        String ending = "/" + written.substring(written.lastIndexOf('.') + 1) + ".class";
        Set<String> found = new LinkedHashSet<>();
        for (File entry : entries(loader, classPath)) {
            for (String file : filesIn(entry)) {
                // No package has a `-`, and the folders that loaders do not search have.
                if (file.regionMatches(true, file.length() - ending.length(), ending, 0, ending.length()) && !file.contains("-")) {
                    found.add(file.substring(0, file.lastIndexOf('.')).replace('/', '.'));
                }
            }
        }
        return String.join(" ", found.stream().limit(3).toArray(String[]::new));
    }

    /**
     * The entries that keep their classes where no class loader looks. Each is the folder that has them, or
     * {@code *} for jars in the entry itself, and then a space and the entry. NULs separate them.
     */
    static String nestedArchives(ClassLoader loader, String classPath) {
        List<String> found = new ArrayList<>();
        Set<File> entries = entries(loader, classPath);
        for (File entry : entries) {
            String[] files = filesIn(entry);
            for (String folder : List.of("BOOT-INF", "WEB-INF")) {
                if (holds(entry, files, folder + "/classes/", folder + "/lib/")) {
                    found.add(folder + " " + entry);
                }
            }
            String[] jars = entry.list((folder, name) -> name.endsWith(".jar") && !entries.contains(new File(folder, name)));
            if (jars != null && jars.length > 0) {
                found.add("* " + entry);
            }
        }
        return String.join("\0", found);
    }

    /** Those of the loader and its parents. NULs separate those of {@code classPath}. */
    private static Set<File> entries(ClassLoader loader, String classPath) {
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
        return entries;
    }

    private static boolean holds(File entry, String[] files, String classes, String jars) {
        return new File(entry, classes).isDirectory()
                || Arrays.stream(files).anyMatch(file -> file.startsWith(classes) || file.startsWith(jars));
    }

    private static String[] filesIn(File entry) {
        try (ZipFile jar = new ZipFile(entry)) {
            return jar.stream().map(ZipEntry::getName).toArray(String[]::new);
        } catch (IOException | IllegalArgumentException notAJar) {
            return new String[0];
        }
    }
}
