//! Three-valued models.
