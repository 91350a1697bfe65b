"""What pyproject.toml has no way to say.

Each top-level folder installs as tvorba.FOLDER, and api/ as tvorba itself. A wheel also carries
the compiled languages.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from setuptools import find_packages, setup
from setuptools.command.build_py import build_py

FOLDERS = """files morphology languages lexicons synonyms syntax analyzers index plugins evaluation
cli"""
COMPILE = """
import sys
sys.path.insert(0, sys.argv[1])
from tvorba.analyzers.compiling import compile_language
from tvorba.languages import LANGUAGES
for lang in LANGUAGES:
    compile_language(lang)
"""


class BuildWithLanguages(build_py):
    def run(self) -> None:
        super().run()
        if self.editable_mode:
            return
        built = Path(self.build_lib).resolve()
        compiled = built / "tvorba" / "languages" / "compiled"
        compiled.mkdir(exist_ok=True)
        for stale in compiled.iterdir():
            stale.unlink()
        with tempfile.TemporaryDirectory() as cache:
            command = [sys.executable, "-B", "-c", COMPILE, built]
            subprocess.run(command, env=os.environ | {"TVORBA_CACHE": cache}, check=True)
            for path in Path(cache).glob("*.*"):
                # An installed wheel's sources do not change, so their hash is left out.
                name = path.stem.rpartition("-")[0] + path.suffix
                (compiled / name).write_bytes(path.read_bytes())


folders = FOLDERS.split()
found = find_packages(include=[*folders, *(f"{name}.*" for name in folders)])
setup(
    packages=["tvorba", *(f"tvorba.{name}" for name in found)],
    package_dir={"tvorba": "api"} | {f"tvorba.{name}": name for name in folders},
    cmdclass={"build_py": BuildWithLanguages},
)
