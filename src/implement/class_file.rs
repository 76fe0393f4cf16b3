//! Writes the class file (JVMS 4) of a class whose methods call Rust.
//!
//! Unlike a `java.lang.reflect.Proxy`, such a class can extend another, inherits default methods,
//! lets a checked exception through unwrapped, and passes primitives unboxed. Its code never branches, so it
//! needs no stack map frames.

use std::sync::Arc;

use super::constant_pool::Pool;
use super::opcodes as op;
use crate::class::Declaration;
use crate::error::{Result, error};
use crate::types::{CONSTRUCTOR, MethodDescriptor, Primitive, TypeName};
use crate::vm::callback::{
    CALL_FOR_BITS, CALL_FOR_OBJECT, DIRECT_ARGUMENTS, ID_FIELD, TAKE_CALLBACK,
};

const JAVA_11: u16 = 55;
const OBJECT: &str = "java.lang.Object";
pub(super) const SCALA_UNIT: &str = "scala.runtime.BoxedUnit";
const ID: (&str, &str) = (ID_FIELD, "J");
/// The closures live as long as this field's object, which an object shares with its clones.
const OWNER: (&str, &str) = ("rust$owner", "Ljava/lang/Object;");
/// The receiver, the number, the slot and the direct arguments; then an array, its copy, an index
/// and a long.
const CALL_STACK: u16 = 4 + 3 * DIRECT_ARGUMENTS as u16 + 5;

mod access {
    pub const PUBLIC: u16 = 0x1;
    pub const PRIVATE: u16 = 0x2;
    pub const PROTECTED: u16 = 0x4;
    pub const STATIC: u16 = 0x8;
    pub const FINAL: u16 = 0x10;
    pub const BRIDGE: u16 = 0x40;
    pub const VARARGS: u16 = 0x80;
    pub const TRANSIENT: u16 = 0x80;
    pub const NATIVE: u16 = 0x100;
    pub const ABSTRACT: u16 = 0x400;
    pub const SYNTHETIC: u16 = 0x1000;
}

/// What a class declaration has before its body. The names are binary names.
#[derive(Clone, Debug)]
pub(super) struct Header {
    pub name: String,
    pub superclass: String,
    pub interfaces: Vec<String>,
    /// The supertypes with their type arguments (JVMS 4.7.9.1).
    pub signature: Option<String>,
}

/// A method that calls Rust.
pub(super) struct Forwarder<'a> {
    /// The inherited declaration whose name and descriptor it has.
    pub form: &'a Declaration,
    /// Where one closure has several forms, all but the first are marked as bridges, so that
    /// reflection and calls by name see one method.
    pub is_bridge: bool,
    /// The primitive that the closure returns for a reference. Boxing it in Java saves a crossing.
    pub boxes: Option<Primitive>,
}

/// An override of `form` that calls `target`, which is the same method under another descriptor.
pub(super) struct Bridge {
    pub form: Arc<Declaration>,
    pub target: Arc<Declaration>,
    /// Whether `target` is void, and `form` returns Scala's `()` for that.
    pub returns_unit: bool,
}

pub(super) struct ClassWriter<'a> {
    header: &'a Header,
    pool: Pool,
    method_count: usize,
    out: Vec<u8>,
    code: Vec<u8>,
}

impl<'a> ClassWriter<'a> {
    pub(super) fn new(header: &'a Header) -> Self {
        Self { header, pool: Pool::default(), method_count: 0, out: Vec::new(), code: Vec::new() }
    }

    /// An abstract class that declares nothing.
    pub(super) fn finish_empty(self) -> Result<Vec<u8>> {
        self.assemble(access::ABSTRACT, &[])
    }

    pub(super) fn finish(mut self) -> Result<Vec<u8>> {
        let flags = access::PRIVATE | access::NATIVE | access::SYNTHETIC;
        for native in [CALL_FOR_BITS, CALL_FOR_OBJECT] {
            self.declare(flags, native.name, native.descriptor, 0);
        }
        self.declare(flags | access::STATIC, TAKE_CALLBACK.name, TAKE_CALLBACK.descriptor, 0);
        self.assemble(access::FINAL, &[(0, ID), (access::FINAL, OWNER)])
    }

