"""The analysis as a bundle of the filters that every cluster has."""
