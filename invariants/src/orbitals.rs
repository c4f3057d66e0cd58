//! Orbits on pairs of points, and the block systems that they reveal.

use permgroup::{Perm, PermGroup};

/// An orbit on ordered pairs of distinct points.
pub(crate) type Orbital = Vec<[usize; 2]>;

/// At most this many block systems are kept for each orbit. Only nearly regular groups have more.
const MOST_LAYERS: usize = 24;

/// The orbitals of the group with these generators on n points. Of an orbital and its reverse, only
/// one is listed.
pub(crate) fn orbitals(n: usize, generators: &[Perm]) -> Vec<Orbital> {
    let mut seen = vec![false; n * n];
    let mut all = Vec::new();
    for start in (0..n).flat_map(|a| (a + 1..n).map(move |b| [a, b])) {
        if seen[start[0] * n + start[1]] || seen[start[1] * n + start[0]] {
            continue;
        }
        seen[start[0] * n + start[1]] = true;
        let mut orbital = vec![start];
        let mut next = 0;
        while let Some(&pair) = orbital.get(next) {
            for [a, b] in generators.iter().map(|g| pair.map(|i| g.apply(i))) {
                if !std::mem::replace(&mut seen[a * n + b], true) {
                    orbital.push([a, b]);
                }
            }
            next += 1;
        }
        all.push(orbital);
    }
    all
}

pub(crate) fn is_self_paired(orbital: &Orbital) -> bool {
    orbital.contains(&[orbital[0][1], orbital[0][0]])
}

/// The connected components of an orbital's graph, each sorted, by least point.
pub(crate) fn components(n: usize, orbital: &Orbital) -> Vec<Vec<usize>> {
    fn root(parent: &mut [usize], mut i: usize) -> usize {
        while parent[i] != i {
            parent[i] = parent[parent[i]];
            i = parent[i];
        }
        i
    }
    let mut parent: Vec<usize> = (0..n).collect();
    for pair in orbital {
        let [a, b] = pair.map(|i| root(&mut parent, i));
        parent[a.max(b)] = a.min(b);
    }
    let mut components = vec![Vec::new(); n];
    (0..n).for_each(|i| components[root(&mut parent, i)].push(i));
    components.retain(|component| component.len() > 1);
    components
}

/// A transitive action on two or more blocks of one orbit. The blocks may be single points.
pub(crate) struct Layer {
    pub blocks: Vec<Vec<usize>>,
    pub orbitals: Vec<Orbital>,
    block_of: Vec<usize>,
}

impl Layer {
    fn new(group: &PermGroup, blocks: Vec<Vec<usize>>) -> Self {
        let mut block_of = vec![0; group.degree()];
        for (b, block) in blocks.iter().enumerate() {
            block.iter().for_each(|&i| block_of[i] = b);
        }
        let mut layer = Self {
            blocks,
            orbitals: Vec::new(),
            block_of,
        };
        let on_blocks = |g| Perm::from_images((0..layer.blocks.len()).map(|b| layer.image(b, g)));
        let generators: Vec<Perm> = group.generators().iter().filter_map(on_blocks).collect();
        layer.orbitals = orbitals(layer.blocks.len(), &generators);
        layer
    }

    pub fn image(&self, block: usize, g: &Perm) -> usize {
        self.block_of[g.apply(self.blocks[block][0])]
    }

    pub fn block_size(&self) -> usize {
        self.blocks[0].len()
    }

    /// Whether both are partitions of the same orbit.
    pub fn shares_orbit(&self, other: &Self) -> bool {
        self.blocks[0][0] == other.blocks[0][0]
    }

    /// The coarser block systems that the connected components of the orbital graphs give (D. G.
    /// Higman).
    fn coarsenings(&self) -> impl Iterator<Item = Vec<Vec<usize>>> {
        let join = |component: Vec<usize>| {
            let mut block: Vec<usize> = component
                .iter()
                .flat_map(|&b| self.blocks[b].clone())
                .collect();
            block.sort_unstable();
            block
        };
        let systems = self
            .orbitals
            .iter()
            .map(|orbital| components(self.blocks.len(), orbital));
        systems
            .filter(|system| system.len() > 1)
            .map(move |system| system.into_iter().map(join).collect())
    }
}

/// The layers of each orbit that is not a fixed point, its points first.
pub(crate) fn layers(group: &PermGroup) -> Vec<Layer> {
    let mut layers: Vec<Layer> = Vec::new();
    for orbit in group.orbits().iter().filter(|orbit| orbit.len() > 1) {
        let first = layers.len();
        let mut points: Vec<Vec<usize>> = orbit.iter().map(|&i| vec![i]).collect();
        points.sort_unstable();
        layers.push(Layer::new(group, points));
        let mut next = first;
        while next < layers.len() {
            for blocks in layers[next].coarsenings().collect::<Vec<_>>() {
                if layers.len() - first < MOST_LAYERS
                    && layers[first..].iter().all(|layer| layer.blocks != blocks)
                {
                    layers.push(Layer::new(group, blocks));
                }
            }
            next += 1;
        }
    }
    layers
}
