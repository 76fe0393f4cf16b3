import org.apache.lucene.analysis.*;
import org.apache.lucene.analysis.en.*;
import org.apache.lucene.analysis.standard.*;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.queryparser.classic.*;
import org.apache.lucene.search.*;
import org.apache.lucene.store.*;

// The example `search`, in Java, for comparison.
public class Search {
    public static void main(String[] args) throws Exception {
        var analyzer = new Analyzer() {
            @Override
            protected TokenStreamComponents createComponents(String field) {
                var words = new StandardTokenizer();
                var stems = new PorterStemFilter(new LowerCaseFilter(words));
                return new TokenStreamComponents(words, stems);
            }
        };

        try (var index = new ByteBuffersDirectory()) {
            try (var writer = new IndexWriter(index, new IndexWriterConfig(analyzer))) {
                for (var title : new String[] {"Growing Pears", "A Pear Tree Grows", "Cooking with Figs"}) {
                    var document = new Document();
                    document.add(new TextField("title", title, Field.Store.YES));
                    writer.addDocument(document);
                }
            }

            try (var reader = DirectoryReader.open(index)) {
                var searcher = new IndexSearcher(reader);
                var query = new QueryParser("title", analyzer).parse("GROW AND pear");
                for (var hit : searcher.search(query, 10).scoreDocs) {
                    System.out.println(searcher.storedFields().document(hit.doc).get("title"));
                }
            }
        }
    }
}
