package notes;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

public interface Marks {
    /** On declarations and types, and not kept at run time, as the one that JetBrains and Kotlin write. */
    @Target({ElementType.METHOD, ElementType.FIELD, ElementType.TYPE_USE})
    @interface Nullable {}

    /** On declarations alone, as JSR 305's is. */
    @Retention(RetentionPolicy.RUNTIME)
    @interface CheckForNull {}

    /** Has values of each kind, which a reader must step over. */
    @Retention(RetentionPolicy.RUNTIME)
    @interface Other {
        ElementType[] kinds();

        CheckForNull inner();

        String text();
    }
}
