//! Unicode's traps: one spelling for each name, and no character that hides or moves others.

use std::borrow::Cow;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

/// The spelling of a name that is compared: composed (NFC), with non-breaking spaces as spaces.
pub fn normalized(name: &str) -> Cow<'_, str> {
    const NON_BREAKING: [char; 3] = ['\u{a0}', '\u{2007}', '\u{202f}'];
    if name.is_ascii()
        || (is_nfc_quick(name.chars()) == IsNormalized::Yes && !name.contains(NON_BREAKING))
    {
        return name.into();
    }
    name.chars().map(|c| if NON_BREAKING.contains(&c) { ' ' } else { c }).nfc().collect()
}

/// Text that is safe on a terminal: control, format, bidi and line-separator characters escaped.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_hidden) {
        return text.into();
    }
    let mut safe = String::with_capacity(text.len() + 8);
    text.chars().for_each(|c| push_printable(&mut safe, c));
    safe.into()
}

/// Appends a character, or its escape if it is hidden.
pub(crate) fn push_printable(text: &mut String, c: char) {
    match c {
        '\n' | '\r' | '\t' => text.extend(c.escape_default()),
        _ if is_hidden(c) => text.extend(c.escape_unicode()),
        _ => text.push(c),
    }
}

/// Whether a character shows as nothing, or changes how its neighbours show.
pub(crate) fn is_hidden(c: char) -> bool {
    use GeneralCategory::{Control, Format, LineSeparator, ParagraphSeparator};
    if c.is_ascii() {
        return c.is_ascii_control();
    }
    matches!(c.general_category(), Control | Format | LineSeparator | ParagraphSeparator)
}
