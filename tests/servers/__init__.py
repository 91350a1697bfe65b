"""Real search nodes on loopback, for tests and benchmarks. Not part of the installed package."""

from .node import Node, missing_tools
from .servers import ElasticsearchNode, OldElasticsearchNode, OpenSearchNode

__all__ = ["ElasticsearchNode", "Node", "OldElasticsearchNode", "OpenSearchNode", "missing_tools"]
