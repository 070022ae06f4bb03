//! LL(k): which k is enough, the table, and the predictive parser.
