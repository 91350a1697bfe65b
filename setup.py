"""Installs each top-level folder as tvorba.FOLDER, which pyproject.toml has no way to say."""

from setuptools import find_packages, setup

FOLDERS = """files morphology languages lexicons synonyms syntax analyzers index plugins evaluation
cli"""

folders = FOLDERS.split()
found = find_packages(include=[*folders, *(f"{name}.*" for name in folders)])
setup(
    packages=[f"tvorba.{name}" for name in found],
    package_dir={f"tvorba.{name}": name for name in folders},
)
