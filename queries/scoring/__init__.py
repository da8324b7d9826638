"""What a candidate costs: models, and their layout for the kernels."""
