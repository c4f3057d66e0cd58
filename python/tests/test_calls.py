"""Each call of the library, and its failures."""

import json
import pickle
import subprocess
from fractions import Fraction

import galoisgroup as gg
import pytest
from galoisgroup._command import executable


def command(*arguments):
    return json.loads(subprocess.run([executable(), *arguments, "--json"], capture_output=True, check=False).stdout)


@pytest.mark.parametrize(
    ("flags", "options"),
    [
        ([], {}),
        (["--field", "Q_2"], {"field": "Q_2"}),
        (["--explain", "--seed", "5", "--no-shortcuts"], {"explain": True, "seed": 5, "no_shortcuts": True}),
        (["--sextic", "awtrey6", "--explain"], {"sextic": "awtrey6", "explain": True}),
        (["--backend", "resolvent", "--no-proof"], {"backend": "resolvent", "no_proof": True}),
        (
            ["--field", "Q(t)", "--geometric", "--proof", "always"],
            {"field": "Q(t)", "geometric": True, "proof": "always"},
        ),
    ],
)
def test_an_answer_is_that_of_the_command(flags, options):
    expected = gg.Answer(command("x^6 + 2x^2 + 2", *flags))
    assert gg.galois_group("x^6 + 2x^2 + 2", **options) == expected
    assert list(gg.galois_groups(["x^6 + 2x^2 + 2"], **options)) == [expected]


def test_attributes_have_python_types():
    group = gg.galois_group("x^4 - 2", "Q_2")
    assert (group.label, group.order, group.solvable, group.even) == ("4T3", 8, True, False)
    assert (group.local.e, group.local.slopes, group.local.inertia.order) == (8, (Fraction(2), 3, 4), 8)
    assert [factor.roots for factor in gg.galois_group("(x^2 + 1)(x^3 - 2)").factors] == [(1, 2), (3, 4, 5)]
    assert gg.galois_group("x^7 - t", "GF(2)(t)", geometric=True).geometric.constant_field_degree == 3


def test_a_group_has_its_structure():
    group = gg.info("10T34")
    assert (group.structure, group.small_group) == ("C2^4:A5", (960, 11358))
    assert [(f.name, f.order, f.multiplicity) for f in group.composition_factors] == [("C2", 2, 4), ("A5", 60, 1)]


def test_the_geometric_group_has_its_constants():
    constants = gg.galois_group("x^3 - t", geometric=True).geometric.constant_field_polynomial
    assert gg.galois_group(constants, "Q(sqrt(-3))").order == 1 < gg.galois_group(constants).order


@pytest.mark.parametrize(
    ("f", "field", "label"),
    [
        ("x^3 - t", "Q(sqrt(-3))(t)", "3T1"),
        ("x^4 + s*x^2 + t", "Q(s,t)", "4T3"),
        ("x^4 - sqrt(6)", "Q(sqrt(2),sqrt(3))", "4T3"),
        ("x^4 - sqrt(2)", "Q(i,sqrt(2))", "4T1"),
    ],
)
def test_towers_and_parameters(f, field, label):
    assert gg.galois_group(f, field).label == label


def test_every_key_of_the_json_is_an_attribute():
    results = [
        gg.galois_group("x^4 - 2", "Q_2", explain=True),
        gg.galois_group("x^4 - 2", "Q_2").local,
        gg.galois_group("x^4 - t", geometric=True).geometric,
        gg.galois_group("x^4 - t").factors[0],
        gg.info("4T3"),
        gg.subfields("x^4 - 2"),
        gg.subfields("x^4 - 2").subfields[0],
        gg.info("4T3").composition_factors[0],
        gg.SplittingField("x^4 - 2").subgroups(),
        gg.SplittingField("x^4 - 2").subgroups().subgroups[0],
        gg.fixed_field("x^4 - 2", "()"),
        gg.resolvent("x^4 - 2", linear=[1, 2], factor=True, by_products=True, tschirnhaus=True),
        gg.compare("x^4 - 2"),
        gg.compare("x^4 - 2").descent,
    ]
    for result in results:
        for key in result.to_dict():
            assert getattr(type(result), key).__doc__
            getattr(result, key)


