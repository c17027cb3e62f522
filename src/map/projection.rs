//! From the globe to the plane: an equirectangular projection that is fitted to one network.

use crate::graph::{Coordinates, Vertex};

/// Even at a pole, a degree of longitude is drawn this wide, where one of latitude is 1 high.
const MIN_LONGITUDE_SCALE: f64 = 0.2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    /// The longitude at which the globe is cut open, which is the map's western edge.
    cut_longitude: f64,
    /// The width of a degree of longitude, where one of latitude is 1 high.
    pub(super) longitude_scale: f64,
}

impl Projection {
    /// The projection that is true to shape at the vertices' mean latitude. It is cut in the widest
    /// empty band of longitudes, so that a network across the date line stays in one piece.
    pub fn for_vertices(vertices: &[Vertex]) -> Self {
        let (mut longitudes, latitudes): (Vec<f64>, Vec<f64>) = vertices
            .iter()
            .filter_map(Vertex::longitude_and_latitude)
            .map(|[longitude, latitude]| (longitude.rem_euclid(360.0), latitude))
            .unzip();
        let mean_latitude = latitudes.iter().sum::<f64>() / latitudes.len().max(1) as f64;

        longitudes.sort_by(f64::total_cmp);
        // The first band reaches back round the globe to the last longitude.
        let wrapped_last = longitudes.last().map(|last| last - 360.0);
        let western_ends = wrapped_last.into_iter().chain(longitudes.iter().copied());
        let widest_band = western_ends
            .zip(longitudes.iter().copied())
            .max_by(|a, b| (a.1 - a.0).total_cmp(&(b.1 - b.0)));
        Self {
            cut_longitude: widest_band.map_or(0.0, |(_, eastern_end)| eastern_end),
            longitude_scale: libm::cos(mean_latitude.to_radians()).max(MIN_LONGITUDE_SCALE),
        }
    }

    /// The same meridian, as a longitude that is less than 360° east of the cut.
    pub(super) fn unwrapped(self, longitude: f64) -> f64 {
        self.cut_longitude + (longitude.rem_euclid(360.0) - self.cut_longitude).rem_euclid(360.0)
    }

    /// The position on the plane, with y growing downwards.
    pub fn project(self, coordinates: Coordinates) -> [f64; 2] {
        match coordinates {
            Coordinates::Plane { x, y } => [x, y],
            Coordinates::Globe {
                latitude,
                longitude,
            } => {
                let degrees_east = self.unwrapped(longitude) - self.cut_longitude;
                [degrees_east * self.longitude_scale, -latitude]
            }
        }
    }
}
