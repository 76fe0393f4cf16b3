package jcall.bind;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleReader;
import java.lang.module.ResolvedModule;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Finds class files for the generator of bindings, and loads none of them. */
final class Classes {
    private static final String SUFFIX = ".class";

    private final String folder;
    private final boolean isDeep;
    private final Set<String> names = new TreeSet<>();

    private Classes(String packageName, boolean isDeep) {
        this.folder = packageName.isEmpty() ? "" : packageName.replace('.', '/') + '/';
        this.isDeep = isDeep;
    }

    /** The binary names of a package's classes, and if {@code isDeep} those of the packages under it. */
    static String[] inPackage(String name, boolean isDeep, String[] classPath) throws IOException {
        Classes found = new Classes(name, isDeep);
        for (ResolvedModule module : ModuleLayer.boot().configuration().modules()) {
            Set<String> packages = module.reference().descriptor().packages();
            if (packages.stream().anyMatch(own -> own.equals(name) || isDeep && own.startsWith(name + '.'))) {
                found.addModule(module);
            }
        }
        for (String entry : classPath) {
            found.addEntry(Path.of(entry));
        }
        return found.names.toArray(new String[0]);
    }

    /** The binary names of the classes of one of the JDK's modules, or none if there is no such module. */
    static String[] inModule(String name) throws IOException {
        Classes found = new Classes("", true);
        ResolvedModule module = ModuleLayer.boot().configuration().findModule(name).orElse(null);
        if (module != null) {
            found.addModule(module);
        }
        return found.names.toArray(new String[0]);
    }

    /** The class file of this binary name, or null. */
    static byte[] read(ClassLoader loader, String name) throws IOException {
        try (InputStream file = loader.getResourceAsStream(name.replace('.', '/') + SUFFIX)) {
            return file == null ? null : file.readAllBytes();
        }
    }

    private void addModule(ResolvedModule resolved) throws IOException {
        Module module = ModuleLayer.boot().findModule(resolved.name()).orElseThrow();
        try (ModuleReader reader = resolved.reference().open()) {
            add(reader.list().filter(file -> module.isExported(packageOf(file))));
        }
    }

    private void addEntry(Path entry) throws IOException {
        if (Files.isDirectory(entry.resolve(folder))) {
            int depth = isDeep ? Integer.MAX_VALUE : 1;
            try (Stream<Path> files = Files.walk(entry.resolve(folder), depth, FileVisitOption.FOLLOW_LINKS)) {
                add(files.map(file -> entry.relativize(file).toString().replace(File.separatorChar, '/')));
            }
        } else if (Files.isRegularFile(entry)) {
            try (ZipFile jar = new ZipFile(entry.toFile())) {
                add(jar.stream().map(ZipEntry::getName));
            } catch (ZipException cause) {
                throw new IOException("the class path entry " + entry + " is not a jar: " + cause.getMessage());
            }
        }
    }

    private void add(Stream<String> files) {
        files.filter(file -> file.startsWith(folder) && file.endsWith(SUFFIX))
                .filter(file -> isDeep || file.indexOf('/', folder.length()) < 0)
                .forEach(file -> names.add(file.substring(0, file.length() - SUFFIX.length()).replace('/', '.')));
    }

    private static String packageOf(String file) {
        return file.substring(0, Math.max(file.lastIndexOf('/'), 0)).replace('/', '.');
    }
}
