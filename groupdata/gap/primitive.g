# Prints the primitive groups other than the giants, in the format of simple.g: a line `degree`,
# then a line `primitive` for each group. Which are maximal is decided when the table is built,
# because GAP 4.12's own list lacks some: both actions of PGL(2,11) on 55 points, for example.
SetPrintFormattingStatus("*stdout*", false);
for n in [5 .. 128] do
  Print("degree\t", n, "\n");
  for G in Filtered(AllPrimitiveGroups(NrMovedPoints, n), G -> 2 * Size(G) < Factorial(n)) do
    Print("primitive\t", Size(G));
    for g in GeneratorsOfGroup(G) do
      Print("\t", JoinStringsWithSeparator(ListPerm(g, n) - 1, ","));
    od;
    Print("\n");
  od;
od;
QUIT;
