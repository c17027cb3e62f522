//! Proximity multiplies across a cut vertex.

/// A proximity in a form that can be multiplied along the blocks between two vertices.
pub trait Factor: Copy {
    /// The exact proximity at this distance.
    fn of_distance(distance: f64) -> Self;
    /// The product with an independent proximity.
    fn times(self, other: Self) -> Self;
}

/// A bare distance. Distances add where proximities multiply.
impl Factor for f64 {
    fn of_distance(distance: f64) -> Self {
        distance
    }

    fn times(self, other: Self) -> Self {
        self + other
    }
}
