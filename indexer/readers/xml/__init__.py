"""TEI, LIFT, LMF, JMdict, XDXF, and any other XML through a mapping."""
