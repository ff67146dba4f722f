"""Where SymPy has no hook, the wrappers of its entry points. `table` lists them, and importing it installs them."""
