package jcall.implement;

/** The classes that a generated class can be defined beside. */
final class Hosts {
    private Hosts() {}

    /** Whether modules let a class beside {@code host} name {@code type}, and let the class path call it. */
    static boolean canUse(Class<?> host, Class<?> type) {
        Module module = host.getModule();
        return !module.isNamed()
                || module.isExported(host.getPackageName(), Hosts.class.getModule())
                        && module.canRead(type.getModule())
                        && type.getModule().isExported(type.getPackageName(), module);
    }
}
