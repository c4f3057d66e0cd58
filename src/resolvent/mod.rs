//! Exact resolvents, and the backend that uses them.
