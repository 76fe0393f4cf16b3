//! Full-text search through Lucene, with an `Analyzer` that is written in Rust.
//! `java/Search.java` is the same program in Java.

use jcall::{AutoClose, Jvm, Object, Result, java};

jcall::import!(org::apache::lucene::{
    analysis::{*, en::*, standard::*},
    document::*, index::*, queryparser::classic::*, search::*, store::*,
});

fn main() -> Result<()> {
    Jvm::builder()
        .maven("org.apache.lucene:lucene-analysis-common:9.12.1")
        .maven("org.apache.lucene:lucene-queryparser:9.12.1")
        .start()?;

    // Splits at words, ignores case, and reduces "growing" and "grows" to "grow".
    let analyzer = java!(Analyzer::class)?
        .implementation()
        .method("createComponents", |_field: String| {
            java! {
                let words = StandardTokenizer::new();
                let stems = PorterStemFilter::new(@LowerCaseFilter::new(&words));
                Analyzer::TokenStreamComponents::new(words, stems)
            }
        })
        .build()?;

    let index = java!(ByteBuffersDirectory::new() as AutoClose)?;
    let writer = java!(IndexWriter::new(&index, @IndexWriterConfig::new(&analyzer)) as AutoClose)?;
    for title in ["Growing Pears", "A Pear Tree Grows", "Cooking with Figs"] {
        java! {
            let document = Document::new();
            document.add(@TextField::new("title", title, @Field::Store::YES));
            writer.addDocument(document);
        }?;
    }
    writer.close()?;

    let reader: AutoClose = java!(DirectoryReader::open(&index))?;
    let searcher = java!(IndexSearcher::new(&reader))?;
    let query: Object = java!(QueryParser::new("title", analyzer).parse("GROW AND pear"))?;
    for hit in java!(searcher.search(query, 10).scoreDocs as Vec<Object>)? {
        println!("{}", java!(searcher.storedFields().document(@hit.doc).get("title") as String)?);
    }
    Ok(())
}
