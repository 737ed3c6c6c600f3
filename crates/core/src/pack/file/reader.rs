//! Reads a file's fields. It never allocates by a count that the file only claims.

use super::{CHECKSUM_BYTES, FORMAT_VERSION, ImageError, MAGIC, WIDTHS, require};
use crate::pack::{Array, ArrayId, Image};

const ENDS_EARLY: ImageError = ImageError::Inconsistent("every field lies inside it");
/// An error quotes no more of an unknown kind.
const LONGEST_KIND: usize = 40;

pub(crate) struct Reader<'a> {
    unread: &'a [u8],
}

impl<'a> Reader<'a> {
    /// Checks a file's header and checksum, and that it holds this `kind`.
    pub(crate) fn open(file: &'a [u8], kind: &'static str) -> Result<Self, ImageError> {
        let Some(rest) = file.strip_prefix(MAGIC) else {
            let is_cut = !file.is_empty() && MAGIC.starts_with(file);
            return Err(if is_cut { ImageError::NoHeader } else { ImageError::NotAnImage });
        };
        let (&version, rest) = rest.split_first_chunk().ok_or(ImageError::NoHeader)?;
        let version = u32::from_le_bytes(version);
        if version != FORMAT_VERSION {
            return Err(ImageError::UnknownVersion(version));
        }
        let (&stated, rest) = rest.split_first_chunk().ok_or(ImageError::NoHeader)?;
        let stated = u64::from_le_bytes(stated);
        if stated != file.len() as u64 {
            return Err(ImageError::WrongLength { found: file.len(), stated });
        }
        let (body, &checksum) = rest.split_last_chunk().ok_or(ENDS_EARLY)?;
        if crc32fast::hash(&file[..file.len() - CHECKSUM_BYTES]) != u32::from_le_bytes(checksum) {
            return Err(ImageError::Checksum);
        }

        let mut reader = Self { unread: body };
        let found = reader.text()?;
        if found != kind {
            let found = found.chars().take(LONGEST_KIND).collect();
            return Err(ImageError::WrongKind { found, wanted: kind });
        }
        Ok(reader)
    }

    fn take(&mut self, length: usize) -> Result<&'a [u8], ImageError> {
        self.unread.split_off(..length).ok_or(ENDS_EARLY)
    }

    pub(crate) fn number(&mut self) -> Result<usize, ImageError> {
        let (&number, rest) = self.unread.split_first_chunk().ok_or(ENDS_EARLY)?;
        self.unread = rest;
        Ok(u32::from_le_bytes(number) as usize)
    }

    pub(crate) fn text(&mut self) -> Result<&'a str, ImageError> {
        let length = self.number()?;
        str::from_utf8(self.take(length)?).or(Err(ImageError::Inconsistent("its text is UTF-8")))
    }

    /// A text that `find` must know, such as the name of a layout.
    pub(crate) fn name<T>(&mut self, find: impl Fn(&str) -> Option<T>) -> Result<T, ImageError> {
        find(self.text()?).ok_or(ImageError::UNKNOWN_NAME)
    }

    /// Each item takes at least one field, so the work is bounded by the file's length.
    pub(crate) fn list<Item>(
        &mut self,
        mut read_item: impl FnMut(&mut Self) -> Result<Item, ImageError>,
    ) -> Result<Vec<Item>, ImageError> {
        let mut items = Vec::new();
        for _ in 0..self.number()? {
            items.push(read_item(self)?);
        }
        Ok(items)
    }

    pub(crate) fn numbers(&mut self) -> Result<Vec<u32>, ImageError> {
        self.list(|reader| Ok(reader.number()? as u32))
    }

    pub(crate) fn image(&mut self) -> Result<Image, ImageError> {
        let mut ids = Vec::new();
        let arrays = self.list(|reader| {
            let id = reader.name(ArrayId::from_name)?;
            require(!ids.contains(&id), "its arrays have different names")?;
            ids.push(id);
            let width = WIDTHS.get(reader.number()?);
            let &width = width.ok_or(ImageError::Inconsistent("every width in it is known"))?;
            let length = reader.number()?.saturating_mul(width.bytes());
            Ok(Array::from_bytes(id, width, reader.take(length)?))
        })?;
        Ok(Image::new(arrays))
    }

    pub(crate) fn is_at_end(&self) -> bool {
        self.unread.is_empty()
    }

    pub(crate) fn finish(self) -> Result<(), ImageError> {
        require(self.unread.is_empty(), "nothing follows its last field")
    }
}
