//! The JDK's methods that use only a range of an array, so that only that range need cross.

use std::sync::Arc;

use crate::class::{Declaration, Overload, declared_methods, supertypes};
use crate::error::Result;
use crate::types::{CONSTRUCTOR, Primitive, Type};
use crate::vm::{ClassRef, Env, Extent, Operand, Span, Usage};

const READS: &str = "read(some) read(some,off,len)";
const WRITES: &str = "write(in,off,len)";
const UPDATES: &str = "update(in,off,len)";
const COPIES: &str = "get(out,off,len) get(_,out,off,len) put(in,off,len) put(_,in,off,len)";
const GIVES_CHARS: &str = "getChars(from,to,out,off)";
const BUILDS_TEXT: &str = "append(in,off,len) insert(_,in,off,len)";
const TAKES_INPUT: &str = "setInput(in,off,len) setDictionary(in,off,len)";
const WRAPS: &str = "wrap(in,off,len) unwrap(in,off,len)";
pub(super) const MAC: &str = "javax.crypto.Mac";

/// Each class with its methods, which are written with a word for each parameter:
///
/// - `in`, `out` and `some` are an array of each [`Usage`]. `needed` is `out`, with [`Extent::Needed`].
/// - `off`, `len` and `end` are of the array before them, and `from` and `to` of the one after.
/// - `_` is any other parameter, and a class's name one of that class.
#[rustfmt::skip]
const TABLE: &[(&str, &[&str])] = &[
    ("java.io.DataInput", &["readFully(out,off,len)"]),
    ("java.io.DataOutput", &[WRITES]),
    ("java.io.InputStream", &[READS, "readNBytes(some,off,len)"]),
    ("java.io.ObjectInput", &[READS]),
    ("java.io.OutputStream", &[WRITES]),
    ("java.io.PushbackInputStream", &["unread(in,off,len)"]),
    ("java.io.PushbackReader", &["unread(in,off,len)"]),
    ("java.io.RandomAccessFile", &[READS]),
    ("java.io.Reader", &[READS]),
    ("java.io.Writer", &[WRITES]),
    ("java.lang.CharSequence", &[GIVES_CHARS]),
    ("java.lang.String", &[
        GIVES_CHARS, "getBytes(from,to,out,off) valueOf(in,off,len) copyValueOf(in,off,len)",
        "new(in,off,len) new(in,off,len,Charset) new(in,off,len,String)",
    ]),
    ("java.lang.StringBuffer", &[GIVES_CHARS, BUILDS_TEXT]),
    ("java.lang.StringBuilder", &[GIVES_CHARS, BUILDS_TEXT]),
    ("java.lang.System", &["arraycopy(in,off,out,off,len)"]),
    ("java.math.BigInteger", &["new(in,off,len) new(_,in,off,len)"]),
    ("java.nio.ByteBuffer", &[COPIES]),
    ("java.nio.CharBuffer", &[COPIES]),
    ("java.nio.DoubleBuffer", &[COPIES]),
    ("java.nio.FloatBuffer", &[COPIES]),
    ("java.nio.IntBuffer", &[COPIES]),
    ("java.nio.LongBuffer", &[COPIES]),
    ("java.nio.ShortBuffer", &[COPIES]),
    ("java.security.MessageDigest", &[UPDATES, "digest(some,off,len)"]),
    ("java.security.Signature", &[UPDATES, "sign(some,off,len) verify(in,off,len)"]),
    ("java.sql.Blob", &["setBytes(_,in,off,len)"]),
    ("java.util.Arrays", &[
        "copyOfRange(in,off,end) fill(out,off,end,_) sort(out,off,end)",
        "compare(in,off,end,in,off,end) equals(in,off,end,in,off,end) mismatch(in,off,end,in,off,end)",
    ]),
    ("java.util.HexFormat", &["formatHex(in,off,end) formatHex(_,in,off,end)"]),
    ("java.util.zip.Checksum", &[UPDATES]),
    ("java.util.zip.Deflater", &[TAKES_INPUT, "deflate(some) deflate(some,off,len) deflate(some,off,len,_)"]),
    ("java.util.zip.Inflater", &[TAKES_INPUT, "inflate(some) inflate(some,off,len)"]),
    // `doFinal` may write padding past its count.
    ("javax.crypto.Cipher", &[
        UPDATES, "update(in,off,len,some) update(in,off,len,some,off) updateAAD(in,off,len)",
        "doFinal(needed,off) doFinal(in,off,len) doFinal(in,off,len,needed) doFinal(in,off,len,needed,off)",
    ]),
    ("javax.crypto.KeyAgreement", &["generateSecret(some,off)"]),
    (MAC, &[UPDATES, "doFinal(needed,off)"]),
    ("javax.imageio.stream.ImageInputStream", &[READS, "readFully(out,off,len)"]),
    ("javax.imageio.stream.ImageOutputStream", &[
        "writeChars(in,off,len) writeDoubles(in,off,len) writeFloats(in,off,len)",
        "writeInts(in,off,len) writeLongs(in,off,len) writeShorts(in,off,len)",
    ]),
    ("javax.security.sasl.SaslClient", &[WRAPS]),
    ("javax.security.sasl.SaslServer", &[WRAPS]),
    ("javax.sound.sampled.SourceDataLine", &[WRITES]),
    ("javax.sound.sampled.TargetDataLine", &["read(some,off,len)"]),
    ("javax.xml.stream.XMLStreamReader", &["getTextCharacters(_,some,off,len)"]),
    ("javax.xml.stream.XMLStreamWriter", &["writeCharacters(in,off,len)"]),
    ("org.xml.sax.ContentHandler", &["characters(in,off,len) ignorableWhitespace(in,off,len)"]),
];

