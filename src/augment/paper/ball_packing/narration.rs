//! The steps of ball packing, in words.

use super::packing::{BallPacker, Packing};
use crate::augment::paper::cover::Cover;
use crate::augment::paper::wording::{MAX_DRAWN_PAIRS, star_sentence};
use crate::augment::paper::{Mode, with_rounding_margin};
use crate::augment::recorder::{
    StepRecorder, measured_proximity, name_in_pair, proximity_at_least, written_edges,
    written_proximity,
};
use crate::augment::{LineKind, Mark, Plan, Scene};
use crate::graph::{Sources, VertexId};

/// Up to this many centres each get a step, and their balls stay in the picture under the forest.
const MAX_CENTRES_SHOWN_SINGLY: usize = 8;
/// Where there are more, this many get a step before the rest are folded into one.
const CENTRES_BEFORE_FOLD: usize = 3;

/// The lines of the pseudocode that the steps point to.
const FIRST_CENTRE_LINE: usize = 1;
const NEXT_CENTRE_LINE: usize = 3;
const AUXILIARY_GRAPH_LINE: usize = 4;
const FOREST_LINE: usize = 5;
const COLOUR_CLASS_LINE: usize = 6;
const STAR_LINE: usize = 7;
const FULL_BUDGET_LINE: usize = 8;

impl<'a> BallPacker<'a> {
    /// Runs once more at `radius`, and records each step.
    pub fn narrate(&self, mut recorder: StepRecorder<'_>, radius: f64, mode: Mode) -> Plan {
        let graph = self.problem.graph();
        let packing = self.narrate_centres(&mut recorder, radius);
        let centres = &packing.cover.centres;
        let class = self.smaller_class(&packing);
        let star = self.star(&class);
        let star_edges = star.added().to_vec();
        let added = match mode {
            Mode::AsProved => star_edges.clone(),
            Mode::FullBudget => self.extend_to_budget(star, &packing, &class),
        };
        if added.is_empty() {
            recorder.note(self.empty_plan_note(&packing, radius, mode));
        }
        let mut scene = packing.cover.scene(with_rounding_margin(radius));
        if centres.len() == 1 {
            let text = "That one ball covers the graph, so there is nothing to join.";
            return recorder.finish(STAR_LINE, text.to_owned(), scene);
        }

        // The auxiliary graph, its spanning forest, and the forest's two colour classes.
        self.narrate_auxiliary_graph(&mut recorder, centres, radius, scene.clone());
        if centres.len() > MAX_CENTRES_SHOWN_SINGLY {
            scene.balls.clear();
        }
        let forest =
            (1..centres.len()).map(|child| (centres[packing.parents[child]], centres[child]));
        scene = scene.with_lines(forest, LineKind::Forest);
        let text = "Keep a spanning forest of neighbours: link each centre to the nearest one \
                    that came before it.";
        recorder.record_step(FOREST_LINE, text.to_owned(), scene.clone());
        scene = scene
            .marking(centres.iter().copied(), Mark::Passed)
            .marking(class.iter().copied(), Mark::Chosen);
        let text = self.colouring_sentence(&class, star_edges.len());
        recorder.record_step(COLOUR_CLASS_LINE, text, scene.clone());

        // The star, and the edges that spend the rest of the budget.
        let hub = class[0];
        scene.lines.clear();
        scene = scene.marking([hub], Mark::Hub);
        scene.added.clone_from(&star_edges);
        let text = star_sentence(graph, hub, class.len() - 1, &star_edges);
        let extra_edges = &added[star_edges.len()..];
        if extra_edges.is_empty() {
            return recorder.finish(STAR_LINE, text, scene);
        }
        if !star_edges.is_empty() {
            recorder.record_step(STAR_LINE, text, scene.clone());
        }
        let text = format!(
            "The budget is not spent, so join {} to the farthest other centres: {}.",
            graph.name(hub),
            written_edges(graph, extra_edges)
        );
        recorder.finish(FULL_BUDGET_LINE, text, Scene { added, ..scene })
    }

