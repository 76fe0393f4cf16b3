//! The constant pool of a class file (JVMS 4.4).

use std::collections::HashMap;

#[derive(Default)]
pub(super) struct Pool {
    bytes: Vec<u8>,
    indexes: HashMap<Vec<u8>, u16>,
}

impl Pool {
    const TEXT: u8 = 1;
    const CLASS: u8 = 7;
    pub(super) const FIELD: u8 = 9;
    pub(super) const METHOD: u8 = 10;
    const NAME_AND_TYPE: u8 = 12;

    pub(super) fn text(&mut self, text: &str) -> u16 {
        let encoded = jni::strings::JNIString::new(text);
        let bytes = encoded.as_cstr().to_bytes();
        self.add(Self::TEXT, &[bytes.len() as u16], bytes)
    }

    /// `name` is as `Class.forName` takes it.
    pub(super) fn class(&mut self, name: &str) -> u16 {
        let name = self.text(&name.replace('.', "/"));
        self.add(Self::CLASS, &[name], &[])
    }

    pub(super) fn member(&mut self, tag: u8, class: &str, name: &str, descriptor: &str) -> u16 {
        let name_and_type = [self.text(name), self.text(descriptor)];
        let parts = [self.class(class), self.add(Self::NAME_AND_TYPE, &name_and_type, &[])];
        self.add(tag, &parts, &[])
    }

    /// The count and the entries, unless there are too many.
    pub(super) fn finish(self) -> Option<Vec<u8>> {
        let count = u16::try_from(self.indexes.len() + 1).ok()?;
        Some([&count.to_be_bytes(), &self.bytes[..]].concat())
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
