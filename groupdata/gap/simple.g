# Prints the maximal subgroups of almost simple groups. Each line is a keyword and then a group,
# as its order and generators:
#   simple NAME T     a simple group, on a generating pair that is easy to find again
#   automorphisms     its automorphism group, on the same points
#   extension         a group A between the two, one from each conjugacy class
#   maximal           a maximal subgroup of A that does not contain T, one from each class
LoadPackage("tomlib");;
SetPrintFormattingStatus("*stdout*", false);

PrintGenerators := function(keyword, degree, order, generators)
  local g;
  Print(keyword, "\t", order);
  for g in generators do
    Print("\t", JoinStringsWithSeparator(ListPerm(g, degree) - 1, ","));
  od;
  Print("\n");
end;;

PrintGroup := function(keyword, degree, G)
  PrintGenerators(keyword, degree, Size(G), GeneratorsOfGroup(G));
end;;

# The permutation that a matrix induces on the points and then the hyperplanes.
OnGeometry := function(m, points)
  local n;
  n := Length(points);
  return PermList(Concatenation(ListPerm(Permutation(m, points, OnLines), n),
    n + ListPerm(Permutation(TransposedMat(m)^-1, points, OnLines), n)));
end;;

# Aut(PSL(d,q)), on the points if d = 2 and on the points and hyperplanes otherwise.
LinearAutomorphisms := function(d, q)
  local points, n, generators, frobenius, duality;
  points := Set(NormedRowVectors(GF(q)^d));
  n := Length(points);
  frobenius := PermList(List(points, v -> Position(points, List(v, x -> x^SmallestRootInt(q)))));
  if d = 2 then
    return ClosureGroup(Action(GL(d, q), points, OnLines), frobenius);
  fi;
  generators := List(GeneratorsOfGroup(GL(d, q)), m -> OnGeometry(m, points));
  duality := PermList(Concatenation([n + 1 .. 2 * n], [1 .. n]));
  return Group(Concatenation(generators, [frobenius * frobenius^duality, duality]));
end;;

Primitive := {degree, order} -> OnePrimitiveGroup(NrMovedPoints, degree, Size, order);;

# A maximal subgroup M of A meets T in a self-normalising subgroup R, and M is the normaliser of
# R. The table of marks lists every such R.
FromMarks := name -> function(T)
  local marks, isomorphism, classes;
  marks := TableOfMarks(name);
  isomorphism := IsomorphismGroups(UnderlyingGroup(marks), T);
  classes := Filtered([1 .. Length(OrdersTom(marks)) - 1], i -> WeightsTom(marks)[i] = 1);
  if name in ["M23", "M24", "S6(2)"] then
    classes := MaximalSubgroupsTom(marks)[1];
  fi;
  return List(classes, i -> Image(isomorphism, RepresentativeTom(marks, i)));
end;;

# Dickson: for a prime p = ±2 mod 5, each R normalises a Sylow subgroup, a torus or a four-group.
FromDickson := p -> function(T)
  local local_subgroups, order, g;
  local_subgroups := Filtered(List(ConjugacyClassesSubgroups(SylowSubgroup(T, 2)), Representative),
    V -> Size(V) = 4 and not IsCyclic(V));
  for order in [p, (p - 1) / 2, (p + 1) / 2] do
    repeat g := Random(T); until Order(g) = order;
    Add(local_subgroups, Group(g));
  od;
  return List(local_subgroups, L -> Normalizer(T, L));
end;;

# Aschbacher's classes in GL(6,2), with the stabilisers of pairs of subspaces that duality adds.
FromAschbacher := function(T)
  local points, span, linear, semilinear, candidates, k;
  points := Set(NormedRowVectors(GF(2)^6));
  span := range -> Filtered([1 .. 63], i -> IsZero(points[i]{Difference([1 .. 6], range)}));
  linear := matrices -> Group(List(matrices, m -> OnGeometry(m, points)));
  semilinear := function(d, q)
    local basis;
    basis := Basis(GF(q));
    return Normalizer(T, linear([BlownUpMat(basis, Z(q) * IdentityMat(d, GF(q)))]));
  end;
  candidates := List([1 .. 5], k -> Stabilizer(T, span([1 .. k]), OnSets));
  for k in [1, 2] do
    Add(candidates, Stabilizer(candidates[k], span([1 .. 6 - k]), OnSets));
    Add(candidates, Stabilizer(candidates[k], span([k + 1 .. 6]), OnSets));
  od;
  return Concatenation(candidates, [
    Stabilizer(T, Union(span([1 .. 3]), span([4 .. 6])), OnSets),
    Stabilizer(T, Union(span([1, 2]), span([3, 4]), span([5, 6])), OnSets),
    semilinear(3, 4), semilinear(2, 8), linear(GeneratorsOfGroup(Sp(6, 2)))]);
