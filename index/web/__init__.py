"""The search page and the JSON API. They need the `web` extra."""

from tvorba.files.errors import import_extra

for _module in ("fastapi", "jinja2", "uvicorn"):
    import_extra(_module, "web")

from .app import create_app  # noqa: E402
from .server import serve  # noqa: E402

__all__ = ["create_app", "serve"]
