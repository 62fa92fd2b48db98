"""Without `--full`, pytest leaves out what takes minutes, and samples each product.

A test with several lists of parameters then runs on just enough combinations to have
every row of every list once. Loading a language takes Assist a second, so a test that
is only repeated for each language runs in one. A path that is named on the command line
runs whole.
"""

from collections import defaultdict

import pytest

# The tests whose IDs start with one of these take minutes together.
SLOW = (
    "tests/real/",
    "tests/households/",
    "tests/connection/test_ser2net.py",
    "tests/protocol/control/test_power_histories.py::test_home_assistant",
    "tests/reports/test_round_trip.py",
    "tests/reports/test_evidence.py::test_it_stays_within_its_size[pd",
    "tests/test_project.py::test_a_models_dashboard_has_no_broken_tile",
    "tests/timing/test_everyday_jobs.py::test_the_main_job_on_other_displays",
    "tests/voice/test_everyday_sentences.py::test_a_set",
    "tests/voice/test_generated_homes.py",
    "tests/voice/test_offering.py::test_no_name_damages_them",
    "tests/voice/test_sentences.py::test_whatever_an_input_is_called",
    "tests/voice/test_tricky_sentences.py::test_a_set",
)


def pytest_addoption(parser):
    parser.addoption("--full", action="store_true", help="run every test and case")


def pytest_collection_modifyitems(config, items):
    named = config.args_source is pytest.Config.ArgsSource.ARGS
    if named or config.getoption("full") or config.getoption("keyword"):
        return
    by_test = defaultdict(list)
    for item in items:
        if not item.nodeid.startswith(SLOW):
            by_test[item.path, item.originalname].append(item)
    kept = set()
    for number, cases in enumerate(by_test.values()):
        if _parameters(cases[0]) == {"language"}:
            kept.add(cases[number % len(cases)])
        else:
            kept.update(_sample(cases))
    config.hook.pytest_deselected(items=[item for item in items if item not in kept])
    items[:] = [item for item in items if item in kept]


def _sample(cases):
    """Yield cases until every row has run, each time the case with the most new rows."""
    rows = {case: _rows_of(case) for case in cases}
    while rows:
        case = max(rows, key=lambda each: len(rows[each]))
        yield case
        done = rows.pop(case)
        rows = {each: left - done for each, left in rows.items() if left - done}


def _rows_of(case):
    # Only this private list tells which row of each `parametrize` a case was made of.
    ids = case.callspec._idlist if hasattr(case, "callspec") else [None]
    return set(enumerate(ids))


def _parameters(case):
    return set(case.callspec.params if hasattr(case, "callspec") else ())
