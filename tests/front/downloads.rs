//! Downloads in the layouts of the LMFDB.

use crate::files::{encodings, rows};
use crate::support::galois_with_input;

const OLDER_PARI: &str = r"
\\ Each entry is [polynomial, discriminant, t-number, class group]
\\ such as x^2 + 1

data = [\
[x^3 - x^2 + 1, -23, 2, []],\
[x^4 - x^3 + x^2 - x + 1, 125, 1, [2, 2]]];
";

const OLDER_MAGMA: &str = r#"/*
   [label, polynomial, discriminant]
   x^2 + 1
*/
R<x> := PolynomialRing(Rationals());

data := [
<"3.1.23.1", x^3 - x^2 + 1, -23>,
<"4.0.125.1", x^4 - x^3 + x^2 - x + 1, 125>
];
function make_data() return data; end function;
"#;

const MAGMA: &str = r#"// Two fields
columns := ["label", "class_group", "coeffs"];
data := [*
[* "3.1.23.1", [], [1, 0, -1, 1] *],
[* "4.0.125.1", [2, 2], [1, -1, 1, -1, 1] *]
*];
"#;

const PARI: &str = r#"columns = ["label", "coeffs", "note"];
data = {[
["3.1.23.1", [1, 0, -1, 1], "a ], b"],
["4.0.125.1", [1, -1, 1, -1, 1], "\"]"]
]};

make_data() = data;
"#;

const SAGE: &str = r#"# Two fields
columns = ["label", "coeffs"]
data = [
["3.1.23.1", [1, 0, -1, 1]],  # the smallest
["4.0.125.1", [1, -1, 1, -1, 1]]
]

def make_data():
    x^2 + 1
    return [dict(zip(columns, row)) for row in data]
"#;

const CSV: &str = r#"label,coeffs,disc
"=HYPERLINK(""https://example.org/3.1.23.1"",""3.1.23.1"")","1,0,-1,1",-23
4.0.125.1,"[1,-1,1,-1,1]",125
"#;

#[test]
fn each_layout_gives_its_rows_and_nothing_else() {
    for text in [OLDER_PARI, OLDER_MAGMA, MAGMA, PARI, SAGE, CSV] {
        for file in encodings(text) {
            let done = galois_with_input(&["batch"], file);
            let column = |key: &str| Vec::from_iter(done.records().iter().map(|r| r[key].clone()));
            assert_eq!(column("label"), ["3T2", "4T1"], "{text}\n{}", done.out);
            assert_eq!(column("polynomial")[0], "x^3 - x^2 + 1");
            match text {
                OLDER_PARI => assert!(!done.out.contains("\"id\"")),
                _ => assert_eq!(column("id"), ["3.1.23.1", "4.0.125.1"], "{text}"),
            }
        }
    }
}

#[test]
fn downloads_can_be_joined_end_to_end() {
    assert_eq!(rows([SAGE, OLDER_PARI, MAGMA].concat()).len(), 6);
}

#[test]
fn a_row_with_no_answer_keeps_its_label() {
    let done = galois_with_input(&["batch"], "id,polynomial\nfirst,x^2 +\n");
    assert!(
        done.out
            .starts_with(r#"{"line":2,"id":"first","polynomial":"x^2 +","error""#)
    );
}

#[test]
fn a_damaged_entry_costs_only_itself() {
    let file = r#"columns = ["label", "coeffs"]
data = [
["a", [1, 0, 1],
["b", [1, 0, 1], 4],
["c", [1, 0, 1]], ["d", [2, 0, 1]],
__import__("os").remove("file"),
["e", [3, 0, 1]],
"#;
    assert_eq!(
        rows(file),
        [
            "line 3: expected one entry of the list, in brackets",
            "line 4: the entry has 3 cells for 2 columns",
            "line 5: put each entry of the list on a line of its own",
            "line 6: expected one entry of the list, in brackets",
            "|[3, 0, 1]",
            "line 8: the list is never closed, so the download may have been cut short",
        ]
    );
}

#[test]
fn a_list_that_may_not_be_the_coefficients_is_not_taken_for_them() {
    assert_eq!(
        rows("data = [\n[\"a\", [1, 0, 1], [2, 2]]]"),
        ["line 2: the entry has 0 polynomials, and no 'columns' name its cells"]
    );
    assert_eq!(
        rows("columns = [\"label\", \"class_group\"]\ndata = [\n[\"a\", [2, 2]]]"),
        ["line 3: the download has no column 'coeffs' or 'polynomial'"]
    );
}

#[test]
fn a_polynomial_may_still_be_called_data() {
    assert_eq!(rows("data = [1, 0, 1]\nx^2"), ["|data = [1, 0, 1]", "|x^2"]);
}
