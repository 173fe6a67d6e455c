//! A certifying reasoner for functional dependencies, marginal identities, distribution equivalences and inclusions.
