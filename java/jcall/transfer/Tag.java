package jcall.transfer;

/** The byte before each packed value. src/convert/packed.rs describes the format. */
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

    // Only serde writes these. A sequence or map lasts until its END, and a variant's name has one value after it.
    public static final byte UNSIGNED_BYTE = 11;
    public static final byte BIG_INTEGER = 12;
    public static final byte BYTES = 13;
    public static final byte SEQUENCE = 14;
    public static final byte MAP = 15;
    public static final byte VARIANT = 16;
    public static final byte END = 17;
    // Each comes before a struct that may be that type of Rust's std.
    public static final byte DURATION = 18;
    public static final byte SYSTEM_TIME = 19;

    private Tag() {}
}