end;;

# Large centralisers make it likely that a random pair from the same classes is an image of this one.
GeneratingPair := function(T)
  local element, best, score, pair, tries, size;
  element := function()
    local g;
    repeat g := Random(T); until g <> ();
    return g^(Order(g) / Random(Difference(DivisorsInt(Order(g)), [1])));
  end;
  score := 0;
  for tries in [1 .. 200] do
    pair := [element(), element()];
    size := Product(pair, g -> Size(Centralizer(T, g)));
    if size > score and Size(Group(pair)) = Size(T) then
      best := pair;
      score := size;
    fi;
  od;
  return best;
end;;

PrintSimple := function(name, Aut, candidates)
  local degree, T, normalisers, outer, class, A, maximal, M, N, inside;
  degree := LargestMovedPoint(Aut);
  T := PerfectResiduum(Aut);
  PrintGenerators(Concatenation("simple\t", name), degree, Size(T), GeneratingPair(T));
  PrintGroup("automorphisms", degree, Aut);
  normalisers := List(candidates(T), R -> Normalizer(Aut, R));
  SortBy(normalisers, N -> -Size(Intersection(N, T)));
  outer := NaturalHomomorphismByNormalSubgroup(Aut, T);
  for class in ConjugacyClassesSubgroups(Image(outer)) do
    A := PreImage(outer, Representative(class));
    PrintGroup("extension", degree, A);
    maximal := [];
    for N in normalisers do
      M := Intersection(N, A);
      inside := function(L)
        local cosets;
        if Size(L) mod Size(M) <> 0 then return false; fi;
        if Size(L) = Size(M) then return IsConjugate(A, L, M); fi;
        cosets := RightTransversal(A, L);
        return ForAny(cosets, t -> ForAll(GeneratorsOfGroup(M), g -> t * g / t in L));
      end;
      if Size(ClosureGroup(T, M)) = Size(A) and not ForAny(maximal, inside) then
        Add(maximal, M);
        PrintGroup("maximal", degree, M);
      fi;
    od;
  od;
end;;

PrintSimple("A6", LinearAutomorphisms(2, 9), FromMarks("A6"));
for q in Filtered([7 .. 125], q -> q <> 9 and IsPrimePowerInt(q)) do
  PrintSimple(StringFormatted("PSL(2,{})", q), LinearAutomorphisms(2, q),
    FromMarks(StringFormatted("L2({})", q)));
od;
PrintSimple("PSL(2,127)", LinearAutomorphisms(2, 127), FromDickson(127));
for dq in [[3, 3], [3, 4], [3, 5], [3, 7], [4, 3], [5, 2]] do
  PrintSimple(StringFormatted("PSL({},{})", dq[1], dq[2]), LinearAutomorphisms(dq[1], dq[2]),
    FromMarks(StringFormatted("L{}({})", dq[1], dq[2])));
od;
PrintSimple("PSL(6,2)", LinearAutomorphisms(6, 2), FromAschbacher);
PrintSimple("PSU(3,3)", Primitive(28, 12096), FromMarks("U3(3)"));
PrintSimple("PSU(3,4)", Primitive(65, 249600), FromMarks("U3(4)"));
PrintSimple("PSU(3,5)", Primitive(126, 756000), FromMarks("U3(5)"));
PrintSimple("PSp(4,3)", Primitive(27, 51840), FromMarks("U4(2)"));
PrintSimple("PSp(6,2)", Primitive(28, 1451520), FromMarks("S6(2)"));
PrintSimple("Sz(8)", Primitive(65, 87360), FromMarks("Sz(8)"));
PrintSimple("M11", MathieuGroup(11), FromMarks("M11"));
PrintSimple("M12", First(MaximalSubgroupClassReps(MathieuGroup(24)), M -> Size(M) = 190080), FromMarks("M12"));
PrintSimple("M22", Primitive(22, 887040), FromMarks("M22"));
PrintSimple("M23", MathieuGroup(23), FromMarks("M23"));
PrintSimple("M24", MathieuGroup(24), FromMarks("M24"));

QUIT;
