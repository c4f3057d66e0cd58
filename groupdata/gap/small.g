# Prints degree, number and number in the Small Groups library, for each tabulated transitive group
# of an order that GAP identifies.
SetPrintFormattingStatus("*stdout*", false);

for n in Difference([2 .. 47], [32, 36, 40]) do
  for k in [1 .. NrTransitiveGroups(n)] do
    G := TransitiveGroup(n, k);
    if ID_AVAILABLE(Size(G)) <> fail then
      Print(n, "\t", k, "\t", IdGroup(G)[2], "\n");
    fi;
  od;
od;
QUIT;
