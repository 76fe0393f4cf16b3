import java.util.function.BiFunction;

/** The Java side of library.rs. No class path has it. */
public class Plugin implements BiFunction<String, Object, Object> {
    static native String findOnRustThread(String name);

    static native AutoCloseable wrap(String text);

    static native String unwrap(AutoCloseable wrapped);

    /** The jni crate's, with a body of jcall's. */
    static native int parse(String text);

    static final class Inner {}

    @Override
    public Object apply(String action, Object argument) {
        try {
            switch (action) {
                case "load":
                    System.load((String) argument);
                    return "loaded";
                case "find":
                    return findOnRustThread((String) argument);
                case "wrap":
                    return wrap((String) argument);
                case "unwrap":
                    return unwrap((AutoCloseable) argument);
                default:
                    return parse((String) argument);
            }
        } catch (RuntimeException | LinkageError thrown) {
            return thrown.toString();
        }
    }

    /** Takes actions, each with its argument. */
    public static void main(String[] arguments) {
        for (int i = 0; i < arguments.length; i += 2) {
            if (arguments[i].equals("fault")) {
                System.setProperty("fault", arguments[i + 1]);
            } else {
                System.out.println(new Plugin().apply(arguments[i], arguments[i + 1]));
            }
        }
    }
}
