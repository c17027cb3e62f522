//! Who gains: the vertices' figures before and after, summarised for everyone and for each group.

use std::f64::consts::LN_2;

use crate::graph::{Attribute, GraphData, Settings};
use crate::oracle::{Estimate, Measurement};
use crate::text::{Notation, grouped};

/// An attribute with more values than this is not used for grouping.
const MAX_GROUPS: usize = 12;
/// The group of the vertices that have no value.
const NO_VALUE: &str = "(none)";

/// Vertices whose figures are summarised together.
#[derive(Clone, Debug, PartialEq)]
pub struct Group {
    pub name: String,
    pub members: Vec<usize>,
}

/// The groups that one attribute makes, the largest first.
#[derive(Clone, Debug, PartialEq)]
pub struct Grouping {
    pub attribute: String,
    pub groups: Vec<Group>,
}

/// The attributes of `network`'s vertices that have a few values, some of them shared.
pub fn groupings(network: &GraphData) -> Vec<Grouping> {
    let attributes = network.vertex_attributes.iter();
    attributes
        .filter_map(|attribute| grouping_by(attribute, network.vertices.len()))
        .collect()
}

fn grouping_by(attribute: &Attribute, vertex_count: usize) -> Option<Grouping> {
    let mut groups: Vec<Group> = Vec::new();
    for vertex in 0..vertex_count {
        let value = attribute.get(vertex).unwrap_or(NO_VALUE);
        match groups.iter().position(|group| group.name == value) {
            Some(known) => groups[known].members.push(vertex),
            None if groups.len() == MAX_GROUPS => return None,
            None => groups.push(Group {
                name: value.to_owned(),
                members: vec![vertex],
            }),
        }
    }
    groups.sort_by_key(|group| std::cmp::Reverse(group.members.len()));
    (2..vertex_count).contains(&groups.len()).then(|| Grouping {
        attribute: attribute.name.clone(),
        groups,
    })
}

/// A summary of some vertices' figures. The median and the mean are logarithms to base e.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Summary {
    pub least: Estimate,
    pub median: f64,
    pub mean: f64,
    pub is_exact: bool,
}

impl Summary {
    /// `None` if there are no figures.
    fn of(mut figures: Vec<Estimate>) -> Option<Self> {
        figures.sort_by(|a, b| a.ln.total_cmp(&b.ln));
        let least = *figures.first()?;
        let lns: Vec<f64> = figures.iter().map(Estimate::ln).collect();
        let middle = (lns.len() - 1) / 2..=lns.len() / 2;
        Some(Self {
            least,
            median: ln_mean(&lns[middle]),
            mean: ln_mean(&lns),
            is_exact: figures.iter().all(Estimate::is_exact),
        })
    }

    /// The least, the median and the mean as text.
    fn written(&self, notation: Notation) -> [String; 3] {
        // Sampled figures are known to about two digits.
        let write = |ln: f64| {
            if self.is_exact {
                notation.write(ln)
            } else {
                notation.write_roughly(ln)
            }
        };
        let least = self.least.written_as(notation).headline();
        [least, write(self.median), write(self.mean)]
    }
}

/// The logarithm of the mean of probabilities that are given as logarithms. It keeps all the digits
/// of a tiny mean, and of a tiny mean failure.
fn ln_mean(lns: &[f64]) -> f64 {
    let count = lns.len() as f64;
    let largest = lns.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    if largest == f64::NEG_INFINITY {
        return largest;
    }
    let scaled_sum: f64 = lns.iter().map(|ln| libm::exp(ln - largest)).sum();
    let mean = largest + libm::log(scaled_sum / count);
    if mean < -LN_2 {
        return mean;
    }
    let negated_failure_sum: f64 = lns.iter().map(|&ln| libm::expm1(ln)).sum();
    libm::log1p(negated_failure_sum / count)
}

