# Records GAP's classes of maximal subgroups. Each line is a group, as a label or as its degree and
# generators, then a tab and one word for each class: the index, the number of orbits on ordered
# pairs, the index of the derived subgroup, and the orbit lengths.
LoadPackage("tomlib");;
BreakOnError := false;;
SetInfoLevel(InfoWarning, 0);
SetDefaultInfoOutput("*errout*");
SetPrintFormattingStatus("*stdout*", false);

Describe := function(G, M, n)
  local orbits, rank;
  orbits := Orbits(M, [1 .. n]);
  rank := Sum(orbits, orbit -> Length(Orbits(Stabilizer(M, orbit[1]), [1 .. n])));
  return JoinStringsWithSeparator([Size(G) / Size(M), rank, Size(M) / Size(DerivedSubgroup(M)),
    JoinStringsWithSeparator(SortedList(List(orbits, Length)), "+")], ":");
end;;

PrintClasses := function(name, G, n)
  local classes, words;
  classes := CALL_WITH_CATCH(MaximalSubgroupClassReps, [G]);
  if not classes[1] then
    PrintTo("*errout*", "GAP fails on ", name, "\n");
    return;
  fi;
  words := SortedList(List(classes[2], M -> Describe(G, M, n)));
  Print(name, "\t", JoinStringsWithSeparator(words, " "), "\n");
end;;

RecordLabel := function(n, k)
  PrintClasses(StringFormatted("{}T{}", n, k), TransitiveGroup(n, k), n);
end;;

RecordGroup := function(G)
  local n;
  n := Maximum(1, LargestMovedPoint(G));
  PrintClasses(JoinStringsWithSeparator(List(GeneratorsOfGroup(G),
    g -> JoinStringsWithSeparator(ListPerm(g, n) - 1, ",")), " "), G, n);
end;;

RecordDegrees := function(degrees)
  local n, k;
  for n in degrees do
    for k in [1 .. NrTransitiveGroups(n)] do RecordLabel(n, k); od;
  od;
end;;

# Random groups of these degrees, every degree as likely as the square root of its count.
RecordSample := function(degrees, count)
  local weighted, seen, n, k;
  weighted := Concatenation(List(Difference(degrees, [32, 36, 40]),
    n -> ListWithIdenticalEntries(RootInt(NrTransitiveGroups(n)), n)));
  seen := [];
  while Length(seen) < count do
    n := Random(weighted);
    k := Random([1 .. NrTransitiveGroups(n)]);
    if not [n, k] in seen then
      AddSet(seen, [n, k]);
      RecordLabel(n, k);
    fi;
  od;
end;;

# Random subgroups of products of two or three transitive groups, often of equal degree.
RecordIntransitive := function(count)
  local i, n, factors, product;
  for i in [1 .. count] do
    n := Random([2 .. 12]);
    factors := List([1 .. Random([2, 2, 3])], j -> Random([n, n, Random([2 .. 9])]));
    product := DirectProduct(List(factors, d -> TransitiveGroup(d, Random([1 .. NrTransitiveGroups(d)]))));
    RecordGroup(Group(List([1 .. Random([2, 3])], j -> Random(product))));
  od;
end;;

# Every type of maximal subgroup that GAP can do, which leaves out twisted wreath type, and each
# way of finding and recognising a simple factor.
RecordSpread := function()
  local A, S, C, wr, pairs, A5, label;
  A := AlternatingGroup;
  S := SymmetricGroup;
  C := n -> CyclicGroup(IsPermGroup, n);
  wr := WreathProduct;
  pairs := G -> Action(G, Combinations(MovedPoints(G), 2), OnSets);
  A5 := AsList(A(5));
  for label in [[12, 295], [13, 7], [14, 30], [15, 47], [15, 72], [16, 1906], [17, 8], [21, 103],
      [22, 41], [23, 5], [24, 24680], [27, 1161], [31, 9], [47, 4]] do
    RecordLabel(label[1], label[2]);
  od;
  Perform([
    wr(C(3), S(5)), wr(S(3), PSL(3, 2)), wr(C(2), MathieuGroup(11)), wr(S(4), C(7)), wr(C(2), C(23)),
    wr(S(5), S(3)), wr(A(6), C(2)), wr(PSL(3, 2), C(3)), wr(A(5), C(4)), wr(PGL(2, 5), S(4)),
    wr(PSL(2, 8), C(3)), wr(S(7), C(2)), wr(MathieuGroup(12), C(2)), wr(A(5), Group((1,2), (3,4))),
    DirectProduct(A(5), PSL(2, 5)), DirectProduct(A(6), S(6)), DirectProduct(A(5), A(5), A(5)),
    DirectProduct(A(8), PSL(3, 4)), DirectProduct(A(8), PSL(4, 2)), DirectProduct(S(4), S(4), S(3)),
    pairs(S(9)), pairs(A(10)), Action(GL(2, 5), Difference(GF(5)^2, [Zero(GF(5)^2)])),
    Group(List(Cartesian(GeneratorsOfGroup(A(5)), [true, false]), function(pair)
      if pair[2] then return Permutation(pair[1], A5, OnRight); fi;
      return Permutation(pair[1], A5, OnLeftInverse);
    end))], RecordGroup);
  Perform(AllPrimitiveGroups(NrMovedPoints, [25, 26, 28, 36, 40],
    G -> Size(G) < 2 * 10^6 and not IsSolvableGroup(G), true), RecordGroup);
  
end;;

RecordPrimitiveCounts := function()
  local n;
  for n in [2 .. 128] do Print(n, "\t", NrPrimitiveGroups(n), "\n"); od;
end;;
