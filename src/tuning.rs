//! The constants that trade one cost against another. None of them bears on the truth of a result.
//!
//! Costs are estimated nanoseconds, by the formulas in [`cost`].

pub mod cost;

use std::ops::RangeInclusive;
use std::time::Duration;

// Completions

/// No roots are sought in a residue extension of higher degree.
pub const LARGEST_EXTENSION: usize = 5000;
/// A root of up to this many words is kept at each precision.
pub const KEPT_WORDS: usize = 256;
/// Above this many words in its operands, a product or a list of moments is shared among threads.
pub const PARALLEL_WORDS: usize = 1 << 16;
/// Above this many words at all the points together, so are the sums of a pairing.
pub const PARALLEL_POINT_WORDS: usize = 1 << 9;
/// Above this many words in one operand of each, so are the dot products of a linear combination,
/// and above as many in a polynomial, the lifts of its roots.
pub const PARALLEL_DOT_WORDS: usize = 1 << 13;
/// Up to this many words in a polynomial over an extension of Z_p, the schoolbook product is quickest.
pub const SCHOOLBOOK_WORDS: usize = 64;
/// Up to this many terms, Horner's rule beats the products of whole polynomials.
pub const HORNER_TERMS: usize = 16;
/// The prime fields below this are built once.
pub const KEPT_PRIMES: usize = 512;
/// A modulus of one word is given this many bits, so that a sum of products needs one reduction.
pub const WORD_BITS: f64 = 59.0;
/// A longer one leaves this many bits free, for Barrett's reduction.
pub const SPARE_LIMB_BITS: f64 = 10.0;
/// A survey takes at least this many primes.
pub const FEWEST_PRIMES: usize = 3;
/// It goes on until it has cost this share of the descent at the best prime so far.
pub const SURVEY_SHARE: f64 = 0.15;
/// From this degree on, threads share the places of a survey. It is beyond the vector lanes.
pub const PARALLEL_SURVEY_DEGREE: usize = 64;
/// From this degree of a residue field on, they share the search for roots in it.
pub const PARALLEL_ROOT_DEGREE: usize = 32;
/// In a residue field with more elements than this, points are drawn at random.
pub const LISTED_POINTS: u64 = 1 << 20;
/// A degree of places is given up after this many misses in a row, times the degree of the field.
/// If it has places, at least one point in that degree has one.
pub const PLACE_PATIENCE: usize = 30;
/// Graeffe's squaring sharpens the bound on the roots of a polynomial with this many coefficients.
/// Below it the gain is small, and above it the cost is large.
pub const GRAEFFE_LENGTHS: RangeInclusive<usize> = 8..=128;
/// Nor does it pay for roots with more bits than this.
pub const GRAEFFE_BITS: f64 = 64.0;

/// A survey stops here in any case: rarer cycle types seldom save what they cost to find.
pub fn most_primes(degree: usize) -> usize {
    40 + 2 * degree
}

/// How many bits of each value a knapsack with so many unknowns can use. LLL loses a number of
/// bits that grows with the square of the dimension.
pub fn useful_bits(unknowns: usize) -> u32 {
    (40 + unknowns * (90 + unknowns) / 60) as u32
}

/// The same in characteristic p, in terms of a series. Each gives `residue_degree` equations.
pub fn spare_terms(unknowns: usize, residue_degree: usize) -> usize {
    (unknowns / residue_degree).min(48) + 3
}

/// A modular polynomial over a number field has a coefficient of this many bits for each root.
pub const MODULAR_BITS: usize = 10;
/// A transvection of GL(2,l) is sought at l times this many primes.
pub const TRANSVECTION_PATIENCE: usize = 16;

// The descent