    fn narrate_centres(&self, recorder: &mut StepRecorder<'_>, radius: f64) -> Packing<'a> {
        let threshold = written_proximity(radius);
        let drawn_radius = with_rounding_margin(radius);
        let text = format!(
            "The first ball holds every vertex with proximity {threshold} or more to {}.",
            name_in_pair(self.problem, self.first_centre)
        );
        let scene = Cover::new(self.search_oracle, self.first_centre).interim_scene(drawn_radius);
        recorder.record_step(FIRST_CENTRE_LINE, text, scene);

        let first_folded_step = recorder.step_count() + CENTRES_BEFORE_FOLD;
        let record_centre = |cover: &Cover<'_>, distance: f64| {
            let centre = cover.centres[cover.centres.len() - 1];
            let comparison = if written_proximity(distance) == threshold {
                "just".to_owned()
            } else {
                format!("{},", measured_proximity(self.search_oracle, distance))
            };
            let text = format!(
                "{} lies just outside every ball: its best proximity to a centre is {comparison} \
                 under {threshold}. It becomes one.",
                self.problem.graph().name(centre)
            );
            let scene = cover.interim_scene(drawn_radius);
            recorder.record_step(NEXT_CENTRE_LINE, text, scene.marking([centre], Mark::Focus));
        };
        let packing = self
            .pack(radius, usize::MAX, record_centre)
            .expect("there is no limit on the centres");

        let centre_count = packing.cover.centres.len();
        if centre_count > MAX_CENTRES_SHOWN_SINGLY && first_folded_step < recorder.step_count() {
            let text = format!(
                "{} more vertices become centres in the same way, until none is outside every \
                 ball.",
                centre_count - 1 - CENTRES_BEFORE_FOLD
            );
            let scene = packing.cover.scene(drawn_radius);
            recorder.fold(first_folded_step, NEXT_CENTRE_LINE, text, scene);
        }
        packing
    }

    /// Draws the whole auxiliary graph if it is small, and otherwise the last centre's part of it.
    fn narrate_auxiliary_graph(
        &self,
        recorder: &mut StepRecorder<'_>,
        centres: &[VertexId],
        radius: f64,
        mut scene: Scene,
    ) {
        let window_end = self.window_end(radius);
        let edges_to_earlier_centres = |position: usize| {
            let row = self.search_oracle.row(centres[position]);
            centres[..position]
                .iter()
                .filter(move |earlier| row[earlier.index()] <= window_end)
                .map(move |&earlier| (earlier, centres[position]))
        };
        let mut pairs: Vec<_> = (0..centres.len())
            .flat_map(edges_to_earlier_centres)
            .take(MAX_DRAWN_PAIRS + 1)
            .collect();
        let mut text = format!(
            "{} balls cover the graph. Two centres are neighbours if their proximity is {} or \
             more.",
            centres.len(),
            written_proximity(window_end)
        );
        if pairs.len() > MAX_DRAWN_PAIRS {
            let last = centres.len() - 1;
            pairs = edges_to_earlier_centres(last)
                .take(MAX_DRAWN_PAIRS / 2)
                .collect();
            let name = self.problem.graph().name(centres[last]);
            text += &format!(" Only some neighbours of {name} are drawn.");
            scene = scene.marking([centres[last]], Mark::Focus);
        }
        let scene = scene.with_lines(pairs, LineKind::Auxiliary);
        recorder.record_step(AUXILIARY_GRAPH_LINE, text, scene);
    }

    fn colouring_sentence(&self, class: &[VertexId], star_size: usize) -> String {
        let with_source = match self.problem.sources() {
            Sources::All => "",
            Sources::Only(_) => ", with the source,",
        };
        let size = match class {
            [only] => format!("is {} alone", self.problem.graph().name(*only)),
            _ => format!("has {} centres", class.len()),
        };
        let remark = match (star_size, class.len()) {
            (0, 1) => " A star on one centre needs no edge.",
            (0, _) => " The star on it needs no edge that can be added.",
            _ => "",
        };
        format!(
            "Colour the centres in two, so that linked ones differ. The smaller \
             class{with_source} {size}.{remark}"
        )
    }

    fn empty_plan_note(&self, packing: &Packing<'_>, radius: f64, mode: Mode) -> String {
        let threshold = written_proximity(radius);
        let cause = match packing.cover.centres.len() {
            1 => format!(
                "every vertex already has proximity {} or more to {}, so one ball covers the graph",
                proximity_at_least(self.search_oracle, packing.cover.radius()),
                name_in_pair(self.problem, self.first_centre)
            ),
            count => format!(
                "{count} balls cover the graph, and the star on the smaller colour class needs no \
                 new edge"
            ),
        };
        match mode {
            Mode::AsProved => format!(
                "As proved, nothing is added: the threshold is only {threshold}, and {cause}. \
                 Full budget aims higher."
            ),
            Mode::FullBudget => format!(
                "No threshold that was tried gives a star within the budget that raises the \
                 reach. At {threshold}, {cause}."
            ),
        }
    }
}
