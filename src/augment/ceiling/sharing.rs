//! The best that any sharing of edge ends among disjoint regions could do.

/// One of the disjoint regions.
pub struct Region {
    pub seed: usize,
    /// For j = 0, 1, … new edges: at least this distance, −ln of the chance, to get out. It falls as j rises.
    pub distances: Vec<f64>,
    /// For as many new edges, and one more if it is open-ended: at least this charge against the sum to spend.
    pub prices: Vec<f64>,
    /// Whether more edges than that could touch it.
    pub open_ended: bool,
    /// The regions that an old edge joins it to.
    pub beside: Vec<usize>,
}

impl Region {
    /// The fewest new edges that could bring the distance down to `allowed`, if any could.
    fn needs(&self, allowed: f64) -> Option<usize> {
        let count = self
            .distances
            .iter()
            .take_while(|&&distance| distance > allowed)
            .count();
        (count < self.distances.len() || self.open_ended).then_some(count)
    }
}

/// What it takes to bring every region within some distance, to rule a sharing out without going through the regions.
struct EndsNeeded {
    /// Each distance that a further end gets some region away from, falling, with the price of all ends up to it.
    steps: Vec<(f64, f64)>,
    /// For each step, the most ends and the highest price that any one region has by then.
    most: Vec<(usize, f64)>,
}

impl EndsNeeded {
    fn of(regions: &[Region]) -> Self {
        let steps = regions.iter().flat_map(|region| {
            region
                .distances
                .iter()
                .enumerate()
                .map(move |(ends, &distance)| (distance, ends, region))
        });
        let mut steps: Vec<(f64, usize, &Region)> =
            steps.filter(|step| step.0.is_finite()).collect();
        steps.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut needed = Self {
            steps: Vec::new(),
            most: Vec::new(),
        };
        let mut sum = 0.0;
        let mut most = (0, 0.0f64);
        for (distance, ends, region) in steps {
            let price = region
                .prices
                .get(ends + 1)
                .copied()
                .unwrap_or(region.prices[ends]);
            sum = sum + price - region.prices[ends];
            most = (most.0.max(ends + 1), most.1.max(price));
            needed.steps.push((distance, sum));
            needed.most.push(most);
        }
        needed
    }

    /// Whether all regions but some `spared` might come within `distance`.
    fn allows(&self, distance: f64, spared: usize, sharing: &Sharing<'_>) -> bool {
        let Some(last) = self
            .steps
            .partition_point(|step| step.0 > distance)
            .checked_sub(1)
        else {
            return true;
        };
        let (ends, price) = self.most[last];
        let is_affordable =
            |spend: f64| self.steps[last].1 - spared as f64 * price <= 2.0 * spend * (1.0 + 1e-6);
        (last + 1).saturating_sub(spared * ends) as u64 <= sharing.ends
            && sharing.spend.is_none_or(is_affordable)
    }
}

/// The ways to share edge ends among regions.
pub struct Sharing<'a> {
    pub regions: &'a [Region],
    pub ends: u64,
    pub spend: Option<f64>,
    /// Whether only pairs with the first region's vertex count. Otherwise all do.
    pub from_first: bool,
}

impl Sharing<'_> {
    /// A distance that the worst pair is sure to keep, however the ends are shared, if it is above `known`.
    /// It is within the share `precision` of the most that could be shown.
    pub fn least_distance(&self, known: f64, precision: f64) -> Option<f64> {
        let all = EndsNeeded::of(self.regions);
        let mut kept = known * (1.0 + 10.0 * precision);
        let mut beaten = 2.0 * all.steps.first().map_or(0.0, |step| step.0);
        if self.regions.len() < 2 || self.allows(kept, &all) {
            return None;
        }
        while beaten - kept > precision * beaten.min(1.0) + 1e-15 * beaten + f64::MIN_POSITIVE {
            let middle = (kept + beaten) / 2.0;
            if self.allows(middle, &all) {
                beaten = middle
            } else {
                kept = middle
            }
        }
        Some(kept)
    }

    /// Whether some sharing might bring every pair within `goal`.
    fn allows(&self, goal: f64, all: &EndsNeeded) -> bool {
        let pivots = if self.from_first {
            &self.regions[..1]
        } else {
            self.regions
        };
        pivots.iter().enumerate().any(|(pivot, region)| {
            let beyond = region.open_ended.then_some(0.0);
            let choices = region.distances.iter().copied().chain(beyond).enumerate();
            choices
                .filter(|&(own, distance)| distance <= goal && own as u64 <= self.ends)
                .any(|(own, distance)| {
                    // With all pairs counting, the pivot is the region that ends up weakest, so no other is weaker.
                    let linked = if self.from_first { goal } else { distance };
                    let total = |price| {
                        self.total(pivot, own, (goal - distance).min(linked), linked, price)
                    };
                    // An edge is charged to the region at each of its ends, so all are charged twice at most.
                    let is_affordable = |spend: f64| {
                        total(|region, ends| region.prices[ends]) <= 2.0 * spend * (1.0 + 1e-9)
                    };
                    // Only the pivot, the regions beside it and those that it is joined to need not come within `apart`.
                    let spared = 1 + region.beside.len() + own;
                    all.allows(linked, 0, self)
                        && all.allows((goal - distance).min(linked), spared, self)
                        && total(|_, ends| ends as f64) <= self.ends as f64
                        && self.spend.is_none_or(is_affordable)
                })
        })
    }

    /// The least `price` of all the regions' ends, if the pivot has `own` and each other region must come within
    /// `apart`; or only within `linked`, if an edge joins it to the pivot.
    fn total(
        &self,
        pivot: usize,
        own: usize,
        apart: f64,
        linked: f64,
        price: fn(&Region, usize) -> f64,
    ) -> f64 {
        let mut total = price(&self.regions[pivot], own);
        let mut choices = Vec::new();
        for (number, region) in self
            .regions
            .iter()
            .enumerate()
            .filter(|(number, _)| *number != pivot)
        {
            let of = |ends: Option<usize>| ends.map_or(f64::INFINITY, |ends| price(region, ends));
            if self.regions[pivot].beside.binary_search(&number).is_ok() {
                total += of(region.needs(linked));
                continue;
            }
            let alone = of(region.needs(apart));
            let joined = of(region
                .needs(linked)
                .map(|ends| ends.max(1))
                .filter(|&ends| ends < region.prices.len()));
            if joined < alone {
                choices.push((alone, joined))
            } else {
                total += alone
            }
        }
        // Each of the pivot's ends may join it to one region, and they go where they save most.
        choices.sort_by(|a, b| (b.0 - b.1).total_cmp(&(a.0 - a.1)));
        total
            + choices
                .iter()
                .enumerate()
                .map(|(rank, choice)| if rank < own { choice.1 } else { choice.0 })
                .sum::<f64>()
    }
}
