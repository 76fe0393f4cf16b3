//! Writes the class file (JVMS 4) of a class whose methods all call Rust.
//!
//! Unlike a `java.lang.reflect.Proxy`, such a class inherits default methods, lets a checked
//! exception through unwrapped, and boxes nothing. Its code never branches, so it needs no frames.

use std::collections::HashMap;

use crate::error::{Result, error};
use crate::types::{CONSTRUCTOR, MethodDescriptor, Primitive, TypeName};
use crate::vm::callback::{CALL_FOR_BITS, CALL_FOR_OBJECT, DIRECT_ARGUMENTS};

const JAVA_11: u16 = 55;
const OBJECT: &str = "java/lang/Object";
const ID_FIELD: &str = "rust$id";
/// The receiver, the number, the slot and the direct arguments; then an array, its copy, an index
/// and a long.
const MAX_STACK: u16 = 4 + 3 * DIRECT_ARGUMENTS as u16 + 5;

mod access {
    pub const PUBLIC: u16 = 0x1;
    pub const PRIVATE: u16 = 0x2;
    pub const FINAL: u16 = 0x10;
    pub const NATIVE: u16 = 0x100;
    pub const SYNTHETIC: u16 = 0x1000;
}

mod op {
    pub const ACONST_NULL: u8 = 0x01;
    pub const LCONST_0: u8 = 0x09;
    pub const SIPUSH: u8 = 0x11;
    pub const ILOAD: u8 = 0x15;
    pub const LLOAD: u8 = 0x16;
    pub const FLOAD: u8 = 0x17;
    pub const DLOAD: u8 = 0x18;
    pub const ALOAD: u8 = 0x19;
    pub const AASTORE: u8 = 0x53;
    pub const POP2: u8 = 0x58;
    pub const DUP: u8 = 0x59;
    pub const I2L: u8 = 0x85;
    pub const L2I: u8 = 0x88;
    pub const IRETURN: u8 = 0xac;
    pub const LRETURN: u8 = 0xad;
    pub const FRETURN: u8 = 0xae;
    pub const DRETURN: u8 = 0xaf;
    pub const ARETURN: u8 = 0xb0;
    pub const RETURN: u8 = 0xb1;
    pub const GETFIELD: u8 = 0xb4;
    pub const PUTFIELD: u8 = 0xb5;
    pub const INVOKESPECIAL: u8 = 0xb7;
    pub const INVOKESTATIC: u8 = 0xb8;
    pub const ANEWARRAY: u8 = 0xbd;
    pub const CHECKCAST: u8 = 0xc0;
}

/// The class `name`, which implements `interface`. Each method, given by its name and descriptor,
/// passes its position among `methods` as the slot.
pub(super) fn write(name: &str, interface: &str, methods: &[(&str, &str)]) -> Result<Vec<u8>> {
    let too_many = || error!(Limit, "{interface} has more methods than one class can hold");
    // A slot is pushed as a short.
    i16::try_from(methods.len()).map_err(|_| too_many())?;
    let name = name.replace('.', "/");
    let mut class = ClassWriter { name: &name, ..ClassWriter::default() };
    class.constructor();
    for native in [CALL_FOR_BITS, CALL_FOR_OBJECT] {
        let flags = access::PRIVATE | access::NATIVE | access::SYNTHETIC;
        class.member(flags, native.name, native.descriptor, 0);
    }
    for (slot, &(name, descriptor)) in methods.iter().enumerate() {
        class.forwarder(slot as u16, name, descriptor)?;
    }
    let members = std::mem::take(&mut class.out);

    let types = [&name, OBJECT, &interface.replace('.', "/")].map(|name| class.pool.class(name));
    class.shorts(&[access::PUBLIC | access::FINAL, types[0], types[1], 1, types[2], 1]);
    class.member(access::PRIVATE | access::FINAL | access::SYNTHETIC, ID_FIELD, "J", 0);
    class.shorts(&[methods.len() as u16 + 3]);
    let constants = u16::try_from(class.pool.indexes.len() + 1).map_err(|_| too_many())?;
    let head = [0xcafe, 0xbabe, 0, JAVA_11, constants].map(u16::to_be_bytes).concat();
    Ok([head, class.pool.bytes, class.out, members, vec![0, 0]].concat())
}