    fn assemble(mut self, flags: u16, fields: &[(u16, (&str, &str))]) -> Result<Vec<u8>> {
        let Header { name, superclass, interfaces, signature } = self.header;
        let too_many = || error!(Limit, "{name} has more methods than one class can hold");
        // A slot is pushed as a signed short.
        let method_count = i16::try_from(self.method_count).map_err(|_| too_many())?;
        let methods = std::mem::take(&mut self.out);

        let mut words = vec![access::PUBLIC | flags, self.pool.class(name)];
        words.extend([self.pool.class(superclass), interfaces.len() as u16]);
        words.extend(interfaces.iter().map(|interface| self.pool.class(interface)));
        words.push(fields.len() as u16);
        for (flags, (name, descriptor)) in fields {
            let flags = flags | access::PRIVATE | access::TRANSIENT | access::SYNTHETIC;
            words.extend([flags, self.pool.text(name), self.pool.text(descriptor), 0]);
        }
        words.push(method_count as u16);
        self.shorts(&words);
        self.out.extend(methods);
        let attributes = match signature {
            Some(text) => vec![1, self.pool.text("Signature"), 0, 2, self.pool.text(text)],
            None => vec![0],
        };
        self.shorts(&attributes);
        let head = [0xcafe, 0xbabe, 0, JAVA_11].map(u16::to_be_bytes).concat();
        Ok([head, self.pool.finish().ok_or_else(too_many)?, self.out].concat())
    }

    /// A constructor that passes its arguments on to `inherited`. It sets its own fields first, as
    /// javac does for captured variables, since that constructor may call an override.
    pub(super) fn constructor(&mut self, inherited: &Declaration) -> Result<()> {
        let header = self.header;
        self.code.extend([op::ALOAD, 0]);
        self.on_class(op::NEW, OBJECT);
        self.code.push(op::DUP);
        self.invoke(op::INVOKESPECIAL, OBJECT, CONSTRUCTOR, "()V");
        self.code.push(op::DUP2);
        self.on_field(op::PUTFIELD, OWNER);
        self.invoke(op::INVOKESTATIC, &header.name, TAKE_CALLBACK.name, TAKE_CALLBACK.descriptor);
        self.on_field(op::PUTFIELD, ID);

        self.code.extend([op::ALOAD, 0]);
        let mut locals = 1;
        for parameter in &parts(inherited)?.0 {
            self.load(primitive(parameter), &mut locals);
        }
        self.invoke(op::INVOKESPECIAL, &header.superclass, CONSTRUCTOR, &inherited.descriptor);
        self.code.push(op::RETURN);
        // A private one could not be looked up in a named module.
        let flags = access::PROTECTED | varargs_flag(inherited);
        self.method(flags, CONSTRUCTOR, &inherited.descriptor, locals);
        Ok(())
    }

    /// The constructor that `Closures.java` calls, with a number and an owner. It is only for a class
    /// that extends `Object`, since another's may have this descriptor too.
    pub(super) fn batch_constructor(&mut self) {
        self.code.extend([op::ALOAD, 0]);
        self.invoke(op::INVOKESPECIAL, OBJECT, CONSTRUCTOR, "()V");
        self.code.extend([op::ALOAD, 0, op::LLOAD, 1]);
        self.on_field(op::PUTFIELD, ID);
        self.code.extend([op::ALOAD, 0, op::ALOAD, 3]);
        self.on_field(op::PUTFIELD, OWNER);
        self.code.push(op::RETURN);
        self.method(access::PRIVATE | access::SYNTHETIC, CONSTRUCTOR, "(JLjava/lang/Object;)V", 4);
    }

