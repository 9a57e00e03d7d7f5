//! Lines of text, however they were saved.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs_io::DecodeReaderBytes;

pub(crate) struct Lines {
    bytes: io::Bytes<Box<dyn BufRead>>,
    after_return: bool,
}

impl Lines {
    /// Decodes UTF-16 if the input starts with its byte-order mark. No UTF-8 has those bytes.
    pub(crate) fn new(mut input: impl BufRead + 'static) -> io::Result<Self> {
        let is_utf16 = matches!(input.fill_buf()?, [0xfe | 0xff, ..]);
        let input: Box<dyn BufRead> = if is_utf16 {
            Box::new(BufReader::new(DecodeReaderBytes::new(input)))
        } else {
            Box::new(input)
        };
        Ok(Self { bytes: input.bytes(), after_return: false })
    }

    /// The next line, ended by LF, CRLF or CR, and cut after `longest` bytes. It reads no further, so
    /// another program can ask and wait.
    pub(crate) fn next(&mut self, longest: usize) -> io::Result<Option<Vec<u8>>> {
        let mut line = Vec::new();
        while line.len() < longest {
            let Some(byte) = self.bytes.next().transpose()? else {
                return Ok((!line.is_empty()).then_some(line));
            };
            match (std::mem::replace(&mut self.after_return, byte == b'\r'), byte) {
                (true, b'\n') => {}
                (_, b'\n' | b'\r') => break,
                _ => line.push(byte),
            }
        }
        Ok(Some(line))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_ending_in_utf8_and_utf16() {
        let text = "a\r\n\nb\rc\nd";
        let utf16 = |order: fn(u16) -> [u8; 2]| {
            format!("\u{feff}{text}").encode_utf16().flat_map(order).collect::<Vec<u8>>()
        };
        for bytes in [text.into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            let mut lines = Lines::new(io::Cursor::new(bytes)).unwrap();
            let read: Vec<_> = std::iter::from_fn(|| lines.next(9).unwrap())
                .map(|line| String::from_utf8(line).unwrap().replace('\u{feff}', ""))
                .collect();
            assert_eq!(read, ["a", "", "b", "c", "d"]);
        }
    }
}
