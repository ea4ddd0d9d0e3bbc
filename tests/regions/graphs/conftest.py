import pytest

from regions.graphs.graph_file import read_graph


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("edges") / "edges.csv"

    def read(content, signs=False):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_graph(path, signs)

    return read


@pytest.fixture
def graph_of():
    """An instance in short: "a b c: ab bc", with a colour after its edge."""

    def graph_of(instance):
        names, colours = [*map(str, instance.vertices)], instance.colours or [""]
        edges = (f" {names[u]}{names[v]}{colours[c]}" for (u, v), c in instance.positive.items())
        return f"{' '.join(names)}:{''.join(sorted(edges))}" + " weighted" * bool(instance.weights)

    return graph_of
