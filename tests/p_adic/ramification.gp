\\ Records PARI's ramification groups: gp -q < ramification.gp > ramification.tsv
\\ A row has the orders of the decomposition group and of G_0, G_1, ... in the lower numbering,
\\ at a prime over p of the splitting field over Q.
default(debugmem, 0); default(parisizemax, "1G");
order(group) = vecprod(Vec(group[2]));
splitting(f) = {
  my(factors = factor(f)[, 1], field = x);
  for(i = 1, #factors, field = polredbest(polcompositum(field, nfsplitting(factors[i]))[1]));
  field;
}
record(f, primes) = {
  my(nf = nfinit([splitting(f), concat(primes, [2, 3])]), group = galoisinit(nf));
  foreach(primes, p,
    my(groups = idealramgroups(nf, group, idealprimedec(nf, p)[1]));
    print("Q_", p, "\t", f, "\t", strjoin(apply(order, groups), " ")));
}
print("field\tpolynomial\torders");
foreach([8, 16, 32, 24, 40, 9, 27, 36, 25, 49], n, record(polcyclo(n), factor(n)[, 1]~));
foreach([2, -2, 3, 5, 6, 12], a, record(x^4 - a, [2]); record(x^6 - a, [2, 3]); record(x^8 - a, [2]));
foreach([2, 3, 6, 10], a, record(x^9 - a, [3]); record(x^5 - a, [5]));
foreach([2, 3], a, record(x^12 - a, [2, 3]); record(x^7 - 7 * a, [7]); record(x^10 - a, [2, 5]));
record(x^16 + 2, [2]);
foreach([2, 4, 6], a, foreach([0, 2, 4], b, record(x^4 + b * x^2 + a * x + 2, [2])));
record(x^8 - 12 * x^6 + 36 * x^4 - 36 * x^2 + 9, [2, 3]);
record(x^8 + 8 * x^6 + 20 * x^4 + 16 * x^2 + 2, [2]);
record(x^8 + 2 * x^4 + 2, [2]);
record(x^8 + 4 * x^4 + 2, [2]);
foreach([2, 3, 5, 6], a, record((x^4 - 2) * (x^2 + a), [2]); record((x^3 - 3) * (x^3 - a^2), [3]));
foreach([1, 2, 3, 4], a, record((x^3 - 7) * (x^3 - 14 * a), [7]); record((x^4 - 5) * (x^4 + 5 * a), [5]));
foreach([1, 4], a, record((x^5 - 5) * (x^2 + 5 * a), [5]));
foreach([1, 2, 3], a, record((x^3 + 3 * x + 3) * (x^4 + 3 * a), [3]));
