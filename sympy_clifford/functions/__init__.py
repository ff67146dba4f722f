"""The inverse, the minimal polynomial and the functions of an element, and the node that holds one unevaluated."""
