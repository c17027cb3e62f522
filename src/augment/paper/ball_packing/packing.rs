//! Ball packing at one threshold.

use crate::augment::paper::cover::Cover;
use crate::augment::paper::just_above;
use crate::augment::partial_plan::PartialPlan;
use crate::graph::{Edge, Problem, Sources, VertexId};
use crate::oracle::SearchOracle;

pub struct BallPacker<'a> {
    pub problem: &'a Problem,
    pub search_oracle: &'a SearchOracle,
    /// The first centre: the most central source.
    pub first: VertexId,
    /// ln α_min.
    pub ln_min: f64,
}

pub struct Packing<'a> {
    pub cover: Cover<'a>,
    /// For each centre, the position of the nearest earlier one. It lies in the window, so these pairs span the
    /// auxiliary graph. The first centre is its own parent.
    pub parents: Vec<usize>,
}

impl<'a> BallPacker<'a> {
    /// Covers the graph with balls of `radius`, unless that takes more than `most_centres`.
    /// `watch` sees the cover after each new centre, with that centre's distance from those before.
    pub fn pack(
        &self,
        radius: f64,
        most_centres: usize,
        mut watch: impl FnMut(&Cover<'_>, f64),
    ) -> Option<Packing<'a>> {
        let mut cover = Cover::new(self.search_oracle, self.first);
        let mut parents = vec![0];
        loop {
            let uncovered = || {
                cover
                    .others()
                    .filter(|&(_, distance)| distance > just_above(radius))
            };
            let window = uncovered().filter(|&(_, distance)| distance <= self.window_end(radius));
            // Sampled proximities can leave the window empty while a vertex is still uncovered.
            let closest = || uncovered().min_by(|a, b| a.1.total_cmp(&b.1));
            let Some((centre, distance)) =
                window.min_by(|a, b| b.1.total_cmp(&a.1)).or_else(closest)
            else {
                return Some(Packing { cover, parents });
            };
            if parents.len() == most_centres {
                return None;
            }
            parents.push(cover.owner(centre));
            cover.add(centre);
            watch(&cover, distance);
        }
    }

    /// The distance of μ · α_min.
    pub fn window_end(&self, radius: f64) -> f64 {
        just_above(just_above(radius - self.ln_min))
    }

    /// The smaller colour class of the spanning forest, with the star's hub first.
    pub fn smaller_class(&self, packing: &Packing<'_>) -> Vec<VertexId> {
        let mut is_odd = vec![false; packing.parents.len()];
        for (centre, &parent) in packing.parents.iter().enumerate().skip(1) {
            is_odd[centre] = !is_odd[parent];
        }
        let class = |odd: bool| -> Vec<VertexId> {
            packing
                .cover
                .centres
                .iter()
                .zip(&is_odd)
                .filter(|(_, is_odd)| **is_odd == odd)
                .map(|(&c, _)| c)
                .collect()
        };
        let even = class(false);
        let odd = class(true);
        match self.problem.sources() {
            Sources::All if odd.len() < even.len() => odd,
            Sources::Only(_) if odd.len() <= even.len() => [vec![self.first], odd].concat(),
            _ => even,
        }
    }

    /// The edges from the first of `class` to the others.
    pub fn star(&self, class: &[VertexId]) -> PartialPlan<'a> {
        let mut partial_plan = PartialPlan::new(self.problem);
        for &leaf in class.iter().skip(1) {
            partial_plan.join(self.search_oracle, class[0], leaf);
        }
        partial_plan
    }

    /// Spends what `star` leaves of the budget on the centres farthest from its hub. More edges never hurt.
    pub fn topped_up(
        &self,
        mut star: PartialPlan<'_>,
        packing: &Packing<'_>,
        class: &[VertexId],
    ) -> Vec<Edge> {
        let hub = class.first().copied().unwrap_or(self.first);
        let row = self.search_oracle.row(hub);
        let mut others = packing.cover.centres.clone();
        others.retain(|centre| !class.contains(centre));
        others.sort_by(|a, b| row[b.index()].total_cmp(&row[a.index()]));
        for centre in others {
            if !star.is_full() {
                star.join(self.search_oracle, hub, centre);
            }
        }
        star.added().to_vec()
    }
}
