//! Streams, bulk conversion and callbacks, against hand-written JNI in the same process.
//!
//! ```sh
//! cargo bench --bench interop [-- ROW]
//! ```

#![allow(clippy::undocumented_unsafe_blocks, reason = "each call matches the descriptor beside it")]

mod common;

use std::ffi::CStr;
use std::io::{Read, Seek, Write};
use std::ptr::null;
use std::time::Duration;

use common::{Effort, compare, repeating};
use jcall::io::{Channel, Reader, Writer};
use jcall::{Jvm, List, Object, Result, This, closure};
use jni::sys::{JNIEnv, jmethodID, jobject, jvalue};

const ELEMENTS: usize = 1_000_000;
const BULK: Effort = Effort { warm_up: Duration::from_secs(1), rounds: 15, turn: Duration::ZERO };

/// Raw JNI, with cached method ids and an exception check after each call.
#[derive(Clone, Copy)]
struct Raw(*mut JNIEnv);

macro_rules! jni {
    ($raw:expr, $function:ident $(, $argument:expr)*) => {
        ((**$raw.0).v1_6.$function)($raw.0 $(, $argument)*)
    };
}

macro_rules! call {
    ($raw:expr, $function:ident $(, $argument:expr)*) => {{
        let result = jni!($raw, $function $(, $argument)*);
        assert!(!jni!($raw, ExceptionCheck));
        result
    }};
}

impl Raw {
    fn method(self, class: &CStr, name: &CStr, descriptor: &CStr) -> jmethodID {
        unsafe {
            let class = call!(self, FindClass, class.as_ptr());
            call!(self, GetMethodID, class, name.as_ptr(), descriptor.as_ptr())
        }
    }

    /// A reference that lasts as long as the process.
    fn of(jvm: &Jvm, object: &Object) -> Result<(Self, jobject)> {
        jvm.to_jni()?.attach_current_thread(|env| {
            let local = object.to_jni(env)?;
            Ok((Self(env.get_raw()), env.new_global_ref(local)?.into_raw()))
        })
    }

    /// One call for the size, and one for each element.
    fn get_each<T>(self, list: jobject, read: impl Fn(jobject) -> T) -> impl FnMut() -> Vec<T> {
        let size = self.method(c"java/util/List", c"size", c"()I");
        let get = self.method(c"java/util/List", c"get", c"(I)Ljava/lang/Object;");
        move || unsafe {
            let element = |i| call!(self, CallObjectMethodA, list, get, &jvalue { i });
            let length = call!(self, CallIntMethodA, list, size, null());
            (0..length).map(|index| self.consume(element(index), &read)).collect()
        }
    }

    /// The fastest way without Java code: `toArray`, and then no call for an element.
    fn by_array<T>(self, list: jobject, read: impl Fn(jobject) -> T) -> impl FnMut() -> Vec<T> {
        let to_array = self.method(c"java/util/List", c"toArray", c"()[Ljava/lang/Object;");
        move || unsafe {
            self.consume(call!(self, CallObjectMethodA, list, to_array, null()), |array| {
                let element = |index| jni!(self, GetObjectArrayElement, array, index);
                let length = jni!(self, GetArrayLength, array);
                (0..length).map(|index| self.consume(element(index), &read)).collect()
            })
        }
    }

    fn consume<T>(self, local: jobject, read: impl Fn(jobject) -> T) -> T {
        let value = read(local);
        unsafe { jni!(self, DeleteLocalRef, local) };
        value
    }

    fn text(self, string: jobject) -> String {
        unsafe {
            let length = jni!(self, GetStringUTFLength, string) as usize;
            let (units, mut bytes) = (jni!(self, GetStringLength, string), vec![0u8; length + 1]);
            jni!(self, GetStringUTFRegion, string, 0, units, bytes.as_mut_ptr().cast());
            bytes.pop();
            String::from_utf8(bytes).unwrap()
        }
    }
}

