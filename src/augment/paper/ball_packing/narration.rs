//! The steps of ball packing, in words.

use super::packing::{BallPacker, Packing};
use crate::augment::paper::active::MOST_DRAWN;
use crate::augment::paper::cover::{Cover, star_sentence};
use crate::augment::paper::just_above;
use crate::augment::recorder::{StepRecorder, listed, proximity};
use crate::augment::{LineKind, Mark, Plan, Scene};
use crate::graph::{Sources, VertexId};

/// The most centres that each get a step, and whose balls stay in the picture under the forest.
const FEW_CENTRES: usize = 8;
/// Where there are more, this many get a step before the rest are folded into one.
const CENTRES_TOLD: usize = 3;

impl<'a> BallPacker<'a> {
    /// Runs once more at `radius`, and tells each step.
    pub fn narrate(&self, mut recorder: StepRecorder<'_>, radius: f64, as_proved: bool) -> Plan {
        let graph = self.problem.graph();
        let packing = self.tell_centres(&mut recorder, radius);
        let centres = &packing.cover.centres;
        let class = self.smaller_class(&packing);
        let mut covered = packing.cover.scene(just_above(radius), true);
        let star = self.star(&class);
        let proved = star.added().to_vec();
        let added = if as_proved {
            proved.clone()
        } else {
            self.topped_up(star, &packing, &class)
        };
        if added.is_empty() {
            recorder.note(self.why_nothing(&packing, radius, as_proved));
        }
        if centres.len() == 1 {
            let text = "That one ball covers the graph, so there is nothing to join.";
            return recorder.close(7, text.to_owned(), covered);
        }
        self.tell_auxiliary_graph(&mut recorder, centres, radius, covered.clone());
        if centres.len() > FEW_CENTRES {
            covered.balls.clear();
        }
        let forest = packing
            .parents
            .iter()
            .zip(centres)
            .skip(1)
            .map(|(&parent, &centre)| (centres[parent], centre));
        let spanned = covered.with_lines(forest, LineKind::Forest);
        let text = "Keep a spanning forest of neighbours: link each centre to the nearest one that came before it.";
        recorder.tell(5, text.to_owned(), spanned.clone());
        let coloured = spanned
            .marking(centres.iter().copied(), Mark::Passed)
            .marking(class.iter().copied(), Mark::Chosen);
        let hub = graph.name(class[0]);
        let with_source = if *self.problem.sources() == Sources::All {
            ""
        } else {
            ", with the source,"
        };
        let size = if class.len() == 1 {
            format!("is {hub} alone")
        } else {
            format!("has {} centres", class.len())
        };
        let starless = match (proved.len(), class.len()) {
            (0, 1) => " A star on one centre needs no edge.",
            (0, _) => " The star on it needs no edge that can be added.",
            _ => "",
        };
        let text = format!(
            "Colour the centres in two, so that linked ones differ. The smaller class{with_source} {size}.{starless}"
        );
        recorder.tell(6, text, coloured.clone());
        let starred = Scene {
            lines: Vec::new(),
            ..coloured
        }
        .marking([class[0]], Mark::Hub);
        let text = star_sentence(graph, class[0], class.len() - 1, &proved);
        let extra = &added[proved.len()..];
        if extra.is_empty() {
            return recorder.close(7, text, Scene { added, ..starred });
        }
        if !proved.is_empty() {
            recorder.tell(
                7,
                text,
                Scene {
                    added: proved,
                    ..starred.clone()
                },
            );
        }
        let text = format!(
            "The budget is not spent, so join {hub} to the farthest other centres: {}.",
            listed(graph, extra)
        );
        recorder.close(8, text, Scene { added, ..starred })
    }

    fn tell_centres(&self, recorder: &mut StepRecorder<'_>, radius: f64) -> Packing<'a> {
        let graph = self.problem.graph();
        let threshold = proximity(radius);
        let within = just_above(radius);
        let text = format!(
            "The first ball holds every vertex with proximity {threshold} or more to {}.",
            graph.name(self.first)
        );
        recorder.tell(
            1,
            text,
            Cover::new(self.search_oracle, self.first).scene(within, false),
        );
        let untold = recorder.position() + CENTRES_TOLD;
        let packing = self.pack(radius, usize::MAX, |cover, distance| {
            let centre = cover.centres[cover.centres.len() - 1];
            let name = graph.name(centre);
            let at_best = proximity(distance);
            let text = format!(
                "{name} lies just outside every ball: its best proximity to a centre is {at_best}, under {threshold}. It becomes one."
            );
            recorder.tell(3, text, cover.scene(within, false).marking([centre], Mark::Focus));
        });
        let packing = packing.expect("there is no limit on the centres");
        if packing.parents.len() > FEW_CENTRES && untold < recorder.position() {
            let rest = packing.parents.len() - 1 - CENTRES_TOLD;
            let text = format!(
                "{rest} more vertices become centres in the same way, until none is outside every ball."
            );
            recorder.fold(untold, 3, text, packing.cover.scene(within, true));
        }
        packing
    }

    /// Draws the whole auxiliary graph where it is small, and else the last centre's part of it.
    fn tell_auxiliary_graph(
        &self,
        recorder: &mut StepRecorder<'_>,
        centres: &[VertexId],
        radius: f64,
        mut scene: Scene,
    ) {
        let to_earlier = |position: usize| {
            let row = self.search_oracle.row(centres[position]);
            let near = centres[..position]
                .iter()
                .filter(move |other| row[other.index()] <= self.window_end(radius));
            near.map(move |&other| (other, centres[position]))
        };
        let mut pairs: Vec<_> = (0..centres.len())
            .flat_map(to_earlier)
            .take(MOST_DRAWN + 1)
            .collect();
        let count = centres.len();
        let near = proximity(self.window_end(radius));
        let mut text = format!(
            "{count} balls cover the graph. Two centres are neighbours if their proximity is {near} or more."
        );
        if pairs.len() > MOST_DRAWN {
            let last = centres[count - 1];
            pairs = to_earlier(count - 1).take(MOST_DRAWN / 2).collect();
            text += &format!(
                " Only some neighbours of {} are drawn.",
                self.problem.graph().name(last)
            );
            scene = scene.marking([last], Mark::Focus);
        }
        recorder.tell(4, text, scene.with_lines(pairs, LineKind::Auxiliary));
    }

    fn why_nothing(&self, packing: &Packing<'_>, radius: f64, as_proved: bool) -> String {
        let threshold = proximity(radius);
        let first = self.problem.graph().name(self.first);
        let cause = match packing.parents.len() {
            1 => {
                let least = proximity(
                    packing
                        .cover
                        .farthest()
                        .map_or(0.0, |(_, distance)| distance),
                );
                format!(
                    "every vertex already has proximity {least} or more to {first}, so one ball covers the graph"
                )
            }
            count => {
                format!(
                    "{count} balls cover the graph, and the star on the smaller colour class needs no new edge"
                )
            }
        };
        if as_proved {
            format!(
                "As proved, nothing is added: the threshold is only {threshold}, and {cause}. Full budget aims higher."
            )
        } else {
            format!(
                "No threshold gives a star within the budget that raises the reach. At {threshold}, {cause}."
            )
        }
    }
}
