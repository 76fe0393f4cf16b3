package jcall.hot;

/** The objects that Rust names by number. src/vm/refs/slots.rs decides who has which slot. */
final class Table {
    static final int SLOT_COUNT = 131072;

    /** Slot 0 stays null. */
    static final Object[] SLOTS = new Object[SLOT_COUNT];

    /** The address of Rust's record of each class, or zero until Rust has told it. */
    private static final ClassValue<long[]> RECORDS = new ClassValue<long[]>() {
        @Override
        protected long[] computeValue(Class<?> type) {
            return new long[1];
        }
    };

    private Table() {}

    static long recordOf(Class<?> type) {
        try {
            return RECORDS.get(type)[0];
        } catch (VirtualMachineError exhausted) {
            // The method has returned, so its call must not fail now. Rust can ask through JNI.
            return 0;
        }
    }

    static void setRecord(Class<?> type, long address) {
        RECORDS.get(type)[0] = address;
    }
}
