// The everyday jobs of JSqlParser: parse, inspect, visit and build a statement.

mod bindings;

use std::sync::mpsc;

use bindings::net::sf::jsqlparser::expression::operators::relational::EqualsTo;
use bindings::net::sf::jsqlparser::expression::{ExpressionVisitorAdapter, LongValue};
use bindings::net::sf::jsqlparser::parser::CCJSqlParserUtil;
use bindings::net::sf::jsqlparser::schema::{Column, Table};
use bindings::net::sf::jsqlparser::statement::select::PlainSelect;
use bindings::net::sf::jsqlparser::util::TablesNamesFinder;
use jcall::{Null, Nullable, Object, Result};

fn main() -> Result<()> {
    let sql = "SELECT name, weight FROM pears WHERE kind = 7";
    let select: PlainSelect = CCJSqlParserUtil::parse(sql)?.to()?;
    assert_eq!(select.get_from_item()?.to::<Table>()?.get_name()?, "pears");
    assert_eq!(select.get_select_items()?.get(1)?.get_expression()?.to_string(), "weight");
    assert_eq!(select.get_having().nullable()?, None);
    assert!(TablesNamesFinder::find_tables(sql)?.contains("pears")?);

    let condition = select.get_where()?;
    assert_eq!(condition.accept_2(<ExpressionVisitorAdapter>::new()?, Null)?, None);
    let (sender, columns) = mpsc::channel();
    let visitor = ExpressionVisitorAdapter::class()?
        .implementation()
        .method("visit(Column, Object)", move |column: Column, _: Option<Object>| {
            sender.send(column.get_column_name()?).map_err(jcall::Error::other)?;
            Ok(Null)
        })
        .build()?;
    condition.accept_2(visitor, Null)?;
    assert_eq!(Vec::from_iter(columns.try_iter()), ["kind"]);

    let built = PlainSelect::new()?
        .add_select_item(Column::new_1("name")?)?
        .with_from_item(Table::new_1("pears")?)?
        .with_where(EqualsTo::new_2(Column::new_1("kind")?, LongValue::new_1(7)?)?)?;
    assert_eq!(built.to_string(), "SELECT name FROM pears WHERE kind = 7");
    Ok(())
}
