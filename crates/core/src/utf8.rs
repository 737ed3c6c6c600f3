//! Reading UTF-8 that may be invalid, a character at a time.

/// The character at `position` and its length, unless the input ends or is invalid there.
#[inline]
pub(crate) fn character(input: &[u8], position: usize) -> Option<(u32, usize)> {
    let &first = input.get(position)?;
    if first.is_ascii() {
        return Some((first.into(), 1));
    }
    let length = first.leading_ones() as usize;
    let text = str::from_utf8(input.get(position..position + length)?).ok()?;
    Some((text.chars().next()?.into(), length))
}
