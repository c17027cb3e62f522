//! Why it is hard: Set Cover as a graph.

use std::collections::BTreeSet;

use super::prelude::*;
use crate::classroom::ClassroomError;
use crate::classroom::slide::{written_count, written_factor};
use crate::graph::generators::SetCover;
use crate::graph::{Edge, VertexId};

pub static LESSON: Lesson = Lesson {
    id: "hardness",
    title: "Why it is hard",
    summary: "Type a Set Cover instance, and watch it become a graph.",
    thumbnail: ONE_SOURCE,
    screens: &[sets_to_graph, wrong_sets, the_gap, all_pairs],
};

/// The generator of the first three screens.
const ONE_SOURCE: &str = "set-cover-source";
const DEFAULT_SETS: &str = "a b c; b c d e; d e f";
/// More than this is too much to draw.
const MAX_SETS: usize = 6;
const MAX_ELEMENTS: usize = 10;
const ALPHA: f64 = 0.3;
/// How many edges each path of the construction has.
const PATH_LENGTH: usize = 4;
/// The vertex p, which the sets follow in the generator's order.
const PIVOT: VertexId = VertexId::new(0);

/// The student's sets, and their graph.
struct Reduction {
    cover: SetCover,
    setup: LessonSetup,
    typed: Option<(String, String)>,
}

impl Reduction {
    fn new(generator: &str, typed: Option<&str>, length: usize) -> Result<Self> {
        let sets = typed.unwrap_or(DEFAULT_SETS);
        let cover = SetCover::parse(sets)?;
        if cover.set_count() > MAX_SETS || cover.elements.len() > MAX_ELEMENTS {
            let limits = format!("{MAX_SETS} sets and {MAX_ELEMENTS} elements");
            return Err(ClassroomError(format!(
                "the lesson takes up to {limits}; Set Cover under Examples takes more"
            )));
        }
        let setup = LessonSetup::new(
            Recipe::new(generator)
                .with("sets", sets)
                .with("length", length),
            ALPHA,
            cover.smallest_cover().len(),
        )?;
        Ok(Self {
            cover,
            setup,
            typed: Some((
                "Your sets, with semicolons between them".to_owned(),
                sets.to_owned(),
            )),
        })
    }

    /// The edges from the pivot to the most sets, within the budget, that leave some element out.
    fn near_miss(&self) -> Result<Vec<Edge>> {
        // A choice of sets has a bit for each set.
        let set_count = self.cover.set_count();
        let sets_in = |choice: u32| (0..set_count).filter(move |set| choice >> set & 1 == 1);
        let covered_count = |choice: u32| {
            let elements = sets_in(choice).flat_map(|set| self.cover.members(set));
            elements.collect::<BTreeSet<_>>().len()
        };
        let budget = self.setup.solution.len();
        let best = (0..1u32 << set_count)
            .filter(|choice| choice.count_ones() as usize <= budget)
            .filter(|&choice| covered_count(choice) < self.cover.elements.len())
            .max_by_key(|&choice| (choice.count_ones(), covered_count(choice)))
            .unwrap_or(0);
        sets_in(best)
            .map(|set| self.setup.edge_between(PIVOT, VertexId::new(1 + set)))
            .collect()
    }

    fn set_names(&self, added: &[Edge]) -> String {
        let names: Vec<&str> = added.iter().map(|edge| self.setup.name(edge.v)).collect();
        if names.is_empty() {
            "no set".to_owned()
        } else {
            names.join(", ")
        }
    }
}

fn sets_to_graph(typed: Option<&str>) -> Result<Slide> {
    let reduction = Reduction::new(ONE_SOURCE, typed, PATH_LENGTH)?;
    let setup = &reduction.setup;
    let cover = &reduction.setup.solution;
    let sizes: Vec<f64> = (1..=reduction.cover.set_count().max(2))
        .map(|size| size as f64)
        .collect();
    Ok(Slide {
        title: "Sets become a graph".into(),
        text: format!(
            "**Set Cover** asks for the fewest sets that hold every element between them. It is \
             NP-hard, even to do roughly.\n\nHere the source p has a path of {PATH_LENGTH} edges \
             to each set S1, S2, …, and each set has one to each of its elements."
        ),
        exhibit: setup.exhibit_with_few_labels().without_budget(),
        prediction: Prediction::among(
            "How few sets cover every element?",
            cover.len() as f64,
            &sizes,
            written_count,
        ),
        figures: vec![
            Figure::new("A smallest cover", reduction.set_names(cover)),
            Figure::of("Reach before", setup.reach(&[])?),
            Figure::of("With an edge to each of those", setup.reach(cover)?),
        ],
        explanation: "Every element was two long paths from p. A new edge from p to a set cuts \
                      out the first path, for all of that set's elements at once. A cover does it \
                      for everyone."
            .into(),
        revealed: setup.exhibit_with_few_labels().adding(cover).coloured(),
        typed: reduction.typed,
    })
}

