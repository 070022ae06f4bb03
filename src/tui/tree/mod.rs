//! A parse tree in a pane, in each of its three shapes.

pub mod derivation;
pub mod drawn;
pub mod outline;
mod portrait;

pub use portrait::Portrait;
