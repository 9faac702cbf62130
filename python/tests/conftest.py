import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=300, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def repository():
    return Path(__file__).parents[2]


@pytest.fixture(scope="session")
def outbreak(repository):
    return repository / "examples/outbreak.csv"


@pytest.fixture(scope="session")
def arbor():
    """Run the command that was installed with the package, and return its output."""

    def run(*arguments):
        done = subprocess.run([Path(sys.executable).with_name("arbor"), *arguments], capture_output=True, check=False)
        assert done.returncode == 0, done.stderr.decode()
        return done.stdout.decode()

    return run
