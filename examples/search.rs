//! Full-text search through Lucene, with an `Analyzer` that is written in Rust.

use jcall::{AutoClose, Jvm, Object, Result, java};

const TITLES: [&str; 3] = ["Growing Pears", "A Pear Tree Grows", "Cooking with Figs"];

fn main() -> Result<()> {
    let jvm = Jvm::builder()
        .maven("org.apache.lucene:lucene-analysis-common:9.12.1")
        .maven("org.apache.lucene:lucene-queryparser:9.12.1")
        .start()?;

    // Splits at words, ignores case, and reduces "growing" and "grows" to "grow".
    let analyzer = jvm
        .class("org.apache.lucene.analysis.Analyzer")?
        .implementation()
        .method("createComponents", |_field: String| {
            java! {
                let words = org::apache::lucene::analysis::standard::StandardTokenizer::new();
                let lower = org::apache::lucene::analysis::LowerCaseFilter::new(&words);
                let stems = org::apache::lucene::analysis::en::PorterStemFilter::new(lower);
                org::apache::lucene::analysis::Analyzer::TokenStreamComponents::new(words, stems)
            }
        })
        .build()?;

    let index = java!(org::apache::lucene::store::ByteBuffersDirectory::new() as AutoClose)?;
    let config = java!(org::apache::lucene::index::IndexWriterConfig::new(&analyzer))?;
    let writer = java!(org::apache::lucene::index::IndexWriter::new(&index, config) as AutoClose)?;
    for title in TITLES {
        java! {
            let stored = org::apache::lucene::document::Field::Store::YES;
            let field = org::apache::lucene::document::TextField::new("title", title, stored);
            let document = org::apache::lucene::document::Document::new();
            document.add(field);
            writer.addDocument(document);
        }?;
    }
    writer.close()?;

    let reader: AutoClose = java!(org::apache::lucene::index::DirectoryReader::open(&index))?;
    let searcher = java!(org::apache::lucene::search::IndexSearcher::new(&reader))?;
    let hits: Vec<Object> = java! {
        let parser = org::apache::lucene::queryparser::classic::QueryParser::new("title", analyzer);
        let query = parser.parse("GROW AND pear");
        searcher.search(query, 10).scoreDocs
    }?;
    for hit in hits {
        let id: i32 = java!(hit.doc)?;
        println!("{}", java!(searcher.storedFields().document(id).get("title") as String)?);
    }
    Ok(())
}
