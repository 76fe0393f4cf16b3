package jcall.compile;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** One run of javac, which reads its source from memory and writes its classes there. */
final class Compilation implements TaskListener {
    private static final int LONGEST_LINE_SHOWN = 200;

    final Map<String, byte[]> classFiles = new HashMap<>();
    /** The earlier classes that javac read. */
    final Map<String, CompiledLoader> used = new LinkedHashMap<>();
    String firstClass;

    private final String source;
    private final Settings settings;
    private final Map<String, CompiledLoader> earlier;
    /** Null where the class path has all that the loader sees. */
    private final Resources resources;

    Compilation(String source, Settings settings, Map<String, CompiledLoader> earlier, Resources resources) {
        this.source = source;
        this.settings = settings;
        this.earlier = earlier;
        this.resources = resources;
    }

    /** Gives javac's errors, or null if there are none. */
    String run() throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        StringWriter log = new StringWriter();
        try (StandardJavaFileManager files = javac.getStandardFileManager(diagnostics, Locale.ROOT, null)) {
            files.setLocation(StandardLocation.CLASS_PATH, settings.classPath());
            files.setLocation(StandardLocation.SOURCE_PATH, List.of());
            JavacTask task = (JavacTask) javac.getTask(log, new Files(files), diagnostics, settings.options(), null, List.of(new Source()));
            task.addTaskListener(this);
            if (task.call()) {
                return firstClass == null ? "it declares no class" : null;
            }
        }
        StringJoiner errors = new StringJoiner("\n");
        for (Diagnostic<?> diagnostic : diagnostics.getDiagnostics()) {
            if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
                errors.add(describe(diagnostic));
            }
        }
        // When javac itself fails, as it does on too deep a nesting, it has only its log.
        return errors.length() > 0 ? errors.toString() : log.toString().strip().lines().findFirst().orElse("javac failed");
    }

    @Override
    public void finished(TaskEvent event) {
        if (event.getKind() != TaskEvent.Kind.PARSE) {
            return;
        }
        CompilationUnitTree unit = event.getCompilationUnit();
        for (Tree declaration : unit.getTypeDecls()) {
            if (firstClass == null && declaration instanceof ClassTree) {
                String prefix = unit.getPackageName() == null ? "" : unit.getPackageName() + ".";
                firstClass = prefix + ((ClassTree) declaration).getSimpleName();
            }
        }
    }

    /** The place and the message, over the line of source with a mark under the place. */
    private String describe(Diagnostic<?> diagnostic) {
        String message = diagnostic.getMessage(Locale.ROOT);
        if (diagnostic.getPosition() == Diagnostic.NOPOS) {
            return message;
        }
        int position = (int) Math.min(diagnostic.getPosition(), source.length());
        int start = Math.max(source.lastIndexOf('\n', position - 1), source.lastIndexOf('\r', position - 1)) + 1;
        int column = source.codePointCount(start, position) + 1;
        String text = "line " + diagnostic.getLineNumber() + ", column " + column + ": " + message;
        String line = source.substring(start).lines().findFirst().orElse("").replaceAll("\\p{Cc}", " ");
        return line.length() > LONGEST_LINE_SHOWN ? text : text + "\n    " + line + "\n    " + " ".repeat(column - 1) + "^";
    }

    private final class Source extends SimpleJavaFileObject {
        Source() {
            super(URI.create("memory:/Source.java"), Kind.SOURCE);
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return source;
        }

        /** A public class may have any name. */
        @Override
        public boolean isNameCompatible(String simpleName, Kind kind) {
            return kind == Kind.SOURCE && !simpleName.endsWith("-info");
        }
    }

    private final class ClassFile extends SimpleJavaFileObject {
        final String className;

        ClassFile(String className) {
            super(URI.create("memory:/Compiled.class"), Kind.CLASS);
            this.className = className;
        }

        @Override
        public InputStream openInputStream() throws IOException {
            CompiledLoader owner = earlier.get(className);
            if (owner == null) {
                return new ByteArrayInputStream(resources.classFile(className));
            }
            used.put(className, owner);
            byte[] bytes = owner.classFiles.get(className);
            if (resources != null) {
                resources.noteUsesOf(bytes);
            }
            return new ByteArrayInputStream(bytes);
        }

        @Override
        public OutputStream openOutputStream() {
            return new ByteArrayOutputStream() {
                @Override
                public void close() {
                    classFiles.put(className, toByteArray());
                }
            };
        }
    }

    /** The class path, with the earlier classes and then the resources before it. */
    private final class Files extends ForwardingJavaFileManager<StandardJavaFileManager> {
        Files(StandardJavaFileManager files) {
            super(files);
        }

        @Override
        public Iterable<JavaFileObject> list(Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse)
                throws IOException {
            List<JavaFileObject> found = new ArrayList<>();
            if (location == StandardLocation.CLASS_PATH && kinds.contains(JavaFileObject.Kind.CLASS)) {
                for (String name : earlier.keySet()) {
                    if (Resources.packageOf(name).equals(packageName)) {
                        found.add(new ClassFile(name));
                    }
                }
                if (resources != null) {
                    resources.list(packageName).forEach(name -> found.add(new ClassFile(name)));
                }
            }
            super.list(location, packageName, kinds, recurse).forEach(found::add);
            return found;
        }

        @Override
        public String inferBinaryName(Location location, JavaFileObject file) {
            return file instanceof ClassFile ? ((ClassFile) file).className : super.inferBinaryName(location, file);
        }

        @Override
        public JavaFileObject getJavaFileForOutput(Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
            return new ClassFile(className);
        }

        /** javac asks this of the source once a module is patched. */
        @Override
        public Location getLocationForModule(Location location, JavaFileObject file) throws IOException {
            return file instanceof Source ? null : super.getLocationForModule(location, file);
        }

        @Override
        public boolean contains(Location location, FileObject file) throws IOException {
            return file instanceof Source || super.contains(location, file);
        }
    }
}
