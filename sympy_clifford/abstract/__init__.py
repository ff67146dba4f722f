"""Unknown multivectors, which stand for elements of any algebra with a symmetric form.

Only `grades` and `symbols` are loaded with the package. The rest is loaded when an operation first needs it.
"""
