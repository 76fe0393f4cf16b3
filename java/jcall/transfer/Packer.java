package jcall.transfer;

import java.util.Iterator;

/**
 * Packs a run of elements for Rust, which would otherwise make two or three calls for each.
 *
 * <p>A run ends at an element that the source might change, and nothing more is asked of the source
 * until Rust has converted that one. {@code hasNext} is called once for each element, as by a loop.
 */
final class Packer extends Chunk {
    // What Rust does with an element.
    private static final int BY_VALUE = 1;
    private static final int KEEPS_OBJECT = 2;

    private final Iterator<?> elements;
    /** The flags for the element at hand, and for the one after it. A map's keys and values take turns. */
    private int use;
    private int nextUse;
    /** What {@link #advance} has taken and left for {@link #nextChunk}. */
    private Object taken;
    /** Null until an element goes as an object. */
    private Boolean onlyReads;
    private Class<?> lastClass;
    private boolean isLastClassImmutable;

    private Packer(Iterator<?> elements, int evenUse, int oddUse) {
        this.elements = elements;
        use = oddUse;
        nextUse = evenUse;
    }

    /** The first chunk, or null if there are no elements. */
    static Object[] firstChunk(Iterator<?> elements, int evenUse, int oddUse) {
        if (!elements.hasNext()) {
            return null;
        }
        Packer packer = new Packer(elements, evenUse, oddUse);
        return packer.pack(packer.take());
    }

    /**
     * Null at the end, the next element if it might change, or else this packer, whose next chunk
     * is then due. So a source of mutable objects costs one call for each, and no chunk.
     */
    Object advance() {
        if (!elements.hasNext()) {
            return null;
        }
        taken = take();
        return taken != null && mightChange(taken) ? taken : this;
    }

    Object[] nextChunk() {
        return pack(taken);
    }

    private Object[] pack(Object first) {
        for (Object element = first; put(element) && !isFull(MAX_WORDS / 2); element = take()) {
            if (!elements.hasNext()) {
                return handOver(false);
            }
        }
        return handOver(true);
    }

    private Object take() {
        int before = use;
        use = nextUse;
        nextUse = before;
        return elements.next();
    }

    /** Says whether the chunk may go on. */
    private boolean put(Object element) {
        if ((element == null || (use & BY_VALUE) != 0) && putValue(element)) {
            return true;
        }
        putObject(element);
        return !mightChange(element);
    }

    /** Whether Rust could see another value in {@code element} once the source has moved on. */
    private boolean mightChange(Object element) {
        if ((use & KEEPS_OBJECT) != 0) {
            return false;
        }
        if (onlyReads == null) {
            onlyReads = Reuse.onlyReads(elements);
        }
        if (onlyReads) {
            return false;
        }
        if (element.getClass() != lastClass) {
            lastClass = element.getClass();
            isLastClassImmutable = Reuse.isImmutable(lastClass);
        }
        return !isLastClassImmutable;
    }
}
