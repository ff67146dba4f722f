"""The vector derivative on a chart, with any metric."""

from .chart import Chart

__all__ = ["Chart"]
