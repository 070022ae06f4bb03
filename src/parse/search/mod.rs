//! Parsing by trial and error.
