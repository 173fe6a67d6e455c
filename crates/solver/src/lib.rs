//! Decides implication of data dependencies, and records why. Internal to entail.
