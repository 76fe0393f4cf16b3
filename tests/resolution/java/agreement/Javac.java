package agreement;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** The compiler. Sources have one declaration or call a line, so that a line number names it. */
final class Javac {
    /** A file, and what the last run of the compiler said of its lines, which count from 0. */
    static final class Source extends SimpleJavaFileObject {
        final List<String> lines = new ArrayList<>();
        /** The code of the first error on each line. */
        final Map<Integer, String> errors = new HashMap<>();
        /** The erased parameter types of the method that each line's call resolved to. */
        final Map<Integer, String> picks = new HashMap<>();

        Source(String className) {
            super(URI.create("memory:///" + className + ".java"), Kind.SOURCE);
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return String.join("\n", lines);
        }
    }

    private final Path classes;
    private final boolean allowsPreview;

    /**
     * The folder takes the compiler's output, and is on this JVM's class path. With preview APIs
     * allowed, a JVM would need a flag to load that output.
     */
    Javac(Path classes, boolean allowsPreview) {
        this.allowsPreview = allowsPreview;
        this.classes = classes;
    }

    /** Fills in the errors and picks of each source. */
    void analyze(List<Source> sources) {
        JavacTask task = task(sources);
        try {
            Iterable<? extends CompilationUnitTree> units = task.parse();
            task.analyze();
            int index = 0;
            for (CompilationUnitTree unit : units) {
                notePicks(task, unit, sources.get(index++));
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Also leaves each source beside its classes, for the report of a difference. */
    void compile(List<Source> sources) throws IOException {
        for (Source source : sources) {
            Files.write(classes.resolve(source.getName().substring(1)), source.lines);
        }
        if (!task(sources).call()) {
            Source broken = sources.stream().filter(source -> !source.errors.isEmpty()).findFirst().orElseThrow();
            throw new IllegalStateException(broken.errors + " in\n" + broken.getCharContent(true));
        }
    }

    private JavacTask task(List<Source> sources) {
        sources.forEach(source -> source.errors.clear());
        DiagnosticListener<JavaFileObject> listener = found -> {
            if (found.getKind() == Diagnostic.Kind.ERROR) {
                ((Source) found.getSource()).errors.putIfAbsent((int) found.getLineNumber() - 1, found.getCode());
            }
        };
        List<String> options = new ArrayList<>(List.of(
                "-d", classes.toString(), "-proc:none", "-nowarn", "-Xdiags:verbose", "-Xmaxerrs", "10000000"));
        if (allowsPreview) {
            options.addAll(List.of("--enable-preview", "-source", String.valueOf(Runtime.version().feature())));
        }
        return (JavacTask) ToolProvider.getSystemJavaCompiler().getTask(null, null, listener, options, null, sources);
    }

    private static void notePicks(JavacTask task, CompilationUnitTree unit, Source source) {
        Trees trees = Trees.instance(task);
        new TreePathScanner<Void, Void>() {
            @Override
            public Void visitExpressionStatement(ExpressionStatementTree statement, Void nothing) {
                Element called = trees.getElement(new TreePath(getCurrentPath(), statement.getExpression()));
                if (called instanceof ExecutableElement) {
                    long start = trees.getSourcePositions().getStartPosition(unit, statement);
                    int line = (int) unit.getLineMap().getLineNumber(start) - 1;
                    source.picks.put(line, erasedParameters(called.asType()));
                }
                return null;
            }

            private String erasedParameters(TypeMirror method) {
                StringJoiner names = new StringJoiner(",");
                for (TypeMirror parameter : ((ExecutableType) method).getParameterTypes()) {
                    names.add(task.getTypes().erasure(parameter).toString().replace("...", "[]"));
                }
                return names.toString();
            }
        }.scan(unit, null);
    }
}