def test_integers_may_pass_pythons_limit_on_digits():
    assert gg.galois_group([-(10**5001), 0, 1]).order == 2
    assert gg.Group({"order": "1" + "0" * 5000}).order == 10**5000


@pytest.mark.parametrize(
    ("coefficients", "field", "expected"),
    [
        ([12, -5, 0, 0, 0, 1], None, "<x^5 - 5*x + 12 over Q>"),
        ((Fraction(-1, 2), 0.0, 1), None, "<x^2 - 1/2 over Q>"),
        (["t + 1", 0, 1], None, "<x^2 + t + 1 over Q(t)>"),
        ([[0, 1], [], 1], "GF(2)(t)", "<x^2 + t over GF(2)(t)>"),
    ],
)
def test_a_list_starts_with_the_constant_term(coefficients, field, expected):
    assert repr(gg.polynomial(coefficients, field)) == expected


@pytest.mark.parametrize(
    ("f", "field", "error", "cause"),
    [
        ("x^2 +", None, gg.ParseError, "expected a term"),
        ("x^2 \ud800", None, gg.ParseError, "unexpected character"),
        ([], None, gg.ParseError, "expected a term"),
        ([5], None, gg.ParseError, "constant"),
        ([1 / 3, 1], None, gg.ParseError, "write it exactly"),
        (["1,5", 1], None, gg.ParseError, "expected"),
        (None, None, gg.ParseError, "NoneType"),
        ({0: 1, 2: 1}, None, gg.ParseError, "dict"),
        ("x^2 + 1", "GF(6)", gg.FieldError, "not a prime power"),
        ("x^99999", None, gg.LimitError, "the degree"),
    ],
)
def test_bad_input_is_a_value_error(f, field, error, cause):
    with pytest.raises(error, match=cause) as raised:
        gg.galois_group(f, field)
    assert isinstance(raised.value, ValueError)
    assert isinstance(raised.value, gg.GaloisError)


@pytest.mark.parametrize(
    "options",
    [
        {"timeout": 0},
        {"timeout": float("nan")},
        {"jobs": 0},
        {"seed": -1},
        {"backend": "fast"},
        {"proof": False},
        {"explain": "no"},
        {"proof": "always", "no_proof": True},
        {"sextic": "awtrey6", "backend": "descent"},
    ],
)
def test_a_bad_option_is_named(options):
    for call in (gg.galois_group, gg.galois_groups):
        with pytest.raises(ValueError, match=next(iter(options))):
            call([1, 1], **options)


def test_an_unknown_option_is_a_type_error():
    with pytest.raises(TypeError, match="timout"):
        gg.galois_group("x^2 + 1", timout=3)


def test_an_error_keeps_what_is_known():
    with pytest.raises(gg.ParseError) as raised:
        gg.galois_group("x^2 +")
    copy = pickle.loads(pickle.dumps(raised.value))
    assert (type(copy), str(copy), copy.kind, copy.column) == (gg.ParseError, str(raised.value), "parse", 6)
    with pytest.raises(gg.TimeoutError) as raised:
        gg.galois_group("x^8 - 2", timeout=1e-9)
    assert not isinstance(raised.value, ValueError)
    assert pickle.loads(pickle.dumps(raised.value)).upper_bound.degree == 8


def test_the_correspondence():
    assert [field.polynomial for field in gg.subfields("x^4 - 2").subfields][1] == "x^2 - 2"
    for rotations in ("(1,2,3)", ["(1,2,3)"], [[2, 3, 1]], gg.info("3T1")):
        assert gg.fixed_field("x^3 - 2", rotations).polynomial == "x^2 + 3"
    with pytest.raises(gg.ParseError, match="not a permutation"):
        gg.fixed_field("x^3 - 2", [[0, 1, 2]])


def test_every_subgroup_has_its_field():
    classes = gg.SplittingField("x^3 - 2").subgroups().subgroups
    assert [(c.subgroup.order, c.conjugates, c.fixed_field.degree) for c in classes] == [
        (6, 1, 1),
        (3, 1, 2),
        (2, 3, 3),
        (1, 1, 6),
    ]
    assert (classes[1].fixed_field.polynomial, classes[3].maximal_subfields) == ("x^2 + 3", (1, 2))


