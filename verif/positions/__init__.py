"""Stages that turn a model into recorded checks: one folder per kind of position."""
