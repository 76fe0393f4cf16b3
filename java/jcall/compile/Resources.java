package jcall.compile;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The class files that a loader gives as resources, wherever it keeps them.
 *
 * <p>javac lists a package, and a loader answers only to a name. So it is asked for each word of the
 * source, and for each class that a file found so far names. That may be in a package which javac
 * has listed already, and then javac must run again.
 */
final class Resources {
    private static final Pattern WORD = Pattern.compile("\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*+");

    private final ClassLoader loader;
    private final String sourceWithoutSpaces;
    private final Set<String> words = new HashSet<>();
    private final Set<String> ofModules = new HashSet<>();
    private final Set<String> known = new HashSet<>();
    /** By package, the known names that the loader has not been asked for. */
    private final Map<String, Deque<String>> unasked = new HashMap<>();
    /** By package, the names found. It has only the packages that javac has listed. */
    private final Map<String, List<String>> listed = new HashMap<>();
    private final Map<String, byte[]> classFiles = new HashMap<>();

    Resources(ClassLoader loader, String source) {
        this.loader = loader;
        sourceWithoutSpaces = source.replaceAll("\\s+", "");
        WORD.matcher(source).results().forEach(word -> words.add(word.group()));
        ModuleLayer.boot().modules().forEach(module -> ofModules.addAll(module.getPackages()));
    }

    static String packageOf(String className) {
        return className.substring(0, Math.max(className.lastIndexOf('.'), 0));
    }

    List<String> list(String packageName) throws IOException {
        if (ofModules.contains(packageName)) {
            return List.of();
        }
        if (listed.putIfAbsent(packageName, new ArrayList<>()) == null) {
            words.forEach(word -> note(packageName.isEmpty() ? word : packageName + "." + word));
        }
        ask(packageName);
        List<String> found = listed.get(packageName);
        // Nothing says whether a package exists, so one that is imported whole and never used is taken to.
        boolean isUnused = found.isEmpty() && sourceWithoutSpaces.contains("import" + packageName + ".*;");
        return isUnused ? List.of(packageName + ".$unused") : found;
    }

    /** Whether a package now has more than javac was shown. */
    boolean hasFoundMore() throws IOException {
        int before = classFiles.size();
        for (String packageName : listed.keySet()) {
            ask(packageName);
        }
        return classFiles.size() > before;
    }

    byte[] classFile(String className) throws FileNotFoundException {
        byte[] bytes = classFiles.get(className);
        if (bytes == null) {
            throw new FileNotFoundException(className);
        }
        return bytes;
    }

    void noteUsesOf(byte[] classFile) {
        new ClassNames(classFile).used.forEach(this::note);
    }

    private void note(String className) {
        if (known.add(className)) {
            unasked.computeIfAbsent(packageOf(className), name -> new ArrayDeque<>()).add(className);
        }
    }

    private void ask(String packageName) throws IOException {
        Deque<String> names = unasked.getOrDefault(packageName, new ArrayDeque<>());
        while (!names.isEmpty()) {
            String name = names.remove();
            byte[] bytes;
            try (InputStream file = loader.getResourceAsStream(name.replace('.', '/') + ".class")) {
                if (file == null) {
                    continue;
                }
                bytes = file.readAllBytes();
            }
            ClassNames inFile = new ClassNames(bytes);
            // A file system may ignore case.
            if (name.equals(inFile.own)) {
                classFiles.put(name, bytes);
                listed.get(packageName).add(name);
                inFile.used.forEach(this::note);
            }
        }
    }
}
