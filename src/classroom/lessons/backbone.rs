//! A real backbone: faults by length, downtime, and a budget of kilometres.

use super::prelude::*;
use crate::classroom::Exhibit;
use crate::graph::{Edge, Faults, Settings};
use crate::oracle::Estimate;
use crate::text::{amount, counted, downtime};

pub static LESSON: Lesson = Lesson {
    id: "backbone",
    title: "A budget of kilometres",
    summary: "Plan a real backbone, and turn hours of downtime a year into a minute.",
    thumbnail: "renater-km",
    screens: &[hours, one_link, kilometres],
};

const BUDGET_KM: f64 = 350.0;
const MINUTES_PER_YEAR: f64 = 525_600.0;

fn backbone(spend: f64) -> Result<LessonSetup> {
    LessonSetup::with_settings(Recipe::new("renater-km"), |settings| Settings {
        spend: Some(spend),
        ..settings
    })
}

/// The backbone before there is anything to spend.
fn as_built(setup: &LessonSetup, budget: usize) -> Exhibit {
    let exhibit = setup.exhibit();
    Exhibit {
        settings: Settings {
            spend: None,
            budget,
            ..exhibit.settings
        },
        ..exhibit
    }
}

fn written_downtime(estimate: Estimate) -> String {
    downtime(estimate.failure())
}

fn written_length(setup: &LessonSetup, plan: &[Edge]) -> String {
    format!(
        "{} km",
        amount(setup.problem.cost(plan).unwrap_or_default())
    )
}

fn hours(_: Option<&str>) -> Result<Slide> {
    let setup = backbone(0.0)?;
    let paris = setup.vertex("Paris")?;
    let Faults {
        per_1000km,
        repair_hours,
    } = Faults::LONG_HAUL_FIBRE;
    let mut cities = Vec::new();
    let mut choices = Vec::new();
    let mut figures = Vec::new();
    for name in ["Brest", "Vierzon", "Corte"] {
        let city = setup.vertex(name)?;
        let proximity = setup.proximity(&[], paris, city)?;
        cities.push(city);
        choices.push((name.to_owned(), proximity.failure()));
        let links = counted(setup.problem.graph().degree(city), "link");
        let label = format!("{name}, on {links}");
        figures.push(Figure::new(label, written_downtime(proximity)));
    }
    Ok(Slide {
        title: "Hours in the dark".into(),
        text: format!(
            "This is France's research backbone. Each 1,000 km of fibre is cut {per_1000km} times \
             a year, and a repair takes {repair_hours} hours. So a link of 400 km is down {}.",
            downtime(1.0 - Faults::LONG_HAUL_FIBRE.probability(400.0).get())
        ),
        typed: None,
        exhibit: as_built(&setup, 0).pointing_at(cities.iter().copied()),
        prediction: Prediction::highest("Which city is cut off from Paris for longest?", choices)
            .by_tapping(cities.iter().map(|&city| (city, city))),
        figures,
        explanation: format!(
            "A city on a ring is cut off only while two links are down at once. A city on a \
             single link is cut off whenever that link is. The worst pair is two such cities, \
             apart for {}.",
            written_downtime(setup.reach(&[])?)
        ),
        revealed: as_built(&setup, 0).coloured(),
    })
}

fn one_link(_: Option<&str>) -> Result<Slide> {
    let setup = backbone(0.0)?;
    let offers = [
        setup.edge("Brest", "Strasbourg")?,
        setup.edge("Vierzon", "Tours")?,
        setup.edge("Corte", "Nice")?,
    ];
    let mut choices = Vec::new();
    let mut figures = Vec::new();
    let mut cases = Vec::new();
    for offer in offers {
        let name = setup.edge_name(&offer);
        let reach = setup.reach(&[offer])?;
        let name_and_length = format!("{name}, {}", written_length(&setup, &[offer]));
        figures.push(Figure::new(&name_and_length, written_downtime(reach)));
        choices.push((name_and_length, -reach.failure()));
        cases.push(downtime_case(&setup, name, &[offer])?);
    }
    let prediction =
        Prediction::highest("Which link cuts the worst pair's downtime most?", choices)
            .by_tapping(endpoints(&offers));
    let cases = Cases::buttons("Try a link", cases).starting_at(prediction.right);
    Ok(Slide {
        title: "Long is not strong".into(),
        text: "A new link costs its length, and a long one is also cut more often. Three are on \
               offer."
            .into(),
        typed: None,
        exhibit: as_built(&setup, 1).offering(&offers),
        prediction,
        figures,
        explanation: "The link across the country joins two cities that had two ways out already. \
                      What counts is a second way out for the city on the longest single link. \
                      Then the next such city sets the downtime."
            .into(),
        revealed: as_built(&setup, 1).with_cases(cases),
    })
}

fn downtime_case(setup: &LessonSetup, label: String, plan: &[Edge]) -> Result<Case> {
    let caption = format!(
        "With {} built, the worst pair is apart for {}.",
        written_length(setup, plan),
        written_downtime(setup.reach(plan)?)
    );
    Ok(Case {
        caption,
        ..setup.plan_case(&label, plan)?
    })
}

fn kilometres(_: Option<&str>) -> Result<Slide> {
    let setup = backbone(BUDGET_KM)?;
    let mut figures = Vec::new();
    let mut cases = Vec::new();
    let mut minutes = Vec::new();
    for budget_km in [0.0, 250.0, BUDGET_KM, 2.0 * BUDGET_KM] {
        let plan = backbone(budget_km)?.run_best_quickly()?.added;
        let label = format!("{} km", amount(budget_km));
        let reach = setup.reach(&plan)?;
        figures.push(Figure::new(
            format!("A budget of {label}"),
            written_downtime(reach),
        ));
        minutes.push(reach.failure() * MINUTES_PER_YEAR);
        cases.push(downtime_case(&setup, label, &plan)?);
    }
    let lengths = setup.exhibit().network.lengths(None)?;
    let existing_km: f64 = lengths.into_iter().flatten().sum();
    let choices = [
        ("About five hours", 300.0),
        ("About an hour", 60.0),
        ("About a minute", 1.0),
    ];
    Ok(Slide {
        title: "What the kilometres buy".into(),
        text: format!(
            "The backbone has {} km of links, and its worst pair is apart for {}. You may build \
             {} km more, in as many links as you like.",
            amount(existing_km),
            written_downtime(setup.reach(&[])?),
            amount(BUDGET_KM)
        ),
        typed: None,
        exhibit: setup.exhibit(),
        prediction: Prediction::nearest(
            "How long a year is the worst pair apart then?",
            libm::log(minutes[2]),
            choices.map(|(choice, minutes)| (choice, libm::log(minutes))),
        ),
        figures,
        explanation: "Once no city here hangs on one link, it takes two cuts at once to part a \
                      pair, and further kilometres buy far less.\n\nThe model is hopeful: cities \
                      never fail, and no two links share a trench."
            .into(),
        revealed: setup
            .exhibit()
            .with_cases(Cases::slider("Raise the budget", cases).starting_at(2)),
    })
}
