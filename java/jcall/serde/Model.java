package jcall.serde;

import java.util.function.Function;

/** A question about a class that src/serde/model.rs answers, once for each class. */
final class Model<T> extends ClassValue<T> {
    static volatile Model<Bean> beans;
    /** The {@code Executable} that makes an object from text, or null. */
    static volatile Model<Object> textFactories;

    private final Function<Class<?>, T> answer;

    private Model(Function<Class<?>, T> answer) {
        this.answer = answer;
    }

    static void connect(Function<Class<?>, Object[]> properties, Function<Class<?>, Object> textFactory) {
        textFactories = new Model<>(textFactory);
        // Not a lambda, since the first of those takes a JVM some 20 ms.
        beans = new Model<>(new Function<Class<?>, Bean>() {
            @Override
            public Bean apply(Class<?> type) {
                return new Bean(type, properties.apply(type));
            }
        });
    }

    @Override
    protected T computeValue(Class<?> type) {
        return answer.apply(type);
    }
}
