//! The small, independent checker of entail's certificates.
