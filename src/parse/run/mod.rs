//! A parser's run, step by step.
