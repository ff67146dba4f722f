"""Identity checking, solving and simplification."""
