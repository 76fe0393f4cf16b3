package jcall.logs;

import java.util.logging.ConsoleHandler;
import java.util.logging.Filter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** Takes the console's place in java.util.logging, and keeps the root logger at Rust's level. */
final class RootHandler extends Handler {
    /** The finest of Java's levels that each of Rust's takes. */
    private static final Level[] LEVELS = {Level.OFF, Level.SEVERE, Level.WARNING, Level.INFO, Level.FINE, Level.ALL};

    private final Records records;
    private final Logger root = Logger.getLogger("");
    /** The root's level as this class last set it, and as anyone else did. */
    private Level applied;
    private volatile Level configured = Level.INFO;

    RootHandler(Records records) {
        this.records = records;
        setFormatter(new SimpleFormatter());
        replaceConsole();
        LogManager.getLogManager().addConfigurationListener(this::replaceConsole);
    }

    private void replaceConsole() {
        for (Handler handler : root.getHandlers()) {
            if (handler == this || handler.getClass() == ConsoleHandler.class) {
                root.removeHandler(handler);
            }
        }
        root.addHandler(this);
    }

    /** Sets the root's level so that Rust, and any other handler, gets what it asked for. */
    void applyLevel(int rustLevel) {
        Level found = root.getLevel();
        if (found != applied && found != null) {
            configured = found;
        }
        Level wanted = LEVELS[rustLevel];
        boolean isFiner = wanted.intValue() < configured.intValue();
        boolean isInstalled = false;
        for (Handler handler : root.getHandlers()) {
            if (handler == this) {
                isInstalled = true;
            } else if (!isFiner) {
                wanted = configured;
            } else if (!(handler.getFilter() instanceof AsConfigured)) {
                handler.setFilter(new AsConfigured(handler.getFilter()));
            }
        }
        applied = isInstalled ? wanted : configured;
        if (applied != found) {
            root.setLevel(applied);
        }
    }

    @Override
    public void publish(LogRecord record) {
        int level = 1;
        while (record.getLevel().intValue() < LEVELS[level].intValue()) {
            level++;
        }
        String name = record.getLoggerName() == null ? "" : record.getLoggerName();
        if (records.wants(name, level)) {
            String message = record.getMessage() == null ? "null" : getFormatter().formatMessage(record);
            records.send(name, level, message, record.getThrown());
        }
    }

    @Override
    public void flush() {}

    /** LogManager.reset removes and closes every handler. Libraries call it, and so does a shutdown. */
    @Override
    public void close() {
        root.removeHandler(this);
        root.addHandler(this);
    }

    /** Keeps from another handler the records that only Rust's level has let through. */
    private final class AsConfigured implements Filter {
        private final Filter own;

        AsConfigured(Filter own) {
            this.own = own;
        }

        @Override
        public boolean isLoggable(LogRecord record) {
            boolean passes = record.getLevel().intValue() >= configured.intValue() || hasOwnLevel(record);
            return passes && (own == null || own.isLoggable(record));
        }

        private boolean hasOwnLevel(LogRecord record) {
            String name = record.getLoggerName();
            Logger logger = name == null ? null : LogManager.getLogManager().getLogger(name);
            while (logger != null && logger.getLevel() == null) {
                logger = logger.getParent();
            }
            return logger != null && logger != root;
        }
    }
}
