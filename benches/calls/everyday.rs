//! What ordinary programs do, by name, against an expert's JNI: cached ids and local references.

use std::hint::black_box;

use jcall::{Jvm, Object, Result};
use jni::sys::jvalue;

use crate::common::repeating;
use crate::floor::{Raw, int};
use crate::workloads::{Contenders, Workload};

pub const ALL: [Workload; 10] = [
    ("map.put(1000, 2000)", put),
    ("map.get(1000) to an Option", get),
    ("Objects.hash(1000, \"a\")", hash),
    ("Arrays.fill of 16 doubles", fill),
    ("LocalDate chain", dates),
    ("entry.getKey().size()", key_size),
    ("class by name, then max", class_then_max),
    ("enum constant, then a call", enum_then_call),
    ("field by name, set and get", field),
    ("stream loop, reused slice", stream_loop),
];

/// Both sides must give the same answer.
fn pair<T: PartialEq + std::fmt::Debug>(
    mut expert: impl FnMut() -> T + 'static,
    mut by_name: impl FnMut() -> Result<T> + 'static,
) -> Contenders {
    assert_eq!(expert(), by_name().unwrap());
    vec![repeating(expert), repeating(move || by_name().unwrap())]
}

fn new_map(jvm: &Jvm) -> Object {
    let map = jvm.class("java.util.HashMap").unwrap().construct(()).unwrap();
    map.call::<()>("put", (1000, 2000)).map(|()| map).unwrap()
}

fn value_of(raw: Raw) -> crate::floor::Id {
    raw.method(c"java/lang/Integer", c"valueOf", c"(I)Ljava/lang/Integer;")
}

fn put(jvm: &Jvm, raw: Raw) -> Contenders {
    let descriptor = c"(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;";
    let (id, value_of) = (raw.method(c"java/util/HashMap", c"put", descriptor), value_of(raw));
    let (map, held) = (new_map(jvm), raw.import(jvm, &new_map(jvm)));
    pair(
        move || {
            let [key, value] =
                [1000, 2000].map(|n| raw.static_local(value_of, &[int(black_box(n))]));
            raw.call_local(held.raw(), id, &[key.value(), value.value()]);
        },
        move || map.call("put", (black_box(1000), black_box(2000))),
    )
}

fn get(jvm: &Jvm, raw: Raw) -> Contenders {
    let id = raw.method(c"java/util/HashMap", c"get", c"(Ljava/lang/Object;)Ljava/lang/Object;");
    let (value_of, int_value) =
        (value_of(raw), raw.method(c"java/lang/Integer", c"intValue", c"()I"));
    let (map, held) = (new_map(jvm), raw.import(jvm, &new_map(jvm)));
    pair(
        move || {
            let key = raw.static_local(value_of, &[int(black_box(1000))]);
            let found = raw.call_local(held.raw(), id, &[key.value()]);
            (!found.1.is_null()).then(|| raw.call_int(found.1, int_value, &[]))
        },
        move || map.call("get", black_box(1000)),
    )
}

fn hash(jvm: &Jvm, raw: Raw) -> Contenders {
    let id = raw.method(c"java/util/Objects", c"hash", c"([Ljava/lang/Object;)I");
    let (value_of, object) = (value_of(raw), raw.method(c"java/lang/Object", c"<init>", c"()V").0);
    let objects = jvm.class("java.util.Objects").unwrap();
    pair(
        move || {
            let number = raw.static_local(value_of, &[int(black_box(1000))]);
            raw.with_string(black_box("a"), |text| {
                let array = raw.object_array(object, &[number.value(), text]);
                raw.static_int(id, &[array.value()]).ok().unwrap()
            })
        },
        move || objects.call_static("hash", (black_box(1000), black_box("a"))),
    )
}

fn fill(jvm: &Jvm, raw: Raw) -> Contenders {
    let id = raw.method(c"java/util/Arrays", c"fill", c"([DD)V");
    let (arrays, mut own, mut items) =
        (jvm.class("java.util.Arrays").unwrap(), [0.0; 16], [0.0; 16]);
    pair(
        move || {
            raw.with_doubles(&mut own, |array| raw.static_void(id, &[array, jvalue { d: 1.5 }]));
            own[15]
        },
        move || arrays.call_static("fill", (&mut items, 1.5)).map(|()| items[15]),
    )
}

