"""Words as they are heard: a prefix, a stem and a suffix. A pack gives the affixes, and the rules that make stems."""
