"""NooJ's dictionaries and rules, and classifying toponyms by them."""
