//! Who gains: the vertices' figures before and after, summed up for everyone and for each group.

use std::f64::consts::LN_2;

use crate::graph::{GraphData, Settings};
use crate::oracle::{Estimate, Measurement};
use crate::text::{Notation, grouped};

/// An attribute with more values than this is no grouping.
const MOST_GROUPS: usize = 12;
/// The group of the vertices that have no value.
const NO_VALUE: &str = "(none)";

/// Vertices that are summed up together.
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
    let count = network.vertices.len();
    let groupings = network.vertex_attributes.iter().filter_map(|attribute| {
        let mut groups: Vec<Group> = Vec::new();
        for vertex in 0..count {
            let value = attribute.get(vertex).unwrap_or(NO_VALUE);
            match groups.iter().position(|group| group.name == value) {
                Some(known) => groups[known].members.push(vertex),
                None if groups.len() == MOST_GROUPS => return None,
                None => groups.push(Group {
                    name: value.to_owned(),
                    members: vec![vertex],
                }),
            }
        }
        groups.sort_by_key(|group| std::cmp::Reverse(group.members.len()));
        (2..count).contains(&groups.len()).then(|| Grouping {
            attribute: attribute.name.clone(),
            groups,
        })
    });
    groupings.collect()
}

/// Some vertices' figures in brief. The median and the mean are logarithms to base e.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Summary {
    pub least: Estimate,
    pub median: f64,
    pub mean: f64,
    pub is_exact: bool,
}

/// The mean of probabilities, in logarithms, with all the digits of a tiny one and of a tiny failure.
fn ln_mean(lns: &[f64]) -> f64 {
    let count = lns.len() as f64;
    let top = lns.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    if top == f64::NEG_INFINITY {
        return top;
    }
    let mean = top + libm::log(lns.iter().map(|ln| libm::exp(ln - top)).sum::<f64>() / count);
    if mean < -LN_2 {
        mean
    } else {
        libm::log1p(lns.iter().map(|&ln| libm::expm1(ln)).sum::<f64>() / count)
    }
}

/// Each vertex's figure without the plan and, if there is one, with it.
pub struct Comparison<'a> {
    pub sides: Vec<&'a Measurement>,
    /// The only source, or all of them where any will do. They are sure of their own message, and are left out.
    sure: Vec<usize>,
    origin: &'static str,
}

impl<'a> Comparison<'a> {
    pub fn new(
        before: &'a Measurement,
        after: Option<&'a Measurement>,
        settings: &Settings,
    ) -> Self {
        let mut sure: Vec<usize> = settings
            .sources
            .iter()
            .map(|source| source.index())
            .collect();
        sure.sort_unstable();
        sure.dedup();
        if sure.len() > 1 && !settings.any_source {
            sure.clear();
        }
        Self {
            sides: [before].into_iter().chain(after).collect(),
            sure,
            origin: settings.written_origin(),
        }
    }

    pub fn everyone(&self) -> Group {
        Group {
            name: "Everyone".to_owned(),
            members: (0..self.sides[0].vertices.len()).collect(),
        }
    }

    /// How many of `group` are summed up.
    pub fn size(&self, group: &Group) -> usize {
        group
            .members
            .iter()
            .filter(|vertex| self.sure.binary_search(vertex).is_err())
            .count()
    }

    fn figures(&self, side: &'a Measurement, group: &Group) -> Vec<Estimate> {
        // The reach may have been cut down to the ceiling since the vertices were measured.
        let figure = |vertex: usize| {
            if vertex == side.reach.worst_pair.1.index() {
                Some(&side.reach.estimate)
            } else {
                side.vertices.get(vertex)
            }
        };
        let members = group
            .members
            .iter()
            .filter(|vertex| self.sure.binary_search(vertex).is_err());
        members
            .filter_map(|&vertex| figure(vertex))
            .copied()
            .collect()
    }

    /// For each side, the logarithms of the group's figures from the worst placed to the best.
    pub fn curves(&self, group: &Group) -> Vec<Vec<f64>> {
        let curve = |side: &&'a Measurement| {
            let mut lns: Vec<f64> = self.figures(side, group).iter().map(Estimate::ln).collect();
            lns.sort_by(f64::total_cmp);
            lns
        };
        self.sides.iter().map(curve).collect()
    }

    /// One for each side, or none for a group that has only the source.
    pub fn summaries(&self, group: &Group) -> Vec<Summary> {
        let summary = |(side, lns): (&&'a Measurement, Vec<f64>)| {
            let figures = self.figures(side, group);
            let least = *figures.iter().min_by(|a, b| a.ln.total_cmp(&b.ln))?;
            let median = ln_mean(&lns[(lns.len() - 1) / 2..=lns.len() / 2]);
            let mean = ln_mean(&lns);
            Some(Summary {
                least,
                median,
                mean,
                is_exact: figures.iter().all(Estimate::is_exact),
            })
        };
        self.sides
            .iter()
            .zip(self.curves(group))
            .filter_map(summary)
            .collect()
    }

    /// A heading, a row for everyone, and a row for each group. A cell reads `16.8% → 37.8%`.
    pub fn table(&self, grouping: Option<&Grouping>, notation: Notation) -> Vec<[String; 5]> {
        let first = grouping.map_or("Group", |grouping| &grouping.attribute);
        let least = if notation == Notation::Failure {
            "Worst"
        } else {
            "Least"
        };
        let mut rows = vec![[first, "Vertices", least, "Median", "Mean"].map(str::to_owned)];
        let everyone = self.everyone();
        for group in [&everyone]
            .into_iter()
            .chain(grouping.iter().flat_map(|grouping| &grouping.groups))
        {
            let summaries = self.summaries(group);
            let cell = |write: &dyn Fn(&Summary) -> String| {
                summaries.iter().map(write).collect::<Vec<_>>().join(" → ")
            };
            // Sampled figures are known to about two digits.
            let known = |it: &Summary, ln: f64| {
                if it.is_exact {
                    notation.write(ln)
                } else {
                    notation.write_roughly(ln)
                }
            };
            rows.extend((!summaries.is_empty()).then(|| {
                [
                    group.name.clone(),
                    grouped(self.size(group)),
                    cell(&|it| it.least.written_as(notation).headline()),
                    cell(&|it| known(it, it.median)),
                    cell(&|it| known(it, it.mean)),
                ]
            }));
        }
        rows
    }

    /// What a vertex's figure is.
    pub fn meaning(&self, notation: Notation) -> String {
        let what = if notation == Notation::Failure {
            "being cut off"
        } else {
            "a message"
        };
        let when = if self.sides.len() > 1 {
            ", before → after"
        } else {
            ""
        };
        format!("Each vertex's chance of {what} from {}{when}.", self.origin)
    }
}
