"""How Slovak names decline, and what is derived from them."""
