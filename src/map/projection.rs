//! From the globe to the plane: an equirectangular projection that suits one network.

use crate::graph::{Coordinates, Vertex};

/// Near a pole, a degree of longitude is still drawn this wide beside one of latitude.
const NARROWEST: f64 = 0.2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    /// The longitude at which the globe is cut open.
    west: f64,
    /// The width of a degree of longitude, where one of latitude is 1.
    pub(super) squeeze: f64,
}

impl Projection {
    /// It is true to shape at the mean latitude, and cut in the widest empty band of longitudes, so that a network
    /// across the date line stays in one piece.
    pub fn suiting(vertices: &[Vertex]) -> Self {
        let (mut longitudes, latitudes): (Vec<f64>, Vec<f64>) = vertices
            .iter()
            .filter_map(Vertex::degrees)
            .map(|[longitude, latitude]| (longitude.rem_euclid(360.0), latitude))
            .unzip();
        let middle = latitudes.iter().sum::<f64>() / latitudes.len().max(1) as f64;
        longitudes.sort_by(f64::total_cmp);
        let previous = longitudes
            .last()
            .map(|last| last - 360.0)
            .into_iter()
            .chain(longitudes.iter().copied());
        let gaps = longitudes
            .iter()
            .zip(previous)
            .map(|(&east, west)| (east - west, east));
        let west = gaps
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(0.0, |(_, east)| east);
        Self {
            west,
            squeeze: libm::cos(middle.to_radians()).max(NARROWEST),
        }
    }

    /// The same longitude, within one turn east of the cut.
    pub(super) fn unwrapped(self, longitude: f64) -> f64 {
        self.west + (longitude.rem_euclid(360.0) - self.west).rem_euclid(360.0)
    }

    /// The place on the plane, with y growing downwards.
    pub fn flat(self, coordinates: Coordinates) -> [f64; 2] {
        match coordinates {
            Coordinates::Plane { x, y } => [x, y],
            Coordinates::Globe {
                latitude,
                longitude,
            } => [
                (self.unwrapped(longitude) - self.west) * self.squeeze,
                -latitude,
            ],
        }
    }
}
