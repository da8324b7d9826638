"""One answer to a query, from all the ways to take it and a learned second stage."""
