//! CYK: the engine, the table as a person reads it, and the order in which it is revealed.

mod chart;
mod fill;
mod table;
mod wavefront;

pub use table::{Absence, Table, Use};
pub use wavefront::{FillStep, Stage};