#[derive(Default)]
struct ClassWriter<'a> {
    name: &'a str,
    pool: Pool,
    out: Vec<u8>,
    code: Vec<u8>,
}

impl ClassWriter<'_> {
    fn constructor(&mut self) {
        self.code.extend([op::ALOAD, 0]);
        self.invoke(op::INVOKESPECIAL, OBJECT, CONSTRUCTOR, "()V");
        self.code.extend([op::ALOAD, 0, op::LLOAD, 1]);
        self.id_field(op::PUTFIELD);
        self.code.push(op::RETURN);
        self.method(access::PRIVATE, CONSTRUCTOR, "(J)V", 3);
    }

    fn forwarder(&mut self, slot: u16, name: &str, descriptor: &str) -> Result<()> {
        let Some(MethodDescriptor { parameters, result: Some(result) }) =
            MethodDescriptor::parse(descriptor)
        else {
            return Err(error!(Syntax, "{name} has the malformed descriptor {descriptor}"));
        };
        self.code.extend([op::ALOAD, 0, op::DUP]);
        self.id_field(op::GETFIELD);
        self.instruction(op::SIPUSH, slot);
        let locals = self.push_arguments(&parameters);
        self.call_rust_and_return(&result);
        self.method(access::PUBLIC, name, descriptor, locals);
        Ok(())
    }

    /// Pushes the fields of an `Upcall`, and gives the number of local variables.
    fn push_arguments(&mut self, parameters: &[TypeName]) -> u16 {
        let mut local = 1;
        for position in 0..DIRECT_ARGUMENTS {
            match parameters.get(position).map(primitive) {
                None => self.code.extend([op::LCONST_0, op::ACONST_NULL]),
                Some(None) => {
                    self.code.push(op::LCONST_0);
                    self.load(None, &mut local);
                }
                Some(kind) => {
                    self.load(kind, &mut local);
                    self.code.push(op::ACONST_NULL);
                }
            }
        }
        let rest = parameters.get(DIRECT_ARGUMENTS..).unwrap_or_default();
        if rest.is_empty() {
            self.code.push(op::ACONST_NULL);
        } else {
            self.instruction(op::SIPUSH, rest.len() as u16);
            self.on_class(op::ANEWARRAY, OBJECT);
        }
        for (index, kind) in rest.iter().map(primitive).enumerate() {
            self.code.push(op::DUP);
            self.instruction(op::SIPUSH, index as u16);
            self.load(kind, &mut local);
            if kind.is_some() {
                self.invoke(op::INVOKESTATIC, "java/lang/Long", "valueOf", "(J)Ljava/lang/Long;");
            }
            self.code.push(op::AASTORE);
        }
        local
    }

    /// Pushes a reference as it is, and a primitive as its bits in a long.
    fn load(&mut self, kind: Option<Primitive>, local: &mut u16) {
        // A method's parameters take 255 variables at most (JVMS 4.3.3).
        let index = *local as u8;
        *local += if kind.is_some_and(|kind| kind.bits() == 64) { 2 } else { 1 };
        match kind {
            None => self.code.extend([op::ALOAD, index]),
            Some(Primitive::Long) => self.code.extend([op::LLOAD, index]),
            Some(Primitive::Double) => {
                self.code.extend([op::DLOAD, index]);
                self.invoke(op::INVOKESTATIC, "java/lang/Double", "doubleToRawLongBits", "(D)J");
            }
            Some(Primitive::Float) => {
                self.code.extend([op::FLOAD, index]);
                self.invoke(op::INVOKESTATIC, "java/lang/Float", "floatToRawIntBits", "(F)I");
                self.code.push(op::I2L);
            }
            Some(_) => self.code.extend([op::ILOAD, index, op::I2L]),
        }
    }

    fn call_rust_and_return(&mut self, result: &TypeName) {
        let (kind, is_void) = (primitive(result), result.base == "void");
        let native = if kind.is_some() || is_void { CALL_FOR_BITS } else { CALL_FOR_OBJECT };
        self.invoke(op::INVOKESPECIAL, self.name, native.name, native.descriptor);
        match kind {
            None if is_void => self.code.extend([op::POP2, op::RETURN]),
            None => {
                self.on_class(op::CHECKCAST, &result.for_name().replace('.', "/"));
                self.code.push(op::ARETURN);
            }
            Some(Primitive::Long) => self.code.push(op::LRETURN),
            Some(Primitive::Double) => {
                self.invoke(op::INVOKESTATIC, "java/lang/Double", "longBitsToDouble", "(J)D");
                self.code.push(op::DRETURN);
            }
            Some(Primitive::Float) => {
                self.code.push(op::L2I);
                self.invoke(op::INVOKESTATIC, "java/lang/Float", "intBitsToFloat", "(I)F");
                self.code.push(op::FRETURN);
            }
            Some(_) => self.code.extend([op::L2I, op::IRETURN]),
        }
    }

    fn instruction(&mut self, opcode: u8, operand: u16) {
        self.code.push(opcode);
        self.code.extend(operand.to_be_bytes());
    }

    fn on_class(&mut self, opcode: u8, class: &str) {
        let class = self.pool.class(class);
        self.instruction(opcode, class);
    }

    fn invoke(&mut self, opcode: u8, class: &str, name: &str, descriptor: &str) {
        let method = self.pool.member(Pool::METHOD, class, name, descriptor);
        self.instruction(opcode, method);
    }

    fn id_field(&mut self, opcode: u8) {
        let field = self.pool.member(Pool::FIELD, self.name, ID_FIELD, "J");
        self.instruction(opcode, field);
    }

    /// Ends a method, with the code written since the last one.
    fn method(&mut self, flags: u16, name: &str, descriptor: &str, locals: u16) {
        let (code, attribute) = (std::mem::take(&mut self.code), self.pool.text("Code"));
        // The lengths have 32 bits, of which 255 parameters need only the low half.
        let length = code.len() as u16;
        self.member(flags, name, descriptor, 1);
        self.shorts(&[attribute, 0, length + 12, MAX_STACK, locals, 0, length]);
        self.out.extend(code);
        self.shorts(&[0, 0]);
    }

    fn member(&mut self, flags: u16, name: &str, descriptor: &str, attributes: u16) {
        let (name, descriptor) = (self.pool.text(name), self.pool.text(descriptor));
        self.shorts(&[flags, name, descriptor, attributes]);
    }

    fn shorts(&mut self, values: &[u16]) {
        self.out.extend(values.iter().flat_map(|value| value.to_be_bytes()));
    }
}

