"""From a query to its documents: the query language, planning and ranking."""
