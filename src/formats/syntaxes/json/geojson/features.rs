//! The lines and points of a GeoJSON text.

use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::cell::parse_number;
use crate::formats::lexical::lines::Lines;
use crate::formats::report::Occurrences;
use crate::formats::syntaxes::json::value::{Object, Value};

/// Longitude and latitude, or the x and y of a projection.
pub type Position = [f64; 2];

pub struct Feature<'a, T> {
    pub geometry: T,
    pub properties: Object<'a>,
    /// The feature's own id, outside its properties.
    pub id: Option<Value<'a>>,
    /// The line of the file on which it starts.
    pub line: u32,
}

/// Positions are rounded to this many steps per unit before they are compared. In degrees, a step
/// is about a centimetre.
const STEPS_PER_UNIT: f64 = 1e7;

/// A rounded position. Lines meet if they share one.
pub type Place = [i64; 2];

pub fn place(position: &Position) -> Place {
    // The antimeridian has two longitudes.
    let x = if position[0] == -180.0 && position[1].abs() <= 90.0 {
        180.0
    } else {
        position[0]
    };
    [x, position[1]].map(|axis| (axis * STEPS_PER_UNIT).round() as i64)
}

/// A feature of any number of lines, each with two positions or more.
pub type LineFeature<'a> = Feature<'a, Vec<Vec<Position>>>;

impl LineFeature<'_> {
    /// Where it starts and ends.
    pub fn endpoints(&self) -> Option<[Position; 2]> {
        Some([
            *self.geometry.first()?.first()?,
            *self.geometry.last()?.last()?,
        ])
    }
}

#[derive(Default)]
pub struct Features<'a> {
    pub lines: Vec<LineFeature<'a>>,
    /// The features with a null or empty geometry. One that names two ends is an edge all the same.
    pub unlocated: Vec<LineFeature<'a>>,
    pub points: Vec<Feature<'a, Position>>,
    /// The features that are neither lines nor points, such as polygons.
    pub unsupported: Occurrences,
    /// Whether the file names a reference system that is not in degrees, as GeoJSON before RFC 7946
    /// could.
    is_projected: bool,
}

impl<'a> Features<'a> {
    pub fn new(text: &'a str, values: &[Value<'a>]) -> Result<Self> {
        let mut features = Self::default();
        let mut lines = Lines::new(text);
        values
            .iter()
            .try_for_each(|&value| features.add(value, &mut lines))?;
        Ok(features)
    }

    /// Whether the positions can be longitudes and latitudes.
    pub fn are_degrees(&self) -> bool {
        let of_lines = self
            .lines
            .iter()
            .flat_map(|feature| feature.geometry.iter().flatten());
        let mut positions = of_lines.chain(self.points.iter().map(|point| &point.geometry));
        !self.is_projected && positions.all(|[x, y]| x.abs() <= 180.0 && y.abs() <= 90.0)
    }

    /// Adds a feature, a collection or a list of them, or a bare geometry.
    fn add(&mut self, value: Value<'a>, lines: &mut Lines<'a>) -> Result<()> {
        let object = value.object()?;
        let line = lines.of(value.0);
        self.is_projected |= object
            .get("crs")
            .is_some_and(|system| is_projection(system.0));
        if let Some(features) = object.get("features").or(value.is_array().then_some(value)) {
            return features
                .items()?
                .into_iter()
                .try_for_each(|feature| self.add(feature, lines));
        }
        let mut paths = Vec::new();
        let mut point = None;
        let geometry = object.get("geometry");
        collect_geometry(geometry.unwrap_or(value), &mut paths, &mut point)
            .map_err(|error| error.on_line(line))?;
        let properties = object
            .get("properties")
            .map_or(Ok(Object::default()), Value::object)?;
        let id = object.get("id");
        match point {
            _ if !paths.is_empty() => self.lines.push(Feature {
                geometry: paths,
                properties,
                id,
                line,
            }),
            Some(geometry) => self.points.push(Feature {
                geometry,
                properties,
                id,
                line,
            }),
            None if geometry.is_none_or(|geometry| geometry.0.contains("LineString")) => {
                self.unlocated.push(Feature {
                    geometry: paths,
                    properties,
                    id,
                    line,
                })
            }
            None => self.unsupported.add(line),
        }
        Ok(())
    }
}

/// Whether a `crs` ends in the EPSG code of a projection. The systems in degrees are nearly all
/// from 4000 to 4999.
fn is_projection(system: &str) -> bool {
    const LATER_IN_DEGREES: [u32; 5] = [6318, 6668, 7844, 8232, 9057];
    let after = system
        .rsplit_once("EPSG")
        .map_or("", |(_, rest)| rest.split('"').next().unwrap_or_default());
    let code = after
        .rsplit([':', '/'])
        .next()
        .and_then(|code| code.parse::<u32>().ok());
    code.is_some_and(|code| !(4000..5000).contains(&code) && !LATER_IN_DEGREES.contains(&code))
}

/// Adds the lines of `geometry` to `paths`, and sets `point` if it is a single point.
fn collect_geometry(
    geometry: Value<'_>,
    paths: &mut Vec<Vec<Position>>,
    point: &mut Option<Position>,
) -> Result<()> {
    let geometry = geometry.object()?;
    let list = |key: &str| geometry.get(key).map_or(Ok(Vec::new()), Value::items);
    let mut add_path = |positions: Vec<Value<'_>>| {
        let path = positions
            .into_iter()
            .map(position)
            .collect::<Result<Vec<_>>>()?;
        match (paths.last_mut(), &path[..]) {
            // A line that crosses the antimeridian is written as two.
            (Some(last), [first, _, ..])
                if first[0].abs() == 180.0 && last.last() == Some(&[-first[0], first[1]]) =>
            {
                last.extend(&path[1..])
            }
            (_, [_, _, ..]) => paths.push(path),
            _ => {}
        }
        Ok(())
    };
    match &*geometry.get("type").map(Value::text).unwrap_or_default() {
        "LineString" => add_path(list("coordinates")?),
        "MultiLineString" => list("coordinates")?
            .into_iter()
            .try_for_each(|path| add_path(path.items()?)),
        "GeometryCollection" => list("geometries")?
            .into_iter()
            .try_for_each(|inner| collect_geometry(inner, paths, point)),
        "Point" => {
            *point = geometry
                .get("coordinates")
                .and_then(|value| position(value).ok());
            Ok(())
        }
        "MultiPoint" => {
            *point = if let [only] = list("coordinates")?[..] {
                position(only).ok()
            } else {
                None
            };
            Ok(())
        }
        _ => Ok(()),
    }
}

fn position(value: Value<'_>) -> Result<Position> {
    let mut axes = value
        .items()?
        .into_iter()
        .map(|axis| parse_number(&axis.text()));
    let both = axes.next().flatten().zip(axes.next().flatten());
    both.map(Position::from)
        .ok_or_else(|| FormatError::new("a position of the line is not a pair of numbers"))
}
