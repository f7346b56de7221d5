"""The one thing that pyproject.toml cannot say: how to compile the local search."""

from glob import glob

from setuptools import Extension, setup

setup(
    ext_modules=[
        Extension(
            "bdp_sat.kernel._compiled",
            sources=sorted(glob("kernel/*.c")),
            depends=sorted(glob("kernel/*.h")),
            libraries=["m"],
            extra_compile_args=["-O3"],
            optional=True,  # without a compiler everything else still works
        )
    ]
)
