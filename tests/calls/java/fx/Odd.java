package fx;

/** Classes that misbehave. */
public class Odd {
    public static class BadText {
        @Override
        public String toString() {
            throw new IllegalStateException("no text");
        }
    }

    public static class BadStart {
        static final int VALUE = Integer.parseInt("x");

        public static int value() {
            return VALUE;
        }
    }

    public static class Lazy {
        static {
            System.setProperty("fx.lazy", "initialized");
        }

        public static void touch(int x) {}
    }

    public static Runnable duringStart;

    public static class CallsOut {
        public static int stage = 1;

        static {
            duringStart.run();
            stage = 2;
        }

        public static int stage() {
            return stage;
        }
    }

    public static void throwCircle() throws Exception {
        Exception first = new Exception("first");
        first.initCause(new Exception("second", first));
        throw first;
    }

    public static int recurse(int depth) {
        return recurse(depth + 1) + 1;
    }

    public static String caller() {
        return new Throwable().getStackTrace().length > 1 ? "java" : "native";
    }
}
