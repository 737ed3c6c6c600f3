//! A stored key. A short one needs no allocation of its own.

const INLINE: usize = 22;

#[derive(Clone, Debug)]
pub(super) enum Key {
    Inline(u8, [u8; INLINE]),
    Boxed(Box<str>),
}

impl Key {
    #[inline]
    pub(super) fn new(key: &str) -> Self {
        let mut bytes = [0; INLINE];
        let Some(room) = bytes.get_mut(..key.len()) else { return Self::Boxed(key.into()) };
        room.copy_from_slice(key.as_bytes());
        Self::Inline(key.len() as u8, bytes)
    }

    #[inline]
    pub(super) fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Inline(length, bytes) => &bytes[..usize::from(*length)],
            Self::Boxed(key) => key.as_bytes(),
        }
    }

    pub(super) fn as_str(&self) -> &str {
        match self {
            Self::Inline(..) => str::from_utf8(self.as_bytes()).expect("it was copied from a str"),
            Self::Boxed(key) => key,
        }
    }

    pub(super) fn boxed_bytes(&self) -> usize {
        match self {
            Self::Inline(..) => 0,
            Self::Boxed(key) => key.len(),
        }
    }
}
