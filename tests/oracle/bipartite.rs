//! Complete bipartite graphs, and their proximities by a recursion in the manner of Gilbert's.

use reachlab::internal::graph::GraphData;

/// Each of the vertices below `hubs` is joined to each of the next `leaves` vertices.
pub fn bipartite(hubs: usize, leaves: usize) -> GraphData {
    let edges = (0..hubs).flat_map(|hub| (hubs..hubs + leaves).map(move |leaf| (hub, leaf)));
    GraphData::numbered(hubs + leaves, edges)
}

/// The natural logarithms of the proximities of one hub.
pub struct HubProximities {
    pub to_hub: f64,
    pub to_leaf: f64,
}

impl HubProximities {
    /// The whole row of vertex 0.
    pub fn row(&self, hubs: usize, leaves: usize) -> Vec<f64> {
        [
            vec![0.0],
            vec![self.to_hub; hubs - 1],
            vec![self.to_leaf; leaves],
        ]
        .concat()
    }
}

/// The chance of each number of successes in `trials` trials that each fail with chance `failure`.
fn binomial(trials: usize, failure: f64) -> Vec<f64> {
    let mut ln_ways = 0.0;
    let mut chances = vec![failure.powi(trials as i32)];
    for successes in 1..=trials {
        ln_ways += ((trials - successes + 1) as f64 / successes as f64).ln();
        let ln_one_way =
            successes as f64 * (-failure).ln_1p() + (trials - successes) as f64 * failure.ln();
        chances.push((ln_ways + ln_one_way).exp());
    }
    chances
}

/// Grows the component of one hub, exploring one hub at a time and then all the leaves that it has
/// newly found. There is no subtraction, so tiny failures keep their digits.
pub fn hub_proximities(hubs: usize, leaves: usize, alpha: f64) -> HubProximities {
    let failure = 1.0 - alpha;
    // `chances[h][l]` is the chance that h hubs and l leaves have been found so far.
    let mut chances = vec![vec![0.0; leaves + 1]; hubs + 1];
    chances[1][0] = 1.0;
    // For another hub and for a leaf: the chances that it is connected and that it is apart.
    let mut hub_outcomes = [0.0; 2];
    let mut leaf_outcomes = [0.0; 2];
    let new_leaves_by_found: Vec<Vec<f64>> = (0..=leaves)
        .map(|found| binomial(leaves - found, failure))
        .collect();
    for explored in 1..=hubs {
        let mut next = vec![vec![0.0; leaves + 1]; hubs + 1];
        for found_hubs in explored..=hubs {
            for new_leaves in 0..=leaves {
                let new_hubs = binomial(hubs - found_hubs, failure.powi(new_leaves as i32));
                for found_leaves in 0..=leaves - new_leaves {
                    let chance = chances[found_hubs][found_leaves]
                        * new_leaves_by_found[found_leaves][new_leaves];
                    for (count, hub_chance) in new_hubs.iter().enumerate() {
                        next[found_hubs + count][found_leaves + new_leaves] += chance * hub_chance;
                    }
                }
            }
        }
        // The component is complete if every hub found has been explored.
        for (found_leaves, chance) in next[explored].iter().enumerate() {
            hub_outcomes[0] += chance * (explored - 1) as f64 / (hubs - 1) as f64;
            hub_outcomes[1] += chance * (hubs - explored) as f64 / (hubs - 1) as f64;
            leaf_outcomes[0] += chance * found_leaves as f64 / leaves as f64;
            leaf_outcomes[1] += chance * (leaves - found_leaves) as f64 / leaves as f64;
        }
        chances = next;
    }
    let ln = |[connected, apart]: [f64; 2]| {
        if connected < 0.5 {
            connected.ln()
        } else {
            (-apart).ln_1p()
        }
    };
    HubProximities {
        to_hub: ln(hub_outcomes),
        to_leaf: ln(leaf_outcomes),
    }
}
