//! CYK: the engine, the table as a person reads it, and the order in which it is revealed.

mod chart;
mod families;
mod fill;
mod filler;
mod frontier;
mod memory;
mod product;
mod recall;
mod row;
mod settled;
mod table;
mod tile;
mod wavefront;

pub(super) use fill::Job;
pub use table::{Absence, Table, Use};
pub use wavefront::{FillStep, Stage};
