//! Writes a file's fields, in the order that its table will read them.

use super::{CHECKSUM_BYTES, FORMAT_VERSION, HEADER_BYTES, MAGIC, WIDTHS};
use crate::pack::Image;

pub(crate) struct Writer {
    body: Vec<u8>,
}

impl Writer {
    /// `kind` says what the file holds, such as `lexer`.
    pub(crate) fn new(kind: &str) -> Self {
        let mut writer = Self { body: Vec::new() };
        writer.text(kind);
        writer
    }

    /// Every number in a table fits in four bytes, as its cells do.
    pub(crate) fn number(&mut self, number: usize) {
        let number = u32::try_from(number).expect("a table's numbers fit in 32 bits");
        self.body.extend(number.to_le_bytes());
    }

    pub(crate) fn text(&mut self, text: &str) {
        self.number(text.len());
        self.body.extend(text.as_bytes());
    }

    /// How many items there are, and then each.
    pub(crate) fn list<Item>(
        &mut self,
        items: impl IntoIterator<Item = Item, IntoIter: ExactSizeIterator>,
        mut write_item: impl FnMut(&mut Self, Item),
    ) {
        let items = items.into_iter();
        self.number(items.len());
        for item in items {
            write_item(self, item);
        }
    }

    pub(crate) fn numbers(&mut self, numbers: &[u32]) {
        self.list(numbers, |writer, &number| writer.number(number as usize));
    }

    pub(crate) fn image(&mut self, image: &Image) {
        self.list(image.arrays(), |writer, array| {
            let width = array.cell_type();
            writer.text(array.name());
            writer.number(WIDTHS.iter().take_while(|&&other| other != width).count());
            writer.number(array.len());
            let start = writer.body.len();
            writer.body.resize(start + array.len() * width.bytes(), 0);
            width.store(&mut writer.body[start..], array.signed_values());
        });
    }

    /// The whole file.
    pub(crate) fn finish(self) -> Vec<u8> {
        let length = HEADER_BYTES + self.body.len() + CHECKSUM_BYTES;
        let mut file = Vec::with_capacity(length);
        file.extend(MAGIC);
        file.extend(FORMAT_VERSION.to_le_bytes());
        file.extend((length as u64).to_le_bytes());
        file.extend(self.body);
        file.extend(crc32fast::hash(&file).to_le_bytes());
        file
    }
}
