"""Hooks for hatchling: the version, and the Go programs that a wheel carries.

ARBOR_VERSION sets the version, which otherwise comes from git. GOOS and GOARCH together make a
wheel for another platform.
"""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface

# The programs are static, so one Linux wheel serves every C library. Go needs macOS 12.
PLATFORMS = {
    ("linux", "amd64"): "manylinux_2_17_x86_64.musllinux_1_1_x86_64",
    ("linux", "arm64"): "manylinux_2_17_aarch64.musllinux_1_1_aarch64",
    ("darwin", "amd64"): "macosx_12_0_x86_64",
    ("darwin", "arm64"): "macosx_12_0_arm64",
    ("windows", "amd64"): "win_amd64",
    ("windows", "arm64"): "win_arm64",
}


def python_version(version: str) -> str:
    """Spell a version as Python does: v1.2.3-rc.1 is 1.2.3rc1, and v1.2.3-4-gabc is 1.2.3+4.gabc."""
    match = re.fullmatch(r"v?(\d+(?:\.\d+)+)?(?:-?(a|b|rc|alpha|beta)\.?(\d+)\b)?(.*)", version)
    assert match  # every part is optional
    release, stage, number, rest = match.groups("")
    local = ".".join(re.findall(r"[A-Za-z0-9]+", rest))
    return (release or "0.0.0") + stage + number + (local and f"+{local}")


class Version(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        version = os.environ.get("ARBOR_VERSION", "")
        if not version and Path(self.root, ".git").exists() and shutil.which("git"):
            describe = ["git", "describe", "--tags", "--always", "--match", "v[0-9]*"]
            version = subprocess.run(describe, cwd=self.root, capture_output=True, text=True, check=False).stdout.strip()
            if version and not version.startswith("v"):
                version = f"v0.0.0-g{version}"
        # A source archive has its version already.
        metadata["version"] = python_version(version) if version else metadata.get("version", "0.0.0")


class Programs(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if not shutil.which("go"):
            raise RuntimeError("building arborescence needs Go on the path; the wheels of a release do not")
        self._stage = Path(tempfile.mkdtemp())
        # An editable install imports the package from the checkout, so its generated files go there.
        package = Path(self.root, "python/src/arborescence") if version == "editable" else self._stage / "arborescence"
        system = os.environ.get("GOOS") or ("windows" if os.name == "nt" else "")
        suffix = ".exe" if system == "windows" else ""
        self._build("./internal/worker", package / "_bin" / f"arbor-worker{suffix}")
        self._build("./cmd/arbor", self._stage / f"arbor{suffix}")
        (package / "_version.py").write_text(f'__version__ = "{self.metadata.version}"\n')

        if version != "editable":
            build_data["force_include"][str(package)] = "arborescence"
        build_data["shared_scripts"][str(self._stage / f"arbor{suffix}")] = f"arbor{suffix}"
        build_data["pure_python"] = False
        here = re.sub(r"[-.]", "_", sysconfig.get_platform())
        build_data["tag"] = "py3-none-" + PLATFORMS.get((system, os.environ.get("GOARCH", "")), here)

    def _build(self, source: str, program: Path) -> None:
        flags = f"-s -w -X main.version={os.environ.get('ARBOR_VERSION') or 'v' + self.metadata.version}"
        command = ["go", "build", "-trimpath", "-buildvcs=false", "-ldflags", flags, "-o", str(program), source]
        subprocess.run(command, cwd=self.root, env={**os.environ, "CGO_ENABLED": "0"}, check=True)

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        shutil.rmtree(self._stage)
