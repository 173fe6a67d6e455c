//! Separators, numbers and names, wherever the reader's chunks happen to end.

use std::io::{self, ErrorKind, Read};

use entail_checker::check;

use crate::support::*;

/// The checker reads this much at a time, and reads on when a longest word is all that is left.
const CHUNK: usize = 1 << 16;
const WORD: usize = 10_000;

#[test]
fn separators_do_not_matter() {
    let text = certificate(SAMPLE);
    let variants = [
        text.replace(' ', "\t"),
        text.replace(' ', "  "),
        text.replace(' ', "\r\n"),
        text.replace(' ', ";) \" \\ é 😀 \0 ;\n"),
        text.replace('(', " ( ").replace(')', " ) "),
        text.replace(" (", "(").replace(") ", ")").replace(" \"", "\""),
        format!("\u{feff}{text}"),
        format!("\u{feff} ; a comment\n\n{text}"),
    ];
    for variant in variants {
        assert_eq!(accepted(variant).to_string(), accepted(&text).to_string());
    }
}

#[test]
fn no_other_byte_stands_between_tokens() {
    let text = certificate(SAMPLE);
    for byte in (0..=u8::MAX).filter(|byte| !b" \t\r\n;()\"".contains(byte)) {
        let text = [START.as_bytes(), &[byte], &text.as_bytes()[START.len()..]].concat();
        assert_eq!(rejected(text), format!("expected `(`, found `{}`", byte.escape_ascii()));
    }
    assert_eq!(rejected(format!("\u{feff}\u{feff}{text}")), "expected `(`, found `\\xef`");
}

#[test]
fn only_a_line_feed_ends_a_comment() {
    for end in ["\r", "\0", "\x0c", "\u{85}", "\u{2028}"] {
        let body = format!("; {end}(premise 1 [a~b])\n(implied [a~b] 1)");
        assert_eq!(rejected(certificate(&body)), "no fact 1 stands before this");
    }
}

#[test]
fn the_tail_of_a_long_comment_is_not_input() {
    let around = |length| length - 80..length - 55;
    for length in around(CHUNK - WORD).chain(around(CHUNK)).step_by(6).chain([3 * CHUNK]) {
        let body = format!(";{}(premise 1 [a~b])\n(implied [a~b] 1)", " ".repeat(length));
        assert_eq!(refusal(certificate(&body)).to_string(), "line 3: no fact 1 stands before this");
    }
}

#[test]
fn tokens_may_cross_the_end_of_a_chunk() {
    let names = r#""😀\u{1F600}é\\" "b" "c" "d""#;
    let text = certificate(SAMPLE).replace(r#""a" "b" "c" "d""#, names);
    let statement = accepted(&text).to_string();
    // Wide characters make the comment quick to skip, and cross the ends themselves.
    let comment = |bytes: usize| format!(";{}{}\n", " ".repeat(bytes % 4), "😀".repeat(bytes / 4));
    for end in [CHUNK - WORD, CHUNK] {
        for before_end in [0, 1, 2, 3, 12, 46, 47, 48, 52, 56, 59, 61, 80, text.len() + 2] {
            assert_eq!(accepted(comment(end - before_end) + &text).to_string(), statement);
        }
    }
}

#[test]
fn a_longest_word_is_read_whole_wherever_it_starts() {
    let count = "9".repeat(WORD);
    let start = format!("{START} (variables \"a\" \"b\") (team (row");
    for at in [CHUNK - WORD - 1, CHUNK - WORD, CHUNK - WORD + 1] {
        let start = format!("{start}{}{count}", " ".repeat(at - start.len()));
        assert_eq!(
            accepted(format!("{start} (0 1))) (not-implied (umi 0 1)))")).verdicts().len(),
            1
        );
        assert!(refusal(format!("{start}9 (0 1))) (not-implied (umi 0 1)))")).is_limit());
    }
}

/// Gives one byte at a time, and is interrupted before each.
struct Halting<'a>(&'a [u8], bool);

impl Read for Halting<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1 = !self.1;
        if self.1 { Err(ErrorKind::Interrupted.into()) } else { self.0.read(&mut buffer[..1]) }
    }
}

#[test]
fn a_short_read_is_not_the_end() {
    let text = certificate(SAMPLE);
    assert_eq!(check(Halting(text.as_bytes(), false)).unwrap().verdicts().len(), 3);
    let rejection = check(Halting(format!("{text} x").as_bytes(), false)).unwrap_err();
    assert_eq!(rejection.reason(), "expected the end of the file, found `x`");
}

pub(crate) struct Failing;

impl Read for Failing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("the disk is gone"))
    }
}