fn dates(jvm: &Jvm, raw: Raw) -> Contenders {
    let of_date = |name, descriptor| raw.method(c"java/time/LocalDate", name, descriptor);
    let of = of_date(c"of", c"(III)Ljava/time/LocalDate;");
    let plus_days = of_date(c"plusDays", c"(J)Ljava/time/LocalDate;");
    let (day, class) =
        (of_date(c"getDayOfMonth", c"()I"), jvm.class("java.time.LocalDate").unwrap());
    pair(
        move || {
            let date = raw.static_local(of, &[int(black_box(2024)), int(2), int(28)]);
            raw.call_int(raw.call_local(date.1, plus_days, &[jvalue { j: 1 }]).1, day, &[])
        },
        move || {
            let date: Object = class.call_static("of", (black_box(2024), 2, 28))?;
            date.call::<Object>("plusDays", 1)?.call("getDayOfMonth", ())
        },
    )
}

fn key_size(jvm: &Jvm, raw: Raw) -> Contenders {
    let get_key = raw.method(c"java/util/Map$Entry", c"getKey", c"()Ljava/lang/Object;");
    let size = raw.method(c"java/util/Map", c"size", c"()I");
    let entry: Object =
        jvm.class("java.util.Map").unwrap().call_static("entry", (new_map(jvm), 1)).unwrap();
    let held = raw.import(jvm, &entry);
    pair(
        move || raw.call_int(raw.call_local(held.raw(), get_key, &[]).1, size, &[]),
        move || entry.call::<Object>("getKey", ())?.call("size", ()),
    )
}

fn class_then_max(jvm: &Jvm, raw: Raw) -> Contenders {
    let (id, jvm) = (raw.method(c"java/lang/Math", c"max", c"(II)I"), jvm.clone());
    pair(
        move || raw.static_int(id, &[int(black_box(1)), int(2)]).ok().unwrap(),
        move || jvm.class("java.lang.Math")?.call_static("max", (black_box(1), 2)),
    )
}

fn enum_then_call(jvm: &Jvm, raw: Raw) -> Contenders {
    let id = raw.method(c"java/util/concurrent/TimeUnit", c"toMinutes", c"(J)J");
    let hours = raw.static_field(id, c"HOURS", c"Ljava/util/concurrent/TimeUnit;");
    let unit = jvm.class("java.util.concurrent.TimeUnit").unwrap();
    pair(
        move || raw.call_long(raw.get_static(hours).1, id, &[jvalue { j: black_box(2) }]),
        move || unit.enum_constant("HOURS")?.call("toMinutes", black_box(2_i64)),
    )
}

fn field(jvm: &Jvm, raw: Raw) -> Contenders {
    let class = jvm.class("java.io.StreamTokenizer").unwrap();
    let tokens =
        class.construct(jvm.class("java.io.StringReader").unwrap().construct("").unwrap()).unwrap();
    let id = raw.field(raw.method(c"java/io/StreamTokenizer", c"lineno", c"()I"), c"ttype", c"I");
    let held = raw.import(jvm, &tokens);
    pair(
        move || {
            raw.set_int(held.raw(), id, black_box(7));
            raw.get_int(held.raw(), id)
        },
        move || tokens.set("ttype", black_box(7)).and_then(|()| tokens.get("ttype")),
    )
}

/// Reads 64 KiB in pieces of 1 KiB. The expert keeps one Java array, and copies only what was read.
fn stream_loop(jvm: &Jvm, raw: Raw) -> Contenders {
    const PIECE: usize = 1 << 10;
    let of_stream = |name, descriptor| raw.method(c"java/io/InputStream", name, descriptor);
    let (reset, read) = (of_stream(c"reset", c"()V"), of_stream(c"read", c"([BII)I"));
    let class = jvm.class("java.io.ByteArrayInputStream").unwrap();
    let stream = class.construct(vec![1_u8; 64 * PIECE]).unwrap();
    let (held, array) = (raw.import(jvm, &stream), raw.byte_array(PIECE));
    let (mut own, mut buffer) = ([0_u8; PIECE], [0_u8; PIECE]);
    pair(
        move || {
            raw.void(&held, reset, &[]).ok().unwrap();
            let (arguments, mut total) = ([array.value(), int(0), int(PIECE as i32)], 0);
            while let count @ 0.. = raw.call_int(held.raw(), read, &arguments) {
                raw.read(&array, &mut own[..count as usize]);
                total += count;
            }
            total
        },
        move || {
            stream.call::<()>("reset", ())?;
            let mut total = 0;
            while let count @ 0.. = stream.call::<i32>("read", (&mut buffer, 0, PIECE))? {
                total += count;
            }
            Ok(total)
        },
    )
}

