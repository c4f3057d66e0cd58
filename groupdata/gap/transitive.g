# Prints one line for each tabulated transitive group: degree, number, order, name, generators.
SetPrintFormattingStatus("*stdout*", false);

# The name of the abstract group if it determines the group, and "" otherwise.
AbstractName := function(G)
  local n, order, socle, info, base, q, factors;
  order := Size(G);
  if IsAbelian(G) then
    if order = 4 and not IsCyclic(G) then return "V4"; fi;
    factors := ElementaryDivisorsMat(DiagonalMat(AbelianInvariants(G)));
    return JoinStringsWithSeparator(List(Filtered(factors, d -> d > 1), d -> Concatenation("C", String(d))), " x ");
  fi;
  if order = 6 then return "S3"; fi;
  if IsDihedralGroup(G) then return StringFormatted("D{}", order / 2); fi;
  if IsPGroup(G) and IsQuaternionGroup(G) then return StringFormatted("Q{}", order); fi;
  if order <= 432 then
    for base in [["A4", 12, 3], ["S4", 24, 12], ["SL(2,3)", 24, 3], ["GL(2,3)", 48, 29], ["SL(2,5)", 120, 5]] do
      if order = base[2] and IdGroup(G)[2] = base[3] then return base[1]; fi;
    od;
    # F_q is the affine group of the field with q elements.
    q := RootInt(order) + 1;
    if q * (q - 1) = order and IsPrimePowerInt(q) and IdGroup(G) = IdGroup(OnePrimitiveGroup(
        NrMovedPoints, q, Size, order, H -> IsCyclic(Stabilizer(H, 1)), true)) then
      return StringFormatted("F{}", q);
    fi;
  fi;
  if IsSolvableGroup(G) or not IsAlmostSimpleGroup(G) then return ""; fi;
  socle := Socle(G);
  info := IsomorphismTypeInfoFiniteSimpleGroup(socle);
  if info.series = "A" then
    if order = Size(socle) then return StringFormatted("A{}", info.parameter); fi;
    if IsSymmetricGroup(G) then return StringFormatted("S{}", info.parameter); fi;
    if order = 1440 then return "PGammaL(2,9)"; fi;
    if 10 in List(ConjugacyClasses(G), c -> Order(Representative(c))) then return "PGL(2,9)"; fi;
    return "M10";
  elif info.series = "L" then
    base := StringFormatted("({},{})", info.parameter[1], info.parameter[2]);
    if Size(socle) = 168 then base := "(2,7)"; fi;
    if order = Size(socle) then return Concatenation("PSL", base); fi;
    if base[2] = '2' and IsPrimeInt(info.parameter[2]) then return Concatenation("PGL", base); fi;
  elif info.series = "Spor" and order = Size(socle) then
    return Filtered(info.name, c -> not c in "()");
  fi;
  return "";
end;;

# The name of a direct product of two named groups, cyclic factors first.
ProductName := function(G)
  local factors, abelian, names;
  factors := DirectFactorsOfGroup(G);
  if Length(factors) < 2 then return ""; fi;
  abelian := Filtered(factors, IsAbelian);
  factors := Filtered(factors, F -> not IsAbelian(F));
  SortBy(factors, Size);
  if abelian <> [] then
    Add(factors, Group(Concatenation(List(abelian, GeneratorsOfGroup))), 1);
  fi;
  names := List(factors, F -> ReplacedString(AbstractName(F), "V4", "C2 x C2"));
  if "" in names then return ""; fi;
  return JoinStringsWithSeparator(names, " x ");
end;;

# The name of a full imprimitive wreath product of two named groups in their usual actions.
WreathName := function(G)
  local block, top, bottom, names;
  for block in AllBlocks(G) do
    top := Action(G, Orbit(G, Set(block), OnSets), OnSets);
    bottom := Action(Stabilizer(G, Set(block), OnSets), block);
    if Size(G) = Size(bottom)^NrMovedPoints(top) * Size(top) then
      names := List([bottom, top], AbstractName);
      if ForAll([1, 2], i -> names[i] <> "" and (names[i] = "V4"
          or names[i]{[2 .. Length(names[i])]} = String(NrMovedPoints([bottom, top][i])))) then
        return JoinStringsWithSeparator(names, " wr ");
      fi;
    fi;
  od;
  return "";
end;;

UsualName := function(G, n)
  local name;
  if n > 3 and Size(G) = Factorial(n) then return StringFormatted("S{}", n); fi;
  if n > 3 and 2 * Size(G) = Factorial(n) then return StringFormatted("A{}", n); fi;
  if IsPrimeInt(n) and Size(G) > 2 * n and IsSolvableGroup(G) then
    if Size(G) = n * (n - 1) then return StringFormatted("F{}", n); fi;
    return StringFormatted("C{}:C{}", n, Size(G) / n);
  fi;
  name := "";
  if n <= 15 or Size(G) <= 6 * n or IsPrimitive(G) or (Size(G) < 10^5 and not IsSolvableGroup(G)) then
    name := AbstractName(G);
    if name = "" and Size(G) <= 2000 then name := ProductName(G); fi;
  fi;
  if name = "" and n <= 15 then name := WreathName(G); fi;
  # The library's own names are descriptive up to degree 15, and mere numbers beyond it.
  if name = "" and n <= 15 and HasName(G) then name := Name(G); fi;
  return name;
end;;

for n in Difference([2 .. 47], [32, 36, 40]) do
  for k in [1 .. NrTransitiveGroups(n)] do
    G := TransitiveGroup(n, k);
    Print(n, "\t", k, "\t", Size(G), "\t", UsualName(G, n));
    for g in GeneratorsOfGroup(G) do
      Print("\t", JoinStringsWithSeparator(ListPerm(g, n) - 1, ","));
    od;
    Print("\n");
  od;
od;
QUIT;
