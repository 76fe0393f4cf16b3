package jcall.compile;

import java.io.File;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** What javac must be told, so that it accepts what a child of one loader can run in this JVM. */
final class Settings {
    private final ClassLoader loader;
    private final List<String> jvmOptions;

    Settings(ClassLoader loader, List<String> jvmOptions) {
        this.loader = loader;
        this.jvmOptions = jvmOptions;
    }

    List<String> options() {
        List<String> options = new ArrayList<>(List.of("-proc:none", "-g", "-parameters", "-Xlint:none"));
        addPath(options, "--module-path", "jdk.module.path");
        addPath(options, "--upgrade-module-path", "jdk.module.upgrade.path");
        for (String option : jvmOptions) {
            if (option.startsWith("--patch-module=")) {
                options.add(option);
            } else if (option.equals("--enable-preview")) {
                options.addAll(List.of(option, "-source", String.valueOf(Runtime.version().feature())));
            }
        }
        // The modules are asked, and not the options, since an agent can export a package too.
        Module unnamed = CompiledLoader.class.getModule();
        StringJoiner names = new StringJoiner(",", "--add-modules=", "");
        for (Module module : ModuleLayer.boot().modules()) {
            names.add(module.getName());
            for (String name : module.getPackages()) {
                if (module.isExported(name, unnamed) && !isDeclaredExport(module, name)) {
                    options.add("--add-exports=" + module.getName() + "/" + name + "=ALL-UNNAMED");
                }
            }
        }
        options.add(names.toString());
        return options;
    }

    /** A package that is only open, as all those of an open module are, is exported only at run time. */
    private static boolean isDeclaredExport(Module module, String name) {
        return module.getDescriptor().isAutomatic()
                || module.getDescriptor().exports().stream().anyMatch(it -> !it.isQualified() && it.source().equals(name));
    }

    private static void addPath(List<String> options, String option, String property) {
        String path = System.getProperty(property);
        if (path != null) {
            options.addAll(List.of(option, path));
        }
    }

    /** The files of the loader and its ancestors, in the order that they are searched. */
    List<File> classPath() {
        List<File> entries = new ArrayList<>();
        for (ClassLoader next = loader; next != null; next = next.getParent()) {
            entries.addAll(0, filesOf(next));
        }
        return entries;
    }

    /** Whether the loader is known to see nothing but modules, compiled classes and {@link #classPath}. */
    boolean hasOnlyFiles() {
        for (ClassLoader next = loader; next != null; next = next.getParent()) {
            boolean isBuiltIn = next == ClassLoader.getPlatformClassLoader()
                    || next == ClassLoader.getSystemClassLoader() && next.getClass().getClassLoader() == null;
            boolean isOverFiles = next.getClass() == URLClassLoader.class
                    && Arrays.stream(((URLClassLoader) next).getURLs()).allMatch(Settings::isFile);
            if (!(isBuiltIn || isOverFiles || next instanceof CompiledLoader)) {
                return false;
            }
        }
        return jvmOptions.stream().noneMatch(it -> it.startsWith("-javaagent") || it.startsWith("-Xbootclasspath/a"));
    }

    private static List<File> filesOf(ClassLoader loader) {
        List<File> entries = new ArrayList<>();
        if (loader == ClassLoader.getSystemClassLoader()) {
            for (String entry : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
                entries.add(new File(entry).getAbsoluteFile());
            }
        }
        if (loader instanceof URLClassLoader) {
            for (URL url : ((URLClassLoader) loader).getURLs()) {
                if (isFile(url)) {
                    entries.add(fileAt(url));
                }
            }
        }
        return entries;
    }

    private static boolean isFile(URL url) {
        return url.getProtocol().equals("file");
    }

    private static File fileAt(URL url) {
        try {
            return new File(url.toURI());
        } catch (URISyntaxException | IllegalArgumentException unescaped) {
            return new File(url.getPath());
        }
    }
}
