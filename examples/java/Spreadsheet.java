import java.io.*;
import java.util.*;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

// The example `spreadsheet`, in Java, for comparison.
public class Spreadsheet {
    public static void main(String[] args) throws Exception {
        var path = args.length > 0 ? args[0] : "fruit.xlsx";

        try (var workbook = new XSSFWorkbook(); var file = new FileOutputStream(path)) {
            var sheet = workbook.createSheet("Fruit");
            var index = 0;
            for (var fruit : List.of(Map.entry("pear", 180), Map.entry("fig", 50))) {
                var row = sheet.createRow(index++);
                row.createCell(0).setCellValue(fruit.getKey());
                row.createCell(1).setCellValue(fruit.getValue());
            }
            var row = sheet.createRow(2);
            row.createCell(0).setCellValue("total");
            row.createCell(1).setCellFormula("SUM(B1:B2)");
            workbook.getCreationHelper().createFormulaEvaluator().evaluateAll();
            workbook.write(file);
        }

        try (var saved = new XSSFWorkbook(new FileInputStream(path))) {
            for (var row : saved.getSheet("Fruit")) {
                var name = row.getCell(0).getStringCellValue();
                var grams = row.getCell(1).getNumericCellValue();
                System.out.printf("%s: %.0f g%n", name, grams);
            }
        }
    }
}
