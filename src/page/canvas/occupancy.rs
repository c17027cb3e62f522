//! A coarse grid that records which parts of the canvas are taken, so that labels do not overlap.

use super::camera::Pixel;

/// The side of a cell, in pixels.
pub const CELL_SIZE: f64 = 3.0;

/// What a cell of the canvas holds, in rising order of the harm that writing over it does.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Occupant {
    Free,
    AddedEdge,
    Vertex,
    Text,
}

pub struct OccupancyGrid {
    columns: usize,
    cells: Vec<Occupant>,
    size: Pixel,
}

impl OccupancyGrid {
    pub fn new(size: Pixel) -> Self {
        let [columns, rows] = size.map(|length| (length / CELL_SIZE) as usize + 1);
        Self {
            columns,
            cells: vec![Occupant::Free; columns * rows],
            size,
        }
    }

    fn cells_of(&self, centre: Pixel, half_size: Pixel) -> impl Iterator<Item = usize> + use<> {
        let cell = |axis: usize, sign: f64| {
            ((centre[axis] + sign * half_size[axis]).clamp(0.0, self.size[axis]) / CELL_SIZE)
                as usize
        };
        let columns = self.columns;
        let left = cell(0, -1.0);
        let right = cell(0, 1.0);
        (cell(1, -1.0)..=cell(1, 1.0))
            .flat_map(move |row| (left..=right).map(move |column| row * columns + column))
    }

    /// Marks the box with this centre and half size.
    pub fn fill(&mut self, centre: Pixel, half_size: Pixel, occupant: Occupant) {
        self.cells_of(centre, half_size)
            .for_each(|cell| self.cells[cell] = occupant);
    }

    /// Takes the first of `spots` at which a box is on the canvas and covers nothing above
    /// `may_cover`.
    pub fn claim(
        &mut self,
        spots: &[Pixel],
        half_size: Pixel,
        may_cover: Occupant,
    ) -> Option<Pixel> {
        let inside = |spot: Pixel| {
            [0, 1].iter().all(|&axis| {
                (half_size[axis]..self.size[axis] - half_size[axis]).contains(&spot[axis])
            })
        };
        let free = |spot: Pixel| {
            self.cells_of(spot, half_size)
                .all(|cell| self.cells[cell] <= may_cover)
        };
        let spot = spots
            .iter()
            .copied()
            .find(|&spot| inside(spot) && free(spot))?;
        self.fill(spot, half_size, Occupant::Text);
        Some(spot)
    }
}
