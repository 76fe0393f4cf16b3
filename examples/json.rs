//! JSON through Jackson, to and from a Rust struct. It needs the feature `serde`.

use jcall::{Jvm, Result, Serde, java};
use serde::{Deserialize, Serialize};

jcall::import!(com::fasterxml::jackson::databind::ObjectMapper);

#[derive(Debug, Deserialize, Serialize)]
struct Basket {
    owner: String,
    grams: Vec<u32>,
}

fn main() -> Result<()> {
    Jvm::builder().maven("com.fasterxml.jackson.core:jackson-databind:2.18.2").start()?;
    let mapper = java!(ObjectMapper::new())?;

    let text = r#"{"owner": "Zoë", "grams": [180, 50]}"#;
    let Serde::<Basket>(mut basket) = java!(mapper.readValue(text, @Object::class))?;
    println!("{basket:?}");

    basket.grams.push(75);
    println!("{}", java!(mapper.writeValueAsString(Serde(&basket)) as String)?);
    Ok(())
}
