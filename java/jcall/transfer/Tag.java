package jcall;

/** The byte before each packed value. src/convert/packed.rs describes the format. */
final class Tag {
    static final byte BOOLEAN = 0;
    static final byte BYTE = 1;
    static final byte SHORT = 2;
    static final byte CHAR = 3;
    static final byte INT = 4;
    static final byte LONG = 5;
    static final byte FLOAT = 6;
    static final byte DOUBLE = 7;
    static final byte NULL = 8;
    static final byte TEXT = 9;
    static final byte OBJECT = 10;

    // Only serde writes these.
    static final byte UNSIGNED_BYTE = 11;
    static final byte BIG_INTEGER = 12;
    static final byte BYTES = 13;
    static final byte SEQUENCE = 14;
    static final byte MAP = 15;
    static final byte VARIANT = 16;
    static final byte END = 17;

    private Tag() {}
}
