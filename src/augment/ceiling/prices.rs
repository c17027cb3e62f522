//! Prices on offers under which the regions' least charges add up to much: a dual solution, in the terms of `partners`.

use super::needs::{Goal, Service, Spot};
use crate::stop;

/// How many thresholds have a price.
const THRESHOLDS: usize = 12;
/// How many steps the prices take, how long the first is, and what share of that the last.
const STEPS: usize = 60;
const STRIDE: f64 = 0.12;
const SHRINKING: f64 = 0.02;

/// Each region's least charge to reach `goal`, at about the prices that make their sum highest.
pub fn least_charges(spots: &[Spot], goal: Goal) -> Vec<f64> {
    stop::check();
    let needy = || {
        spots
            .iter()
            .enumerate()
            .filter(|(_, spot)| spot.needs(goal) > 0)
    };
    let mut thresholds: Vec<f64> = needy()
        .flat_map(|(_, spot)| spot.telling_offers(goal))
        .collect();
    thresholds.sort_by(f64::total_cmp);
    thresholds.dedup();
    thresholds = thresholds
        .iter()
        .copied()
        .step_by(thresholds.len().div_ceil(THRESHOLDS).max(1))
        .collect();
    let services: Vec<(usize, Vec<Service>)> = needy()
        .map(|(number, spot)| (number, spot.services(goal, &thresholds)))
        .collect();
    let mut prices = vec![0.0; thresholds.len()];
    let mut best = (0.0, vec![0.0; spots.len()]);
    for step in 0..STEPS {
        let mut charges = vec![0.0; spots.len()];
        let mut demands = vec![0.0; prices.len()];
        for (number, services) in &services {
            let charged = services.iter().map(|service| {
                let priced = service
                    .demands
                    .iter()
                    .zip(&prices)
                    .map(|(demand, price)| demand * price);
                (service.ends as f64 + priced.sum::<f64>(), service)
            });
            let Some((charge, service)) = charged.min_by(|a, b| a.0.total_cmp(&b.0)) else {
                continue;
            };
            charges[*number] = charge;
            demands
                .iter_mut()
                .zip(&service.demands)
                .for_each(|(all, own)| *all += own);
        }
        let total: f64 = charges.iter().sum();
        best = if total > best.0 {
            (total, charges)
        } else {
            best
        };
        // A price rises where demand is above supply, and otherwise falls, as far as 0.
        demands
            .iter_mut()
            .zip(&prices)
            .filter(|(_, price)| **price == 0.0)
            .for_each(|it| *it.0 = it.0.max(0.0));
        let size = libm::sqrt(demands.iter().map(|demand| demand * demand).sum());
        if size == 0.0 {
            break;
        }
        let stride = STRIDE * libm::pow(SHRINKING, step as f64 / STEPS as f64) / size;
        prices
            .iter_mut()
            .zip(&demands)
            .for_each(|(price, demand)| *price = (*price + stride * demand).max(0.0));
        let sum = prices.iter().sum::<f64>().max(1.0);
        prices.iter_mut().for_each(|price| *price /= sum);
    }
    best.1
}
