//! The table of structure names, which the engine finds, and of SmallGroup numbers, which GAP does.

use std::collections::HashMap;

use groupdata::structure::{Entry, encode};
use permgroup::{Label, Structure, transitive_count, transitive_group};

use crate::Result;

pub fn table(text: &str) -> Result<Vec<u8>> {
    let mut numbers = HashMap::from([((1, 1), 1)]);
    for line in text.lines() {
        let fields = line.split('\t').map(str::parse::<usize>);
        let [degree, number, small] = fields.collect::<std::result::Result<Vec<_>, _>>()?[..]
        else {
            return Err(format!("unexpected line: {line}").into());
        };
        numbers.insert((degree, number), small);
    }
    // Groups with one SmallGroup number are isomorphic, and share the best of their names.
    let mut best: HashMap<_, String> = HashMap::new();
    let mut degrees = Vec::new();
    for degree in 0..48 {
        let mut entries = Vec::new();
        for number in 1..=transitive_count(degree).unwrap_or(0) {
            let label = Label { degree, number };
            let name = Structure::searched_name(label).ok_or("no such group")?;
            let order = transitive_group(label)
                .ok_or("no such group")?
                .order()
                .clone();
            let small = numbers.get(&(degree, number)).map(|&small| (order, small));
            if let Some(small) = &small {
                let known = best.entry(small.clone()).or_insert_with(|| name.clone());
                if demerit(&name) < demerit(known) {
                    known.clone_from(&name);
                }
            }
            entries.push((name, small));
        }
        eprintln!("degree {degree}: {} names", entries.len());
        degrees.push(entries);
    }
    let entry = |(name, small): &(String, Option<_>)| Entry {
        name: small.as_ref().map_or(name, |small| &best[small]).clone(),
        small_group: small.as_ref().map(|small| small.1),
    };
    let degree = |entries: &Vec<_>| entries.iter().map(entry).collect();
    Ok(encode(&Vec::from_iter(degrees.iter().map(degree))))
}

/// A name is better if it is short, and if its operations say more.
fn demerit(name: &str) -> usize {
    let weight = |c| match c {
        '.' => 8,
        ':' => 4,
        ' ' | 'r' => 0,
        _ => 1,
    };
    name.chars().map(weight).sum()
}
