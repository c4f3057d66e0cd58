//! Structure names and composition factors multiply out to the order of their group.

use permgroup::{BigUint, Label, PermGroup, Structure, transitive_count, transitive_group};

/// The order that a name implies, and the degree that it suggests.
type Size = (BigUint, u32);

fn factorial(n: u32) -> BigUint {
    (1..=n).product()
}

fn linear(family: &str, d: u32, q: u32) -> Option<BigUint> {
    let power = |e| BigUint::from(q).pow(e);
    let general: BigUint = (0..d).map(|i| power(d) - power(i)).product();
    let p = (2..).find(|p| q.is_multiple_of(*p))?;
    let centre = (1..=d).rfind(|k| d.is_multiple_of(*k) && (q - 1).is_multiple_of(*k))?;
    match family {
        "GL" => Some(general),
        "SL" | "PGL" => Some(general / (q - 1)),
        "PSL" => Some(general / (q - 1) / centre),
        "PGammaL" => Some(general / (q - 1) * q.ilog(p)),
        _ => None,
    }
}

fn atom(name: &str) -> Option<Size> {
    if let Some((family, rest)) = name.split_once('(') {
        let (d, q) = rest.strip_suffix(')')?.split_once(',')?;
        return Some((linear(family, d.parse().ok()?, q.parse().ok()?)?, 0));
    }
    let n: u32 = name[1..].parse().ok()?;
    let order = match &name[..1] {
        "C" | "Q" => n.into(),
        "D" => (2 * n).into(),
        "F" => (n * (n - 1)).into(),
        "S" => factorial(n),
        "A" => factorial(n) / 2_u32,
        _ => return None,
    };
    Some((order, n))
}

/// The two sides of the last `operator` outside brackets.
fn split<'a>(name: &'a str, operator: &str) -> Option<(&'a str, &'a str)> {
    let is_outside = |&(at, _): &(usize, &str)| {
        name[..at].matches(['(', '[']).count() == name[..at].matches([')', ']']).count()
    };
    let (at, _) = name.rmatch_indices(operator).find(is_outside)?;
    Some((&name[..at], &name[at + operator.len()..]))
}

/// `None` if it has a word that is not known here.
fn size(name: &str) -> Option<Size> {
    if let Some((a, b)) = [" x ", ".", ":", "*"].iter().find_map(|op| split(name, op)) {
        return Some((size(a)?.0 * size(b)?.0, 0));
    }
    if let Some((a, b)) = split(name, " wr ") {
        let ((bottom, m), (top, n)) = (size(a)?, size(b)?);
        return Some((bottom.pow(n) * top, m * n));
    }
    if let Some((a, power)) = split(name, "^") {
        return Some((size(a)?.0.pow(power.parse().ok()?), 0));
    }
    match name.parse::<u32>() {
        Ok(n) => Some((n.into(), 0)),
        _ if name.starts_with(['(', '[']) => size(&name[1..name.len() - 1]),
        _ => atom(name),
    }
}

/// Whether the name could be checked too.
fn check(structure: &Structure, group: &PermGroup) -> bool {
    let factors = structure.factors.iter().flatten();
    let product: BigUint = factors
        .map(|f| f.order.pow(f.multiplicity as u32))
        .product();
    assert_eq!(product, *group.order(), "{structure:?}");
    let is_abelian = |f: &permgroup::SimpleFactor| f.name.starts_with('C');
    let factors = structure.factors.as_ref().unwrap();
    assert_eq!(factors.iter().all(is_abelian), group.is_solvable());
    let named = size(&structure.name);
    let is_right = named.as_ref().is_none_or(|size| size.0 == *group.order());
    assert!(is_right, "{structure:?}");
    named.is_some()
}

fn labels(degree: usize, most: usize) -> impl Iterator<Item = Label> {
    let count = transitive_count(degree).unwrap_or(0);
    let numbers = (1..=count).step_by(1 + count / most);
    numbers.map(move |number| Label { degree, number })
}

#[test]
fn tabulated_names() {
    let checked = (2..=47).flat_map(|degree| labels(degree, 30)).map(|label| {
        let group = transitive_group(label).unwrap();
        check(&Structure::of_label(label).unwrap(), &group)
    });
    let checked = Vec::from_iter(checked);
    assert!(checked.iter().filter(|&&is| !is).count() * 20 < checked.len());
}

#[test]
fn names_of_products_and_their_subgroups() {
    let groups = (3..=8).flat_map(|degree| labels(degree, 6));
    let groups = Vec::from_iter(groups.filter_map(transitive_group));
    for pair in groups.windows(2) {
        let product = PermGroup::direct_product(pair);
        let generators = product.generators();
        let mixed = generators.iter().zip(generators.iter().rev());
        let subgroup = PermGroup::new(product.degree(), mixed.map(|(a, b)| a * b).collect());
        for group in [&product, &subgroup] {
            assert!(check(&Structure::new(group), group));
        }
    }
}
