package kinds;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.module.ModuleReader;
import java.lang.module.ResolvedModule;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Scans the running JDK for its {@code @CallerSensitive} marks. */
public final class Marked {
    private Marked() {}

    /** {@code CLASS#METHOD} for each marked method that code on the class path could call. */
    public static String[] callerSensitive() throws IOException, ClassNotFoundException {
        Class<? extends Annotation> mark = Class.forName("jdk.internal.reflect.CallerSensitive").asSubclass(Annotation.class);
        List<String> found = new ArrayList<>();
        for (ResolvedModule resolved : ModuleLayer.boot().configuration().modules()) {
            Module module = ModuleLayer.boot().findModule(resolved.name()).orElseThrow();
            try (ModuleReader reader = resolved.reference().open()) {
                for (String file : reader.list().filter(name -> name.endsWith(".class")).collect(Collectors.toList())) {
                    if (mentionsMark(reader, file)) {
                        Class<?> type = Class.forName(module, file.replace('/', '.').replaceAll("\\.class$", ""));
                        for (Method method : type.getDeclaredMethods()) {
                            if (method.isAnnotationPresent(mark)) {
                                addIfCallable(found, type, method);
                            }
                        }
                    }
                }
            }
        }
        return found.toArray(new String[0]);
    }

    private static boolean mentionsMark(ModuleReader reader, String file) throws IOException {
        try (var bytes = reader.open(file).orElseThrow()) {
            return new String(bytes.readAllBytes(), StandardCharsets.ISO_8859_1).contains("reflect/CallerSensitive;");
        }
    }

    /** A method of a hidden class is called through its declaration in a supertype. */
    private static void addIfCallable(List<String> found, Class<?> type, Method method) {
        if (Modifier.isPublic(type.getModifiers()) && type.getModule().isExported(type.getPackageName())) {
            for (Method member : type.getMethods()) {
                if (member.getName().equals(method.getName())
                        && List.of(member.getParameterTypes()).equals(List.of(method.getParameterTypes()))) {
                    found.add(member.getDeclaringClass().getName() + "#" + method.getName());
                }
            }
            return;
        }
        if (type.getSuperclass() != null) {
            addIfCallable(found, type.getSuperclass(), method);
        }
        for (Class<?> parent : type.getInterfaces()) {
            addIfCallable(found, parent, method);
        }
    }
}
