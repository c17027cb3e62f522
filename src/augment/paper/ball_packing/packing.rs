//! Ball packing at one threshold.
//!
//! The threshold μ is given as a distance, `radius`. The *window* holds the vertices whose
//! proximity to the centres is below μ but at least μ · α_min.

use crate::augment::paper::cover::{Cover, first_farthest};
use crate::augment::paper::with_rounding_margin;
use crate::augment::partial_plan::PartialPlan;
use crate::graph::{Edge, Problem, Sources, VertexId, sort_farthest_first};
use crate::oracle::SearchOracle;

pub struct BallPacker<'a> {
    pub problem: &'a Problem,
    pub search_oracle: &'a SearchOracle,
    /// The most central source.
    pub first_centre: VertexId,
    pub ln_alpha_min: f64,
}

pub struct Packing<'a> {
    pub cover: Cover<'a>,
    /// For each centre, the position of the nearest earlier one. The centre was chosen from the
    /// window, so these pairs are a spanning tree of the auxiliary graph. The first centre is its
    /// own parent.
    pub parents: Vec<usize>,
}

impl<'a> BallPacker<'a> {
    /// Covers the graph with balls of `radius`, unless that takes more than `max_centres`.
    /// `on_centre` sees the cover after each new centre, and its distance from the earlier ones.
    pub fn pack(
        &self,
        radius: f64,
        max_centres: usize,
        mut on_centre: impl FnMut(&Cover<'_>, f64),
    ) -> Option<Packing<'a>> {
        let mut cover = Cover::new(self.search_oracle, self.first_centre);
        let mut parents = vec![0];
        while let Some((centre, distance)) = self.next_centre(&cover, radius) {
            if cover.centres.len() == max_centres {
                return None;
            }
            parents.push(cover.nearest_centre(centre));
            cover.add(centre);
            on_centre(&cover, distance);
        }
        Some(Packing { cover, parents })
    }

    /// The farthest vertex in the window and its distance, or `None` once all are covered.
    fn next_centre(&self, cover: &Cover<'_>, radius: f64) -> Option<(VertexId, f64)> {
        let uncovered = || {
            let vertices = cover.non_centres();
            vertices.filter(|&(_, distance)| distance > with_rounding_margin(radius))
        };
        let window = uncovered().filter(|&(_, distance)| distance <= self.window_end(radius));
        // Sampled proximities can leave the window empty while a vertex is still uncovered.
        first_farthest(window).or_else(|| uncovered().min_by(|(_, a), (_, b)| a.total_cmp(b)))
    }

    /// The distance of μ · α_min. It has two margins, since the window's start has one already.
    pub fn window_end(&self, radius: f64) -> f64 {
        with_rounding_margin(with_rounding_margin(radius - self.ln_alpha_min))
    }

    /// The smaller colour class of the spanning tree, with the star's hub first. Unless every
    /// vertex is a source, the hub is the first centre, which joins the class if it is not in it.
    pub fn smaller_class(&self, packing: &Packing<'_>) -> Vec<VertexId> {
        let centres = &packing.cover.centres;
        let mut has_odd_depth = vec![false; centres.len()];
        let mut even = vec![centres[0]];
        let mut odd = Vec::new();
        for (position, &parent) in packing.parents.iter().enumerate().skip(1) {
            has_odd_depth[position] = !has_odd_depth[parent];
            if has_odd_depth[position] {
                odd.push(centres[position]);
            } else {
                even.push(centres[position]);
            }
        }
        match self.problem.sources() {
            Sources::All if odd.len() < even.len() => odd,
            Sources::Only(_) if odd.len() <= even.len() => [vec![self.first_centre], odd].concat(),
            _ => even,
        }
    }

    /// The edges from the first vertex of `class` to the others.
    pub fn star(&self, class: &[VertexId]) -> PartialPlan<'a> {
        let mut star = PartialPlan::new(self.problem);
        for &leaf in class.iter().skip(1) {
            star.join(self.search_oracle, class[0], leaf);
        }
        star
    }

    /// Spends what `star` leaves of the budget on the other centres, the farthest from its hub
    /// first. More edges never lower the reach, so the guarantee still holds.
    pub fn extend_to_budget(
        &self,
        mut star: PartialPlan<'_>,
        packing: &Packing<'_>,
        class: &[VertexId],
    ) -> Vec<Edge> {
        let hub = class.first().copied().unwrap_or(self.first_centre);
        let row = self.search_oracle.row(hub);
        let mut others = packing.cover.centres.clone();
        others.retain(|centre| !class.contains(centre));
        sort_farthest_first(&mut others, &row);
        for centre in others {
            if star.is_full() {
                break;
            }
            star.join(self.search_oracle, hub, centre);
        }
        star.added().to_vec()
    }
}
