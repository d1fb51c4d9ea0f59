"""The status board: state becomes cards, cards become tiles, and tiles are painted."""
