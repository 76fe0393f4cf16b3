//! Writes an .xlsx through Apache POI, and reads it back. `java/Spreadsheet.java` is the same program
//! in Java.
//!
//! ```sh
//! cargo run --example spreadsheet -- fruit.xlsx
//! ```

use std::fs::File;

use jcall::{AutoClose, Jvm, Object, Result, io, java};

jcall::import!(org::apache::poi::xssf::usermodel::XSSFWorkbook);

fn main() -> Result<()> {
    let path = std::env::args_os().nth(1).unwrap_or("fruit.xlsx".into());
    Jvm::builder()
        .maven("org.apache.poi:poi-ooxml:5.4.1")
        .maven("org.apache.logging.log4j:log4j-to-jul:2.24.3") // POI complains without a logger
        .start()?;

    let workbook = java!(XSSFWorkbook::new() as AutoClose)?;
    let sheet: Object = java!(workbook.createSheet("Fruit"))?;
    for (index, (name, grams)) in [("pear", 180), ("fig", 50)].into_iter().enumerate() {
        java! {
            let row = sheet.createRow(index);
            row.createCell(0).setCellValue(name);
            row.createCell(1).setCellValue(grams);
        }?;
    }
    java! {
        let row = sheet.createRow(2);
        row.createCell(0).setCellValue("total");
        row.createCell(1).setCellFormula("SUM(B1:B2)");
        workbook.getCreationHelper().createFormulaEvaluator().evaluateAll();
        workbook.write(io::output_stream(File::create(&path)?)?);
    }?;

    let saved = java!(XSSFWorkbook::new(io::input_stream(File::open(&path)?)?) as AutoClose)?;
    for row in java!(saved.getSheet("Fruit") as Vec<Object>)? {
        let name: String = java!(row.getCell(0).getStringCellValue())?;
        let grams: f64 = java!(row.getCell(1).getNumericCellValue())?;
        println!("{name}: {grams} g");
    }
    Ok(())
}
