"""How Croatian and Serbian names decline, and what is derived from them."""
