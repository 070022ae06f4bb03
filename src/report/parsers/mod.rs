//! LL and LR results and the runs of parsers, in words.
