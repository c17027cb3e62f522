//! Adds three edges to the network in a file, or else to a ring with two tails.
//!
//! Run it with `cargo run --example improve [FILE]`.

use reachlab::{Error, Network, Options};

fn ring_with_two_tails() -> Result<Network, Error> {
    let ring = (0..12).map(|vertex| (vertex, (vertex + 1) % 12));
    let tails = [(0, 12), (12, 13), (5, 14)];
    Network::from_edges(ring.chain(tails))
}

fn main() -> Result<(), Error> {
    let network = match std::env::args_os().nth(1) {
        Some(path) => Network::read(path)?,
        None => ring_with_two_tails()?,
    };
    let options = Options::new()
        .alpha(0.7)
        .on_progress(|progress| eprint!("\r{:3.0}%", 100.0 * progress.fraction()));
    let plan = reachlab::improve(&network, 3, &options)?;
    // This wipes the percentage.
    eprint!("\r    \r");

    for edge in plan.added() {
        let (u, v) = edge.ends();
        println!("Add {u}–{v}");
    }
    let before = plan.before().estimate();
    let after = plan.after().estimate();
    println!("The reach goes from {before} to {after}.");
    // The ceiling is rounded up, so that the sentence stays true.
    let ceiling = (1000.0 * plan.ceiling().value()).ceil() / 1000.0;
    println!("No plan of three edges beats {ceiling}.");
    Ok(())
}