def test_a_splitting_field_answers_after_pickling():
    field = gg.SplittingField("x^4 - t", seed=3)
    copy = pickle.loads(pickle.dumps(field))
    assert (copy, copy.group.order, copy.group.proven) == (field, 8, True)
    assert copy.subfields() == field.subfields() == gg.subfields("x^4 - t", seed=3)
    assert (copy.fixed_field([]).degree, field.fixed_field(field.group).degree) == (8, 1)


def test_explicit_roots_are_those_of_the_command():
    field = gg.SplittingField("x^4 - 2")
    split = command("splitting-field", "x^4 - 2", "--absolute")
    assert field.absolute_field().to_dict() == split["absolute"]
    for result, expected in [
        (field.tower(), split),
        (field.radicals(), command("radicals", "x^4 - 2")),
        (field.frobenius(up_to=20), command("frobenius", "x^4 - 2", "--up-to", "20")),
        (field.frobenius([3, 7]), command("frobenius", "x^4 - 2", "--primes", "3,7")),
    ]:
        assert len(result.to_dict()) == 2
        assert all(list(getattr(result, key)) == expected[key] for key in result.to_dict())
    assert "\\sqrt" in field.radicals(format="latex")
    assert gg.SplittingField("x^5 - x - 1").radicals() is None
    with pytest.raises(gg.ParseError, match="one of up_to and primes"):
        field.frobenius()


def test_resolvents():
    assert gg.resolvent("x^5 + 2x + 7", linear=[1, 1]).resolvent == "x^10 - 6*x^6 - 77*x^5 - 16*x^2 + 56*x - 49"
    assert gg.resolvent("x^4 - x - 1", invariant="x1*x3 + x2*x4").resolvent == "x^3 + 4*x - 1"
    expected = command("resolvent", "x^6 - 2", "--linear", "1,0,0,1,1", "--blocks", "3", "--tschirnhaus")
    assert gg.resolvent("x^6 - 2", linear=[1, 0, 0, 1, 1], blocks=3, tschirnhaus=True).to_dict() == expected
    assert gg.compare("x^7 - 7x + 3").agree is True
    assert str(gg.sum_zeros("x^2 - 2", "x^2 - 3")) == "x^4 - 10*x^2 + 1"
    assert str(gg.multiply_zeros("x^2 - x - 1", 3)) == "x^2 - 3*x - 9"
    assert gg.poly_root("(x^2 + t)^3", 3).coefficients == ("t", "0", "1")
    assert gg.rlr_setup([1, 1, 2, 0, 0, 2], 5) == [[1, 1, 2], [2]]
    with pytest.raises(gg.ParseError, match="one of linear and invariant"):
        gg.resolvent("x^2 + 1")


def test_progress_is_told_each_step_and_may_stop_the_call():
    steps = []
    group = gg.galois_group("x^8 - 2", explain=True, progress=steps.append)
    assert len(steps) == len(group.steps) > 0
    with pytest.raises(ZeroDivisionError):
        gg.galois_group("x^8 - 2", progress=lambda step: 1 / 0)


def test_exceptional_values():
    found = gg.exceptional("x^3 + t*x + t", height=7)
    assert (found.label, found.height) == ("3T2", 7)
    assert [curve.subgroup.order for curve in found.curves] == [3, 2]
    assert [point.value for point in found.collisions] == ["0", "-27/4"]
    assert [(point.value, point.answer.order) for point in found.values] == [("-1/2", 2), ("1/4", 2), ("-7", 3)]
    assert gg.exceptional("x^2 - t").height == 100
    with pytest.raises(gg.FieldError):
        gg.exceptional("x^3 - 2")


def test_every_local_field_has_its_filtration_and_subfields():
    local = gg.galois_group("x^4 + (t^2 + t)*x^2 + t^2*x + t", "GF(2)((t))").local
    assert [(step.upper, step.lower, step.order) for step in local.filtration] == [(1, 1, 4), (2, 3, 2)]
    assert local.factors[0]["discriminant"] == 8
    assert [field.degree for field in gg.subfields("x^4 - a", "Q_2[a]/(a^2+2)").subfields] == [1, 2, 4]
    with pytest.raises(gg.GaloisError, match="would do"):
        gg.galois_group("x^2 - 17 + O(2^2)", "Q_2")
