//! The sentences that explain a ceiling to the user. All of them are made here.

use super::BoundKind;
use crate::text::{Notation, amount, counted, grouped};

/// The figures that a reason may quote.
#[derive(Default)]
pub struct Figures {
    /// The logarithm to base e of the ceiling, as it is reported.
    pub ln: f64,
    /// The most edges that a plan within the budget can have.
    pub max_new_edges: usize,
    /// The sum to spend, if there is one.
    pub max_cost: Option<f64>,
    /// Whether `max_new_edges` follows from that sum, rather than being the user's own limit.
    pub cost_limits_edge_count: bool,
    pub weak_spot_count: usize,
    pub component_count: usize,
    /// Whether the settings need the lengths or costs of new edges, and nothing gives any.
    pub candidates_lack_lengths: bool,
}

/// Why no plan beats a ceiling of this `kind`.
pub fn reason(kind: BoundKind, figures: &Figures) -> String {
    let edge_count = figures.max_new_edges;
    let edges = counted(edge_count, "edge");
    let ends = grouped(edge_count.saturating_mul(2));
    let spots = counted(figures.weak_spot_count, "separate weak spot");
    let limit = limit_on_pair(figures.ln);
    // Most arguments count edges, so with a sum to spend they first say how many it buys.
    let opening = edges_bought(figures);

    match kind {
        BoundKind::Trivial if figures.candidates_lack_lengths => {
            "New edges have no lengths or costs here, so no limit is known.".to_owned()
        }
        BoundKind::Trivial => "No weak spot proves a limit on what a plan could do.".to_owned(),
        BoundKind::Disconnected => format!(
            "{opening}The graph has {}, and {edges} cannot join them all.",
            counted(figures.component_count, "component")
        ),
        BoundKind::EndpointCount | BoundKind::FarApartByEdges | BoundKind::FarApartByEndpoints
            if edge_count == 0 =>
        {
            format!("{opening}With no new edge, some pair {limit}.")
        }
        BoundKind::EndpointCount => {
            let scarce = match figures.max_cost {
                Some(sum) => format!(
                    "A budget with a sum of {} buys only so many edges",
                    amount(sum)
                ),
                None if edge_count == 1 => format!("{edges} has only {ends} ends"),
                None => format!("{edges} have only {ends} ends"),
            };
            format!("{scarce} to share among {spots}. However they are shared, some pair {limit}.")
        }
        BoundKind::RegionTrees => format!(
            "{opening}A message has few ways out of {spots}. {edges} must leave at least one of \
             them with no new way out, except into another, so some pair {limit}."
        ),
        BoundKind::FarApartByEdges | BoundKind::FarApartByEndpoints => {
            let factor = if kind == BoundKind::FarApartByEdges {
                format!("3^{edge_count}")
            } else {
                format!("4·{edge_count}²")
            };
            format!(
                "{opening}Among {} that are all far apart, {edges} must leave some pair with at \
                 most {factor} times the proximity that the nearest two have now. That pair \
                 {limit}.",
                counted(figures.weak_spot_count, "vertex")
            )
        }
        BoundKind::EndpointCoverage => format!(
            "{opening}Proximity fades so fast here that an edge serves only the vertices near its \
             ends. Wherever the {ends} ends of {edges} lie, some pair is so far from them, and \
             from each other, that it {limit}."
        ),
        BoundKind::EndpointPrices => format!(
            "{opening}An edge from one weak spot to another helps each only as far as the other \
             is connected. However the {ends} ends of {edges} are shared among {spots}, some pair \
             {limit}."
        ),
        BoundKind::PartialSearch => {
            "The search ruled out many plans exactly, and bounded the gain of all the others."
                .to_owned()
        }
        BoundKind::CompleteSearch => {
            "Every other plan was ruled out by exact computation, so none does better.".to_owned()
        }
        BoundKind::Withdrawn => {
            "No ceiling is given: the one that was computed lies below the measured reach. This \
             is a fault in Reachlab, so please report it with this graph."
                .to_owned()
        }
    }
}

/// A sentence on how many edges the sum to spend buys, and a space after it. It is empty unless
/// the sum is what limits their number.
fn edges_bought(figures: &Figures) -> String {
    let Some(sum) = figures.max_cost.filter(|_| figures.cost_limits_edge_count) else {
        return String::new();
    };
    let bought = match figures.max_new_edges {
        0 => "no edge".to_owned(),
        count => format!("at most {}", counted(count, "edge")),
    };
    format!("A sum of {} buys {bought}. ", amount(sum))
}

/// What the ceiling says of the worst pair, in words that can follow "some pair". Near 1 it is
/// written as a floor under the failure, as the figure beside it is.
fn limit_on_pair(ln: f64) -> String {
    let notation = Notation::for_reaches([ln]);
    let chance = notation.write_at_most(ln);
    match notation {
        Notation::Failure => format!("fails with chance {chance} at least"),
        _ => format!("connects with chance {chance} at most"),
    }
}
