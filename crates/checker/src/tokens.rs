//! Bytes into parentheses, words, numbers, counts and names.
//!
//! The grammar always knows which token it wants, so there is a method for each, and no token type.

use std::io::{ErrorKind, Read};

use num_bigint::BigUint;

use crate::limits::{COUNT_DIGITS, Limit, NAME_BYTES, SEPARATOR_BYTES, WORD_BYTES};
use crate::rejection::{Reason, Result, require};

/// Longer than any word, so that a word is always one slice of the buffer.
const BUFFER_BYTES: usize = 1 << 16;

pub(crate) struct Tokens<'a> {
    /// `None` once it has ended: a terminal would wait again.
    input: Option<&'a mut dyn Read>,
    /// `buffer[next..end]` is what has been read and not yet taken.
    buffer: Vec<u8>,
    next: usize,
    end: usize,
    /// The bytes of input before the buffer.
    offset: u64,
    pub(crate) line: u64,
}

fn is_separator(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r' | b'\n' | b';')
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'-' || byte == b'*'
}

impl<'a> Tokens<'a> {
    pub(crate) fn new(input: &'a mut dyn Read) -> Self {
        let buffer = vec![0; BUFFER_BYTES];
        Tokens { input: Some(input), buffer, next: 0, end: 0, offset: 0, line: 1 }
    }

    /// The number of bytes taken, which does not depend on how the input arrives.
    pub(crate) fn position(&self) -> u64 {
        self.offset + self.next as u64
    }

    /// The bytes that come next: at least `wanted` of them, unless the input ends first.
    fn ahead(&mut self, wanted: usize) -> Result<&[u8]> {
        if self.end - self.next < wanted {
            self.refill(wanted)?;
        }
        Ok(&self.buffer[self.next..self.end])
    }

    #[cold]
    fn refill(&mut self, wanted: usize) -> Result<()> {
        self.buffer.copy_within(self.next..self.end, 0);
        (self.offset, self.next, self.end) = (self.position(), 0, self.end - self.next);
        while let Some(input) = self.input.as_mut().filter(|_| self.end < wanted) {
            match input.read(&mut self.buffer[self.end..]) {
                Ok(0) => self.input = None,
                Ok(length) => self.end += length,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(Reason::Io(error).into()),
            }
        }
        Ok(())
    }

