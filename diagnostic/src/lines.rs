//! Byte offsets as lines and columns.

use crate::Span;

/// The lines of a text. A line ends with LF, CRLF or CR.
#[derive(Clone, Debug)]
pub struct Lines<'text> {
    text: &'text str,
    starts: Vec<u32>,
}

impl<'text> Lines<'text> {
    /// Finds the start of every line.
    pub fn new(text: &'text str) -> Self {
        let bytes = text.as_bytes();
        let mut starts = vec![0];
        for (offset, &byte) in bytes.iter().enumerate() {
            if byte == b'\n' || (byte == b'\r' && bytes.get(offset + 1) != Some(&b'\n')) {
                starts.push(offset as u32 + 1);
            }
        }
        Self { text, starts }
    }

    /// The number of the line that holds `offset`, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start as usize <= offset)
    }

    /// The line and column of `offset`. Both count from 1, columns in characters.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let offset = self.text.floor_char_boundary(offset);
        let line = self.line(offset);
        (line, self.text[self.starts[line - 1] as usize..offset].chars().count() + 1)
    }

    /// The line that holds `offset`, without its line end.
    pub fn span_of_line_at(&self, offset: usize) -> Span {
        let line = self.line(offset);
        let start = self.starts[line - 1] as usize;
        let end = self.starts.get(line).map_or(self.text.len(), |&next| next as usize);
        Span::new(start, start + self.text[start..end].trim_end_matches(['\r', '\n']).len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_end_counts_once_and_columns_count_characters() {
        let text = "a\r\nb\rc\n合計 = x";
        let lines = Lines::new(text);
        assert_eq!(lines.position(text.find('b').unwrap()), (2, 1));
        assert_eq!(lines.position(text.find('c').unwrap()), (3, 1));
        assert_eq!(lines.position(text.find('x').unwrap()), (4, 6));
        assert_eq!(lines.position(text.len() + 5), (4, 7));
        assert_eq!(lines.span_of_line_at(2), Span::new(0, 1));
    }
}
