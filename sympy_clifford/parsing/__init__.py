"""Text to elements: `tokens`, then a `syntax` tree, then its `meaning` in an algebra. No text is run as Python.

Whatever another system prints is read as that system means it, or refused.
"""