    /// Takes a byte-order mark, and recognises the files that people will bring by mistake.
    pub(crate) fn start(&mut self) -> Result<()> {
        match self.ahead(3)? {
            [0xEF, 0xBB, 0xBF, ..] => self.next += 3,
            [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => return Err(Reason::Foreign("UTF-16").into()),
            _ => {}
        }
        require(self.peek()? != Some(b'{'), || Reason::Foreign("JSON"))
    }

    pub(crate) fn finish(&mut self) -> Result<()> {
        if self.peek()?.is_none() { Ok(()) } else { self.unexpected("the end of the file") }
    }

    /// Skips separators, and gives the first byte of the next token.
    #[inline(always)]
    pub(crate) fn peek(&mut self) -> Result<Option<u8>> {
        match self.buffer[self.next..self.end] {
            [byte, ..] if !is_separator(byte) => Ok(Some(byte)),
            [b' ', byte, ..] if !is_separator(byte) => {
                self.next += 1;
                Ok(Some(byte))
            }
            _ => self.skip_separators(),
        }
    }

    fn skip_separators(&mut self) -> Result<Option<u8>> {
        let (start, mut in_comment) = (self.position(), false);
        while let Some(&byte) = self.ahead(1)?.first() {
            if !in_comment && !is_separator(byte) {
                return Ok(Some(byte));
            }
            match self.character()? {
                ';' => in_comment = true,
                '\n' => (in_comment, self.line) = (false, self.line + 1),
                _ => {}
            }
            let length = self.position() - start;
            require(length <= SEPARATOR_BYTES, || Reason::Limit(Limit::Separators))?;
        }
        Ok(None)
    }

    /// Takes one character of a name or a separator. Only in a name can the input end here.
    #[inline]
    fn character(&mut self) -> Result<char> {
        let bytes = self.ahead(4)?;
        let character = match *bytes.first().ok_or(Reason::UnclosedName)? {
            byte @ ..0x80 => char::from(byte),
            _ => {
                let text = bytes[..bytes.len().min(4)].utf8_chunks().next();
                text.and_then(|text| text.valid().chars().next()).ok_or(Reason::NotUtf8)?
            }
        };
        self.next += character.len_utf8();
        Ok(character)
    }

    /// The word that comes next, not yet taken. It is empty if no word comes next.
    #[inline]
    fn word(&mut self, longest: usize, limit: Limit) -> Result<&[u8]> {
        self.peek()?;
        let bytes = self.ahead(longest + 1)?;
        let length = bytes.iter().take_while(|&&byte| is_in_word(byte)).count();
        require(length <= longest, || Reason::Limit(limit))?;
        Ok(&bytes[..length])
    }

    /// Fails, and says what stands in the place of the `expected` token.
    #[cold]
    pub(crate) fn unexpected<T>(&mut self, expected: &str) -> Result<T> {
        let found = match self.peek()? {
            None => "the end of the file".into(),
            Some(b'"') => "a name".into(),
            Some(byte) if is_in_word(byte) => {
                format!("`{}`", self.word(WORD_BYTES, Limit::Word)?.escape_ascii())
            }
            Some(byte) if byte.is_ascii_graphic() => format!("`{}`", char::from(byte)),
            Some(byte) => format!("the byte 0x{byte:02X}"),
        };
        Err(Reason::Expected { expected: expected.into(), found }.into())
    }

    /// Takes this parenthesis or quote, if it comes next.
    #[inline(always)]
    pub(crate) fn take(&mut self, byte: u8) -> Result<bool> {
        let found = self.peek()? == Some(byte);
        self.next += usize::from(found);
        Ok(found)
    }

    #[inline(always)]
    pub(crate) fn open(&mut self) -> Result<()> {
        if self.take(b'(')? { Ok(()) } else { self.unexpected("`(`") }
    }

    #[inline(always)]
    pub(crate) fn close(&mut self) -> Result<()> {
        if self.take(b')')? { Ok(()) } else { self.unexpected("`)`") }
    }

    /// Takes a word that `meaning` knows.
    #[inline]
    pub(crate) fn keyword<T>(
        &mut self,
        expected: &str,
        meaning: impl FnOnce(&[u8]) -> Option<T>,
    ) -> Result<T> {
        let word = self.word(WORD_BYTES, Limit::Word)?;
        let Some(meaning) = meaning(word) else { return self.unexpected(expected) };
        self.next += word.len();
        Ok(meaning)
    }

    /// Takes `(` and this word, which is given in backquotes, as a message shows it.
    pub(crate) fn open_with(&mut self, quoted: &str) -> Result<()> {
        self.open()?;
        self.keyword(quoted, |word| (word == quoted.trim_matches('`').as_bytes()).then_some(()))
    }

    /// Nine digits cannot overflow a `u32`.
    #[inline(always)]
    pub(crate) fn number(&mut self, expected: &str) -> Result<u32> {
        self.peek()?;
        let bytes = self.ahead(10)?;
        let (mut value, mut length) = (0, 0);
        for digit in bytes.iter().take(9).take_while(|byte| byte.is_ascii_digit()) {
            (value, length) = (value * 10 + u32::from(digit - b'0'), length + 1);
        }
        let goes_on = bytes.get(length).is_some_and(|&byte| is_in_word(byte));
        if length == 0 || goes_on || (bytes[0] == b'0' && length > 1) {
            return self.unexpected(expected);
        }
        self.next += length;
        Ok(value)
    }

    pub(crate) fn count(&mut self) -> Result<BigUint> {
        let word = self.word(COUNT_DIGITS, Limit::Count)?;
        require(word != b"0", || Reason::ZeroCount)?;
        let count = BigUint::parse_bytes(word, 10).filter(|_| !word.starts_with(b"0"));
        let Some(count) = count else { return self.unexpected("a count") };
        self.next += word.len();
        Ok(count)
    }

    /// Takes a name, and puts its characters in the place of `name`'s.
    pub(crate) fn name(&mut self, name: &mut String) -> Result<()> {
        if !self.take(b'"')? {
            return self.unexpected("a name in double quotes");
        }
        name.clear();
        loop {
            match self.character()? {
                '"' => return Ok(()),
                '\\' => name.push(self.escape()?),
                raw if raw.is_ascii_control() => return Err(Reason::RawControl(raw as u8).into()),
                raw => name.push(raw),
            }
            require(name.len() <= NAME_BYTES, || Reason::Limit(Limit::Name))?;
        }
    }

    /// What follows a backslash.
    fn escape(&mut self) -> Result<char> {
        let first = self.character()?;
        if first == '"' || first == '\\' {
            return Ok(first);
        }
        require(first == 'u' && self.character()? == '{', || Reason::BadEscape)?;
        let mut value = 0;
        for digits in 0..=6 {
            match self.character()? {
                '}' if digits > 0 => return Ok(char::from_u32(value).ok_or(Reason::BadEscape)?),
                digit => value = value * 16 + digit.to_digit(16).ok_or(Reason::BadEscape)?,
            }
        }
        Err(Reason::BadEscape.into())
    }
}
