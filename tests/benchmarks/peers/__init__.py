"""The cases for each peer. Each function does its set-up, and returns what to time and how to read the result."""
