"""The chapter that compares methods on the finished wall. It gives no verdict."""

from verif.positions.nail_wall.checks.comparison.chapter import compare_methods

__all__ = ["compare_methods"]
