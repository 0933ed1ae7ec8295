use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;

use fastrand::Rng;

use crate::{error_of, example, pipe, run, stdout_of};

const TEXT: &str = "Le café, l’œuf.\nUn CAFÉ\n\n“Café” — cafés\n";
const QUERIES: &[&str] = &["-", "Café", "l'œuf", "caf*", "thé"];
const ANSWERS: &str = "\
7 words, 5 distinct
café: 3 on lines [1, 2, 4]
l'œuf: 1 on lines [1]
café: 3 on lines [1, 2, 4]
cafés: 1 on lines [4]
thé: not found
";

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn the_answers_are_the_same_however_the_text_was_saved() {
    let marked = format!("\u{FEFF}{TEXT}");
    for bytes in [
        TEXT.into(),
        marked.clone().into_bytes(),
        TEXT.replace('\n', "\r\n").into_bytes(),
        TEXT.replace('\n', "\r").into_bytes(),
        TEXT.replace('é', "e\u{301}").into_bytes(),
        TEXT.replace("CAFÉ", "\x1B[1;32mCAFÉ\x1B[0m").into_bytes(),
        utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(TEXT, u16::to_le_bytes),
        utf16(TEXT, u16::to_be_bytes),
    ] {
        let output = pipe("words", QUERIES, &bytes);
        assert_eq!(output.stderr, b"");
        assert_eq!(stdout_of(output), ANSWERS, "{bytes:?}");
    }
}

#[test]
fn a_word_is_found_whatever_its_typography_and_case() {
    for (spellings, shown) in [
        (
            &[
                "office",
                "o\u{FB03}ce",
                "of\u{AD}fice",
                "ＯＦＦＩＣＥ",
                "of\u{200C}fice",
                "of\u{2060}fice\u{200E}",
            ][..],
            "office",
        ),
        (&["Straße", "STRASSE", "STRAẞE", "ſtraſſe"], "straße"),
        (&["ΛΌΓΟΣ", "λόγος", "λο\u{301}γοσ"], "λόγος"),
        (&["istanbul", "İSTANBUL", "I\u{307}stanbul"], "istanbul"),
        (&["don't", "DON’T", "donʼt"], "don't"),
        (&["é", "e\u{AD}\u{301}"], "é"),
    ] {
        let (count, lines) = (spellings.len(), Vec::from_iter(1..=spellings.len()));
        let answers = format!("{shown}: {count} on lines {lines:?}\n").repeat(count);
        let output = pipe("words", &[&["-"], spellings].concat(), spellings.join("\n"));
        assert_eq!(stdout_of(output), format!("{count} words, 1 distinct\n{answers}"));
    }
}

#[test]
fn a_prefix_may_end_in_a_sigma_or_inside_a_ligature() {
    for (text, prefix, shown) in [
        ("ΚΟΣΜΟΣ", "ΚΟΣ*", "κοσμος"),
        ("κοσμος", "κος*", "κοσμος"),
        ("κοσμος", "ΚΟΣΜΟΣ*", "κοσμος"),
        ("o\u{FB03}ce", "OF*", "office"),
        ("Maße", "mas*", "maße"),
    ] {
        let output = stdout_of(pipe("words", &["-", prefix], text));
        assert_eq!(output, format!("1 words, 1 distinct\n{shown}: 1 on lines [1]\n"));
    }
}

#[test]
fn a_query_of_several_words_is_not_called_absent() {
    let output = stdout_of(pipe("words", &["-", "well-known"], "a well-known fact"));
    assert_eq!(output, "4 words, 4 distinct\nwell-known: not one word; ask for each of well, known\n");
}

#[test]
fn windows_1252_is_read_with_a_note_and_other_code_pages_by_name() {
    let output =
        pipe("words", QUERIES, b"Le caf\xE9, l\x92\x9Cuf.\nUn CAF\xC9\n\n\x93Caf\xE9\x94 \x97 caf\xE9s\n");
    assert!(String::from_utf8_lossy(&output.stderr).contains("read as Windows-1252"));
    assert_eq!(stdout_of(output), ANSWERS);

    let output = pipe("words", &["--encoding", "windows-1251", "-", "мир"], b"\xCC\xE8\xF0");
    assert_eq!(stdout_of(output), "1 words, 1 distinct\nмир: 1 on lines [1]\n");
}

#[test]
fn what_cannot_be_read_is_named() {
    for (bytes, cause) in [
        (&b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\0\x01"[..], "not plain text"),
        (b"one two\nthree\0 four", "line 2 holds a zero byte"),
        (b"\xFF\xFE\0\0a\0\0\0", "it is UTF-32"),
        (b"\xFF\xFEa\0\n\0b", "line 2 is not valid UTF-16LE"),
        (b"caf\xC3\xA9\r\nth\xC3\xA9\r\nno\xEBl", "line 3 is not valid UTF-8"),
    ] {
        let message = error_of(pipe("words", &["-"], bytes));
        assert!(message.contains(cause), "{message}");
    }
    for (arguments, cause) in [
        (&[][..], "usage: words"),
        (&["no such file"], "cannot read no such file"),
        (&["--encoding", "morse", "-"], r#""morse" is not an encoding"#),
    ] {
        let message = error_of(example("words").args(arguments).output().unwrap());
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn an_empty_text_has_no_words() {
    assert_eq!(stdout_of(pipe("words", &["-", "*"], "")), "0 words, 0 distinct\n*: not found\n");
}

/// A sorted dictionary would make a chain of a tree that does not rebalance.
#[test]
fn the_index_of_prose_and_of_a_sorted_dictionary_agrees_with_btreemap() {
    let mut rng = Rng::with_seed(2);
    let mut word = |letters| String::from_iter((0..rng.usize(1..=letters)).map(|_| rng.lowercase()));
    let prose = Vec::from_iter((0..8_000).map(|_| [4; 8].map(&mut word).join(", ")));
    let mut dictionary = Vec::from_iter((0..40_000).map(|_| word(12)));
    dictionary.sort();

    for (name, lines) in [("prose", prose), ("dictionary", dictionary)] {
        let mut index = BTreeMap::<_, Vec<usize>>::new();
        for (number, line) in (1..).zip(&lines) {
            line.split(", ").for_each(|word| index.entry(word).or_default().push(number));
        }
        let mut expected = format!("{} words, {} distinct\n", index.values().flatten().count(), index.len());
        for (word, numbers) in index {
            writeln!(expected, "{word}: {} on lines {numbers:?}", numbers.len()).unwrap();
        }
        let path = format!("{}/{name}.txt", env!("CARGO_TARGET_TMPDIR"));
        fs::write(&path, lines.join("\n")).unwrap();
        assert!(run("words", &[&path, "*"]) == expected, "the index of {path} differs");
    }
}
