package jcall;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Flow;

/**
 * Holds a publisher's items until Rust takes them. The numbers in comments are rules of the Reactive
 * Streams specification. The monitor is never held while the publisher or Rust is called.
 */
final class BufferingSubscriber implements Flow.Subscriber<Object>, AutoCloseable {
    private static final int CAPACITY = 256;

    private final Completer waker;
    private final Queue<Object> items = new ArrayDeque<>();
    private Flow.Subscription subscription;
    private Throwable failure;
    /** Room in the buffer that has not been requested yet. */
    private int room = CAPACITY;
    /** No more items are accepted. */
    private boolean isEnded;
    /** The publisher has ended or was cancelled, so the subscription is not to be called (2.3, 2.4). */
    private boolean isReleased;
    /** The one thread that may call the subscription (2.7). */
    private Thread caller;
    /** Rust has found the buffer empty, and has not been woken since. */
    private boolean isAwaited;

    private BufferingSubscriber(Peer peer) {
        waker = new Completer(peer);
    }

    /** Subscribes, or gives null for what is no publisher. */
    static BufferingSubscriber subscribe(Object publisher, Peer peer) throws Throwable {
        BufferingSubscriber subscriber = new BufferingSubscriber(peer);
        if (publisher instanceof Flow.Publisher) {
            ((Flow.Publisher<?>) publisher).subscribe(subscriber);
            return subscriber;
        }
        return ReactiveStreams.subscribe(publisher, subscriber) ? subscriber : null;
    }

    /** The next item, or null if there is none just now. */
    Object poll() {
        Object item;
        synchronized (this) {
            item = items.poll();
            isAwaited = item == null;
            room += item == null ? 0 : 1;
        }
        callSubscription();
        return item;
    }

    /** Whether the last item has been taken. It then throws the publisher's failure, if there was one. */
    synchronized boolean isExhausted() throws Throwable {
        boolean isExhausted = isEnded && items.isEmpty();
        if (isExhausted && failure != null) {
            throw failure;
        }
        return isExhausted;
    }

    @Override
    public void close() {
        synchronized (this) {
            isEnded = true;
            items.clear();
        }
        callSubscription();
    }

    @Override
    public void onSubscribe(Flow.Subscription offered) {
        refuseNull(offered, "onSubscribe");
        boolean isFirst;
        synchronized (this) {
            isFirst = subscription == null;
            subscription = isFirst ? offered : subscription;
        }
        if (isFirst) {
            callSubscription();
        } else {
            offered.cancel(); // 2.5
        }
    }

    @Override
    public void onNext(Object item) {
        refuseNull(item, "onNext");
        boolean isAccepted;
        synchronized (this) {
            isAccepted = !isEnded && items.size() < CAPACITY && items.add(item);
        }
        if (isAccepted) {
            wake();
        } else {
            // Once this has ended, items may still come (2.8), and they change nothing.
            end(new IllegalStateException("the publisher sent more items than were requested"), false);
            callSubscription();
        }
    }

    @Override
    public void onError(Throwable error) {
        refuseNull(error, "onError");
        end(error, true);
    }

    @Override
    public void onComplete() {
        end(null, true);
    }

    /** The publisher then takes the subscription for cancelled (2.13), so no other end would come. */
    private void refuseNull(Object argument, String method) {
        if (argument == null) {
            NullPointerException refusal = new NullPointerException("the publisher passed null to " + method);
            end(refusal, true);
            throw refusal;
        }
    }

    private void end(Throwable error, boolean isByPublisher) {
        synchronized (this) {
            failure = isEnded ? failure : error;
            isEnded = true;
            isReleased |= isByPublisher;
        }
        wake();
    }

    private void wake() {
        synchronized (this) {
            if (!isAwaited) {
                return;
            }
            isAwaited = false;
        }
        waker.apply(null, null);
    }

    /** Makes the calls that are due. If a thread is in one, that thread makes them when it returns. */
    private void callSubscription() {
        while (true) {
            int count;
            boolean cancels;
            synchronized (this) {
                cancels = isEnded;
                // A cancel from within request is serial too, and may be all that can end that call.
                boolean isFree = caller == null || cancels && caller == Thread.currentThread();
                if (subscription == null || isReleased || !isFree || !cancels && room < CAPACITY / 2) {
                    return;
                }
                caller = Thread.currentThread();
                isReleased = cancels;
                count = room;
                room = 0;
            }
            try {
                if (cancels) {
                    subscription.cancel();
                } else {
                    subscription.request(count);
                }
            } catch (Throwable thrown) {
                end(thrown, false);
            } finally {
                synchronized (this) {
                    caller = null;
                }
            }
        }
    }
}
