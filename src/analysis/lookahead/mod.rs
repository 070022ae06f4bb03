//! Nullable, FIRST and FOLLOW.
