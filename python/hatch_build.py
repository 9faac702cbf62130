"""Hooks for hatchling: the version, and the Go programs that a wheel carries.

ARBOR_VERSION sets the version, which otherwise comes from git. GOOS and GOARCH together make a
wheel for another platform.
"""

from __future__ import annotations

import os
import re
import shutil
import struct
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface

# The programs are static, so one Linux wheel serves every C library. The version of macOS is read from the program.
PLATFORMS = {
    ("linux", "amd64"): "manylinux_2_17_x86_64.musllinux_1_1_x86_64",
    ("linux", "arm64"): "manylinux_2_17_aarch64.musllinux_1_1_aarch64",
    ("darwin", "amd64"): "macosx_{macos}_x86_64",
    ("darwin", "arm64"): "macosx_{macos}_arm64",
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


def oldest_macos(program: bytes) -> str:
    """Return the oldest macOS on which a program runs, as a wheel's tag spells it. Each Go version writes its own into the header."""
    build_version, at = 0x32, 32  # the load command LC_BUILD_VERSION, and where the commands start
    for _ in range(struct.unpack_from("<I", program, 16)[0]):
        command, size, _, version = struct.unpack_from("<4I", program, at)
        if command == build_version:
            # Installers know only whole versions, so 13.1 must become 14.
            return f"{(version + 0xFFFF) >> 16}_0"
        at += size
    raise RuntimeError("the program does not say which macOS it needs")


def go_env(name: str) -> str:
    return subprocess.run(["go", "env", name], capture_output=True, text=True, check=True).stdout.strip()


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
        system = go_env("GOOS")
        suffix = ".exe" if system == "windows" else ""
        self._build("./internal/worker", package / "_bin" / f"arbor-worker{suffix}")
        self._build("./cmd/arbor", self._stage / f"arbor{suffix}")
        (package / "_version.py").write_text(f'__version__ = "{self.metadata.version}"\n')

        if version != "editable":
            build_data["force_include"][str(package)] = "arborescence"
        build_data["shared_scripts"][str(self._stage / f"arbor{suffix}")] = f"arbor{suffix}"
        build_data["pure_python"] = False
        here = re.sub(r"[-.]", "_", sysconfig.get_platform())
        if system == "darwin":  # also for this machine, whose Python may be built for an older macOS than Go's
            platform = PLATFORMS[system, go_env("GOARCH")].format(macos=oldest_macos((self._stage / "arbor").read_bytes()))
        else:
            platform = PLATFORMS.get((os.environ.get("GOOS", ""), os.environ.get("GOARCH", "")), here)
        build_data["tag"] = f"py3-none-{platform}"

    def _build(self, source: str, program: Path) -> None:
        flags = f"-s -w -X main.version={os.environ.get('ARBOR_VERSION') or 'v' + self.metadata.version}"
        command = ["go", "build", "-trimpath", "-buildvcs=false", "-ldflags", flags, "-o", str(program), source]
        subprocess.run(command, cwd=self.root, env={**os.environ, "CGO_ENABLED": "0"}, check=True)

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        shutil.rmtree(self._stage)