/// Rewinds a stream of `total` bytes, and reads them all, `size` at a time.
fn read(jvm: &Jvm, row: &str, size: usize, total: usize) -> Result<()> {
    let stream = jvm.class("java.io.ByteArrayInputStream")?.construct(vec![7u8; total])?;
    let (raw, theirs) = Raw::of(jvm, &stream)?;
    let reset = raw.method(c"java/io/InputStream", c"reset", c"()V");
    let read = raw.method(c"java/io/InputStream", c"read", c"([BII)I");
    let rewind = || unsafe { call!(raw, CallVoidMethodA, theirs, reset, null()) };
    let array = unsafe { call!(raw, NewByteArray, size as i32) };
    let arguments = [jvalue { l: array }, jvalue { i: 0 }, jvalue { i: size as i32 }];
    let (mut reader, mut ours, mut bytes) = (Reader::new(stream)?, vec![0; size], vec![0i8; size]);
    let by_hand = repeating(|| unsafe {
        rewind();
        for _ in 0..total / size {
            let count = call!(raw, CallIntMethodA, theirs, read, arguments.as_ptr());
            jni!(raw, GetByteArrayRegion, array, 0, count, bytes.as_mut_ptr());
        }
    });
    let by_reader = repeating(|| {
        rewind();
        (0..total / size).for_each(|_| reader.read_exact(&mut ours).unwrap());
    });
    compare(row, Effort::CALLS, by_hand, vec![("Reader", Some(1.15), by_reader)]);
    Ok(())
}

fn write(jvm: &Jvm, row: &str, size: usize) -> Result<()> {
    let stream = jvm.class("java.io.ByteArrayOutputStream")?.construct(size)?;
    let (raw, theirs) = Raw::of(jvm, &stream)?;
    let reset = raw.method(c"java/io/ByteArrayOutputStream", c"reset", c"()V");
    let write = raw.method(c"java/io/OutputStream", c"write", c"([BII)V");
    let rewind = || unsafe { call!(raw, CallVoidMethodA, theirs, reset, null()) };
    let array = unsafe { call!(raw, NewByteArray, size as i32) };
    let arguments = [jvalue { l: array }, jvalue { i: 0 }, jvalue { i: size as i32 }];
    let (mut writer, bytes) = (Writer::new(stream)?, vec![7u8; size]);
    let by_hand = repeating(|| unsafe {
        rewind();
        jni!(raw, SetByteArrayRegion, array, 0, size as i32, bytes.as_ptr().cast());
        call!(raw, CallVoidMethodA, theirs, write, arguments.as_ptr());
    });
    let by_writer = repeating(|| {
        rewind();
        writer.write_all(&bytes).unwrap();
    });
    compare(row, Effort::CALLS, by_hand, vec![("Writer", None, by_writer)]);
    Ok(())
}

/// Moves 4 KiB of a slice of 64 MiB, against the same with a slice of 4 KiB.
fn ranges(jvm: &Jvm) -> Result<()> {
    const PART: usize = 4 << 10;
    let stream = &jvm
        .compile(
            "public class Parts extends java.io.InputStream {
                private final byte[] part = new byte[4096];
                public int read() { return 0; }
                public int read(byte[] bytes, int offset, int length) {
                    System.arraycopy(part, 0, bytes, offset, part.length);
                    return part.length;
                }
            }",
        )?
        .construct(())?;
    let (mut small, at) = (vec![0_u8; PART], 1 << 20);
    let [mut one, mut other] = [(); 2].map(|()| vec![0_u8; 64 << 20]);
    let read = |bytes: &mut [u8], at: usize| stream.call::<i32>("read", (bytes, at, PART)).unwrap();
    let short_read = || stream.call::<i32>("read", &mut other[at..]).unwrap();
    let rivals = vec![
        ("a range", Some(4.0), repeating(|| read(&mut one, at))),
        ("a short read", Some(4.0), repeating(short_read)),
    ];
    compare(
        "slice: read 4 KiB of 64 MiB",
        Effort::CALLS,
        repeating(|| read(&mut small, 0)),
        rivals,
    );
    let checksum = jvm.class("java.util.zip.CRC32")?.construct(())?;
    let update =
        |bytes: &[u8], at: usize| checksum.call::<()>("update", (bytes, at, PART)).unwrap();
    let rivals = vec![("a range", Some(4.0), repeating(|| update(&one, at)))];
    compare("slice: sum 4 KiB of 64 MiB", Effort::CALLS, repeating(|| update(&small, 0)), rivals);
    Ok(())
}