fn wrong_sets(typed: Option<&str>) -> Result<Slide> {
    let reduction = Reduction::new(ONE_SOURCE, typed, PATH_LENGTH)?;
    let setup = &reduction.setup;
    let miss = reduction.near_miss()?;
    let none = setup.reach(&[])?;
    let missed = setup.reach(&miss)?;
    let covered = setup.reach(&setup.solution)?;
    let fraction_of_gain = (missed.log10() - none.log10()) / (covered.log10() - none.log10());
    let cases = vec![
        setup.plan_case("The near miss", &miss)?,
        setup.plan_case("The cover", &setup.solution)?,
    ];
    Ok(Slide {
        title: "Nearly is not enough".into(),
        text: format!(
            "Edges from p to a cover multiply the reach by {:.1}. Now try a near miss: edges to \
             {}, which hold as many elements as they can without holding them all.",
            covered.value() / none.value(),
            reduction.set_names(&miss)
        ),
        exhibit: setup.exhibit_with_few_labels().adding(&miss),
        prediction: Prediction::nearest(
            "How much of the cover's gain is left?",
            fraction_of_gain,
            [
                ("Little or none", 0.0),
                ("About half", 0.5),
                ("Most of it", 1.0),
            ],
        ),
        figures: vec![
            Figure::of("No new edge", none),
            Figure::of("The near miss", missed),
            Figure::of("The cover", covered),
        ],
        explanation: "The reach is a minimum, and an element that is left out is still two long \
                      paths away. If a cover needs far more than $k$ sets, one can prove that no \
                      $k$ edges beat a near miss by much. So maximising the reach roughly solves \
                      Set Cover."
            .into(),
        revealed: setup
            .exhibit_with_few_labels()
            .coloured()
            .with_cases(Cases::buttons("Compare", cases)),
        typed: reduction.typed,
    })
}

fn the_gap(typed: Option<&str>) -> Result<Slide> {
    let mut figures = Vec::new();
    let mut gaps = Vec::new();
    for length in [PATH_LENGTH, 2 * PATH_LENGTH, 4 * PATH_LENGTH] {
        let reduction = Reduction::new(ONE_SOURCE, typed, length)?;
        let setup = &reduction.setup;
        let with_cover = setup.reach(&setup.solution)?;
        let with_near_miss = setup.reach(&reduction.near_miss()?)?;
        let gap = libm::exp10(with_cover.log10() - with_near_miss.log10());
        figures.push(Figure::new(
            format!("Cover against near miss, $\\ell = {length}$"),
            written_factor(gap),
        ));
        gaps.push(gap);
    }
    let short = Reduction::new(ONE_SOURCE, typed, PATH_LENGTH)?;
    let long = Reduction::new(ONE_SOURCE, typed, 2 * PATH_LENGTH)?.setup;
    Ok(Slide {
        title: "Stretch the paths".into(),
        text: format!(
            "Perhaps a plan that is only roughly the best is easy to find? With paths of $\\ell = \
             {PATH_LENGTH}$ edges, the cover has {:.1} times the reach of the near miss. Now make \
             every path longer.",
            gaps[0]
        ),
        exhibit: short
            .setup
            .exhibit_with_few_labels()
            .adding(&short.setup.solution),
        prediction: Prediction::comparing(
            "What happens to that factor?",
            gaps[2],
            gaps[0],
            ["It shrinks", "It stays the same", "It grows"],
        ),
        figures,
        explanation: "With a cover, the farthest vertex is midway from an unchosen set to an \
                      element: about $1.5\\ell$ edges from p. An element left out is $2\\ell$ \
                      away, $4/3$ times as far.\n\nA route of $d$ edges has chance $\\alpha^d$, \
                      so the near miss gets the cover's reach to the power $4/3$. If $\\beta^*$ \
                      is the best reach, no fast algorithm can promise $(\\beta^*)^c$ with $c < \
                      4/3$, unless P = NP."
            .into(),
        revealed: long.exhibit_with_few_labels().adding(&long.solution),
        typed: short.typed,
    })
}

fn all_pairs(typed: Option<&str>) -> Result<Slide> {
    let reduction = Reduction::new("set-cover", typed, PATH_LENGTH)?;
    let setup = &reduction.setup;
    let exponent = 5 * PATH_LENGTH / 2 + 1;
    let after = setup.reach(&setup.solution)?;
    let one_route = libm::pow(ALPHA, exponent as f64);
    Ok(Slide {
        title: "Everyone a source".into(),
        text: format!(
            "The same trick works for all pairs, once every two sets are joined by a path of \
             $\\ell = {PATH_LENGTH}$ edges too.\n\nOne can check that with a cover, any two \
             vertices are within $2.5\\ell + 1 = {exponent}$ edges. One route that long works \
             with probability {}.",
            written_probability(one_route)
        ),
        exhibit: setup.exhibit_with_few_labels().adding(&setup.solution),
        prediction: Prediction::comparing(
            "How does the reach with a cover compare with that?",
            after.value(),
            one_route,
            ["It is lower", "It is the same", "It is higher"],
        ),
        figures: vec![
            Figure::of("Reach before", setup.reach(&[])?),
            Figure::new("Promised by one route", written_probability(one_route)),
            Figure::of("Reach with the cover", after),
        ],
        explanation: "Other routes can only help. If a cover needs far more than $k$ sets, one \
                      can prove that two elements get no help. They stay three paths apart: \
                      element, set, set, element. That is $3\\ell$ against $2.5\\ell$, or the \
                      power $6/5$.\n\nIn short: a fast algorithm with $k$ edges must sometimes \
                      lose a power of the best reach. To lose only a factor, it must spend more \
                      edges."
            .into(),
        revealed: setup.exhibit_with_few_labels().adding(&setup.solution),
        typed: reduction.typed,
    })
}
