import runpy
import struct

import pytest


@pytest.mark.parametrize(("major", "minor", "tag"), [(12, 0, "12_0"), (13, 0, "13_0"), (13, 1, "14_0")])
def test_the_macos_tag_is_read_from_the_program(repository, major, minor, tag):
    oldest_macos = runpy.run_path(repository / "python/hatch_build.py")["oldest_macos"]
    header = struct.pack("<8I", 0xFEEDFACF, 0, 0, 2, 2, 96, 0, 0)
    segment = struct.pack("<2I64x", 0x19, 72)
    build_version = struct.pack("<6I", 0x32, 24, 1, major << 16 | minor << 8, 99 << 16, 0)
    assert oldest_macos(header + segment + build_version) == tag
