package jcall.xml;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** How documents are parsed, and what they may read. It does not change once a parse has begun. */
final class Setup {
    final boolean namespaceAware;
    final boolean validating;
    /** Whether a DTD that cannot be read is skipped, even in an allowed folder. */
    final boolean needsNoDtd;
    private final boolean xinclude;
    private final Map<String, byte[]> registered = new HashMap<>();
    private final Map<String, String> registeredUris = new HashMap<>();
    private final List<Path> folders = new ArrayList<>();
    private Schema schema;

    Setup(boolean namespaceAware, boolean validating, boolean xinclude, boolean needsNoDtd) {
        this.namespaceAware = namespaceAware;
        this.validating = validating;
        this.xinclude = xinclude;
        this.needsNoDtd = needsNoDtd;
    }

    void register(String id, String file, byte[] content) {
        registered.put(id, content);
        registeredUris.put(id, uriOf(file));
    }

    void allowFolder(String folder) throws IOException {
        folders.add(Path.of(folder).toAbsolutePath().normalize());
        folders.add(Path.of(folder).toRealPath());
    }

    void useSchema(String file) throws SAXException {
        SchemaFactory factory = SchemaFactory.newDefaultInstance();
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "file");
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "file");
        schema = factory.newSchema(new File(file));
    }

    XMLReader newReader() throws ParserConfigurationException, SAXException {
        // Not newInstance, which would take any parser on the class path, with other limits.
        SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
        factory.setNamespaceAware(namespaceAware);
        factory.setValidating(validating);
        factory.setSchema(schema);
        if (xinclude) {
            factory.setXIncludeAware(true);
            // These would add attributes that the rules take for properties.
            factory.setFeature("http://apache.org/xml/features/xinclude/fixup-base-uris", false);
            factory.setFeature("http://apache.org/xml/features/xinclude/fixup-language", false);
        }
        XMLReader reader = factory.newSAXParser().getXMLReader();
        // Whatever may be read comes from `open`, which these do not restrict.
        reader.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        reader.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
        return reader;
    }

    /** A registered text or a file in an allowed folder, or null for anything else. */
    InputSource open(String publicId, String base, String systemId) throws IOException {
        String id = registered.containsKey(publicId) ? publicId : systemId;
        if (registered.containsKey(id)) {
            InputSource source = new InputSource(registeredUris.get(id));
            source.setByteStream(new ByteArrayInputStream(registered.get(id)));
            return source;
        }
        Path file = folders.isEmpty() ? null : fileOf(base, systemId);
        // The first test keeps a document from learning which other files exist.
        if (file == null || !isAllowed(file) || !isAllowed(file.toRealPath())) {
            return null;
        }
        if (!Files.isRegularFile(file)) {
            throw new IOException(file + " is not a regular file");
        }
        InputSource source = new InputSource(file.toUri().toString());
        source.setByteStream(Files.newInputStream(file));
        return source;
    }

    /** The path of a file that a document names, or null if it is outside the allowed folders. */
    String allowedFile(String name) throws IOException {
        Path file = Path.of(name).toAbsolutePath().normalize();
        return isAllowed(file) && (Files.notExists(file) || isAllowed(file.toRealPath())) ? file.toString() : null;
    }

    /** Why a file could not be opened. These exceptions' own message is only its path. */
    static String explain(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "there is no file " + failure.getMessage();
        } else if (failure instanceof AccessDeniedException) {
            return "there is no permission to read " + failure.getMessage();
        }
        return failure.getMessage();
    }

    private boolean isAllowed(Path file) {
        for (Path folder : folders) {
            if (file.startsWith(folder)) {
                return true;
            }
        }
        return false;
    }

    static String uriOf(String file) {
        return new File(file).getAbsoluteFile().toURI().toASCIIString();
    }

    /** The local file that a reference names, or null if it names anything else. */
    static Path fileOf(String base, String reference) {
        try {
            URI uri = new URI(reference.replace(" ", "%20"));
            uri = base == null ? uri : new URI(base).resolve(uri);
            boolean isLocal = "file".equalsIgnoreCase(uri.getScheme()) && uri.getAuthority() == null;
            return isLocal ? new File(uri).toPath().normalize() : null;
        } catch (URISyntaxException | IllegalArgumentException malformed) {
            return null;
        }
    }

    /** {@link #fileOf} for an absolute URL, as text. */
    static String pathOf(String url) {
        Path file = fileOf(null, url);
        return file == null ? null : file.toString();
    }
}
