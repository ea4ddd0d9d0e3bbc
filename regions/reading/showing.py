"""What a scheme gives in LaTeX or leaves implicit, once more in plain notation."""

from regions.claim.as_written import function_line
from regions.claim.scheme import Scheme
from regions.formulas.typeset import plain_text
from regions.reading.written import value_tree


def plain_readings(scheme: Scheme) -> dict[str, str]:
    if not scheme.not_plain:
        return {}
    doubtful = {shown for key, shown in scheme.shown_keys.items() if key in scheme.not_plain}
    readings = {k: str(function_line(k, tree)) for k, tree in scheme.trees.items() if k in doubtful}
    written = scheme.as_written.parameters
    for name, value in written.items():
        if (key := f"parameters.{name}") in scheme.not_plain:
            readings[key] = f"{name} = {plain_text(value_tree(value, written))}"
    return readings