#[test]
fn a_failed_read_is_not_the_end() {
    for blanks in [0, 2 * CHUNK] {
        let text = certificate(SAMPLE) + &" ".repeat(blanks);
        let rejection = check(text.as_bytes().chain(Failing)).unwrap_err();
        assert!(rejection.is_io() && !rejection.is_limit());
        assert_eq!(rejection.reason(), "cannot read the certificate: the disk is gone");
    }
}

#[test]
fn lines_are_counted_by_line_feeds() {
    let rejection = refusal(certificate("\r\n; one\r; two\n\n(step 1 UMI1\n() [a~b])\n\n"));
    assert_eq!(rejection.line(), 6);
    let message = "line 6, step 1 (UMI1): expected the conclusion `a ~ a`, found `a ~ b`";
    assert_eq!(rejection.to_string(), message);
    assert_eq!(refusal("x").to_string(), "line 1: expected `(`, found `x`");
}

#[test]
fn a_number_has_one_spelling_and_at_most_nine_digits() {
    let cells = |cells| format!("(team (row 1 ({cells} 0 0))) (not-implied [a~b])");
    for pair in ["999999999 *", "10 1", "12 21", "100000000 0", "19 109"] {
        assert_eq!(accepted(certificate(&cells(pair.into()))).verdicts().len(), 1);
    }
    for word in ["00", "01", "-1", "1a", "1000000000", "4294967295", "4294967296"] {
        let reason = format!("expected a number or `*` for each variable, found `{word}`");
        assert_eq!(rejected(certificate(&cells(format!("{word} 0")))), reason);
    }
}

#[test]
fn escapes_are_read() {
    let cases = [
        (r#""""#, ""),
        (r#""a b;(c)""#, "a b;(c)"),
        (r#""\"\\""#, "\"\\"),
        (r#""\u{0}\u{a}\u{00007F}}""#, "\0\n\x7f}"),
        (r#""\u{10ffff}\u{D7FF}""#, "\u{10ffff}\u{d7ff}"),
        ("\"é名😀\u{80}\u{feff}\"", "é名😀\u{80}\u{feff}"),
    ];
    for (written, name) in cases {
        assert_eq!(Vec::from_iter(accepted(with_names(written, TRIVIAL)).variables()), [name]);
    }
}

#[test]
fn other_escapes_are_rejected() {
    let reason = r#"expected \", \\ or \u{...} with a Unicode scalar value in 1 to 6 hex digits"#;
    let escapes =
        "n x41 u0041 U{41} u{} u{41 u{g} u{+41} u{0000041} u{D800} u{110000} u{100000041} é";
    for escape in escapes.split(' ') {
        assert_eq!(rejected(with_names(&format!("\"\\{escape}\""), TRIVIAL)), reason, "{escape}");
    }
}

#[test]
fn a_name_holds_no_raw_control() {
    for byte in (0..0x20_u8).chain([0x7f]) {
        let reason = format!("a name holds the raw byte 0x{byte:02X}; write \\u{{{byte:x}}}");
        assert_eq!(rejected(with_names(&format!("\"a{}\"", char::from(byte)), TRIVIAL)), reason);
    }
}

#[test]
fn names_and_comments_are_utf8() {
    let flaws: [&[u8]; 6] =
        [b"\x80", b"\xe9", b"\xc0\xa2", b"\xed\xa0\x80", b"\xf0\x9f\x98", b"\xf4\x90\x80\x80"];
    for flaw in flaws {
        for (open, close) in [("\"", "\""), (";", "\n")] {
            let (start, end) =
                (format!("{START} (variables {open}"), format!("{close}) {TRIVIAL})"));
            assert_eq!(
                rejected([start.as_bytes(), flaw, end.as_bytes()].concat()),
                "expected UTF-8 text"
            );
        }
    }
}

#[test]
fn names_differ_as_sequences_of_characters() {
    let different = r#""a" "A" "aa" "" "a " "é" "e\u{301}""#;
    assert_eq!(accepted(with_names(different, TRIVIAL)).variables().len(), 7);
    let many = format!("{} \"x7\" \"x3\"", numbered_names(300));
    let cases = [(r#""a" "b" "\u{61}""#, "a"), (r#""" """#, "\"\""), (&many, "x7")];
    for (names, repeated) in cases {
        let reason = format!("the variable `{repeated}` is declared twice");
        assert_eq!(rejected(with_names(names, TRIVIAL)), reason);
    }
}

#[test]
fn other_forms_are_recognised() {
    let reason = |form| format!("expected S-expressions in UTF-8; `entail check` reads {form}");
    assert_eq!(rejected("\u{feff}\n {\"format\":"), reason("JSON"));
    for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        let text = Vec::from_iter("\u{feff}(entail".encode_utf16().flat_map(bytes));
        assert_eq!(rejected(text), reason("UTF-16"));
    }
}
