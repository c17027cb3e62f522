//! Chooses the thresholds and prices of step 3 in `mod.rs`, and computes the charges of step 4.
//!
//! The sum of the regions' least charges is a Lagrangian dual function of the prices. It is raised
//! by subgradient ascent: a threshold's price rises if more offers above it are received than made.
//! Any prices that step 3 allows give a true bound, so the ascent need not converge.

use super::configurations::{Configuration, Goal, RegionSites};
use crate::stop;

/// The most thresholds that have a price.
const MAX_THRESHOLDS: usize = 12;
const ITERATIONS: usize = 60;
/// The Euclidean length of the first step. The steps shrink geometrically, to about
/// [`LAST_STEP_RATIO`] times this.
const FIRST_STEP_LENGTH: f64 = 0.12;
const LAST_STEP_RATIO: f64 = 0.02;

/// Each region's least charge for reaching `goal`, at the prices with the highest total found.
pub fn least_charges(regions: &[RegionSites], goal: Goal) -> Vec<f64> {
    stop::check();
    let thresholds = choose_thresholds(regions, goal);
    // A region that is at the goal already needs no endpoint, and its charge stays 0.
    let configurations: Vec<(usize, Vec<Configuration>)> = regions
        .iter()
        .enumerate()
        .filter(|(_, region)| region.endpoints_needed(goal) > 0)
        .map(|(number, region)| (number, region.configurations(goal, &thresholds)))
        .collect();

    let mut prices = vec![0.0; thresholds.len()];
    let mut best_total = 0.0;
    let mut best_charges = vec![0.0; regions.len()];
    for iteration in 0..ITERATIONS {
        // Each region takes its cheapest configuration. Their net demands are the subgradient.
        let mut charges = vec![0.0; regions.len()];
        let mut subgradient = vec![0.0; prices.len()];
        for (number, choices) in &configurations {
            let cheapest = choices
                .iter()
                .map(|choice| (choice.charge(&prices), choice))
                .min_by(|(a, _), (b, _)| a.total_cmp(b));
            if let Some((charge, choice)) = cheapest {
                charges[*number] = charge;
                for (total, demand) in subgradient.iter_mut().zip(&choice.net_demands) {
                    *total += demand;
                }
            }
        }
        let total: f64 = charges.iter().sum();
        if total > best_total {
            best_total = total;
            best_charges = charges;
        }

        // A price that is 0 cannot fall, so that part of the direction is dropped.
        for (component, &price) in subgradient.iter_mut().zip(&prices) {
            if price == 0.0 {
                *component = component.max(0.0);
            }
        }
        let norm = libm::sqrt(subgradient.iter().map(|it| it * it).sum());
        if norm == 0.0 {
            break;
        }
        let shrinkage = libm::pow(LAST_STEP_RATIO, iteration as f64 / ITERATIONS as f64);
        move_prices(
            &mut prices,
            &subgradient,
            FIRST_STEP_LENGTH * shrinkage / norm,
        );
    }
    best_charges
}

/// Thresholds, as distances, spread evenly over those that matter to some region.
fn choose_thresholds(regions: &[RegionSites], goal: Goal) -> Vec<f64> {
    let mut thresholds: Vec<f64> = regions
        .iter()
        .filter(|region| region.endpoints_needed(goal) > 0)
        .flat_map(|region| region.critical_offers(goal))
        .collect();
    thresholds.sort_by(f64::total_cmp);
    thresholds.dedup();
    let stride = thresholds.len().div_ceil(MAX_THRESHOLDS).max(1);
    thresholds.into_iter().step_by(stride).collect()
}

/// Adds `scale` times `direction` to the prices, and then restores what step 3 asks of them: none
/// is negative, and they add up to at most 1.
fn move_prices(prices: &mut [f64], direction: &[f64], scale: f64) {
    for (price, component) in prices.iter_mut().zip(direction) {
        *price = (*price + scale * component).max(0.0);
    }
    let divisor = prices.iter().sum::<f64>().max(1.0);
    for price in prices {
        *price /= divisor;
    }
}
