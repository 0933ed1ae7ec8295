//! Text as people save it.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes by the byte-order mark, or else as `named`, or else by a guess. Every line ending becomes `\n`.
pub(crate) fn decode(bytes: &[u8], named: Option<&'static Encoding>) -> Result<String, String> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err("it is UTF-32; save it as UTF-8 or UTF-16".into());
    }
    let (encoding, mark) =
        Encoding::for_bom(bytes).unwrap_or_else(|| (named.unwrap_or_else(|| guess(bytes)), 0));
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len()).ok_or("it is too long")?;
    let mut text = String::with_capacity(room);
    let (result, _) = decoder.decode_to_string_without_replacement(&bytes[mark..], &mut text, true);
    let text = text.replace("\r\n", "\n").replace('\r', "\n");

    if let Some((before, _)) = text.split_once('\0') {
        return Err(format!(
            "line {} holds a zero byte, so it is not plain text",
            before.split('\n').count()
        ));
    }
    if result != DecoderResult::InputEmpty {
        let (line, name) = (text.split('\n').count(), encoding.name());
        return Err(format!(
            "line {line} is not valid {name}; mend it, or name another encoding with --encoding"
        ));
    }
    if named.is_none() && encoding == WINDOWS_1252 {
        eprintln!("note: the text is not UTF-8, so it is read as Windows-1252; --encoding names another");
    }
    Ok(text)
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // In UTF-16 every space and line break has a zero byte, always on the same side.
    let zeros = |side| bytes.iter().skip(side).step_by(2).filter(|byte| **byte == 0).count();
    let (first, second) = (zeros(0), zeros(1));
    let blanks = bytes.iter().filter(|byte| b" \n".contains(byte)).count();
    if first.max(second) > 4 * first.min(second) + blanks / 2 + bytes.len() / 100 {
        return if first > second { UTF_16BE } else { UTF_16LE };
    }
    // Other encodings seldom make a UTF-8 sequence by chance. A text with many is UTF-8, even if damaged.
    let sequences =
        bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii()).count();
    let faults = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    if faults > sequences { WINDOWS_1252 } else { UTF_8 }
}
