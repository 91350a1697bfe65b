"""Catalogue records: Dublin Core, MARC and MODS, in files and in OAI-PMH harvests."""
