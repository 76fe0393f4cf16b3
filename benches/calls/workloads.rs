//! Single calls, each three times: raw, pinned and by name.

use std::ffi::CString;
use std::hint::black_box;

use jcall::{Array, Jvm, Object};

use crate::common::{Contender, repeating};
use crate::floor::{Raw, int};

/// The floor, then the pinned call if there is one, and then the call by name.
pub type Contenders = Vec<Contender<'static>>;

/// It is set up on the thread that will run it.
pub type Workload = (&'static str, fn(&Jvm, Raw) -> Contenders);

pub const ALL: [Workload; 14] = [
    ("Math.max", max),
    ("StringBuilder.length", length),
    ("String.valueOf to a String", value_of),
    ("parseInt of a &str", |jvm, raw| parse_int(jvm, raw, "1234567")),
    ("HashMap.get", map_get),
    ("constructor", constructor),
    ("a call that throws", |jvm, raw| parse_int(jvm, raw, "x")),
    ("read 8 KiB, array reused", read_reused),
    ("&mut slice of 64 B", |jvm, raw| read_slice(jvm, raw, 64)),
    ("&mut slice of 8 KiB", |jvm, raw| read_slice(jvm, raw, 8 << 10)),
    ("&mut slice of 1 MiB", |jvm, raw| read_slice(jvm, raw, 1 << 20)),
    ("builder chain", chain),
    ("object argument", object_argument),
    ("site that sees 8 classes", eight_classes),
];

/// Each contender owns clones of the handles that are named.
macro_rules! trio {
    ([$($handle:ident),*] $floor:expr, $pinned:expr, $by_name:expr $(,)?) => {
        vec![repeating(move || $floor), trio!(@own [$($handle),*] $pinned), trio!(@own [$($handle),*] $by_name)]
    };
    (@own [$($handle:ident),*] $work:expr) => {{
        $(#[allow(unused_mut, unused_variables)] let mut $handle = $handle.clone();)*
        repeating(move || $work)
    }};
}

fn max(jvm: &Jvm, raw: Raw) -> Contenders {
    let (id, math) = (raw.method(c"java/lang/Math", c"max", c"(II)I"), jvm.class("Math").unwrap());
    let max = math.method("max(int, int)").unwrap();
    trio!([]
        raw.static_int(id, &[int(black_box(1)), int(2)]).ok().unwrap(),
        max.call_static::<i32>((black_box(1), 2)).unwrap(),
        math.call_static::<i32>("max", (black_box(1), 2)).unwrap(),
    )
}

fn length(jvm: &Jvm, raw: Raw) -> Contenders {
    let held =
        raw.construct(raw.method(c"java/lang/StringBuilder", c"<init>", c"()V"), &[]).ok().unwrap();
    let id = raw.method(c"java/lang/StringBuilder", c"length", c"()I");
    let class = jvm.class("StringBuilder").unwrap();
    let (builder, length) = (class.construct(()).unwrap(), class.method("length()").unwrap());
    trio!([builder] raw.int(&held, id, &[]).ok().unwrap(), length.call::<i32>(&builder, ()).unwrap(), builder.call::<i32>("length", ()).unwrap())
}

fn value_of(jvm: &Jvm, raw: Raw) -> Contenders {
    let (id, class) = (
        raw.method(c"java/lang/String", c"valueOf", c"(I)Ljava/lang/String;"),
        jvm.class("String").unwrap(),
    );
    let value_of = class.method("valueOf(int)").unwrap();
    trio!([]
        raw.static_string(id, &[int(black_box(1234567))]).ok().unwrap(),
        value_of.call_static::<String>(black_box(1234567)).unwrap(),
        class.call_static::<String>("valueOf", black_box(1234567)).unwrap(),
    )
}

fn parse_int(jvm: &Jvm, raw: Raw, text: &'static str) -> Contenders {
    let (id, class) = (
        raw.method(c"java/lang/Integer", c"parseInt", c"(Ljava/lang/String;)I"),
        jvm.class("Integer").unwrap(),
    );
    let (parse, expected) = (class.method("parseInt(String)").unwrap(), text.parse::<i32>().ok());
    trio!([]
        assert_eq!(raw.with_string(black_box(text), |text| raw.static_int(id, &[text])).ok(), expected),
        assert_eq!(parse.call_static::<i32>(black_box(text)).ok(), expected),
        assert_eq!(class.call_static::<i32>("parseInt", black_box(text)).ok(), expected),
    )
}

fn map_get(jvm: &Jvm, raw: Raw) -> Contenders {
    let of_map = |name, descriptor| raw.method(c"java/util/HashMap", name, descriptor);
    let (held, held_key) =
        (raw.construct(of_map(c"<init>", c"()V"), &[]).ok().unwrap(), raw.string(c"key"));
    raw.object(
        &held,
        of_map(c"put", c"(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;"),
        &[held_key.value(); 2],
    )
    .ok()
    .unwrap();
    let id = of_map(c"get", c"(Ljava/lang/Object;)Ljava/lang/Object;");
    let class = jvm.class("java.util.HashMap").unwrap();
    let (map, key, get) = (
        class.construct(()).unwrap(),
        jvm.object("key").unwrap(),
        class.method("get(Object)").unwrap(),
    );
    map.call::<()>("put", (&key, &key)).unwrap();
    trio!([map, key] raw.object(&held, id, &[held_key.value()]).ok().unwrap(), get.call::<Object>(&map, &key).unwrap(), map.call::<Object>("get", &key).unwrap())
}

fn constructor(jvm: &Jvm, raw: Raw) -> Contenders {
    let (id, class) = (
        raw.method(c"java/util/ArrayList", c"<init>", c"()V"),
        jvm.class("java.util.ArrayList").unwrap(),
    );
    let new = class.constructor("()").unwrap();
    trio!([] raw.construct(id, &[]).ok().unwrap(), new.construct(()).unwrap(), class.construct(()).unwrap())
}

/// A stream of `size` bytes for each side, with its `reset` and `read`.
macro_rules! streams {
    ($jvm:ident, $raw:ident, $size:expr) => {{
        let of_stream =
            |name, descriptor| $raw.method(c"java/io/ByteArrayInputStream", name, descriptor);
        let held = $raw
            .construct(of_stream(c"<init>", c"([B)V"), &[$raw.byte_array($size).value()])
            .ok()
            .unwrap();
        let class = $jvm.class("java.io.ByteArrayInputStream").unwrap();
        (
            (held, of_stream(c"reset", c"()V"), of_stream(c"read", c"([BII)I")),
            (
                class.construct(vec![0_u8; $size]).unwrap(),
                class.method("reset()").unwrap(),
                class.method("read(byte[],int,int)").unwrap(),
            ),
        )
    }};
}

fn read_reused(jvm: &Jvm, raw: Raw) -> Contenders {
    const SIZE: usize = 8 << 10;
    let ((held, reset_id, read_id), (stream, reset, read)) = streams!(jvm, raw, SIZE);
    let (held_array, array) = (raw.byte_array(SIZE), Array::<u8>::new(jvm, SIZE).unwrap());
    let (mut own, buffer) = (vec![0; SIZE], vec![0; SIZE]);
    trio!([stream, array, buffer]
        {
            raw.void(&held, reset_id, &[]).ok().unwrap();
            let count = raw.int(&held, read_id, &[held_array.value(), int(0), int(SIZE as i32)]).ok().unwrap();
            raw.read(&held_array, &mut own[..count as usize]);
        },
        {
            reset.call::<()>(&stream, ()).unwrap();
            let count: usize = read.call(&stream, (&array, 0, SIZE)).unwrap();
            array.read(0, &mut buffer[..count]).unwrap();
        },
        {
            stream.call::<()>("reset", ()).unwrap();
            let count: usize = stream.call("read", (&array, 0, SIZE)).unwrap();
            array.read(0, &mut buffer[..count]).unwrap();
        },
    )
}

fn read_slice(jvm: &Jvm, raw: Raw, size: usize) -> Contenders {
    let ((held, reset_id, read_id), (stream, reset, read)) = streams!(jvm, raw, size);
    let (mut own, buffer) = (vec![0_u8; size], vec![0_u8; size]);
    trio!([stream, buffer]
        {
            raw.void(&held, reset_id, &[]).ok().unwrap();
            raw.with_bytes(&mut own, |array| raw.int(&held, read_id, &[array, int(0), int(size as i32)])).ok().unwrap()
        },
        reset.call::<()>(&stream, ()).and_then(|()| read.call::<i32>(&stream, (&mut buffer[..], 0, size))).unwrap(),
        stream.call::<()>("reset", ()).and_then(|()| stream.call::<i32>("read", (&mut buffer[..], 0, size))).unwrap(),
    )
}

/// `Buffer` is not final, so the class of each result has to be found.
fn chain(jvm: &Jvm, raw: Raw) -> Contenders {
    let held = raw
        .static_object(
            raw.method(c"java/nio/ByteBuffer", c"allocate", c"(I)Ljava/nio/ByteBuffer;"),
            &[int(8)],
        )
        .ok()
        .unwrap();
    let ids = [c"clear", c"flip", c"rewind"]
        .map(|name| raw.method(c"java/nio/ByteBuffer", name, c"()Ljava/nio/ByteBuffer;"));
    let class = jvm.class("java.nio.ByteBuffer").unwrap();
    let buffer: Object = class.call_static("allocate", 8).unwrap();
    let [clear, flip, rewind] =
        ["clear()", "flip()", "rewind()"].map(|signature| class.method(signature).unwrap());
    trio!([buffer]
        raw.object(&held, ids[0], &[]).and_then(|next| raw.object(&next, ids[1], &[])).and_then(|next| raw.object(&next, ids[2], &[])).ok().unwrap(),
        clear.call(&buffer, ()).and_then(|next| flip.call(&next, ())).and_then(|next| rewind.call::<Object>(&next, ())).unwrap(),
        buffer.call("clear", ()).and_then(|next: Object| next.call("flip", ())).and_then(|next: Object| next.call::<Object>("rewind", ())).unwrap(),
    )
}

fn object_argument(jvm: &Jvm, raw: Raw) -> Contenders {
    let of_list = |name, descriptor| raw.method(c"java/util/ArrayList", name, descriptor);
    let [held, other_held] =
        [(); 2].map(|()| raw.construct(of_list(c"<init>", c"()V"), &[]).ok().unwrap());
    let (id, class) = (
        of_list(c"addAll", c"(Ljava/util/Collection;)Z"),
        jvm.class("java.util.ArrayList").unwrap(),
    );
    let ([list, other], add_all) = (
        [(); 2].map(|()| class.construct(()).unwrap()),
        class.method("addAll(Collection)").unwrap(),
    );
    trio!([list, other]
        raw.boolean(&held, id, &[other_held.value()]).ok().unwrap(),
        add_all.call::<bool>(&list, &other).unwrap(),
        list.call::<bool>("addAll", &other).unwrap(),
    )
}

fn eight_classes(jvm: &Jvm, raw: Raw) -> Contenders {
    let names = [
        "ArrayList",
        "LinkedList",
        "ArrayDeque",
        "HashSet",
        "TreeSet",
        "LinkedHashSet",
        "PriorityQueue",
        "Vector",
    ];
    let held = names.map(|name| {
        raw.construct(
            raw.method(&CString::new(format!("java/util/{name}")).unwrap(), c"<init>", c"()V"),
            &[],
        )
        .ok()
        .unwrap()
    });
    let objects =
        names.map(|name| jvm.class(&format!("java.util.{name}")).unwrap().construct(()).unwrap());
    let (id, size) = (
        raw.method(c"java/util/Collection", c"size", c"()I"),
        jvm.class("java.util.Collection").unwrap().method("size()").unwrap(),
    );
    let (mut own_turn, turn) = (0, 0);
    fn next(turn: &mut usize) -> usize {
        *turn = (*turn + 1) % 8;
        *turn
    }
    trio!([objects, turn]
        raw.int(&held[next(&mut own_turn)], id, &[]).ok().unwrap(),
        size.call::<i32>(&objects[next(&mut turn)], ()).unwrap(),
        objects[next(&mut turn)].call::<i32>("size", ()).unwrap(),
    )
}
