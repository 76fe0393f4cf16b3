//! Signatures, descriptors, generic types and class files.

use crate::accepted;
use crate::types::class_file::ClassFile;
use crate::types::generic::{Generic, GenericSignature, TypeParameter};
use crate::types::{MAX_PARAMETERS, MethodDescriptor, Signature, TypeName};

/// Each line after the first is an irregular name of the class.
pub fn signatures(text: &str) {
    let mut lines = text.split('\n');
    let text = lines.next().unwrap_or_default();
    let names = lines.filter(|name| Signature::is_irregular(name));
    if let Some(readings) =
        accepted(Signature::readings(text, &Vec::from_iter(names.map(Box::from))))
    {
        assert!(!readings.is_empty());
        assert!(readings.iter().all(|reading| reading.parameters.len() <= MAX_PARAMETERS));
    }
    if let Some(name) = accepted(TypeName::parse(text)) {
        assert!(name.could_name(&name.to_string()));
    }
}

/// An array's name for `Class.forName` is a descriptor again.
pub fn descriptors(text: &str) {
    let method = MethodDescriptor::parse(text).into_iter();
    let parts = method.flat_map(|method| method.parameters.into_iter().chain(method.result));
    for name in parts.chain(TypeName::from_descriptor(text)).filter(|name| name.dimensions > 0) {
        assert_eq!(TypeName::from_descriptor(&name.for_name()), Some(name));
    }
}

pub fn generic_signatures(text: &str) {
    let Some(signature) = GenericSignature::parse(text) else { return };
    assert_eq!(GenericSignature::parse(&signature.to_string()).as_ref(), Some(&signature));
    TypeParameter::declare(&signature.type_parameters, str::to_owned);
    signature.types[0].to_source(str::to_owned);
}

pub fn type_arguments(text: &str) {
    if let Some(ty) = accepted(Generic::parse(text)) {
        assert_eq!(Generic::parse(&ty.to_source(str::to_owned)).unwrap(), ty);
    }
}

pub fn class_files(bytes: &[u8]) {
    ClassFile::parse(bytes);
}
