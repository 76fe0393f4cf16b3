package compiled;

import kotlin.jvm.internal.DefaultConstructorMarker;

/** A class of Kotlin's with a companion, default arguments and an internal function. */
public final class Greeter {
    public static final Companion Companion = new Companion();

    public static final class Companion {
        public Greeter create() { return new Greeter("en"); }
    }

    public Greeter(String language) {}
    public Greeter(String language, int mask, DefaultConstructorMarker marker) {}

    public void greet(String name) {}
    public static void greet$default(Greeter self, String name, int mask, Object unused) {}
    public void reset$main() {}
}
