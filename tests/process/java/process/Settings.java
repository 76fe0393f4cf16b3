package process;

import java.lang.management.ManagementFactory;
import java.util.Set;

/** Prints what the JVM was given, less what jcall adds to every start. */
public final class Settings {
    private static final Set<String> ADDED = Set.of("abort", "vfprintf", "-Xrs", "-Xss8m");

    private Settings() {}

    public static void main(String[] arguments) {
        for (String option : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
            if (!ADDED.contains(option)) {
                System.out.println(option);
            }
        }
        System.out.println(System.getProperty("java.class.path"));
    }
}
