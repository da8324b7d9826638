"""JSON and JSON Lines of any shape, and the layouts of Wiktextract and Yomitan."""
