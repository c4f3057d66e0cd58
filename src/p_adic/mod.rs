//! Galois groups over Q_p.
