use jcall::{ErrorKind, Value};

use crate::common::{class, refused};
use crate::watch::paths_of;

/// Repeats `batch` until its rows cross to Java together.
fn until_batched(mut batch: impl FnMut()) {
    let start = std::time::Instant::now();
    while !paths_of(&mut batch).contains(&"rows".into()) {
        assert!(start.elapsed().as_secs() < 120, "the rows were never batched");
        (0..500).for_each(|_| batch());
    }
}

#[test]
fn rows_give_what_single_calls_give() {
    let mix = class("fx.Hot").method("mix(boolean, char, float, double)").unwrap();
    until_batched(|| drop(mix.call_static_each::<f32, _>(&[(true, 1_u16, 1_f32, 1); 20]).unwrap()));
    for count in [0, 1, 7, 8, 9, 513, 514, 10_000] {
        let rows: Vec<_> =
            (0..count).map(|n| (n % 3 == 0, (n * 7) as u16, n as f32 / -4.0, n)).collect();
        let singly: Vec<f32> = rows.iter().map(|&row| mix.call_static(row).unwrap()).collect();
        assert_eq!(mix.call_static_each::<f32, _>(&rows).unwrap(), singly);
    }
}

#[test]
fn rows_run_in_order_on_their_receiver() {
    let (hot, add) =
        (class("fx.Hot").construct(()).unwrap(), class("fx.Hot").method("tally(long)").unwrap());
    until_batched(|| drop(add.call_each::<i64, _>(&hot, &[0; 20]).unwrap()));
    assert_eq!(
        add.call_each::<i64, _>(&hot, &[1; 9000]).unwrap(),
        (1..=9000).collect::<Vec<i64>>()
    );
    let builder = class("StringBuilder").construct("abc").unwrap();
    assert_eq!(
        builder
            .class()
            .unwrap()
            .method("length()")
            .unwrap()
            .call_each::<i32, _>(&builder, &[(); 20])
            .unwrap(),
        [3; 20]
    );
    builder
        .class()
        .unwrap()
        .method("setLength(int)")
        .unwrap()
        .call_each::<(), _>(&builder, &[2; 20])
        .unwrap();
    assert_eq!(builder.to_string(), "ab");
    refused(ErrorKind::NoMatch, add.call_each::<i64, _>(&builder, &[1; 20]));
}

#[test]
fn an_error_names_its_row_and_the_rows_before_it_have_run() {
    let divide = class("fx.Hot").method("divide(int, int)").unwrap();
    let mut rows = vec![(1, 1); 6000];
    until_batched(|| drop(divide.call_static_each::<i32, _>(&rows[..20]).unwrap()));
    rows[5000].1 = 0;
    let error = divide.call_static_each::<i32, _>(&rows).unwrap_err();
    assert!(error.to_string().starts_with("row 5000: java.lang.ArithmeticException"), "{error}");
    assert!(error.exception().is_some());

    let (hot, add) =
        (class("fx.Hot").construct(()).unwrap(), class("fx.Hot").method("tally(long)").unwrap());
    until_batched(|| drop(add.call_each::<i64, _>(&hot, &[0u64; 20]).unwrap()));
    let mut amounts = vec![1u64; 20];
    amounts[15] = u64::MAX;
    assert!(
        refused(ErrorKind::Conversion, add.call_each::<i64, _>(&hot, &amounts))
            .starts_with("row 15: ")
    );
    assert_eq!(add.call::<i64>(&hot, 0).unwrap(), 15);
}

#[test]
fn no_row_runs_after_one_whose_result_does_not_fit() {
    let (hot, add) =
        (class("fx.Hot").construct(()).unwrap(), class("fx.Hot").method("tally(long)").unwrap());
    until_batched(|| drop(add.call_each::<i64, _>(&hot, &[0; 20]).unwrap()));
    let mut amounts = [1; 400];
    amounts[3] = -1000;
    let message = refused(ErrorKind::Conversion, add.call_each::<usize, _>(&hot, &amounts));
    assert!(message.starts_with("row 3: "), "{message}");
    assert_eq!(add.call::<i64>(&hot, 0).unwrap(), -997);
}

#[test]
fn rows_that_are_not_primitives_are_called_one_by_one() {
    let parse = class("Integer").method("parseInt(String)").unwrap();
    assert_eq!(parse.call_static_each::<i32, _>(&["4"; 10]).unwrap(), [4; 10]);
    let mut mixed = vec![Value::Int(-1); 20];
    mixed[10] = crate::common::jvm().value(Some(-1)).unwrap();
    assert_eq!(
        class("Math").method("abs(long)").unwrap().call_static_each::<i64, _>(&mixed).unwrap(),
        [1; 20]
    );
}
