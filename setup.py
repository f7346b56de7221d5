"""What pyproject.toml cannot say: where the packages are, and how to compile the local search.

BDP_SAT_TARGET names one of `TARGETS`, for a wheel that Zig compiles on any machine.
"""

import os
import subprocess
import sys
from glob import glob
from pathlib import Path

from setuptools import Extension, find_packages, setup
from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_ext import build_ext

# All of it installs below bdp_sat, so names such as "cli" collide with nobody's.
FOLDERS = {"bdp_sat": "library", "bdp_sat.examples": "instances"} | {
    f"bdp_sat.{name}": name for name in ("cards", "cli", "decoder", "encoder")
}
KERNEL = "library/search/kernel/c"
# Without fused multiplication and addition, a seed gives the same search on every processor.
FLAGS = ["-O3", "-ffp-contract=off"]
#: Each wheel's platform tag, and Zig's name for it.
TARGETS = {
    "manylinux_2_17_x86_64": "x86_64-linux-gnu.2.17",
    "manylinux_2_17_aarch64": "aarch64-linux-gnu.2.17",
    "macosx_11_0_x86_64": "x86_64-macos.11.0",
    "macosx_11_0_arm64": "aarch64-macos.11.0",
    "win_amd64": "x86_64-windows-gnu",
}
#: All that the kernel may take from Windows.
WINDOWS_IMPORTS = {
    "ucrtbase": "calloc free malloc memcmp memcpy memmove memset qsort realloc",
    "ntdll": "__chkstk",
}
TARGET = os.environ.get("BDP_SAT_TARGET")
if TARGET and TARGET not in TARGETS:
    sys.exit(f"BDP_SAT_TARGET must be one of {', '.join(TARGETS)}")


def zig(*words):
    subprocess.run([sys.executable, "-m", "ziglang", *words], check=True)


def compile_for_target(*words):
    zig("cc", "-target", TARGETS[TARGET], "-g0", *FLAGS, *words)


def build_for_windows(sources, path):
    """`zig cc -shared` would first spend minutes on a C runtime that the kernel does not use."""
    inputs = []
    for source in sources:
        inputs.append(path.with_name(f"{Path(source).stem}.obj"))
        compile_for_target("-c", source, "-o", inputs[-1])
    for library, functions in WINDOWS_IMPORTS.items():
        listing = path.with_name(f"{library}.def")
        listing.write_text("\n".join([f"LIBRARY {library}.dll", "EXPORTS", *functions.split()]))
        inputs.append(listing.with_suffix(".lib"))
        zig("dlltool", "-m", "i386:x86-64", "-d", listing, "-l", inputs[-1])
    stack_probe = "-alternatename:___chkstk_ms=__chkstk"
    zig("lld-link", "-dll", "-noentry", "-Brepro", stack_probe, f"-out:{path}", *inputs)


class BuildKernel(build_ext):
    """The kernel is a plain library for ctypes, and knows nothing of Python or its version."""

    def get_ext_filename(self, name):
        windows = (TARGET or sys.platform).startswith("win")
        return os.path.join(*name.split(".")) + (".pyd" if windows else ".so")

    def get_export_symbols(self, extension):
        return []

    def get_libraries(self, extension):
        return []

    def build_extension(self, extension):
        if not TARGET:
            if self.compiler.compiler_type == "msvc":
                extension.extra_compile_args = ["/O2", "/std:c11"]
            super().build_extension(extension)
            return
        path = Path(self.get_ext_fullpath(extension.name))
        built = Path(self.build_temp, path.name)  # the linker leaves other files beside it
        self.mkpath(self.build_temp)
        if TARGET.startswith("win"):
            build_for_windows(extension.sources, built)
        else:
            compile_for_target("-shared", "-s", *extension.sources, "-o", built)
        self.mkpath(str(path.parent))
        self.copy_file(str(built), str(path))

    def run(self):
        # Python would prefer a kernel that an earlier build has named after its version.
        for stale in Path(KERNEL).parent.glob("_compiled.*.*"):
            stale.unlink()
        super().run()


class WheelForEveryPython(bdist_wheel):
    def get_tag(self):
        return "py3", "none", TARGET or super().get_tag()[2]


setup(
    package_dir=FOLDERS,
    packages=[
        *FOLDERS,
        *(f"{top}.{one}" for top, folder in FOLDERS.items() for one in find_packages(folder)),
    ],
    ext_modules=[
        Extension(
            "bdp_sat.search.kernel._compiled",
            sources=sorted(glob(f"{KERNEL}/*.c")),
            depends=sorted(glob(f"{KERNEL}/*.h")),
            extra_compile_args=FLAGS,
            optional=not TARGET,  # without a compiler everything else still works
        )
    ],
    cmdclass={"build_ext": BuildKernel, "bdist_wheel": WheelForEveryPython},
)