/// Each vertex's figure without the plan and, if there is one, with it.
pub struct Comparison<'a> {
    /// The measurement before the plan, and then the one after it if there is a plan.
    pub sides: Vec<&'a Measurement>,
    /// The only source, or all the sources where any will do, in rising order. They are sure to get
    /// their own message, so they are left out of the summaries.
    excluded: Vec<usize>,
    /// Where a vertex's message comes from, in words.
    origin: &'static str,
}

impl<'a> Comparison<'a> {
    pub fn new(
        before: &'a Measurement,
        after: Option<&'a Measurement>,
        settings: &Settings,
    ) -> Self {
        let mut excluded: Vec<usize> = settings.sources.iter().map(|it| it.index()).collect();
        excluded.sort_unstable();
        excluded.dedup();
        if excluded.len() > 1 && !settings.any_source {
            excluded.clear();
        }
        Self {
            sides: [before].into_iter().chain(after).collect(),
            excluded,
            origin: settings.written_origin(),
        }
    }

    pub fn everyone(&self) -> Group {
        Group {
            name: "Everyone".to_owned(),
            members: (0..self.sides[0].vertices.len()).collect(),
        }
    }

    fn counted_members(&self, group: &Group) -> impl Iterator<Item = usize> {
        let members = group.members.iter().copied();
        members.filter(|vertex| self.excluded.binary_search(vertex).is_err())
    }

    /// How many members of `group` are summarised.
    pub fn size(&self, group: &Group) -> usize {
        self.counted_members(group).count()
    }

    fn figures(&self, side: &Measurement, group: &Group) -> Vec<Estimate> {
        // The worst vertex gets the figure that is shown as the reach, so that the two agree.
        let figure = |vertex: usize| {
            if vertex == side.reach.worst_pair.1.index() {
                Some(side.reach.estimate)
            } else {
                side.vertices.get(vertex).copied()
            }
        };
        self.counted_members(group).filter_map(figure).collect()
    }

    /// For each side, the logarithms of the group's figures from the worst placed to the best.
    pub fn curves(&self, group: &Group) -> Vec<Vec<f64>> {
        let curve = |side: &&Measurement| {
            let mut lns: Vec<f64> = self.figures(side, group).iter().map(Estimate::ln).collect();
            lns.sort_by(f64::total_cmp);
            lns
        };
        self.sides.iter().map(curve).collect()
    }

    /// A summary for each side, or none for a group that has only the source.
    pub fn summaries(&self, group: &Group) -> Vec<Summary> {
        let summary = |side: &&Measurement| Summary::of(self.figures(side, group));
        self.sides.iter().filter_map(summary).collect()
    }

    /// A heading, a row for everyone, and a row for each group. A cell reads `16.8% → 37.8%`.
    pub fn table(&self, grouping: Option<&Grouping>, notation: Notation) -> Vec<[String; 5]> {
        let attribute = grouping.map_or("Group", |grouping| &grouping.attribute);
        let least = notation.choose("Least", "Worst");
        let mut rows = vec![[attribute, "Vertices", least, "Median", "Mean"].map(str::to_owned)];
        rows.extend(self.row(&self.everyone(), notation));
        for group in grouping.iter().flat_map(|grouping| &grouping.groups) {
            rows.extend(self.row(group, notation));
        }
        rows
    }

    fn row(&self, group: &Group, notation: Notation) -> Option<[String; 5]> {
        let summaries = self.summaries(group);
        if summaries.is_empty() {
            return None;
        }
        let sides: Vec<[String; 3]> = summaries.iter().map(|it| it.written(notation)).collect();
        let [least, median, mean] = [0, 1, 2].map(|column| {
            let figures: Vec<&str> = sides.iter().map(|side| side[column].as_str()).collect();
            figures.join(" → ")
        });
        let size = grouped(self.size(group));
        Some([group.name.clone(), size, least, median, mean])
    }

    /// A sentence that says what a vertex's figure is.
    pub fn meaning(&self, notation: Notation) -> String {
        let event = notation.choose("a message", "being cut off");
        let order = if self.sides.len() > 1 {
            ", before → after"
        } else {
            ""
        };
        format!(
            "Each vertex's chance of {event} from {}{order}.",
            self.origin
        )
    }
}
