package jcall.hot;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.util.List;

/** Tells whether there is memory to spare for an adapter, without running out to find out. */
final class Headroom {
    private static final long SPARE_BYTES = 6 << 20;

    private static List<MemoryPoolMXBean> pools;

    private Headroom() {}

    /** For a JVM whose options bound its metaspace or its code cache. */
    static void watchPools() {
        pools = ManagementFactory.getMemoryPoolMXBeans();
        shortage(false);
    }

    /** What is short, or null. Garbage counts as used, unless {@code mayCollect}. */
    static String shortage(boolean mayCollect) {
        if (Runtime.getRuntime().maxMemory() < 2 * SPARE_BYTES) {
            return "the heap is too small to spare any";
        }
        if (mayCollect && fullPart() != null) {
            System.gc();
        }
        String part = fullPart();
        return part == null ? null : part.concat(" is nearly full");
    }

    private static String fullPart() {
        Runtime heap = Runtime.getRuntime();
        if (heap.maxMemory() - heap.totalMemory() + heap.freeMemory() < SPARE_BYTES) {
            return "the heap";
        }
        for (int i = 0; pools != null && i < pools.size(); i++) {
            String name = pools.get(i).getName();
            if (name.equals("Metaspace") || name.equals("Compressed Class Space") || name.equals("CodeCache")) {
                MemoryUsage usage = pools.get(i).getUsage();
                // Each loader has blocks of metaspace to itself, which count whole.
                long taken = name.equals("CodeCache") ? usage.getUsed() : usage.getCommitted();
                if (usage.getMax() >= 0 && usage.getMax() - taken < SPARE_BYTES) {
                    return name;
                }
            }
        }
        return null;
    }
}
