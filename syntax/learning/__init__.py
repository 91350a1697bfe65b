"""What the tagger and the parsers share: hashed features and the perceptron."""
