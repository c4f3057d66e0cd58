# Records GAP's classes of maximal subgroups. Each line is a group, as a label or as its degree and
# generators, then a tab and one word for each class: the index, the number of orbits on ordered
# pairs, the index of the derived subgroup, and the orbit lengths.
LoadPackage("tomlib");;
SetPrintFormattingStatus("*stdout*", false);

Describe := function(G, M, n)
  local orbits, rank;
  orbits := Orbits(M, [1 .. n]);
  rank := Sum(orbits, orbit -> Length(Orbits(Stabilizer(M, orbit[1]), [1 .. n])));
  return JoinStringsWithSeparator([Size(G) / Size(M), rank, Size(M) / Size(DerivedSubgroup(M)),
    JoinStringsWithSeparator(SortedList(List(orbits, Length)), "+")], ":");
end;;

PrintClasses := function(name, G, n)
  local words;
  words := SortedList(List(MaximalSubgroupClassReps(G), M -> Describe(G, M, n)));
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