/// The values of the monomials in a proof by the idempotent may fill this many bits.
pub const MOST_MOMENT_BITS: f64 = 6e9;
/// The same for the terms of a proof by triples.
pub const MOST_TRIPLE_BITS: f64 = 4e9;
/// The moment that twists the others in that proof has exponents below this.
pub const PIVOT_EXPONENT: usize = 6;
/// No proof by incidence has more sets.
pub const MOST_DESIGN_BLOCKS: usize = 1600;
/// A proof from a geometry that costs less than this is run without a look for another.
pub const QUICK_GEOMETRY: f64 = 2e9;
/// Up to this degree a transitive descent starts at S_n.
pub const SMALL_DEGREE: usize = 11;
/// Up to this degree a stored plan is kept once it is read. Above it, all would fill many megabytes.
pub const KEPT_PLAN_DEGREE: usize = 15;
/// No resolvent of a higher degree is considered for a proof.
pub const LARGEST_PROOF_RESOLVENT: usize = 300_000;
/// Up to this index a class keeps its transversal.
pub const KEPT_INDEX: f64 = 128.0;
/// No more short cosets than this are evaluated.
pub const MOST_COSETS: usize = 4_000_000;
/// Below this estimated cost in nanoseconds, the direct proof is run without a look for another.
pub const CHEAP_PROOF: f64 = 1e4;
/// Above this one, a survivor is screened once more first.
pub const DEAR_PROOF: f64 = 1e7;
/// From this index on, a resolvent on sets may be the cheaper proof.
pub const LARGE_INDEX: f64 = 9.0;
/// No larger resolvent is held in memory for a proof by division.
pub const MOST_RESOLVENT_BITS: f64 = 1.5e9;
/// After this many Tschirnhaus transformations something other than chance is at work.
pub const MOST_ROUNDS: usize = 40;
/// The factor by which the degree of a Tschirnhaus transformation grows in each round.
pub const DEGREE_GROWTH: f64 = 1.4;
/// After the identity, a step never starts at a later round than this, whatever earlier steps needed.
pub const LAST_SKIPPED_ROUND: usize = 10;
/// In the first round, values that agree by chance do so once in 2^this.
pub const SEPARATION_BITS: f64 = 16.0;
/// The factor by which those bits grow in each round.
pub const SEPARATION_GROWTH: f64 = 1.25;
/// Values are first compared at the precision for this many times fewer bits.
pub const SEPARATION_SAVING: f64 = 4.0;
/// Up to this degree, cycle types are tried against every maximal subgroup of S_n. Above it
/// Jordan's theorem settles S_n as soon.
pub const EXCLUSION_DEGREE: usize = 7;
/// A proof that costs more is out of reach, and its step stays open.
pub const OUT_OF_REACH: f64 = 3e10;
/// If one multiplication costs more, the roots alone would fill gigabytes.
pub const MOST_MULTIPLICATION: f64 = 3e9;
/// A proof that costs less is never worth skipping.
pub const NEGLIGIBLE: f64 = 1e6;
/// Nor is one that costs less than this many times the test that would replace it. Both costs are
/// estimates, and skipping a proof must not lose time.
pub const PROOF_PREFERENCE: f64 = 2.0;
/// Work is shared among threads, and the deadline is checked, in portions of this cost.
pub const PORTION: f64 = 5e5;
/// A portion holds at most this many permutations, to bound its memory.
pub const LONGEST_PORTION: usize = 1 << 14;
/// The cost of listing one conjugate of an invariant, apart from its arithmetic.
pub const CONJUGATE_COST: f64 = 100.0;
/// The cost of recognising one moment.
pub const MOMENT_COST: f64 = 300.0;
/// How long labelling an upper bound may take, once the time is up.
pub const LABELLING_GRACE: Duration = Duration::from_millis(50);
/// How long describing the bounds may take, when a process is about to be ended by force.
pub const DESCRIBING_GRACE: Duration = Duration::from_millis(700);
/// From this degree on, an intransitive bound is reported with the generators that it has.
pub const LARGE_PRODUCT_DEGREE: usize = 64;

/// In characteristic 0, a shift of the roots is tried only if their sum has more bits than this, or a higher degree in t.
pub const FAR_CENTRE: usize = 24;

// Starting groups and joins

/// Beyond this, the values of t0 that are tried grow geometrically.
pub const SPECIALISATIONS: usize = 6;
/// Linear relations are not used if their proof needs a higher precision.
pub const MOST_RELATION_TERMS: usize = 1000;
/// Up to this degree, the maximal subgroups of every linear group are in the tables.
pub const TABULATED_DEGREE: usize = 65;
/// So are those of PSL(2,q), up to this q.
pub const TABULATED_LINE: usize = 127;
/// Each round adds one sum to the knapsack. A regular group needs about n / 2 of them.
pub const SPARE_KNAPSACK_ROUNDS: usize = 40;
/// With more unknowns than this, a subfield that splits the knapsack is worth a search.
pub const MANY_UNKNOWNS: usize = 100;
/// With fewer independent characters, it is as quick to try every subgroup.
pub const LEAST_SIGN_RANK: usize = 4;
/// A false relation among the signs survives this many further primes about once in a million.
pub const SPARE_PRIMES: usize = 20;
/// Up to this many classes of subgroups for one chief factor, testing each beats further primes.
pub const FEW_CANDIDATES: f64 = 16.0;
/// In characteristic 0 the further primes start here, so that values seldom agree by chance.
pub const FURTHER_PRIMES: usize = 1000;
/// In characteristic p, no degree of places above this is sought out.
pub const LARGEST_PLACE: usize = 64;
/// At a further prime, values are compared to this many bits.
pub const REPLAY_BITS: f64 = 9.0;
/// From this round on, a Tschirnhaus transformation seldom keeps a relation among the roots.
pub const GENERIC_ROUND: usize = 4;
/// A further prime is of no use if a step has more short cosets there.
pub const MOST_REPLAYED_COSETS: usize = 2000;
/// The roots of all the factors share one residue field up to this degree. A prime that needs k
/// times as much for one step is taken only after k - 1 others were passed over.
pub const SMALL_RESIDUE_DEGREE: usize = 16;