fn primitive(name: &TypeName) -> Option<Primitive> {
    Primitive::from_name(&name.base).filter(|_| name.dimensions == 0)
}

/// The constant pool.
#[derive(Default)]
struct Pool {
    bytes: Vec<u8>,
    indexes: HashMap<Vec<u8>, u16>,
}

impl Pool {
    const TEXT: u8 = 1;
    const CLASS: u8 = 7;
    const FIELD: u8 = 9;
    const METHOD: u8 = 10;
    const NAME_AND_TYPE: u8 = 12;

    fn text(&mut self, text: &str) -> u16 {
        let encoded = jni::strings::JNIString::new(text);
        let bytes = encoded.as_cstr().to_bytes();
        self.add(Self::TEXT, &[bytes.len() as u16], bytes)
    }

    fn class(&mut self, name: &str) -> u16 {
        let name = self.text(name);
        self.add(Self::CLASS, &[name], &[])
    }

    fn member(&mut self, tag: u8, class: &str, name: &str, descriptor: &str) -> u16 {
        let name_and_type = [self.text(name), self.text(descriptor)];
        let parts = [self.class(class), self.add(Self::NAME_AND_TYPE, &name_and_type, &[])];
        self.add(tag, &parts, &[])
    }

    fn add(&mut self, tag: u8, shorts: &[u16], bytes: &[u8]) -> u16 {
        let mut entry = vec![tag];
        entry.extend(shorts.iter().flat_map(|value| value.to_be_bytes()));
        entry.extend(bytes);
        let next = (self.indexes.len() + 1) as u16;
        *self.indexes.entry(entry).or_insert_with_key(|entry| {
            self.bytes.extend(entry);
            next
        })
    }
}
