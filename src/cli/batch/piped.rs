//! Rows from the Python module. They come as JSON, so that no text is taken for a header or a comment.

use std::io::{self, BufRead, BufReader};
use std::os::unix::process::parent_id;
use std::time::Duration;

use galoisgroup::batch::Row;

/// How often the batch looks whether the process that feeds it is still there.
const TICK: Duration = Duration::from_millis(200);

fn row(line: io::Result<String>) -> io::Result<Row> {
    let (line, id, polynomial, field): (u64, _, String, _) = serde_json::from_str(&line?)?;
    let mut row = Row::new(polynomial).at_line(line);
    row.id = id;
    row.field = field;
    Ok(row)
}

/// The rows on standard input, each `[line, id, polynomial, field]`. If the parent dies, this
/// process ends, and its workers follow it.
pub fn rows() -> impl Iterator<Item = io::Result<Row>> + Send {
    let parent = parent_id();
    std::thread::spawn(move || {
        while parent_id() == parent {
            std::thread::sleep(TICK);
        }
        std::process::exit(1)
    });
    BufReader::new(io::stdin()).lines().map(row)
}
