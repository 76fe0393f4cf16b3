package sample;

import java.lang.reflect.InvocationTargetException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Says what javac and the JVM make of expressions. */
public final class Judge {
    private Judge() {}

    /** The class and the text of a value. */
    public static String describe(Object value) {
        return (value == null ? "" : value.getClass().getName()) + Arrays.deepToString(new Object[] {value});
    }

    /**
     * Compiles the expressions into `folder`, and describes what each gives or throws. For one that
     * javac refuses, it gives "refused" and the reason.
     *
     * <p>Each starts with the variables that `declarations` make, and `state` is added to its outcome.
     */
    public static String[] outcomes(String[] expressions, String[] declarations, String state, String folder) throws Exception {
        String[] outcomes = new String[expressions.length];
        // An error of one phase of javac hides those of the next.
        for (boolean isClean = false; !isClean; ) {
            StringBuilder source = new StringBuilder("import java.util.*; import sample.*; public class Compiled { ");
            for (String declaration : declarations) {
                source.append(declaration).append("; ");
            }
            source.append("public String state() { return ").append(state).append("; }\n");
            TreeMap<Long, Integer> starts = new TreeMap<>();
            for (int i = 0; i < expressions.length; i++) {
                starts.put((long) source.length(), i);
                String expression = outcomes[i] == null ? expressions[i] : "null";
                source.append("public Object case").append(i).append("() throws Throwable { return ").append(expression).append("; }\n");
            }
            isClean = true;
            for (Diagnostic<?> error : errors(source + "}", folder)) {
                outcomes[starts.floorEntry(error.getPosition()).getValue()] = "refused: " + error.getMessage(null);
                isClean = false;
            }
        }
        try (URLClassLoader loader = new URLClassLoader(new URL[] {Path.of(folder).toUri().toURL()})) {
            Class<?> compiled = loader.loadClass("Compiled");
            for (int i = 0; i < outcomes.length; i++) {
                outcomes[i] = outcomes[i] == null ? run(compiled, i) : outcomes[i];
            }
        }
        return outcomes;
    }

    private static String run(Class<?> compiled, int index) throws ReflectiveOperationException {
        Object variables = compiled.getConstructor().newInstance();
        String outcome;
        try {
            outcome = describe(compiled.getMethod("case" + index).invoke(variables));
        } catch (InvocationTargetException thrown) {
            outcome = "throws " + thrown.getCause().getClass().getName();
        }
        return outcome + compiled.getMethod("state").invoke(variables);
    }

    private static List<Diagnostic<?>> errors(String text, String folder) {
        JavaFileObject source = new SimpleJavaFileObject(URI.create("text:///Compiled.java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean lenient) {
                return text;
            }
        };
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        List<String> options = List.of("-proc:none", "-nowarn", "-Xmaxerrs", "100000", "-XDstringConcat=inline", "-d", folder);
        ToolProvider.getSystemJavaCompiler().getTask(null, null, diagnostics, options, null, List.of(source)).call();
        List<Diagnostic<?>> errors = new ArrayList<>(diagnostics.getDiagnostics());
        errors.removeIf(diagnostic -> diagnostic.getKind() != Diagnostic.Kind.ERROR);
        return errors;
    }

    public static boolean compiles(String expression, String folder) {
        return errors("import java.util.*; class Compiled { static Object get() throws Throwable { return " + expression + "; } }", folder).isEmpty();
    }
}
