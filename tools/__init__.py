"""Not installed: what rebuilds the shipped models, and fetches the demo's dictionary."""
