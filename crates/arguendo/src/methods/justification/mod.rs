//! Attack Trees and ABA-based justifications.
