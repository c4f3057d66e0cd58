//! Writes the table of `invariants::lattice`; `groupdata/rebuild` runs it.
//!
//! Usage: `build_lattice OUTPUT`

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let output = std::env::args_os().nth(1).ok_or("no output file")?;
    Ok(std::fs::write(output, invariants::lattice::build()?)?)
}
