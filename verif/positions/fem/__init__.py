"""The finite-element chapters of slopes and nail walls. Only `keys` is imported unless a project asks for one."""