/// Reads a result of 100,000 rows that H2 has in memory, with 11 calls for each row.
pub fn database_rows(jvm: &Jvm, raw: Raw) -> Contenders {
    const QUERY: &str = "select cast(x as int), 'name ' || x, cast(x / 100.0 as decimal(12, 2)), \
        dateadd(second, x, timestamp '2024-01-01 00:00:00'), random_uuid(), secure_rand(16), \
        cast(null as varchar) from system_range(1, 100000)";
    const SCROLL_INSENSITIVE_AND_READ_ONLY: (i32, i32) = (1004, 1007);
    let query = || -> Result<Object> {
        let jars = jcall::maven::resolve(["com.h2database:h2:2.3.232"])?;
        jvm.add_class_path(&jars[0])?;
        let driver = jvm.class("org.h2.Driver")?;
        let settings = jvm.class("java.util.Properties")?.construct(())?;
        let connection: Object =
            driver.construct(())?.call("connect", ("jdbc:h2:mem:", settings))?;
        connection
            .call::<Object>("createStatement", SCROLL_INSENSITIVE_AND_READ_ONLY)?
            .call("executeQuery", QUERY)
    };
    let rows = query().expect("this row needs Maven");
    let held = raw.import(jvm, &rows);
    let of_rows = |name, descriptor| raw.method(c"java/sql/ResultSet", name, descriptor);
    let (rewind, next) = (of_rows(c"beforeFirst", c"()V"), of_rows(c"next", c"()Z"));
    let (get_int, get_bytes) = (of_rows(c"getInt", c"(I)I"), of_rows(c"getBytes", c"(I)[B"));
    let get_string = of_rows(c"getString", c"(I)Ljava/lang/String;");
    let get_decimal = of_rows(c"getBigDecimal", c"(I)Ljava/math/BigDecimal;");
    let get_timestamp = of_rows(c"getTimestamp", c"(I)Ljava/sql/Timestamp;");
    let get_object = of_rows(c"getObject", c"(I)Ljava/lang/Object;");
    let to_string = raw.method(c"java/lang/Object", c"toString", c"()Ljava/lang/String;");
    let get_time = raw.method(c"java/sql/Timestamp", c"getTime", c"()J");
    type Row = (i32, Option<String>, Option<String>, i64, Option<String>, Vec<u8>, Option<String>);
    pair(
        move || {
            raw.void(&held, rewind, &[]).ok().unwrap();
            let (column, mut last) =
                (|id, index| raw.call_local(held.raw(), id, &[int(index)]), None::<Row>);
            while raw.call_boolean(held.raw(), next, &[]) {
                last = black_box(Some((
                    raw.call_int(held.raw(), get_int, &[int(1)]),
                    raw.text(column(get_string, 2)),
                    raw.text(raw.call_local(column(get_decimal, 3).1, to_string, &[])),
                    raw.call_long(column(get_timestamp, 4).1, get_time, &[]),
                    raw.text(raw.call_local(column(get_object, 5).1, to_string, &[])),
                    raw.bytes(column(get_bytes, 6)),
                    raw.text(column(get_string, 7)),
                )));
            }
            last
        },
        move || {
            rows.call::<()>("beforeFirst", ())?;
            let mut last = None::<Row>;
            while rows.call("next", ())? {
                last = black_box(Some((
                    rows.call("getInt", 1)?,
                    rows.call("getString", 2)?,
                    rows.call::<Object>("getBigDecimal", 3)?.call("toString", ())?,
                    rows.call::<Object>("getTimestamp", 4)?.call("getTime", ())?,
                    rows.call::<Object>("getObject", 5)?.call("toString", ())?,
                    rows.call("getBytes", 6)?,
                    rows.call("getString", 7)?,
                )));
            }
            Ok(last)
        },
    )
}
