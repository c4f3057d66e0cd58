"""Results as values, and in a notebook."""

import pickle
from xml.etree import ElementTree

import galoisgroup as gg
import pytest

SVG = "{http://www.w3.org/2000/svg}"
HOSTILE = '</td><script>alert("$x$")</script>&'


@pytest.mark.parametrize("call", [gg.galois_group, gg.subfields, gg.compare, gg.polynomial, gg.SplittingField])
def test_results_pickle_compare_and_hash(call):
    first, second, other = (call(f) for f in ("x^4 - 2", "x^4-2", "x^4 + 1"))
    assert first == second == pickle.loads(pickle.dumps(first)) != other
    assert len({first, second, other}) == 2


def test_results_do_not_change():
    group = gg.galois_group("x^3 - 2")
    group.to_dict()["generators"].clear()
    with pytest.raises(AttributeError):
        group.order = 3
    assert group == gg.galois_group("x^3 - 2")


def test_a_group_is_a_table():
    rows = ElementTree.fromstring(gg.galois_group("x^2 + 1")._repr_html_())
    table = {row[0].text: row[1].text for row in rows}
    assert (table["polynomial"], table["order"], table["generators"]) == ("x^2 + 1", "2", "(1,2)")


def test_a_lattice_is_a_picture():
    subfields, subgroups = gg.subfields("x^8 + 1"), gg.SplittingField("x^4 - 2").subgroups()
    for lattice, nodes in [(subfields, subfields.subfields), (subgroups, subgroups.subgroups)]:
        picture = ElementTree.fromstring(lattice._repr_svg_())
        boxes = {(box.get("x"), box.get("y")) for box in picture.findall(f"{SVG}g/{SVG}rect")}
        edges = sum(len(node.maximal_subfields) for node in nodes)
        assert len(boxes) == len(nodes) == 8
        assert len(picture.findall(f"{SVG}line")) == lattice.to_dot().count("->") == edges
        assert pickle.loads(pickle.dumps(lattice)).to_svg() == lattice._repr_svg_()
        assert lattice._repr_html_() is None


def test_all_text_is_escaped():
    group = gg.Answer({**gg.galois_group("x^2 + 1").to_dict(), "polynomial": HOSTILE, "name": HOSTILE})
    lattice = gg.SubfieldLattice({**gg.subfields("x^2 + 1").to_dict(), "field": HOSTILE})
    for markup in (group._repr_html_(), lattice._repr_svg_()):
        assert "<script" not in markup
        assert "$" not in markup
        assert HOSTILE in ElementTree.fromstring(markup).itertext()
