package jcall.xml;

import java.io.IOException;
import java.io.StringReader;
import java.util.Objects;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/** Writes the parser's events into batches, and answers its requests for other files. */
final class Recorder extends DefaultHandler2 {
    private final XMLReader reader;
    private final Setup setup;
    private final Batch batch;
    private final Limits limits;
    private final String documentUri;
    private Locator locator;
    private String dtdSystemId;
    private String skippedDtd;
    private boolean inDtd;
    private boolean checkIsPaused;
    /** Whether a DOCTYPE has begun and the root element has not. */
    boolean awaitsRoot;
    /** What first went wrong. XInclude would replace it with a vaguer error of its own. */
    SAXException firstError;

    /** The last place that was in a file, as opposed to the text of an internal entity. */
    String uri;
    int line = 1;
    int column = 1;

    Recorder(XMLReader reader, Setup setup, Batch batch, Limits limits, String documentUri) {
        this.reader = reader;
        this.setup = setup;
        this.batch = batch;
        this.limits = limits;
        this.documentUri = documentUri;
        uri = documentUri;
    }

    @Override
    public void setDocumentLocator(Locator locator) {
        this.locator = locator;
    }

    @Override
    public void startElement(String namespace, String local, String name, Attributes attributes) throws SAXException {
        awaitsRoot = false;
        beginAtPlace(Batch.START);
        batch.name(name, namespace);
        int count = attributes.getLength();
        batch.number(count);
        for (int i = 0; i < count; i++) {
            batch.name(attributes.getQName(i), setup.namespaceAware ? attributes.getURI(i) : "");
            batch.text(attributes.getValue(i));
        }
        end();
    }

    @Override
    public void endElement(String namespace, String local, String name) throws SAXException {
        beginAtPlace(Batch.END);
        end();
    }

    @Override
    public void characters(char[] text, int start, int length) throws SAXException {
        batch.unit(Batch.TEXT);
        batch.text(text, start, length);
        end();
    }

    @Override
    public void startPrefixMapping(String prefix, String namespace) throws SAXException {
        pair(Batch.PREFIX, prefix, namespace);
    }

    @Override
    public void processingInstruction(String target, String data) throws SAXException {
        pair(Batch.INSTRUCTION, target, data == null ? "" : data);
    }

    @Override
    public void startDTD(String name, String publicId, String systemId) throws SAXException {
        dtdSystemId = systemId;
        inDtd = true;
        awaitsRoot = true;
        locate();
        pair(Batch.DOCTYPE, Objects.toString(publicId, ""), Objects.toString(systemId, ""));
    }

    @Override
    public void endDTD() throws SAXException {
        inDtd = false;
        checkEntities(true);
    }

    /**
     * Given an external DTD, the parser drops an undeclared entity from an attribute in silence,
     * unless it validates. After the DTD, that switch reaches only this check, and the parser that
     * is about to be made for an XInclude.
     */
    private void checkEntities(boolean checks) throws SAXException {
        if (dtdSystemId != null && !setup.validating && !inDtd) {
            reader.setFeature("http://xml.org/sax/features/validation", checks);
            checkIsPaused = !checks;
        }
    }

    @Override
    public void internalEntityDecl(String name, String value) throws SAXException {
        locate();
        limits.declare(name, value);
    }

    @Override
    public void skippedEntity(String name) throws SAXException {
        locate();
        throw stop(new Refusal("syntax", "the entity " + name + " is not declared" + aboutSkippedDtd()));
    }

    @Override
    public InputSource resolveEntity(String name, String publicId, String base, String systemId)
            throws SAXException, IOException {
        locate();
        boolean isDtd = inDtd && Objects.equals(systemId, dtdSystemId);
        InputSource source = null;
        try {
            source = setup.open(publicId, base, systemId);
        } catch (IOException unreadable) {
            if (!(isDtd && setup.needsNoDtd)) {
                throw stop(new Refusal("io", "cannot read " + (isDtd ? "the DTD " : "") + systemId + ": "
                        + Setup.explain(unreadable)));
            }
        }
        if (source != null) {
            checkEntities(false);
            limits.allowFor(source.getByteStream().available());
            return source;
        }
        if (isDtd && !setup.validating) {
            skippedDtd = systemId;
            beginAtPlace(Batch.SKIPPED_DTD);
            end();
            return new InputSource(new StringReader(""));
        }
        throw stop(new Refusal("denied", "the document refers to " + systemId
                + ", which is neither registered nor a file in a folder that may be read"));
    }

    @Override
    public void error(SAXParseException invalid) throws SAXException {
        if (skippedDtd == null) {
            throw stop(invalid);
        }
        locate();
        throw stop(new Refusal("syntax", invalid.getMessage() + aboutSkippedDtd()));
    }

    @Override
    public void fatalError(SAXParseException malformed) throws SAXException {
        throw stop(malformed);
    }

    private SAXException stop(SAXException error) {
        if (firstError == null) {
            firstError = error;
        }
        return error;
    }

    private String aboutSkippedDtd() {
        return skippedDtd == null ? "" : " (the DTD " + skippedDtd + " is not registered, so it was not read)";
    }

    /** The path of the file that the last place is in, or "" for the document itself. */
    String file() {
        String path = uri.equals(documentUri) ? "" : Setup.pathOf(uri);
        return path == null ? uri : path;
    }

    private void locate() throws SAXException {
        String current = locator.getSystemId();
        if (current == null) {
            return;
        }
        line = locator.getLineNumber();
        column = locator.getColumnNumber();
        if (!current.equals(uri)) {
            uri = current;
            batch.unit(Batch.FILE);
            batch.text(file());
            end();
        }
    }

    private void beginAtPlace(char kind) throws SAXException {
        locate();
        batch.unit(kind);
        batch.number(line);
        batch.number(column);
    }

    private void pair(char kind, String first, String second) throws SAXException {
        batch.unit(kind);
        batch.text(first);
        batch.text(second);
        end();
    }

    private void end() throws SAXException {
        if (checkIsPaused) {
            checkEntities(true);
        }
        if (batch.end()) {
            try {
                batch.flush();
            } catch (IOException stopped) {
                throw new SAXException(stopped);
            }
        }
    }
}
