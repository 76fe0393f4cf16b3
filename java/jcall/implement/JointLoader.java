package jcall.implement;

/** The loader of a generated class whose supertypes and type arguments no one loader sees. */
final class JointLoader extends ClassLoader {
    private final Class<?>[] classes;

    JointLoader(Class<?>[] classes) {
        super("jcall-joint", getPlatformClassLoader());
        this.classes = classes;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        for (Class<?> known : classes) {
            if (known.getName().equals(name)) {
                return known;
            }
        }
        for (Class<?> known : classes) {
            try {
                return Class.forName(name, false, known.getClassLoader());
            } catch (ClassNotFoundException absent) {
                continue;
            }
        }
        throw new ClassNotFoundException(name);
    }
}
