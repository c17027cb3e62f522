//! Each vertex's figure: its least proximity to a source.

use crate::graph::{Sources, VertexId};
use crate::oracle::estimate::{Estimate, Z_SCORE};

/// The figures, over the rows that have been added so far.
pub struct VertexReach<'a> {
    sources: &'a Sources,
    minima: Vec<Minimum>,
    /// For each vertex, whether its row has been added.
    has_row: Vec<bool>,
}

impl<'a> VertexReach<'a> {
    pub fn new(vertex_count: usize, sources: &'a Sources) -> Self {
        let empty = Minimum {
            least: Estimate::ONE,
            ln_low: 0.0,
            rivals: 0,
        };
        Self {
            sources,
            minima: vec![empty; vertex_count],
            has_row: vec![false; vertex_count],
        }
    }

    /// Adds the row of `origin`, unless it has been added before. Proximity is symmetric, so the
    /// row also gives the proximity of each source to `origin`.
    pub fn add_row(&mut self, origin: usize, row: &[Estimate]) {
        if std::mem::replace(&mut self.has_row[origin], true) {
            return;
        }
        let is_from_source = self.sources.contains(VertexId::new(origin));
        for (vertex, &estimate) in row.iter().enumerate() {
            if is_from_source {
                self.minima[vertex].add(estimate);
            }
            if self.sources.contains(VertexId::new(vertex)) {
                self.minima[origin].add(estimate);
            }
        }
    }

    pub fn finish(self) -> Vec<Estimate> {
        self.minima.into_iter().map(Minimum::finish).collect()
    }
}

/// The least of several estimates.
#[derive(Clone, Copy)]
struct Minimum {
    least: Estimate,
    /// The lowest of all the lower ends.
    ln_low: f64,
    /// How many of the other intervals overlap that of the least.
    rivals: u32,
}

impl Minimum {
    fn add(&mut self, estimate: Estimate) {
        if estimate.ln_high < self.least.ln_low || self.least == Estimate::ONE {
            self.rivals = 0;
        } else if estimate.ln_low <= self.least.ln_high && !estimate.is_exact() {
            self.rivals += 1;
        }
        if estimate.ln < self.least.ln {
            self.least = estimate;
        }
        self.ln_low = self.ln_low.min(estimate.ln_low);
    }

    /// The least of n estimates that tie is the unluckiest, so its own upper end is often too low.
    /// Bonferroni's correction for that raises the z-score to at most √(z² + 2 ln n).
    fn finish(self) -> Estimate {
        let least = self.least;
        if least.is_exact() {
            return least;
        }
        let mut ln_high = least.ln_high;
        if self.rivals > 0 {
            let ln_ties = libm::log(f64::from(self.rivals + 1));
            ln_high = least
                .widened(libm::sqrt(1.0 + 2.0 * ln_ties / (Z_SCORE * Z_SCORE)))
                .ln_high;
        }
        Estimate::within(least.ln, self.ln_low, ln_high, least.basis)
    }
}
