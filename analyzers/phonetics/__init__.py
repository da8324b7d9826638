"""Letters as sounds: phones, their features, pronouncing, accents, and listeners' habits."""
