"""The OpenSearch description, with which a browser adds the site to its search engines."""

from fastapi import APIRouter, Request, Response
from fastapi.responses import JSONResponse

from .rendering import render
from .site import Site


def opensearch_routes(site: Site) -> APIRouter:
    router = APIRouter(include_in_schema=False)

    if site.backend is not None:

        @router.api_route("/opensearch.xml", methods=["GET", "HEAD"])
        def description(request: Request) -> Response:
            # The one place where an address cannot be relative.
            base = (site.public_url or str(request.base_url)).rstrip("/")
            answer = render(site, request, "opensearch.xml", base=base)
            answer.headers["Content-Type"] = "application/opensearchdescription+xml; charset=utf-8"
            return answer

    if (index := site.index) is not None:

        @router.get("/suggestions.json")
        def suggestions(q: str = "") -> Response:
            return JSONResponse([q, index.complete(q)], media_type="application/x-suggestions+json")

    return router