/// Reads a file of 4 MiB by 8 KiB, against the same loop in Java.
fn files(jvm: &Jvm) -> Result<()> {
    let loops = jvm.compile(
        "import java.io.*; import java.nio.*; import java.nio.channels.*; import java.nio.charset.*;
        public class FileLoops {
            public static long read(SeekableByteChannel channel) throws IOException {
                ByteBuffer buffer = ByteBuffer.allocate(8192);
                long total = 0;
                channel.position(0);
                for (int count; (count = channel.read(buffer.clear())) >= 0; ) total += count;
                return total;
            }
            public static long read(RandomAccessFile file) throws IOException {
                byte[] buffer = new byte[8192];
                long total = 0;
                file.seek(0);
                for (int count; (count = file.read(buffer)) >= 0; ) total += count;
                return total;
            }
            public static long read(Reader reader) throws IOException {
                CharsetEncoder encoder = StandardCharsets.UTF_8.newEncoder();
                CharBuffer chars = CharBuffer.allocate(8192);
                ByteBuffer bytes = ByteBuffer.allocate(3 * 8192);
                long total = 0;
                for (; reader.read(chars) >= 0; chars.compact()) {
                    encoder.encode(chars.flip(), bytes.clear(), false);
                    total += bytes.position();
                }
                reader.close();
                return total;
            }
        }",
    )?;
    fn total(reader: &mut impl Read) -> usize {
        let mut bytes = [0; 8 << 10];
        std::iter::repeat_with(|| reader.read(&mut bytes).unwrap()).take_while(|&n| n > 0).sum()
    }
    let (file, files) = (tempfile::NamedTempFile::new()?, jvm.class("java.nio.file.Files")?);
    for (script, words) in [("ASCII", "a pear and a fig"), ("mixed", "Zoë, 梨, 🍐 ")] {
        let text = words.repeat((4 << 20) / words.len());
        std::fs::write(&file, &text)?;
        let check = |total: usize| assert_eq!(total, text.len());
        let in_java = |source: &Object| check(loops.call_static("read", source).unwrap());
        let open = || files.call_static::<Object>("newBufferedReader", file.path()).unwrap();
        let by_reader = repeating(|| check(total(&mut Reader::new(open()).unwrap())));
        let (row, baseline) = (format!("file: {script} text"), repeating(|| in_java(&open())));
        compare(&row, Effort::CALLS, baseline, vec![("Reader", Some(1.5), by_reader)]);
    }
    let by_name = (jcall::File(file.path()), "r");
    for (row, source) in [
        ("file: FileChannel", files.call_static("newByteChannel", file.path())?),
        ("file: RandomAccessFile", jvm.class("java.io.RandomAccessFile")?.construct(by_name)?),
    ] {
        let mut channel = Channel::new(Object::clone(&source))?;
        let by_channel = repeating(|| channel.rewind().map(|()| total(&mut channel)).unwrap());
        let in_java = repeating(|| loops.call_static::<usize>("read", &source).unwrap());
        compare(row, Effort::CALLS, in_java, vec![("Channel", Some(1.5), by_channel)]);
    }
    Ok(())
}