/// How many Frobenius elements in a row must exclude nothing, before the classes left are tested.
pub fn idle_primes(candidates: f64) -> f64 {
    12.0 + 2.0 * candidates
}

/// How many primes are tried for the cycle types that force SL(d,q) into a group. The rarest has a
/// share of about a fifth. A smaller group pays for them all, but beyond the tables a miss leaves no
/// answer.
pub fn hering_primes(degree: usize) -> usize {
    if degree > TABULATED_DEGREE { 64 } else { 24 }
}

// The structure of a stem field

/// Below this degree the descent is quicker than a search for structure.
pub const LEAST_STRUCTURE_DEGREE: usize = 25;
/// So many cycle types must fit a kind of group before it is looked for.
pub const FIRST_PRIMES: usize = 6;
/// Jordan's theorem seldom needs more primes than this.
pub const JORDAN_PRIMES: usize = 40;
/// Above a whole wreath product the next layer is likely whole too, but transpositions are rare. So
/// the search for one takes this many times the usual number of primes.
pub const TOWER_PATIENCE: usize = 8;
/// A rotation of the highest order is sought among so many primes.
pub const DIHEDRAL_PRIMES: usize = 24;
/// From this many words in a member of a stem algebra on, threads share its products.
pub const PARALLEL_STEM_WORDS: usize = 128;
/// The most rotations whose graphs are proven.
pub const MOST_GRAPHS: usize = 4;
/// A wrong guess looks exact once in 2^this, and then fails its proof.
pub const GUESS_BITS: f64 = 24.0;
/// How many products are tried as the generator of a subfield, after the sum.
pub const BLOCK_FUNCTIONS: u64 = 4;
/// How many powers of a root are tried for a Lagrange resolvent that is not 0.
pub const RESOLVENT_POWERS: usize = 6;
/// Above this many unknowns in one knapsack, a known bound is the better start.
pub const MOST_UNKNOWNS: usize = 230;

/// The square root of the work is best, unless the powers of a root would then outgrow the
/// coefficients, and raise the precision.
pub fn baby_steps(work: usize, height: f64, root_size: f64) -> usize {
    let affordable = (height + 256.0) / root_size.max(1.0);
    work.isqrt().min(affordable as usize).max(2)
}

// The resolvent backend

/// A backend that is quicker than this runs again to be timed, with no steps to record.
pub const REPEATED_BELOW: Duration = Duration::from_secs(1);
/// Above this degree, factoring takes minutes. The degrees of the factors of a squarefree resolvent
/// are then read off the Galois group, where that is proven.
pub const LARGEST_FACTORED: usize = 1000;
/// Resolvents are taken of no factor of a resolvent of higher degree than this.
pub const LARGEST_SOURCE: usize = 130;
/// Subfields are sought in no such factor of higher degree than this.
pub const LARGEST_STEM: usize = 64;
/// The most polynomials in one question.
pub const LONGEST_LIST: usize = 15;
/// How many times over resolvents may be taken of resolvents.
pub const DEEPEST: usize = 4;
/// The most lists of polynomials of which resolvents are taken.
pub const MOST_SOURCES: usize = 120;
/// The roots of a resolvent are related, so resolvents of them nearly always need a transformation.
pub const RETRY: f64 = 3.0;
/// No dearer question is put.
pub const DEAREST: f64 = 3e8;
/// The most questions put to the candidates, whether or not they tell them apart.
pub const MOST_QUESTIONS: usize = 6000;
/// The most primes that are factored modulo.
pub const MOST_SIEVE_PRIMES: usize = 400;
/// The cost of one prime, for each root.
pub const PRIME_COST: f64 = 3.0;
/// The tables up to this degree are decoded once for all polynomials.
pub const SHARED_CANDIDATE_DEGREE: usize = 23;
/// No more subdirect products are listed.
pub const MOST_SUBDIRECT: usize = 500;
/// No larger group has its elements listed.
pub const LARGEST_LISTED: u32 = 1_000_000;
/// Below this degree a resolvent over GF(q)(t) has few local factors, and FLINT tries their subsets.
pub const LEAST_KNAPSACK_DEGREE: usize = 24;
/// How many good primes are compared, to factor a resolvent over GF(q)(t).
pub const COMPARED_PRIMES: usize = 4;
/// How many places are tried for those. A polynomial with a repeated factor has none.
pub const TRIED_PLACES: usize = 300;
/// With more terms than this in a coefficient, FLINT is slow to factor over GF(q)(t).
pub const LONG_COEFFICIENT: usize = 2000;
/// How many power sums give conditions at each precision.
pub const POWER_SUMS: usize = 8;
/// The most products of two terms in one expansion.
pub const MOST_PRODUCTS: usize = 1 << 22;
/// No more conjugates of a top group are tried.
pub const MOST_NUMBERINGS: usize = 2_000_000;
/// The backend computes no resolvent of higher degree.
pub const LARGEST_ASKED_DEGREE: usize = 2100;
/// The most kinds of form that the blocks of one shape carry.
pub const MOST_KINDS: usize = 3;
/// Where f has a repeated root, so has every resolvent. So the screen's place changes with the
/// round, and after this many refusals the exact test decides.
pub const TRUSTED_SCREENS: usize = 24;

