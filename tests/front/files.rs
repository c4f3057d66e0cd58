//! Batch files as editors and spreadsheets save them.

use std::io::Cursor;

use galoisgroup::batch::Rows;
use galoisgroup::limits::MAX_TEXT_BYTES;

/// Each row as "field|polynomial", or the message of its defect.
pub fn rows(bytes: impl Into<Vec<u8>>) -> Vec<String> {
    let rows = Rows::new(Cursor::new(bytes.into()))
        .unwrap()
        .map(Result::unwrap);
    rows.map(|row| match row.defect {
        Some(error) => format!("line {}: {error}", row.line.unwrap()),
        None => format!("{}|{}", row.field.unwrap_or_default(), row.polynomial),
    })
    .collect()
}

pub fn encodings(text: &str) -> Vec<Vec<u8>> {
    let mut files = Vec::new();
    for (mark, end) in [("", "\n"), ("\u{feff}", "\r\n"), ("", "\r")] {
        let text = mark.to_owned() + &text.replace('\n', end);
        files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        files.push(text.into_bytes());
    }
    files
}

#[test]
fn every_form_of_a_table_gives_the_same_rows() {
    for table in [
        "field\tpolynomial\nGF(2)(t)\tx²+t\n\t1,0,1\n",
        "id,Polynomial,FIELD,note\n1,x²+t,GF(2)(t),\"two\nlines, \"\"quoted\"\"\"\n2,\"1,0,1\",,",
        "sep=;\nField;Polynomial\n;\nGF(2)(t);x²+t;;\n\n;1,0,1\n;\n\x1a",
        "Polynomials,,\nExported 2024-01-05,,\n,,\n\"field\", \"polynomial\",\n GF(2)(t) , x²+t ,\n\"\", \"1,0,1\",\n",
        "Data - Run\nPolynomials,Base field\nx²+t,GF(2)(t)\n\"1,0,1\",\n",
        "#\tpolynomial\tfields\n1\tx²+t\tGF(2)(t)\n2\t1,0,1\n",
        "field,polynomial,kind\nGF(2)(t),x²+t,polynomial\npolynomial;note\n1,0,1;GF(3)\n",
        "field,polynomial,kind\nGF(2)(t),x²+t,\n,\"1,0,1\",polynomial\n",
        "# a comment\nfield|polynomial\nGF(2)(t)|'x²+t\n# another\nfield|polynomial\n|1,0,1",
    ] {
        for file in encodings(table) {
            assert_eq!(rows(file), ["GF(2)(t)|x²+t", "|1,0,1"], "{table}");
        }
    }
}

#[test]
fn every_form_of_a_list_gives_the_same_rows() {
    for list in [
        "x^2+1\n1,0,1",
        "  x^2+1;  # first\n\n \t\n\"1,0,1\"\n",
        "```\nx^2+1\n1,0,1\n```",
        "x^2+1,,\n1,0,1\t\n,,\n",
        "Table 1\npolynomial\n\"x^2+1\"\n1,0,1\n",
    ] {
        for file in encodings(list) {
            assert_eq!(rows(file), ["|x^2+1", "|1,0,1"], "{list}");
        }
    }
    assert!(rows("").is_empty());
    assert_eq!(rows("x^2 +\nx\n"), ["|x^2 +", "|x"]);
}

#[test]
fn a_line_that_cannot_be_split_costs_only_itself() {
    let long = "1".repeat(MAX_TEXT_BYTES + 1);
    for (file, cause) in [
        (
            "field,polynomial\nQ,12,-5,1\n,\"x+1\"\n",
            "line 2: the row has 4 cells",
        ),
        (
            "field,polynomial\nQ,\"x^2\n,\"x+1\"\n",
            "line 2: a quotation mark is never closed",
        ),
        (
            "polynomial,id\n#NAME?,1\nx+1,2\n",
            "line 2: a spreadsheet took this polynomial for a formula",
        ),
        ("polynomial\n#¿NOMBRE?\nx+1\n", "line 2: a spreadsheet took"),
        ("#DIV/0!\nx+1\n", "line 1: a spreadsheet took"),
        (
            "polynomial\tfield\nx^2+1\t\tGF(5)\nx+1\n",
            "line 2: the row has 3 cells",
        ),
        ("x^2+1,Q\npolynomial,field\nx+1,\n", "|x^2+1,Q"),
        (
            "2\tx^2+1\nx+1\n",
            "line 1: the line has several tab-separated cells",
        ),
        (&format!("{long}\nx+1"), "line 1: the line passes the limit"),
    ] {
        let rows = rows(file);
        assert!(
            rows[0].starts_with(cause) && rows[1..] == ["|x+1"],
            "{rows:?}"
        );
    }
}

#[test]
fn files_that_are_not_text_are_refused() {
    for (file, cause) in [
        (&b"PK\x03\x04"[..], "spreadsheet"),
        (b"\x1f\x8b\x08\x08", "compressed"),
        (b"\xff\xfe\0\0", "UTF-32"),
    ] {
        assert!(Rows::new(file).is_err_and(|error| error.to_string().contains(cause)));
    }
    let latin = crate::support::galois_with_input(&["batch"], *b"x\xb2+1\nx+1\n").records();
    assert!(
        latin[0]["error"]["message"]
            .as_str()
            .unwrap()
            .contains("not valid UTF-8")
    );
    assert_eq!(latin[1]["order"], "1");
}
