//! The names of the semilinear groups.

use super::space::gcd;
use super::{Semilinear, lines};
use crate::{Perm, PermGroup};

impl Semilinear {
    /// A name such as `PGammaL(2,25)`, `ASL(3,3)` or `GL(2,7)/C2`, if a usual one fits.
    pub fn name(&self) -> Option<String> {
        let space = &self.space;
        let torus = self.projective().torus();
        let automorphisms = torus.field_automorphisms();
        let index = usize::try_from(self.group.order() / self.special.order()).ok()?;
        let is_general = index == automorphisms * space.determinants();
        let (family, extension) = match automorphisms {
            1 if space.is_affine && is_general => ("GL", None),
            1 if index == 1 => ("SL", None),
            1 if is_general => ("GL", None),
            f if is_general && f == space.e => ("GammaL", None),
            f if is_general => ("GL", Some(f)),
            // On vectors there is one class of such groups, by Hilbert's theorem 90.
            f if f == index
                && (space.m == 1 || (space.multiples() == 1 && torus.fixes_frame())) =>
            {
                if f == space.e {
                    ("SigmaL", None)
                } else {
                    ("SL", Some(f))
                }
            }
            _ => return None,
        };
        let linear = format!("{family}({},{})", space.d, space.q());
        let extended = |name: String| extension.map_or(name.clone(), |f| format!("{name}:C{f}"));
        let centre = if is_general {
            space.m
        } else {
            gcd(space.d, space.m)
        };
        match (space.is_affine, space.multiples(), centre) {
            (true, ..) => Some(extended(format!("A{linear}"))),
            (_, 1, _) => Some(extended(format!("P{linear}"))),
            (.., 1) => Some(extended(linear)),
            _ => extension.is_none().then(|| format!("{linear}/C{centre}")),
        }
    }

    /// The action on the projective points.
    fn projective(&self) -> Self {
        let linear = |group: &PermGroup| match self.space.is_affine {
            true => {
                let nonzero = Vec::from_iter((1..group.degree()).map(|x| vec![x]));
                group.stabiliser(0).action_on(&nonzero).image().clone()
            }
            false => group.clone(),
        };
        let special = linear(&self.special);
        let lines = lines(&special);
        Self {
            space: self.space.projective(),
            group: linear(&self.group).action_on(&lines).image().clone(),
            special: special.action_on(&lines).image().clone(),
        }
    }

    /// The stabilisers of d independent projective points. Each point is taken outside the span of
    /// those before it, where the largest orbit is.
    fn torus(self) -> Torus {
        let mut special = self.special;
        let mut group = self.group;
        for _ in 0..self.space.d {
            let orbits = special.orbits().iter();
            let point = orbits.max_by_key(|orbit| orbit.len()).expect("an orbit")[0];
            special = special.stabiliser(point);
            group = group.stabiliser(point);
        }
        Torus { special, group }
    }
}

/// The diagonal matrices of PSL(d,q), and the diagonal maps of the whole group.
struct Torus {
    special: PermGroup,
    group: PermGroup,
}

impl Torus {
    /// How many automorphisms of GF(q) occur. They act faithfully on the diagonal matrices.
    fn field_automorphisms(&self) -> usize {
        let mut images: Vec<Vec<Perm>> = vec![self.special.generators().to_vec()];
        let mut next = 0;
        while next < images.len() {
            for t in self.group.generators() {
                let image = images[next].iter().map(|g| g.conjugate(t)).collect();
                if !images.contains(&image) {
                    images.push(image);
                }
            }
            next += 1;
        }
        images.len()
    }

    /// Whether the whole group keeps an orbit of PSL(d,q) on frames, as PΣL(d,q) does and M₁₀ does
    /// not. The points with no zero coordinate complete a frame, and lie in the longest orbits.
    fn fixes_frame(&self) -> bool {
        let orbits = self.special.orbits();
        let longest = orbits.iter().map(Vec::len).max();
        let mut frames = orbits.iter().filter(|orbit| Some(orbit.len()) == longest);
        frames.any(|orbit| self.group.orbits().contains(orbit))
    }
}
