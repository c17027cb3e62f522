//! Real networks. `data/NOTICE.md` gives their sources and their terms.
//!
//! Each line of a file is a vertex, with three fields between bars: its name, the indices (from 0)
//! of its later neighbours, and its latitude and longitude if it has them.

use super::builder::GraphBuilder;
use super::{Category, Generated, Generator};
use crate::graph::{Coordinates, Faults, OPEN_BUDGET, Settings, Vertex};

const TOPOLOGY_ZOO_CREDIT: Option<&str> = Some(
    "The Internet Topology Zoo (Knight, Nguyen, Falkner, Bowden and Roughan, 2011), CC BY 4.0, \
     through TopoHub",
);

pub(super) static KARATE: Generator = Generator {
    id: "karate",
    name: "Karate club",
    summary: "Reach as fairness: news spreads between 34 friends, and those on the fringe rarely \
              hear it.",
    category: Category::Real,
    credit: Some("W. W. Zachary, 1977, through NetworkX"),
    parameters: &[],
    build: |_| Ok(parse(include_str!("data/karate.txt")).finish(0.4, 3)),
};

pub(super) static FLORENTINE: Generator = Generator {
    id: "florentine",
    name: "Florentine families",
    summary: "Marriages between 15 families of Renaissance Florence: small enough to solve \
              exactly.",
    category: Category::Real,
    credit: Some("R. L. Breiger and P. E. Pattison, 1986, through NetworkX"),
    parameters: &[],
    build: |_| Ok(parse(include_str!("data/florentine.txt")).finish(0.6, 2)),
};

pub(super) static LES_MISERABLES: Generator = Generator {
    id: "les-miserables",
    name: "Les Misérables",
    summary: "77 characters who appear together in the novel: a dense core, and many who know \
              one person.",
    category: Category::Real,
    credit: Some("D. E. Knuth, The Stanford GraphBase, 1993, through NetworkX"),
    parameters: &[],
    build: |_| Ok(parse(include_str!("data/les-miserables.txt")).finish(0.4, 6)),
};

pub(super) static RENATER: Generator = Generator {
    id: "renater",
    name: "RENATER, France",
    summary: "Reach as resilience: links of the 2010 research backbone fail, and every city must \
              stay connected.",
    category: Category::Real,
    credit: TOPOLOGY_ZOO_CREDIT,
    parameters: &[],
    build: |_| Ok(parse(include_str!("data/renater.txt")).finish(0.8, 3)),
};

pub(super) static GEANT: Generator = Generator {
    id: "geant",
    name: "GÉANT, Europe",
    summary: "The backbone between 37 national research networks in 2012, some of them on a \
              single link.",
    category: Category::Real,
    credit: TOPOLOGY_ZOO_CREDIT,
    parameters: &[],
    build: |_| Ok(parse(include_str!("data/geant.txt")).finish(0.7, 4)),
};

pub(super) static RENATER_IN_KM: Generator = Generator {
    id: "renater-km",
    name: "RENATER, in kilometres",
    summary: "A planner's view: long links fail more often, a repair takes 12 hours, and there \
              are 350 km to build.",
    category: Category::Real,
    credit: TOPOLOGY_ZOO_CREDIT,
    parameters: &[],
    build: |values| {
        let settings = Settings {
            faults: Some(Faults::LONG_HAUL_FIBRE),
            spend: Some(350.0),
            budget: OPEN_BUDGET,
            ..Settings::default()
        };
        Ok(Generated {
            settings,
            ..(RENATER.build)(values)?
        })
    },
};

fn parse(data: &str) -> GraphBuilder {
    let mut builder = GraphBuilder::default();
    for (vertex, line) in data.lines().enumerate() {
        let mut fields = line.split('|');
        let [name, neighbours, degrees] =
            std::array::from_fn(|_| fields.next().unwrap_or_default());
        let coordinates = degrees.split_once(' ').and_then(|(latitude, longitude)| {
            Some(Coordinates::Globe {
                latitude: latitude.parse().ok()?,
                longitude: longitude.parse().ok()?,
            })
        });
        builder.network.vertices.push(Vertex {
            coordinates,
            ..Vertex::new(name)
        });
        for neighbour in neighbours.split(' ').flat_map(str::parse) {
            builder.join(vertex, neighbour);
        }
    }
    builder
}
