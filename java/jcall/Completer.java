package jcall;

import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.BiFunction;

/** Tells a Rust future how its Java work has ended. */
final class Completer implements BiFunction<Object, Throwable, Void> {
    private final Peer peer;

    Completer(Peer peer) {
        this.peer = peer;
    }

    static void watch(CompletionStage<?> stage, Peer peer) {
        stage.handle(new Completer(peer));
    }

    @Override
    public Void apply(Object value, Throwable failure) {
        boolean isWrapped = failure instanceof CompletionException && failure.getCause() != null;
        int slot = failure == null ? Peer.SUCCEEDED : Peer.FAILED;
        Object outcome = failure == null ? value : isWrapped ? failure.getCause() : failure;
        try {
            peer.call(slot, outcome, 0, 0);
        } catch (StackOverflowError tooDeep) {
            // The stage would swallow this, and the future would never wake.
            Thread fresh = new Thread(null, () -> peer.call(slot, outcome, 0, 0), "jcall-completion", 1 << 20);
            fresh.setDaemon(true);
            fresh.start();
        }
        return null;
    }
}