/// Reads a list in each way, after checking that they all give `expected`.
fn list<T: jcall::FromJava + jcall::ToJava + Clone + PartialEq>(
    jvm: &Jvm,
    row: &str,
    expected: Vec<T>,
    by_call: impl Fn(Raw, jobject) -> T,
    fastest: impl Fn(Raw, jobject) -> T,
) -> Result<()> {
    let list = jvm.object(List(&expected))?;
    let (raw, theirs) = Raw::of(jvm, &list)?;
    let mut get_each = raw.get_each(theirs, |element| by_call(raw, element));
    let mut by_array = raw.by_array(theirs, |element| fastest(raw, element));
    let in_bulk = || list.to::<Vec<T>>().unwrap();
    let lazily = || list.iter().unwrap().collect::<Result<Vec<T>>>().unwrap();
    assert!([get_each(), by_array(), in_bulk(), lazily()].iter().all(|found| *found == expected));
    let rivals = vec![
        ("Vec", Some(0.333), repeating(in_bulk)),
        ("Iter", None, repeating(lazily)),
        ("JNI by toArray", None, repeating(by_array)),
        ("Rust's clone alone", None, repeating(|| expected.clone())),
    ];
    compare(row, BULK, repeating(get_each), rivals);
    Ok(())
}

fn lists(jvm: &Jvm) -> Result<()> {
    let (raw, one) = Raw::of(jvm, &jvm.object(1)?)?;
    let int_value = raw.method(c"java/lang/Integer", c"intValue", c"()I");
    let value = unsafe {
        call!(raw, GetFieldID, jni!(raw, GetObjectClass, one), c"value".as_ptr(), c"I".as_ptr())
    };
    list(
        jvm,
        "List<Integer> to Vec, 1M",
        (0..ELEMENTS as i32).collect(),
        |raw, boxed| unsafe { call!(raw, CallIntMethodA, boxed, int_value, null()) },
        |raw, boxed| unsafe { jni!(raw, GetIntField, boxed, value) },
    )?;
    let words = (0..ELEMENTS).map(|index| format!("word {index}")).collect();
    list(jvm, "List<String> to Vec, 1M", words, Raw::text, Raw::text)
}

fn fill_list(jvm: &Jvm) -> Result<()> {
    let class = jvm.class("java.util.ArrayList")?;
    let (raw, raw_class) = Raw::of(jvm, &class.to_object()?)?;
    let new = raw.method(c"java/util/ArrayList", c"<init>", c"(I)V");
    let add = raw.method(c"java/util/ArrayList", c"add", c"(Ljava/lang/Object;)Z");
    let words: Vec<String> = (0..ELEMENTS).map(|index| format!("word {index}")).collect();
    let terminated: Vec<String> = words.iter().map(|word| format!("{word}\0")).collect();
    let by_hand = repeating(|| unsafe {
        raw.consume(
            call!(raw, NewObjectA, raw_class, new, &jvalue { i: ELEMENTS as i32 }),
            |list| {
                for word in &terminated {
                    let word = jni!(raw, NewStringUTF, word.as_ptr().cast());
                    raw.consume(word, |l| call!(raw, CallBooleanMethodA, list, add, &jvalue { l }));
                }
            },
        )
    });
    let in_bulk = repeating(|| jvm.object(List(&words)).unwrap());
    compare("Vec<String> to List, 1M", BULK, by_hand, vec![("List", Some(0.333), in_bulk)]);
    Ok(())
}

/// A thousand calls from Java to Rust, against a thousand from Rust to Java.
fn callbacks(jvm: &Jvm) -> Result<()> {
    let (raw, one) = Raw::of(jvm, &jvm.object(1)?)?;
    let int_value = raw.method(c"java/lang/Integer", c"intValue", c"()I");
    let plain_call = |_| unsafe { call!(raw, CallIntMethodA, one, int_value, null()) };
    let (arrays, ints) = (jvm.class("java.util.Arrays")?, jvm.class("int")?.new_array(1000)?);
    let words = jvm.object(List(vec!["pear"; 1000]))?;
    let (of_int, of_text) = (closure(|index: i32| Ok(index + 1)), closure(|word: String| Ok(word)));
    let rivals = vec![
        (
            "int to int",
            None,
            repeating(|| arrays.call_static::<()>("setAll", (&ints, &of_int)).unwrap()),
        ),
        ("String to String", None, repeating(|| words.call::<()>("replaceAll", &of_text).unwrap())),
    ];
    compare(
        "1,000 callbacks",
        Effort::CALLS,
        repeating(|| (0..1000).map(plain_call).sum::<i32>()),
        rivals,
    );
    Ok(())
}

