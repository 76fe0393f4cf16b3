package jcall;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.concurrent.Flow;

/** Shows a Flow subscriber as one of org.reactivestreams, whichever loader has those interfaces. */
final class ReactiveStreams implements InvocationHandler {
    private final Flow.Subscriber<Object> subscriber;

    private ReactiveStreams(Flow.Subscriber<Object> subscriber) {
        this.subscriber = subscriber;
    }

    /** Subscribes, and says whether the object was a publisher. */
    static boolean subscribe(Object publisher, Flow.Subscriber<Object> subscriber) throws Throwable {
        Class<?> type = publisherInterface(publisher.getClass());
        if (type == null) {
            return false;
        }
        ClassLoader loader = type.getClassLoader();
        Class<?> wanted = Class.forName("org.reactivestreams.Subscriber", false, loader);
        Object proxy = Proxy.newProxyInstance(loader, new Class<?>[] {wanted}, new ReactiveStreams(subscriber));
        bound(publisher, type.getMethod("subscribe", wanted)).invoke(proxy);
        return true;
    }

    private static Class<?> publisherInterface(Class<?> type) {
        if (type == null || type.getName().equals("org.reactivestreams.Publisher")) {
            return type;
        }
        for (Class<?> parent : type.getInterfaces()) {
            Class<?> found = publisherInterface(parent);
            if (found != null) {
                return found;
            }
        }
        return publisherInterface(type.getSuperclass());
    }

    private static MethodHandle bound(Object receiver, Method method) throws IllegalAccessException {
        return MethodHandles.publicLookup().unreflect(method).bindTo(receiver);
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws ReflectiveOperationException {
        switch (method.getName()) {
            case "onSubscribe":
                Class<?> type = method.getParameterTypes()[0];
                subscriber.onSubscribe(arguments[0] == null ? null : new Subscription(arguments[0], type));
                return null;
            case "onNext":
                subscriber.onNext(arguments[0]);
                return null;
            case "onError":
                subscriber.onError((Throwable) arguments[0]);
                return null;
            case "onComplete":
                subscriber.onComplete();
                return null;
            case "equals":
                return proxy == arguments[0];
            default:
                return method.invoke(subscriber);
        }
    }

    private static final class Subscription implements Flow.Subscription {
        private final MethodHandle request;
        private final MethodHandle cancel;

        Subscription(Object theirs, Class<?> type) throws ReflectiveOperationException {
            request = bound(theirs, type.getMethod("request", long.class));
            cancel = bound(theirs, type.getMethod("cancel"));
        }

        @Override
        public void request(long count) {
            Subscription.<RuntimeException>call(request, count);
        }

        @Override
        public void cancel() {
            Subscription.<RuntimeException>call(cancel);
        }

        /** Whatever the method throws goes on as it is. */
        @SuppressWarnings("unchecked")
        private static <T extends Throwable> void call(MethodHandle method, Object... arguments) throws T {
            try {
                method.invokeWithArguments(arguments);
            } catch (Throwable thrown) {
                throw (T) thrown;
            }
        }
    }
}
