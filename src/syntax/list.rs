//! Cutting a bracketed list into its entries, without reading them.

/// The entries of a list, given the text after its opening bracket, and the text after its closing
/// one. `None` if it is not closed. Brackets and commas in double quotation marks do not count.
pub(crate) fn entries(text: &str) -> Option<(Vec<&str>, &str)> {
    let mut entries = Vec::new();
    let mut start = 0;
    let mut depth = 0usize;
    let mut bytes = text.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'"' => loop {
                match bytes.next()?.1 {
                    b'"' => break,
                    b'\\' => _ = bytes.next(),
                    _ => {}
                }
            },
            b'(' | b'[' | b'{' | b'<' => depth += 1,
            b')' | b']' | b'}' | b'>' if depth > 0 => depth -= 1,
            b')' | b']' | b'}' | b'>' => {
                entries.extend(Some(text[start..at].trim()).filter(|last| !last.is_empty()));
                return Some((entries, &text[at + 1..]));
            }
            b',' if depth == 0 => {
                entries.push(text[start..at].trim());
                start = at + 1;
            }
            _ => {}
        }
    }
    None
}
