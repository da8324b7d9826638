"""What an index is: its fields, the embedded file format and the cluster mappings."""
