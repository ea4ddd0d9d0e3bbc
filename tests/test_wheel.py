"""Installed, pivotproof has one name, and lives beside users' own regions, verify and figures."""

import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path
from zipfile import ZipFile

import pytest
from hatchling.builders.sdist import SdistBuilder
from hatchling.builders.wheel import WheelBuilder

CHECKOUT = Path(__file__).resolve().parents[1]
OWN_FILES = ["figures/style.py", "verify.py", "regions.py"]

pytestmark = pytest.mark.xdist_group("wheel")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """The wheel, unpacked beside another distribution's `regions`."""
    folder = tmp_path_factory.mktemp("site")
    (wheel,) = WheelBuilder(str(CHECKOUT)).build(directory=str(folder), versions=["standard"])
    with ZipFile(wheel) as archive:
        archive.extractall(folder)
    Path(wheel).unlink()
    assert {path.name.partition("-")[0] for path in folder.iterdir()} == {"pivotproof"}
    (folder / "regions").mkdir()
    (folder / "regions/__init__.py").write_text("owner = 'another distribution'\n")
    return folder


@pytest.fixture
def python(site, tmp_path):
    """Run Python in a user's folder. Only the wheel and our dependencies can be imported."""
    libraries = [path for path in sys.path if Path(path).name.endswith("-packages")]
    variables = {**os.environ, "PYTHONPATH": os.pathsep.join([str(site), *libraries])}

    def python(*arguments):
        command = [sys.executable, "-S", "-X", "utf8", *arguments]
        done = subprocess.run(
            command, cwd=tmp_path, env=variables, capture_output=True, encoding="utf-8"
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return python


@pytest.fixture
def _own_files(tmp_path):
    for name in OWN_FILES:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(f"owner = {name!r}\n")


@pytest.mark.parametrize("source", ["plain folder", "sdist", "checkout"])
def test_hidden_and_ignored_files_stay_out(tmp_path, source):
    root = tmp_path / "build/tree"  # That "build/" is ignored must not matter above the root.
    shutil.copytree(CHECKOUT / "pivotproof", root / "pivotproof")
    for name in ("pyproject.toml", "hatch_build.py", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(CHECKOUT / name, root)
    strays = [".ipynb_checkpoints/a.py", ".hidden/a.py", "build/a.py", "a.vo"]
    if source == "checkout":
        if not shutil.which("git"):
            pytest.skip("git is not installed")
        subprocess.run(["git", "init", "-q"], cwd=root, check=True)
        (root / ".git/info").mkdir(exist_ok=True)
        (root / ".git/info/exclude").write_text("private.py\n")
        strays.append("private.py")
    for name in ["wanted.py", *strays]:
        (root / "verify" / name).parent.mkdir(parents=True, exist_ok=True)
        (root / "verify" / name).touch()
    if source == "sdist":
        (sdist,) = SdistBuilder(str(root)).build(directory=str(tmp_path))
        with tarfile.open(sdist) as archive:
            archive.extraction_filter = lambda member, _: member
            archive.extractall(tmp_path)
        root = Path(sdist.removesuffix(".tar.gz"))
    (wheel,) = WheelBuilder(str(root)).build(directory=str(tmp_path), versions=["standard"])
    with ZipFile(wheel) as archive:
        names = [name for name in archive.namelist() if "/verify/" in name]
    assert names == ["pivotproof/_layers/verify/wanted.py"]


def test_another_distribution_keeps_its_name(python):
    script = "import pivotproof, regions; print(pivotproof.certify('xiu').verdict, regions.owner)"
    assert python("-c", script) == "proved another distribution\n"


def test_every_module_imports_with_no_other_top_level_name(python):
    script = """
import importlib, pkgutil, sys, pivotproof
modules = [m.name for m in pkgutil.walk_packages(pivotproof.__path__, "pivotproof.")]
for name in modules: importlib.import_module(name)
for name in pivotproof.__all__: getattr(pivotproof, name)
print(len(modules) > 100, {"regions", "verify", "figures"} & set(sys.modules))
"""
    assert python("-c", script) == "True set()\n"


@pytest.mark.usefixtures("_own_files")
def test_a_script_imports_both_pivotproof_and_its_own_modules(python):
    script = """
import verify, pivotproof, regions
print(pivotproof.certify("xiu").verdict, len(pivotproof.regions("acn-lp").regions))
from figures import style
print(style.owner, verify.owner, regions.owner)
"""
    assert python("-c", script) == f"proved 1\n{' '.join(OWN_FILES)}\n"


@pytest.mark.usefixtures("_own_files")
def test_the_command_and_its_workers_ignore_the_users_modules(python):
    assert "Proved" in python("-m", "pivotproof", "certify", "cmsy", "--workers", "2")


@pytest.mark.usefixtures("_own_files")
def test_a_users_pytest_ignores_them_too(python, tmp_path):
    (tmp_path / "test_factor.py").write_text(
        "import pivotproof, verify\n"
        "def test(): assert verify.owner and pivotproof.certify('xiu').verdict == 'proved'\n"
    )
    assert "1 passed" in python("-m", "pytest", "-p", "no:hypothesispytest")


def test_a_referee_needs_only_the_checker_and_a_certificate(python, tmp_path):
    python("-m", "pivotproof", "certify", "xiu", "--certificate", "xiu.json")
    python("-m", "pivotproof", "checker")
    assert (tmp_path / "checker.py").read_text("utf-8") == (
        CHECKOUT / "verify/checker.py"
    ).read_text("utf-8")
    assert "alpha = 5/2" in python("-I", "checker.py", "xiu.json")
