"""Coefficients: their conversion for the kernel, fractions, the zero test and floats. Nothing here knows a blade."""
