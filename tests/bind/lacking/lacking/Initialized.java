package lacking;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Each class here says so when it is initialized. Reading the annotations would initialize the enum. */
@Initialized.Marked(Initialized.Level.HIGH)
public class Initialized {
    public static final Object VALUE = System.setProperty("lacking.initialized", "class");

    public enum Level {
        HIGH;

        static {
            System.setProperty("lacking.initialized", "enum");
        }
    }

    public interface Constants {
        Object VALUE = System.setProperty("lacking.initialized", "interface");

        default void run() {}
    }

    @Retention(RetentionPolicy.RUNTIME)
    public @interface Marked {
        Level value() default Level.HIGH;
    }

    @Deprecated
    @Marked
    public static <T extends Level> void use(T level, Constants constants) {}
}