// Local fields

/// Factoring starts modulo a power of p of about this many bits, so that coefficients are words.
pub const FIRST_FACTORING_BITS: usize = 60;
/// A doubling of the digits starts here. Most fields need no more, and small moduli are faster.
pub const FIRST_TOWER_DIGITS: usize = 8;
/// Over an extension, a polynomial whose norm has at most this degree is first factored exactly.
pub const MOST_EXACT_NORM_DEGREE: usize = 12;
/// So is one whose roots are not parted by this many digits.
pub const PARTING_DIGITS: usize = 250;
/// Each factor p of the ramification index loses about this many digits.
pub const DIGITS_PER_LAYER: usize = 3;
/// Newton's iteration starts in truncated rings if an element has at least so many words.
pub const LEAST_TRUNCATED_WORDS: usize = 48;
/// Local fields whose elements have at most so many words are multiplied by the schoolbook method.
pub const MOST_PLANE_WORDS: usize = 200;
/// Up to so many bits of p^N, a word holds a long sum of products.
pub const NARROW_BITS: u32 = 28;
/// No tower is tried with a modulus of more bits: a doubt that lasts so long will not go away.
pub const MOST_TOWER_BITS: usize = 1 << 16;
/// Radicals that only tell roots apart get one more digit for every so many of the tower's.
pub const ROUGH_DIGITS_RATIO: usize = 16;

// Explicit roots

/// Up to this degree, an absolute field's elements are polynomials. Their denominators grow as the
/// square of the degree, so beyond it they are quotients by the derivative.
pub const PLAIN_DEGREE: usize = 32;

// Several parameters, and constants

/// In characteristic p, so many lines are tried for one that meets the branch locus well.
pub const LINES: usize = 40;
/// Where no curve is known to have the whole group, the best of so many more is taken.
pub const CURVES: usize = 8;
/// Resolvents are asked whether that curve has the whole group, up to this many roots.
pub const CERTIFIED_DEGREE: usize = 12;
/// No parameter is replaced by a polynomial of a higher degree in the first.
pub const MOST_KRONECKER_TERMS: usize = 1 << 18;
/// No polynomial is given for a field of constants of a higher degree.
pub const LARGEST_CONSTANT_FIELD: usize = 100;

/// Whether a smaller polynomial is sought, for one of degree n whose roots have so many bits. The
/// discriminant has up to n^2 times as many, and LLL takes about the square of n times that: a
/// second or two at this bound.
pub fn is_worth_reducing(n: usize, root_bits: u32) -> bool {
    (2..=PLAIN_DEGREE).contains(&n) && n.pow(3) * root_bits as usize <= 300_000
}

// Exceptional values

/// With no height given, at most so many numerators and denominators: height 100 over Q.
pub const SEARCHED_VALUES: u64 = 20_100;
/// The sieve's primes follow this. A table costs the square of its prime, and a small one says little.
pub const FIRST_SIEVE_PRIME: u64 = 30;
/// Each keeps a half to two thirds of the values that lie under no point of a curve.
pub const SIEVE_PRIMES: usize = 48;
