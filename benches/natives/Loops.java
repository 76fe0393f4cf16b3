/** Calls each native method in a loop. The benchmark's library has each twice. */
public class Loops {
    static native int addByHand(int a, int b);

    static native int add(int a, int b);

    static native String shoutByHand(String text);

    static native String shout(String text);

    static native int lengthByHand(String text);

    static native int length(String text);

    public static void load(String library) {
        System.load(library);
    }

    public static int addsByHand(long count) {
        int sum = 0;
        for (long i = 0; i < count; i++) {
            sum = addByHand(sum, 1);
        }
        return sum;
    }

    public static int adds(long count) {
        int sum = 0;
        for (long i = 0; i < count; i++) {
            sum = add(sum, 1);
        }
        return sum;
    }

    public static int shoutsByHand(long count, String text) {
        int sum = 0;
        for (long i = 0; i < count; i++) {
            sum += shoutByHand(text).length();
        }
        return sum;
    }

    public static int shouts(long count, String text) {
        int sum = 0;
        for (long i = 0; i < count; i++) {
            sum += shout(text).length();
        }
        return sum;
    }

    public static int lengthsByHand(long count, String text) {
        int sum = 0;
        for (long i = 0; i < count; i++) {
            sum += lengthByHand(text);
        }
        return sum;
    }

    public static int lengths(long count, String text) {
        int sum = 0;
        for (long i = 0; i < count; i++) {
            sum += length(text);
        }
        return sum;
    }
}