    /// An override that calls Rust with `slot`.
    pub(super) fn forwarder(&mut self, slot: usize, forwarder: &Forwarder<'_>) -> Result<()> {
        let &Forwarder { form, is_bridge, boxes } = forwarder;
        let (parameters, result) = parts(form)?;
        self.code.extend([op::ALOAD, 0, op::DUP]);
        self.on_field(op::GETFIELD, ID);
        self.instruction(op::SIPUSH, slot as u16);
        let locals = self.push_arguments(&parameters);
        self.call_rust(boxes.or(primitive(&result)), result.base == "void");
        if let Some(kind) = boxes {
            self.box_as(kind);
        }
        self.return_as(&result);
        let kind = if is_bridge { access::BRIDGE | access::SYNTHETIC } else { varargs_flag(form) };
        self.method(access::PUBLIC | kind, &form.name, &form.descriptor, locals);
        Ok(())
    }

    pub(super) fn bridge(&mut self, bridge: &Bridge) -> Result<()> {
        let (header, Bridge { form, target, returns_unit }) = (self.header, bridge);
        let ((parameters, result), (wanted, returned)) = (parts(form)?, parts(target)?);
        self.code.extend([op::ALOAD, 0]);
        let mut locals = 1;
        for (given, wanted) in parameters.iter().zip(&wanted) {
            self.load(primitive(given), &mut locals);
            if given != wanted {
                self.on_class(op::CHECKCAST, &wanted.for_name());
            }
        }
        self.invoke(op::INVOKEVIRTUAL, &header.name, &target.name, &target.descriptor);
        match (primitive(&returned), primitive(&result)) {
            _ if result.base == "void" => {}
            _ if *returns_unit => {
                let descriptor = format!("L{};", SCALA_UNIT.replace('.', "/"));
                let unit = self.pool.member(Pool::FIELD, SCALA_UNIT, "UNIT", &descriptor);
                self.instruction(op::GETSTATIC, unit);
            }
            _ if returned.base == "void" => self.code.push(op::ACONST_NULL),
            (Some(kind), None) => self.box_as(kind),
            (None, Some(kind)) => self.unbox_as(kind),
            _ => {}
        }
        self.return_as(&result);
        let flags = access::PUBLIC | access::BRIDGE | access::SYNTHETIC;
        self.method(flags, &form.name, &form.descriptor, locals);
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
                    self.load_bits(None, &mut local);
                }
                Some(kind) => {
                    self.load_bits(kind, &mut local);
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
            self.load_bits(kind, &mut local);
            if kind.is_some() {
                self.invoke(op::INVOKESTATIC, "java.lang.Long", "valueOf", "(J)Ljava/lang/Long;");
            }
            self.code.push(op::AASTORE);
        }
        local
    }

    fn load(&mut self, kind: Option<Primitive>, local: &mut u16) {
        let opcode = match kind {
            None => op::ALOAD,
            Some(Primitive::Long) => op::LLOAD,
            Some(Primitive::Double) => op::DLOAD,
            Some(Primitive::Float) => op::FLOAD,
            Some(_) => op::ILOAD,
        };
        // A method's parameters take 255 variables at most (JVMS 4.3.3).
        self.code.extend([opcode, *local as u8]);
        *local += if kind.is_some_and(|kind| kind.bits() == 64) { 2 } else { 1 };
    }

    /// Pushes a reference as it is, and a primitive as its bits in a long.
    fn load_bits(&mut self, kind: Option<Primitive>, local: &mut u16) {
        self.load(kind, local);
        match kind {
            None | Some(Primitive::Long) => {}
            Some(Primitive::Double) => {
                self.invoke(op::INVOKESTATIC, "java.lang.Double", "doubleToRawLongBits", "(D)J");
            }
            Some(Primitive::Float) => {
                self.invoke(op::INVOKESTATIC, "java.lang.Float", "floatToRawIntBits", "(F)I");
                self.code.push(op::I2L);
            }
            Some(_) => self.code.push(op::I2L),
        }
    }

    /// Leaves what Rust returns on the stack: nothing, a primitive of that kind, or an `Object`.
    fn call_rust(&mut self, kind: Option<Primitive>, is_void: bool) {
        let header = self.header;
        let native = if kind.is_some() || is_void { CALL_FOR_BITS } else { CALL_FOR_OBJECT };
        self.invoke(op::INVOKESPECIAL, &header.name, native.name, native.descriptor);
        match kind {
            None if is_void => self.code.push(op::POP2),
            None | Some(Primitive::Long) => {}
            Some(Primitive::Double) => {
                self.invoke(op::INVOKESTATIC, "java.lang.Double", "longBitsToDouble", "(J)D");
            }
            Some(Primitive::Float) => {
                self.code.push(op::L2I);
                self.invoke(op::INVOKESTATIC, "java.lang.Float", "intBitsToFloat", "(I)F");
            }
            Some(_) => self.code.push(op::L2I),
        }
    }

    fn box_as(&mut self, kind: Primitive) {
        let wrapper = format!("java/lang/{}", kind.wrapper());
        self.invoke(
            op::INVOKESTATIC,
            &wrapper,
            "valueOf",
            &format!("({})L{wrapper};", kind.code()),
        );
    }

    fn unbox_as(&mut self, kind: Primitive) {
        let (wrapper, name) = (format!("java/lang/{}", kind.wrapper()), kind.name());
        self.on_class(op::CHECKCAST, &wrapper);
        let descriptor = format!("(){}", kind.code());
        self.invoke(op::INVOKEVIRTUAL, &wrapper, &format!("{name}Value"), &descriptor);
    }

    fn return_as(&mut self, result: &TypeName) {
        let opcode = match primitive(result) {
            None if result.base == "void" => op::RETURN,
            None => {
                self.on_class(op::CHECKCAST, &result.for_name());
                op::ARETURN
            }
            Some(Primitive::Long) => op::LRETURN,
            Some(Primitive::Double) => op::DRETURN,
            Some(Primitive::Float) => op::FRETURN,
            Some(_) => op::IRETURN,
        };
        self.code.push(opcode);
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

    fn on_field(&mut self, opcode: u8, (name, descriptor): (&str, &str)) {
        let field = self.pool.member(Pool::FIELD, &self.header.name, name, descriptor);
        self.instruction(opcode, field);
    }

    /// Ends a method, with the code written since the last one.
    fn method(&mut self, flags: u16, name: &str, descriptor: &str, locals: u16) {
        let (code, attribute) = (std::mem::take(&mut self.code), self.pool.text("Code"));
        // The lengths have 32 bits, of which 255 parameters need only the low half.
        let length = code.len() as u16;
        self.declare(flags, name, descriptor, 1);
        self.shorts(&[attribute, 0, length + 12, CALL_STACK.max(locals), locals, 0, length]);
        self.out.extend(code);
        self.shorts(&[0, 0]);
    }

    fn declare(&mut self, flags: u16, name: &str, descriptor: &str, attributes: u16) {
        let (name, descriptor) = (self.pool.text(name), self.pool.text(descriptor));
        self.shorts(&[flags, name, descriptor, attributes]);
        self.method_count += 1;
    }

    fn shorts(&mut self, values: &[u16]) {
        self.out.extend(values.iter().flat_map(|value| value.to_be_bytes()));
    }
}

fn primitive(name: &TypeName) -> Option<Primitive> {
    Primitive::from_name(&name.base).filter(|_| name.dimensions == 0)
}

/// The parameters and the result.
fn parts(method: &Declaration) -> Result<(Vec<TypeName>, TypeName)> {
    match method.parsed()? {
        MethodDescriptor { parameters, result: Some(result) } => Ok((parameters, result)),
        _ => Err(error!(Syntax, "{} has a descriptor with no result", method.name)),
    }
}

fn varargs_flag(method: &Declaration) -> u16 {
    if method.modifiers.is_varargs() { access::VARARGS } else { 0 }
}
