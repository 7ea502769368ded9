"""The actions on a micropile, its springs and its checks."""