/// What a listed method, or an override of one, promises of a call's slices.
#[derive(Debug)]
pub struct Contract {
    pub spans: Box<[Span]>,
    /// The class of the table.
    pub class: &'static str,
    /// For a method that fills a whole array, its overload that takes an offset, and perhaps a length.
    pub with_offset: Option<Arc<Declaration>>,
}

impl Contract {
    /// The contract of `overload` as a member of `class`, if it bears on a slice among `operands`.
    pub fn of(
        env: &Env,
        class: &ClassRef,
        overload: &Overload,
        operands: &[Operand<'_>],
    ) -> Result<Option<Self>> {
        let called = &overload.declaration;
        if !operands.iter().any(|it| slice_kind(it).is_some()) || !overload.modifiers.is_public() {
            return Ok(None);
        }
        let name = if &*called.name == CONSTRUCTOR { "new" } else { &called.name };
        let mut above = None;
        for &(listed, methods) in TABLE {
            let methods = methods.iter().flat_map(|methods| methods.split(' '));
            let mut rows = methods.filter_map(|method| {
                method.strip_prefix(name)?.strip_prefix('(')?.strip_suffix(')')
            });
            let Some(spans) = rows.find_map(|words| spans(words, &overload.erased, operands))
            else {
                continue;
            };
            if called.is_constructor() || called.modifiers.is_static() {
                if called.holder_type.name() == listed {
                    return Ok(Some(Self { spans, class: listed, with_offset: None }));
                }
                continue;
            }
            let above = match &mut above {
                Some(known) => known,
                unknown => unknown.insert(supertypes(env, class)?),
            };
            let Some(holder) = above.iter().find(|it| it.name() == listed) else { continue };
            let declared = declared_methods(env, holder)?.get(name).map_or(&[][..], |all| all);
            let with = |more: &str| {
                let own = called.parameter_descriptor();
                declared.iter().find(|it| it.parameter_descriptor().strip_prefix(own) == Some(more))
            };
            // A subclass's overload for another type of array has promised nothing.
            if with("").is_some() {
                let with_offset = with("II").or_else(|| with("I")).cloned();
                return Ok(Some(Self { spans, class: listed, with_offset }));
            }
        }
        Ok(None)
    }
}

/// The type of the elements, and whether they can be written.
fn slice_kind(operand: &Operand<'_>) -> Option<(Primitive, bool)> {
    match operand {
        Operand::Slice(slice) => Some((slice.kind(), false)),
        Operand::SliceMut(slice) => Some((slice.kind(), true)),
        _ => None,
    }
}

/// The spans of the slices among `operands`, if there are any and `words` fit the parameters.
fn spans(words: &str, parameters: &[Type], operands: &[Operand<'_>]) -> Option<Box<[Span]>> {
    if words.split(',').count() != parameters.len() || operands.len() != parameters.len() {
        return None;
    }
    let (mut arrays, mut next_extent) = (Vec::<Span>::new(), Extent::Rest);
    for (at, (word, parameter)) in words.split(',').zip(parameters).enumerate() {
        let kind = Primitive::Byte;
        let array = |usage, extent| Span { array: at, kind, usage, offset: None, extent };
        match (word, parameter.primitive() == Some(Primitive::Int)) {
            ("in", false) => arrays.push(array(Usage::Reads, next_extent)),
            ("out", false) => arrays.push(array(Usage::Fills, next_extent)),
            ("some", false) => arrays.push(array(Usage::FillsSome, next_extent)),
            ("needed", false) => arrays.push(array(Usage::Fills, Extent::Needed)),
            ("off", true) => arrays.last_mut()?.offset = Some(at),
            ("end", true) => arrays.last_mut()?.extent = Extent::End(at),
            // The one length of `arraycopy` is of both its arrays.
            ("len", true) => arrays.iter_mut().for_each(|span| span.extent = Extent::Length(at)),
            ("to", true) => next_extent = Extent::Between(at - 1, at),
            ("from", true) | ("_", _) => {}
            _ if word == parameter.short_name() => {}
            _ => return None,
        }
    }
    let of_slice = |span: Span| {
        let (kind, is_mut) = slice_kind(&operands[span.array])?;
        Some(Span { kind, usage: if is_mut { span.usage } else { Usage::Reads }, ..span })
    };
    Some(arrays.into_iter().filter_map(of_slice).collect::<Box<_>>()).filter(|it| !it.is_empty())
}
