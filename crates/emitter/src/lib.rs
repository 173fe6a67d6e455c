//! Derivations, counter-teams and certificates. Internal to entail.
