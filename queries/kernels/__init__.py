"""The numba kernels. Costs here are whole hundredths, so that every path to a result gives the same number."""
