import os

# As the command line does, and before NumPy loads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from filelock import FileLock
from hypothesis import HealthCheck, settings

from mechwright import workflow

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=25, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# Tests that need the same solids run in one process, so that two never build them side by side.
GROUPS = {
    "table": ("tilting", "table-"),
    "spindle": ("spindle",),
    "changer": ("changer",),
    "jib": ("jib",),
    "teeth": ("worm", "helical", "hirth", "teeth", "toothed"),
    "pedestal": ("sweeps", "own_machine", "test_cache", "your-own", "workflow_example", "unwritable"),
    "lift": (
        "lift",
        "command_line",
        "release_files",
        "test_report",
        "simulation",
        "junit",
        "python_example",
        "readmes",
    ),
}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        subject = item.path.name if item.path.parent.name == "machines" else item.nodeid
        groups = (name for name, words in GROUPS.items() if any(word in subject for word in words))
        item.add_marker(pytest.mark.xdist_group(next(groups, item.path.stem)))


@pytest.fixture(scope="session")
def run_folder(tmp_path_factory):
    """Shared by all processes of this run."""
    own = tmp_path_factory.getbasetemp()
    return own.parent if "PYTEST_XDIST_WORKER" in os.environ else own


@pytest.fixture(scope="session", autouse=True)
def part_cache(run_folder):
    """One empty cache for the run, so that each shape is built once. MECHWRIGHT_TEST_CACHE names one to keep."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("MECHWRIGHT_CACHE", os.environ.get("MECHWRIGHT_TEST_CACHE") or str(run_folder / "cache"))
        patch.setenv("MECHWRIGHT_CACHE_LIMIT", "8000")
        patch.delenv("MECHWRIGHT_DEBUG", raising=False)
        yield


@pytest.fixture(scope="session")
def release_of(run_folder):
    """The release of a machine's default design, built once. Tests that change it must copy it first."""

    def release(machine):
        folder = run_folder / "releases" / machine
        with FileLock(run_folder / f"{machine}.lock"):
            if not folder.exists():
                result = workflow.build(machine, folder=folder)
                assert result.passed, [check.id for check in result.checks if not check.passed]
        return folder

    return release
