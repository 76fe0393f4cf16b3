package kinds;

import java.util.Collections;

/** What each call in kinds.rs gives when javac compiles it. */
@SuppressWarnings({"rawtypes", "static", "unchecked"})
public final class InJava {
    private InJava() {}

    public static final String inherited = new Kinds.Child().inherited();
    public static final String shared = Kinds.Child.shared();
    public static final String hiding = new Kinds.Grandchild().who();
    public static final Object hidden = ((Kinds.Child) new Kinds.Grandchild()).who();
    public static final String farDefault = new Kinds.Grandchild().reach(1);
    public static final String rival = new Kinds.CountedNames().add(Integer.valueOf(1));
    public static final String raw = String.valueOf(new Kinds.RawNames().add(1));
    public static final String rawReceiver = String.valueOf(new Kinds.Tagged().add(1));
    public static final String notNumbers = Kinds.sum(new Kinds.Names());
    public static final String notComparable = Kinds.order(1, "a");
    public static final String comparable = Kinds.order(1, 2);
    public static final String singleton = Kinds.first(Collections.reverseOrder());
    public static final String sharedArgument = Kinds.drain(Kinds.Source.empty());
    public static final String sharedReceiver = Kinds.Source.<String>empty().feed(new Kinds.ByLength());
    public static final String notShared = Kinds.drain(new Kinds.Anything());
    public static final String stateful = Kinds.drain(new Kinds.Holding());
    public static final String empty = Kinds.show();
    public static final String nullArray = Kinds.show((Object[]) null);
    public static final String nullElement = Kinds.show((String) null);
    public static final String ready = Kinds.show((Object[]) new String[] {"a", "b"});
    public static final String wrapped = Kinds.show(new int[] {1, 2});
    public static final String widened = Kinds.longs((byte) 1, 'a', Integer.valueOf(3));
    public static final String specificEmpty = Kinds.pick();
    public static final String general = Kinds.pick("a", 1);
    public static final String numbers = Kinds.arrayOf(1, 2.0);
    public static final String arrays = Kinds.arrayOf(new String[] {"a"}, new Integer[] {1});
}
