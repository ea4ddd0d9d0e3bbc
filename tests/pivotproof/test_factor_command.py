import pytest


def test_the_json_of_an_exact_factor_and_its_certificate(run):
    result = run("factor", "fan-lee-lee-pseudometric", "--json", "--certificate", "c.json")
    assert result.code == 0
    assert [result.json[key] for key in ("lower", "upper", "exact")] == ["10/3", "10/3", True]
    assert result.json["witness"]["weights"] == ["1", "1", "0"]
    assert run("check", "c.json", "--scheme", "fan-lee-lee-pseudometric").code == 0


def test_no_finite_factor_exits_0(run, scheme_file):
    result = run("factor", scheme_file(plus="1"), "--json")
    assert (result.code, result.json["lower"], result.json["upper"]) == (0, None, None)
    assert "no finite factor" in run("factor", "mine.toml").out


def test_a_parameter_changes_the_factor(run):
    assert run("factor", "charikar-gao", "--set", "a=0.4", "--json").json["upper"] != "6"


def test_the_time_limit_exits_3(run):
    result = run("factor", "xiu", "--timeout", "0")
    assert (result.code, result.out[:9]) == (3, "Undecided")


@pytest.mark.parametrize("tolerance", ["0", "-1", "fine"])
def test_a_bad_tolerance_exits_2(run, tolerance):
    result = run("factor", "xiu", f"--tolerance={tolerance}")
    assert result.code == 2
    assert "tolerance" in result.err


def test_a_factor_of_stand_ins_says_so(run, scheme_file):
    path = scheme_file(plus="2x/(1 + x)")
    result = run("factor", path, "--approximate", "--json").json
    assert (result["upper"], list(result["stand_ins"])) == ("4", ["plus"])
    assert run("factor", path, "--approximate").out.startswith("The factor of these stand-ins is")
    assert run("factor", "xiu", "--json").json["stand_ins"] == {}


def test_a_factor_in_the_cluster_lp_has_t_in_its_witness_and_places(run):
    result = run("factor", "cao", "--json").json
    assert (result["upper"], result["exact"]) == ("1122/761", True)
    assert (result["witness"]["together"], result["tight"][0]["together"]) == ("1", ["1"])
