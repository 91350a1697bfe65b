"""The errors that programs catch. They are defined in `files`, which raises them too."""

from tvorba.files.errors import FormatError, InputError, TvorbaError

__all__ = ["FormatError", "InputError", "TvorbaError"]