/// The same closure as the method of an interface and of a class, called by the same Java loop.
fn overrides(jvm: &Jvm) -> Result<()> {
    let loops = jvm.compile(
        "public class Loops {
            public interface Step { int next(int n); }
            public abstract static class Base { protected int next(int n) { return n; } }
            public static int run(Step s) { int n = 0; while (n < 1000) n = s.next(n); return n; }
            public static int run(Base b) { int n = 0; while (n < 1000) n = b.next(n); return n; }
        }",
    )?;
    let [step, base] = [jvm.class("Loops.Step")?, jvm.class("Loops.Base")?];
    let run = |object: Object| {
        let loops = &loops;
        repeating(move || assert_eq!(loops.call_static::<i32>("run", &object).unwrap(), 1000))
    };
    let (plain, with_this) = (|n: i32| Ok(n + 1), |_: This, n: i32| Ok(n + 1));
    let with_super = |this: This, n: i32| Ok(this.call_super::<i32>("next", n)? + 1);
    let rivals = vec![
        ("override", Some(1.2), run(base.implementation().method("next", plain).build()?)),
        ("taking This", None, run(base.implementation().method("next", with_this).build()?)),
        ("with call_super", None, run(base.implementation().method("next", with_super).build()?)),
    ];
    compare("1,000 through an interface", Effort::CALLS, run(step.implement(plain)?), rivals);
    Ok(())
}

/// Passing a new closure to a method that calls it once, against one plain call. A turn is long
/// enough to hold the collections and sweeps that free its closures.
fn new_closures(jvm: &Jvm) -> Result<()> {
    let effort =
        Effort { warm_up: Duration::from_secs(2), rounds: 5, turn: Duration::from_secs(2) };
    let (raw, one) = Raw::of(jvm, &jvm.object(1)?)?;
    let int_value = raw.method(c"java/lang/Integer", c"intValue", c"()I");
    let plain_call = repeating(|| unsafe { call!(raw, CallIntMethodA, one, int_value, null()) });
    let empty: Object = jvm.class("java.util.OptionalInt")?.call_static("empty", ())?;
    let boxed: Object = jvm.class("java.util.Optional")?.call_static("of", 1000)?;
    let n = std::hint::black_box(7);
    let of_int = || empty.call::<i32>("orElseGet", closure(move || Ok(n))).unwrap();
    let of_boxes = || boxed.call::<Object>("map", closure(move |m: i32| Ok(m + n))).unwrap();
    let rivals = vec![
        ("OptionalInt.orElseGet", Some(6.0), repeating(of_int)),
        ("Optional.map", Some(6.0), repeating(of_boxes)),
    ];
    compare("a new closure, called once", effort, plain_call, rivals);
    Ok(())
}

fn main() -> Result<()> {
    let jvm = Jvm::builder().option("-Xms1g").option("-Xmx1g").start()?;
    println!("Java {}; the time is the baseline's, and the ratios are to it", jvm.version()?);
    read(&jvm, "read 8 KiB", 8 << 10, 8 << 10)?;
    read(&jvm, "read 1 MiB", 1 << 20, 1 << 20)?;
    read(&jvm, "read 16 MiB by 8 KiB", 8 << 10, 16 << 20)?;
    read(&jvm, "read 16 MiB by 1 MiB", 1 << 20, 16 << 20)?;
    write(&jvm, "write 8 KiB", 8 << 10)?;
    write(&jvm, "write 1 MiB", 1 << 20)?;
    ranges(&jvm)?;
    files(&jvm)?;
    lists(&jvm)?;
    fill_list(&jvm)?;
    callbacks(&jvm)?;
    overrides(&jvm)?;
    new_closures(&jvm)
}
