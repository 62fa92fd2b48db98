"""Without `--full`, pytest leaves out what takes minutes, and samples each product.

A test with several parameters then runs on enough combinations to have each value of
each parameter once. `.ci/run` passes `--full`, and so does naming a slow test's path.
"""

from collections import defaultdict
from pathlib import Path


def pytest_addoption(parser):
    parser.addoption("--full", action="store_true", help="run every test and combination")


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: runs only with --full, or if it is named")


def pytest_collection_modifyitems(config, items):
    if config.getoption("full") or config.getoption("keyword") or "::" in "".join(config.args):
        return
    named = {Path(each).resolve() for each in config.args} - {Path(__file__).parent}
    by_test = defaultdict(list)
    for item in items:
        is_named = not named.isdisjoint((item.path, item.path.parent))
        if is_named or not item.get_closest_marker("slow"):
            by_test[item.path, item.originalname].append(item)
    kept = {item for cases in by_test.values() for item in _sample(cases)}
    config.hook.pytest_deselected(items=[item for item in items if item not in kept])
    items[:] = [item for item in items if item in kept]


def _sample(cases):
    """Yield cases until every value has come, each time the one with the most new ones."""
    values = {case: _values_of(case) for case in cases}
    while values:
        case = max(values, key=lambda each: len(values[each]))
        yield case
        done = values.pop(case)
        values = {each: left - done for each, left in values.items() if left - done}


def _values_of(case):
    # pytest numbers the combinations, so a value is known by its identity.
    params = case.callspec.params if hasattr(case, "callspec") else {}
    return {(name, id(value)) for name, value in params.items()} | {(None, None)}
