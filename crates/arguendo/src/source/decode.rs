//! Bytes to text and back, in the encodings that people save files in.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Charset {
    Utf8,
    Utf16Le,
    Utf16Be,
    Windows1252,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Encoding {
    pub charset: Charset,
    pub has_mark: bool,
}

/// Decodes without loss, so that [`encode`] gives the same bytes back. The error says what the bytes are instead.
pub(super) fn decode(mut bytes: Vec<u8>) -> Result<(String, Encoding), &'static str> {
    let (charset, mark) = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err("is in UTF-32"),
        [0xef, 0xbb, 0xbf, ..] => (Charset::Utf8, 3),
        [0xff, 0xfe, ..] => (Charset::Utf16Le, 2),
        [0xfe, 0xff, ..] => (Charset::Utf16Be, 2),
        [1..=0x7f, 0, ..] => (Charset::Utf16Le, 0),
        [0, 1..=0x7f, ..] => (Charset::Utf16Be, 0),
        _ => (Charset::Utf8, 0),
    };
    bytes.drain(..mark);
    let (text, charset) = match charset {
        Charset::Utf16Le | Charset::Utf16Be => {
            let decoder = if charset == Charset::Utf16Le { UTF_16LE } else { UTF_16BE };
            let text = decoder.decode_without_bom_handling_and_without_replacement(&bytes);
            (text.ok_or("is binary, or damaged UTF-16")?.into_owned(), charset)
        }
        _ => match String::from_utf8(bytes) {
            Ok(text) => (text, Charset::Utf8),
            Err(_) if mark > 0 => return Err("is marked as UTF-8, but is not"),
            Err(error) if error.as_bytes().iter().any(|&byte| byte < 9) => return Err("is binary"),
            Err(error) => (WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into(), Charset::Windows1252),
        },
    };
    if text.contains('\0') {
        return Err("is binary");
    }
    Ok((text, Encoding { charset, has_mark: mark > 0 }))
}

/// None if the encoding lacks one of the characters.
pub(super) fn encode(text: &str, encoding: Encoding) -> Option<Vec<u8>> {
    let text = format!("{}{text}", if encoding.has_mark { "\u{feff}" } else { "" });
    match encoding.charset {
        Charset::Utf8 => Some(text.into_bytes()),
        Charset::Utf16Le => Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        Charset::Utf16Be => Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        Charset::Windows1252 => {
            let (bytes, _, lossy) = WINDOWS_1252.encode(&text);
            (!lossy).then(|| bytes.into_owned())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_reads_as_the_same_text_and_writes_back() {
        let samples: [&[u8]; 6] = [
            b"a\xc3\xa9",
            b"\xef\xbb\xbfa\xc3\xa9",
            b"\xff\xfea\0\xe9\0",
            b"\xfe\xff\0a\0\xe9",
            b"a\0\xe9\0",
            b"a\xe9",
        ];
        for bytes in samples {
            let (text, encoding) = decode(bytes.to_vec()).unwrap();
            assert_eq!(text, "aé");
            assert_eq!(encode(&text, encoding).unwrap(), bytes);
        }
        assert_eq!(decode(b"\x7fELF\x02\x01\x01\0\0".to_vec()), Err("is binary"));
    }
}
