"""What pyproject.toml cannot say: where the packages are, and how to compile the local search."""

from glob import glob

from setuptools import Extension, find_packages, setup

# All of it installs below bdp_sat, so names such as "cli" collide with nobody's.
FOLDERS = {"bdp_sat": "library"} | {
    f"bdp_sat.{name}": name for name in ("cards", "cli", "decoder", "encoder")
}
KERNEL = "library/search/kernel/c"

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
            libraries=["m"],
            extra_compile_args=["-O3"],
            optional=True,  # without a compiler everything else still works
        )
    ],
)
