import random
import shutil
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def repository():
    return Path(__file__).resolve().parents[3]


@pytest.fixture(autouse=True)
def desk(repository, tmp_path, monkeypatch):
    """Every test works in a folder of its own, with a copy of examples/."""
    shutil.copytree(repository / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def python():
    def run(*arguments, status=0, stdin=""):
        done = subprocess.run(
            [sys.executable, *arguments], input=stdin, capture_output=True, encoding="utf-8", timeout=120
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout

    return run


@pytest.fixture
def hard_book():
    """On 40 units, it is far from proven after any time that a test would wait."""
    chance, book = random.Random(1), []
    for _ in range(3000):
        start, length, quantity = chance.randrange(1500), chance.randint(1, 20), chance.randint(1, 10)
        price = quantity * length * chance.randint(50, 150)
        book.append({"start": start, "end": start + length, "quantity": quantity, "price": price})
    return book
