"""Which part of an entry a column, key or element holds, in the formats that do not fix that."""
