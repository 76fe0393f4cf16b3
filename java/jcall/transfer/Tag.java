package jcall.transfer;

/** What a packed value is. src/convert/packed.rs describes the way to Java, and chunk.rs the way back. */
public final class Tag {
    public static final byte BOOLEAN = 0;
    public static final byte BYTE = 1;
    public static final byte SHORT = 2;
    public static final byte CHAR = 3;
    public static final byte INT = 4;
    public static final byte LONG = 5;
    public static final byte FLOAT = 6;
    public static final byte DOUBLE = 7;
    public static final byte NULL = 8;
    public static final byte TEXT = 9;
    public static final byte OBJECT = 10;

    // Only serde uses the rest. A sequence or map lasts until its END.
    public static final byte DIGITS = 11;
    public static final byte BYTES = 12;
    public static final byte SEQUENCE = 13;
    public static final byte MAP = 14;
    // To Java, a name with one value after it. From Java, a map from the name of a class to its instance.
    public static final byte VARIANT = 15;
    public static final byte END = 16;
    // The name of a field or variant, as a number that both sides know.
    public static final byte NAME = 17;

    // Only to Java. The two times come before a struct that may be that type of Rust's std.
    public static final byte UNSIGNED_BYTE = 18;
    public static final byte DURATION = 19;
    public static final byte SYSTEM_TIME = 20;

    // Only from Java. An object that waits for Rust's request, and one that Rust ignores.
    public static final byte PENDING = 21;
    public static final byte IGNORED = 22;
    // In the place of a value: an exception, or the text of a complaint.
    public static final byte THROWN = 23;
    public static final byte MISFIT = 24;
    // A sequence of seconds and nanoseconds, which is one value and so no level of nesting.
    public static final byte TIME = 25;
    // A sequence of the NAME of a struct's first field, and then the values of all its fields.
    public static final byte FIELDS = 26;

    private Tag() {}
}
