package jcall.serde;

/** What a Rust type asks of an object. An object that has nothing special for a request answers ANY. */
final class Request {
    static final int UNKNOWN = 0;
    static final int ANY = 1;
    static final int IGNORED = 2;
    static final int INTEGER = 3;
    static final int FLOAT = 4;
    static final int BYTES = 5;
    static final int SEQUENCE = 6;
    static final int MAP = 7;
    // The elements of a source that is to be closed, whatever else it may be.
    static final int ROWS = 8;
    // A map whose keys will be matched with fields that serde does not name, as for an untagged enum.
    static final int BUFFERED = 9;

    // These types would round or refuse some of Java's texts. They get one that they read exactly, or the object.
    static final int DECIMAL = 10;
    static final int DATE = 11;
    static final int TIME = 12;
    static final int DATE_TIME = 13;
    static final int OFFSET_DATE_TIME = 14;
    static final int ZONED_DATE_TIME = 15;
    static final int SIGNED_DURATION = 16;

    // From here on, each part has a Rust type of its own.
    static final int TUPLE = 17;
    static final int PAIR = 18;
    static final int ENUM = 19;
    static final int FLATTENED = 20;

    // From here on, the names of the fields come with the request.
    static final int STRUCT = 21;
    // It can also take its fields as a sequence.
    static final int DERIVED_STRUCT = 22;
    static final int DURATION = 23;
    static final int SYSTEM_TIME = 24;

    private Request() {}
}
